import { createInterface, type Interface } from 'node:readline';
import { withPlainDigits } from '../../base/full-width.js';
import { TerminalKeys, type Typist } from './terminal-keys.js';

/** Standard input, a line at a time. It is left alone until the first line is asked for. */
export class InputLines {
  private input: Interface | undefined;
  private keys: TerminalKeys | undefined;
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

  /** The same for a person, whose scanner can be told from them only at a terminal. */
  async nextOfPerson(): Promise<{ text: string; typist: Typist } | undefined> {
    this.signal.throwIfAborted();
    if (process.stdin.isTTY && process.stdout.isTTY) this.input ??= this.openKeyByKey();
    for (;;) {
      const text = await this.next();
      const typist = this.keys?.typists.shift() ?? 'person';
      if (text === undefined) return undefined;
      if (typist !== 'scanner again') return { text, typist };
    }
  }

  close(): void {
    this.input?.close();
  }

  private openKeyByKey(): Interface {
    const { stdin, stdout } = process;
    const keys = new TerminalKeys();
    const hear = (text: string): void => keys.hear(text, performance.now());
    this.keys = Object.assign(keys, { setRawMode: (isRaw: boolean) => stdin.setRawMode(isRaw) });
    const editor = createInterface({ input: keys, output: stdout, prompt: '', historySize: 0, signal: this.signal });
    stdin
      .setEncoding('utf8')
      .on('data', hear)
      .once('end', () => keys.end());
    // Key by key, Ctrl-C is only a key.
    editor.on('SIGINT', () => process.emit('SIGINT', 'SIGINT'));
    return editor.once('close', () => stdin.off('data', hear).pause());
  }
}
