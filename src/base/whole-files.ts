import { createHash } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
  writev,
  writevSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { explainFileError, tryFile } from './file-errors.js';
import { flushFolder, type Move, moveTogether } from './moves.js';
import { refuse } from './problems.js';

export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

export interface Written {
  bytes: number;
  sha256: string;
}

const BATCH_BYTES = 4 << 20;
/** Below this, a trip through the thread pool costs more than the write. */
const SMALL_BYTES = 1 << 18;
const CHUNK_BYTES = 1 << 20;
const BATCH_PIECES = 1000;
/** It names the process that writes it, and the thread if that is not the main one. */
const PART_NAME = /^\.(.+)\.((\d+)(?:-\d+)?)\.panelcheck-part$/;
/** A part this old is a killed run's, even if another program now has that run's process number. */
const ABANDONED_MS = 15 * 60_000;
/** Part files, each with its descriptor while it is open. */
const unfinished = new Map<string, number | undefined>();

let writer = String(process.pid);

/** For a worker thread, so that no other thread takes its part files for abandoned ones. */
export function markPartsOfThread(threadId: number): void {
  writer = `${process.pid}-${threadId}`;
}

/** Clears what a thread that was stopped was writing in a folder, at any depth. */
export function discardPartsOfThread(folder: string, threadId: number): void {
  for (const name of tryFile('read', folder, () => readdirSync(folder, { recursive: true, encoding: 'utf8' })))
    if (PART_NAME.exec(basename(name))?.[2] === `${process.pid}-${threadId}`) removeQuietly(join(folder, name));
}

/** For a signal handler: leaves only whole files behind. */
export function discardUnfinishedFiles(): void {
  for (const [part, descriptor] of unfinished) {
    // Windows cannot always delete an open file.
    if (descriptor !== undefined) closeSync(descriptor);
    rmSync(part, { force: true });
  }
  unfinished.clear();
}

function partOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${writer}.panelcheck-part`);
}

/** Replaces one small file, which is on the disk when this returns: it is whole even after a power cut. */
export function writeDurably(file: string, content: string | Uint8Array): void {
  writeAllDurably(new Map([[file, content]]));
}

/** None takes its name until all are on the disk. A kill in between leaves `abandonedParts`. */
export function writeAllDurably(files: ReadonlyMap<string, Content>): void {
  const moves = [...files.keys()].map((file) => ({ from: partOf(file), to: file, file }));
  try {
    for (const { from, file } of moves)
      flushAfter(from, 'w', file, (descriptor) => {
        for (const piece of piecesOf(files.get(file) as Content)) writeFileSync(descriptor, piece);
      });
    moveTogether(moves);
  } finally {
    for (const { from } of moves) removeQuietly(from);
  }
}

export function flushFile(file: string): void {
  flushAfter(file, 'r+', file, () => {});
}

function flushAfter(path: string, flags: string, knownAs: string, write: (descriptor: number) => void): void {
  tryFile('write', knownAs, () => {
    const descriptor = openSync(path, flags);
    try {
      write(descriptor);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** For a file of our own, whose removal must not hide an earlier error. */
export function removeQuietly(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // A later run finds it abandoned.
  }
}

/** Files that take their names only once all of them are whole. */
export class FileSet {
  private readonly parts = new Map<string, string>();
  private readonly asides: Move[] = [];

  async add(path: string, content: Content): Promise<Written> {
    const part = partOf(path);
    try {
      // Opening for update fails on a locked or read-only file, before any file of the set is replaced.
      if (existsSync(path)) closeSync(openSync(path, 'r+'));
      this.parts.set(path, part);
      const descriptor = openSync(part, 'w');
      unfinished.set(part, descriptor);
      return await writeContent(descriptor, content).finally(() => {
        unfinished.set(part, undefined);
        closeSync(descriptor);
      });
    } catch (error) {
      throw explainFileError(error, 'write', path);
    }
  }

  /** Leaves the file that is there, where the new one would be the same. */
  withdraw(path: string): void {
    const part = this.parts.get(path) as string;
    rmSync(part);
    unfinished.delete(part);
    this.parts.delete(path);
  }

  /** Moves a file that is there into this folder, as the new ones take their names. */
  setAside(path: string, folder: string): void {
    this.asides.push({ from: path, to: join(folder, basename(path)), file: path });
  }

  publish(): void {
    const folders = [...new Set(this.asides.map(({ to }) => dirname(to)))];
    for (const folder of folders) prepareFolder(folder);
    try {
      moveTogether([...this.asides, ...[...this.parts].map(([path, part]) => ({ from: part, to: path, file: path }))]);
    } catch (error) {
      for (const folder of folders.flatMap((made) => [made, dirname(made)]))
        if (readdirSync(folder).length === 0) rmdirSync(folder);
      throw error;
    }
  }

  discard(): void {
    for (const part of this.parts.values()) {
      if (existsSync(part)) rmSync(part);
      unfinished.delete(part);
    }
  }
}

export async function writeTogether(fill: (files: FileSet) => Promise<unknown>): Promise<void> {
  const files = new FileSet();
  try {
    await fill(files);
    files.publish();
  } finally {
    files.discard();
  }
}

/** For a file that people fill in, and that must therefore never be replaced. */
export async function writeNewFile(file: string, content: Content): Promise<void> {
  if (existsSync(file))
    refuse("it already exists, and may hold someone's work", 'Choose another name, or delete it first.', { file });
  prepareFolder(dirname(file));
  await writeTogether((files) => files.add(file, content));
}

/** Makes the folder, and clears the part files that a killed run left in it. */
export function prepareFolder(folder: string): void {
  tryFile('write', folder, () => {
    makeFolder(resolve(folder));
    for (const { part } of abandonedParts(folder)) rmSync(part, { force: true });
  });
}

/** What a killed run was writing in a folder, and the name that each was to have. */
export function abandonedParts(folder: string): { part: string; name: string }[] {
  return (existsSync(folder) ? tryFile('read', folder, () => readdirSync(folder)) : []).flatMap((own) => {
    const [, name, owner, pid] = PART_NAME.exec(own) ?? [];
    const part = join(folder, own);
    return name !== undefined && isAbandoned(part, owner as string, Number(pid)) ? { part, name } : [];
  });
}

function isAbandoned(part: string, owner: string, pid: number): boolean {
  if (owner === writer) return !unfinished.has(part);
  return !isRunning(pid) || Date.now() - (statSync(part, { throwIfNoEntry: false })?.mtimeMs ?? 0) > ABANDONED_MS;
}

export function sha256Of(content: Content): string {
  const hash = createHash('sha256');
  for (const piece of piecesOf(content)) hash.update(piece);
  return hash.digest('hex');
}

/** A file of any size in little memory. Each chunk is valid only until the next is asked for. */
export function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = tryFile('read', file, () => openSync(file, 'r'));
  try {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, Math.max(1024, fstatSync(descriptor).size)));
    const read = (): number => tryFile('read', file, () => readSync(descriptor, buffer));
    for (let size = read(); size > 0; size = read()) yield buffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

export function sha256OfFile(file: string): string {
  return sha256Of(chunksOf(file));
}

/** Whether the file is there, with exactly the bytes that have this hash. */
export function holds(file: string, sha256: string): boolean {
  return existsSync(file) && sha256OfFile(file) === sha256;
}

function piecesOf(content: Content): Iterable<string | Uint8Array> {
  return typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
}

export function isSameFile(a: string, b: string): boolean {
  if (!existsSync(a) || !existsSync(b)) return false;
  const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
  return first.ino === 0n ? resolve(a) === resolve(b) : first.ino === second.ino && first.dev === second.dev;
}

// mkdir's own recursive mode never returns on a file system that answers ENOENT for a refused folder.
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  mkdirSync(folder);
  flushFolder(dirname(folder));
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function writeContent(descriptor: number, content: Content): Promise<Written> {
  const hash = createHash('sha256');
  let bytes = 0;
  for (const batch of batches(piecesOf(content))) {
    const size = batch.reduce((sum, piece) => sum + piece.length, 0);
    // The thread pool writes the batch while this thread hashes it.
    const writing = size < SMALL_BYTES ? undefined : promisify(writev)(descriptor, batch);
    for (const piece of batch) hash.update(piece);
    const written = writing === undefined ? writevSync(descriptor, batch) : (await writing).bytesWritten;
    // A short write means a full disk, and writing the rest brings out the error.
    if (written < size) writeFileSync(descriptor, Buffer.concat(batch).subarray(written));
    bytes += size;
  }
  return { bytes, sha256: hash.digest('hex') };
}

function* batches(pieces: Iterable<string | Uint8Array>): Generator<Uint8Array[]> {
  let batch: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    batch.push(bytes);
    size += bytes.length;
    if (size < BATCH_BYTES && batch.length < BATCH_PIECES) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
