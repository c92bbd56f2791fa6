import { createInterface, type Interface } from 'node:readline';
import { withPlainDigits } from '../../base/full-width.js';

/** Standard input, a line at a time. It is left alone until the first line is asked for. */
export class InputLines {
  private input: Interface | undefined;
  private lines: AsyncIterator<string> | undefined;

  constructor(private readonly signal: AbortSignal) {}

  /** Undefined at the end of input. */
  async next(): Promise<string | undefined> {
    this.signal.throwIfAborted();
    this.input ??= createInterface({ input: process.stdin, signal: this.signal });
    this.lines ??= this.input[Symbol.asyncIterator]();
    const { done, value } = await this.lines.next();
    this.signal.throwIfAborted();
    return done ? undefined : withPlainDigits(value.trim());
  }

  close(): void {
    this.input?.close();
  }
}
