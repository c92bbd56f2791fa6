import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { tryFile } from '../base/file-errors.js';
import { refuse } from '../base/problems.js';
import { holds, prepareFolder, sha256Of, writeDurably } from '../base/whole-files.js';
import { compareNaturally, safeFileName } from '../base/words.js';
import { IN_LOT } from './layout.js';
import { type LotFile, lotFileText, readLotFile } from './lot-file.js';

type Part = keyof typeof IN_LOT;

/** A lot's folder and its lot.yaml. Whoever changes it holds its lock. */
export class LotFolder {
  constructor(
    readonly path: string,
    public data: LotFile = readLotFile(join(path, IN_LOT.lotFile)),
  ) {}

  pathOf(part: Part, ...names: string[]): string {
    return join(this.path, IN_LOT[part], ...names);
  }

  /** The files in one of its folders, without those that Excel and the system leave about. */
  list(part: Part): string[] {
    const folder = this.pathOf(part);
    if (!existsSync(folder)) return [];
    return tryFile('read', folder, () => readdirSync(folder))
      .filter((name) => !/^(\.|~\$)|^(thumbs\.db|desktop\.ini)$/i.test(name))
      .sort(compareNaturally);
  }

  update(changes: Partial<LotFile>): void {
    const data = { ...this.data, ...changes };
    writeDurably(this.pathOf('lotFile'), lotFileText(data));
    this.data = data;
  }

  /** Keeps a file in one of its folders, and gives its name there. It never replaces one. */
  keep(part: Part, name: string, bytes: Uint8Array): string {
    const safe = parse(safeFileName(name.replace(/^[.~$]+/, '')) || 'file');
    for (let copy = 1; ; copy++) {
      const path = this.pathOf(part, copy === 1 ? safe.base : `${safe.name} (${copy})${safe.ext}`);
      if (holds(path, sha256Of(bytes))) return basename(path);
      if (existsSync(path) && part !== 'traces') continue;
      // A trace's name says which switch it is, so it cannot take another.
      if (existsSync(path))
        refuse('the lot already has another trace of this name', 'Move that one out of the lot first.', { file: path });
      prepareFolder(dirname(path));
      writeDurably(path, bytes);
      return basename(path);
    }
  }

  /** Copies a file, or each file of a folder. */
  copyIn(part: Part, path: string): string[] {
    if (!tryFile('read', path, () => statSync(path)).isDirectory())
      return [
        this.keep(
          part,
          basename(path),
          tryFile('read', path, () => readFileSync(path)),
        ),
      ];
    const entries = readdirSync(path, { withFileTypes: true }).filter(
      (entry) => entry.isFile() && !entry.name.startsWith('.'),
    );
    return entries.flatMap(({ name }) => this.copyIn(part, join(path, name)));
  }
}
