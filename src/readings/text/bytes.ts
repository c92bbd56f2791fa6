import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { explainFileError, tryFile } from '../../base/file-errors.js';
import { refuse } from '../../base/problems.js';

export const STANDARD_INPUT = '-';
const MOST_BYTES = 2 * 1024 ** 3;
const CHUNK_BYTES = 1 << 16;

export function nameOfInput(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : path;
}

/** Through one buffer, and in chunks whose text dies young: new memory for each chunk doubled the time of reading. */
async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  const descriptor = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    // On macOS, two threads that open /dev/stdin share one position, so each keeps its own. A pipe has none.
    let position = fstatSync(descriptor).isFile() ? 0 : null;
    for (let chunks = 1; ; chunks++) {
      const size = fill(buffer, descriptor, position);
      if (size === 0) return;
      if (position !== null) position += size;
      yield buffer.subarray(0, size);
      // Lets Ctrl-C through.
      if (chunks % 64 === 0) await setImmediate();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A network drive may give less than is asked, but each reading of a file must cut it into the same chunks. */
function fill(buffer: Buffer, descriptor: number, position: number | null): number {
  let size = 0;
  for (let more = 1; more > 0 && size < buffer.length; size += more)
    more = readSync(descriptor, buffer, size, buffer.length - size, position === null ? null : position + size);
  return size;
}

/** An input's bytes, hashed as they go by. */
export class InputBytes {
  readonly file: string;
  /** 0 where it is not known, as for a pipe. */
  readonly size: number;
  bytesRead = 0;
  private readonly hash = createHash('sha256');
  private readonly rest = this.stream();
  private first: Buffer | undefined;
  private bytesShown = 0;
  private wholeSha256: string | undefined;

  constructor(
    readonly path: string,
    private readonly onProgress?: (fraction: number) => void,
  ) {
    this.file = nameOfInput(path);
    this.size = path === STANDARD_INPUT ? 0 : tryFile('read', path, () => statSync(path).size);
    this.checkSize(this.size);
  }

  /** The first chunk: 64 KB or the whole input, which is enough to tell its form. */
  async head(): Promise<Buffer> {
    this.first ??= (await this.rest.next()).value as Buffer;
    return this.first;
  }

  /** From the first. Each is valid only until the next is asked for. */
  async *chunks(): AsyncGenerator<Buffer> {
    yield await this.head();
    yield* this.rest;
  }

  async close(): Promise<void> {
    await this.rest.return(undefined);
  }

  private async *stream(): AsyncGenerator<Buffer> {
    const stream = this.path === STANDARD_INPUT ? (process.stdin as AsyncIterable<Buffer>) : fileChunks(this.path);
    let head: Buffer | undefined = Buffer.alloc(0);
    try {
      for await (const chunk of stream) {
        this.bytesRead += chunk.length;
        this.checkSize(this.bytesRead);
        this.hash.update(chunk);
        this.showProgress(this.bytesRead);
        if (head !== undefined) head = Buffer.concat([head, chunk]);
        if (head !== undefined && this.bytesRead < CHUNK_BYTES) continue;
        yield head ?? chunk;
        head = undefined;
      }
    } catch (error) {
      throw explainFileError(error, 'read', this.file);
    }
    if (head !== undefined) yield head;
  }

  /** Of the chunks that have been read. */
  sha256(): string {
    return this.wholeSha256 ?? this.hash.copy().digest('hex');
  }

  /** Another thread has read the rest. */
  finishedElsewhere(sha256: string): void {
    this.wholeSha256 = sha256;
  }

  /** It never goes back, though the same bytes may be read again. */
  showProgress(bytesRead: number): void {
    if (this.size === 0 || bytesRead <= this.bytesShown) return;
    this.bytesShown = bytesRead;
    this.onProgress?.(bytesRead / this.size);
  }

  private checkSize(bytes: number): void {
    if (bytes > MOST_BYTES)
      refuse('the file is over the limit of 2 GB', 'Split it into smaller files.', { file: this.file });
  }
}
