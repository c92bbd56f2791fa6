import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parse as parseYaml } from 'yaml';
import { tryFile } from '../base/file-errors.js';
import { decodeStrictly, markedEncoding } from '../base/marked-encoding.js';
import { refuse } from '../base/problems.js';
import {
  type Content,
  chunksOf,
  holds,
  prepareFolder,
  sha256Of,
  writeAllDurably,
  writeDurably,
} from '../base/whole-files.js';
import { compareNaturally, safeFileName } from '../base/words.js';
import { isClutter } from '../readings/inputs.js';

export function readBytes(file: string): Buffer {
  return tryFile('read', file, () => readFileSync(file));
}

/** Enough of its start to tell what kind of file it is. */
export function headOf(file: string): Buffer {
  const [head = Buffer.alloc(0)] = chunksOf(file);
  return head;
}

export function bytesIfThere(file: string): Buffer | undefined {
  return existsSync(file) ? readBytes(file) : undefined;
}

export function textOf(bytes: Uint8Array): string | undefined {
  return decodeStrictly(bytes, markedEncoding(bytes) ?? 'utf-8');
}

/** What is in a folder, without what Excel and the system leave about. */
export function namesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return tryFile('read', folder, () => readdirSync(folder))
    .filter((name) => !isClutter(name))
    .sort(compareNaturally);
}

function safeParts(name: string): [stem: string, ending: string] {
  const { name: stem, ext } = parse(name.replace(/^[.~$]+/, '') || 'file');
  return [safeFileName(stem), ext && `.${safeFileName(ext.slice(1))}`];
}

/** One that any system takes, and that is not hidden. */
export function safeNameOf(name: string): string {
  return safeParts(name).join('');
}

/** The name that a file has in a folder, or would get there: its own, unless another file or `isTaken` has that. */
export function placeFor(folder: string, name: string, sha256: string, isTaken?: (name: string) => boolean): string {
  const [stem, ending] = safeParts(name);
  for (let copy = 1; ; copy++) {
    const free = `${stem}${copy === 1 ? '' : ` (${copy})`}${ending}`;
    const path = join(folder, free);
    if (!isTaken?.(free) && (!existsSync(path) || (lstatSync(path).isFile() && holds(path, sha256)))) return free;
  }
}

/** Keeps a file in a folder, and gives its name there. It never replaces one. */
export function keepFile(folder: string, name: string, bytes: Uint8Array, isTaken?: (name: string) => boolean): string {
  const kept = placeFor(folder, name, sha256Of(bytes), isTaken);
  prepareFolder(folder);
  if (!existsSync(join(folder, kept))) writeDurably(join(folder, kept), bytes);
  return kept;
}

export interface FileToCopy {
  path: string;
  name: string;
  /** As it was when it was read. */
  sha256: string;
}

/** As `keepFile` for a copy of each, but none appears until all are on the disk. */
export function keepCopies(folder: string, files: readonly FileToCopy[]): string[] {
  const fresh = new Map<string, Content>();
  // Windows takes a1.csv for A1.csv.
  const given = new Map<string, string>();
  const names = files.map((file) => {
    const { name, sha256 } = file;
    const kept = placeFor(folder, name, sha256, (free) => (given.get(free.toLowerCase()) ?? sha256) !== sha256);
    given.set(kept.toLowerCase(), sha256);
    if (!existsSync(join(folder, kept))) fresh.set(join(folder, kept), checkedChunks(file));
    return kept;
  });
  prepareFolder(folder);
  writeAllDurably(fresh);
  return names;
}

function* checkedChunks({ path, sha256 }: FileToCopy): Generator<Buffer> {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(path)) {
    hash.update(chunk);
    yield chunk;
  }
  if (hash.digest('hex') !== sha256)
    refuse('it changed while it was read', 'Wait until the other program has saved it. Then do this again.', {
      file: path,
    });
}

/** Whether two YAML texts hold the same values. */
export function isSameYaml(found: string | undefined, kept: string): boolean {
  const valuesOf = (text: string): unknown =>
    parseYaml(text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' '), { logLevel: 'error' });
  try {
    return found === kept || (found !== undefined && isDeepStrictEqual(valuesOf(found), valuesOf(kept)));
  } catch {
    return false;
  }
}

/** The bytes of a file, or of all in a folder. */
export function sizeOf(path: string): number {
  const stats = tryFile('read', path, () => lstatSync(path, { throwIfNoEntry: false }));
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return namesIn(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}

/** Changes whenever the file does, or anything in the folder. */
export function stampOf(path: string): string {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats === undefined ? '' : `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    return `(${namesIn(path).map((name) => `${name} ${stampOf(join(path, name))}`)})`;
  } catch {
    // Whoever reads it next meets the same error, and tells of it.
    return 'unreadable';
  }
}
