import { basename } from 'node:path';
import { type Message, Phrase } from '../../base/message.js';
import type { OpenPanel } from '../open-panel.js';
import { type FilesRead, type HowToRead, readAdded } from './read-added.js';

/** What a lot's files of readings gave, so that each is read once, however often the lot is judged. */
export class KnownReads {
  private readonly byPath = new Map<string, { basis: string; read: FilesRead }>();

  /** As `readAdded`, for a file that is known to have this hash. */
  async read(path: string, sha256: string, opened: OpenPanel, how: HowToRead): Promise<FilesRead> {
    if (how.part !== 'files') return readAdded([path], opened, how);
    const basis = JSON.stringify([
      sha256,
      how.ownName,
      how.options,
      opened.panel.sources.map((each) => [each.file, each.sha256]),
    ]);
    const known = this.byPath.get(path);
    if (known?.basis === basis) return known.read;
    this.byPath.delete(path);
    const read = await readAdded([path], opened, how);
    // One that could not be read has no hash, and is tried again.
    if (read.files[0]?.sha256 === sha256) this.byPath.set(path, { basis, read });
    return read;
  }

  /** The file has been copied, byte for byte. */
  copied(from: string, to: string): void {
    const known = this.byPath.get(from);
    if (known === undefined || from === to || basename(from) !== basename(to)) return;
    // A message that names the old place in any other way would be wrong, so that file is read again.
    const { files, doubts, warnings } = moved(known.read, from, '');
    if (JSON.stringify([files, doubts, warnings]).includes(JSON.stringify(from).slice(1, -1))) return;
    this.byPath.set(to, { ...known, read: moved(known.read, from, to) });
  }

  keepOnly(paths: ReadonlySet<string>): void {
    for (const path of this.byPath.keys()) if (!paths.has(path)) this.byPath.delete(path);
  }
}

function moved(read: FilesRead, from: string, to: string): FilesRead {
  const inText = (text: string): string =>
    text === from || text.startsWith(`${from}: `) ? to + text.slice(from.length) : text;
  // A warning begins with its file.
  const inWarning = (words: Message): Message =>
    typeof words === 'string'
      ? inText(words)
      : new Phrase(words.parts.map((part, at) => (at < 2 && typeof part === 'string' ? inText(part) : part)));
  return {
    ...read,
    files: read.files.map((file) => ({ ...file, file: to })),
    doubts: read.doubts.map((doubt) => (doubt.file === from ? { ...doubt, file: to } : doubt)),
    warnings: read.warnings.map(inWarning),
  };
}
