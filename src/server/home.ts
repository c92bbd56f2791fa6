import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { tryFile } from '../base/file-errors.js';
import { quote, refuse } from '../base/problems.js';
import { prepareFolder, removeQuietly } from '../base/whole-files.js';
import { compareNaturally, folded, safeFileName } from '../base/words.js';
import { isLotFolder } from '../lot/layout.js';
import { checkHoldsNoLink, checkIsNoLink } from '../lot/links.js';

/** The folders of HOME that hold the lab's own panel files, meter files and visual standards. */
const LAB_FOLDERS = ['panels', 'meters', 'standards'] as const;
export type LabFolder = (typeof LAB_FOLDERS)[number];

export const SETTINGS_FILE = 'settings.yaml';

/** A name has up to three bytes a character, and a file's name is longer still while it is written. */
const LONGEST_STEM = 60;

/** A lot under one of these names would be missed or misread by a history. */
const TAKEN_NAMES: string[] = [...LAB_FOLDERS, SETTINGS_FILE, 'earlier', 'node_modules'];

/** The folder of lots. Every name from the page becomes a path here, and nowhere else. */
export class Home {
  readonly path: string;

  constructor(given: string) {
    if (isLotFolder(given)) refuse('this is one lot', 'Name the folder that holds your lots.', { file: given });
    prepareFolder(given);
    this.path = tryFile('read', given, () => realpathSync(given));
  }

  /** Only a write can tell: a share's rights are not in the folder's mode. */
  canBeWritten(): boolean {
    const file = join(this.path, `.panelcheck-${randomUUID()}`);
    try {
      writeFileSync(file, '');
      removeQuietly(file);
      return true;
    } catch {
      return false;
    }
  }

  /** A path under HOME, with no link on the way to it. */
  inside(name: string): string {
    const path = resolve(this.path, name);
    const steps = relative(this.path, path).split(sep);
    if (name.includes('\0') || ['', '..'].includes(steps[0] as string) || isAbsolute(steps.join(sep)))
      refuse(`${quote(name)} is not inside the station's folder`, `Keep it under ${this.path}.`);
    for (const at of steps.keys()) checkIsNoLink(join(this.path, ...steps.slice(0, at + 1)));
    return path;
  }

  lot(name: string): string {
    const path = this.inside(name);
    if (!isLotFolder(path))
      refuse(`there is no lot ${quote(name)}`, 'It may have been moved. Choose it from the list.');
    checkHoldsNoLink(path);
    return this.asOnDisk(path);
  }

  /** Windows and macOS take "a" for "A". The threads share one lock, so they must know a lot by one path. */
  private asOnDisk(path: string): string {
    const given = relative(this.path, path);
    try {
      const spelled = realpathSync.native(path).slice(-given.length);
      return spelled.toLowerCase() === given.toLowerCase() ? join(this.path, spelled) : path;
    } catch {
      return path;
    }
  }

  /** A folder's name for a new lot, which nothing has yet. */
  freeName(title: string): string {
    const stem = safeFileName(title);
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? stem : `${stem} (${copy})`;
      if (!TAKEN_NAMES.includes(name.toLowerCase()) && !existsSync(join(this.path, name))) return name;
    }
  }

  /** A name for a new file in one of the lab's folders, as `meters/NAME.yaml`. */
  freeId(kind: LabFolder, title: string): string {
    const stem = safeFileName([...title].slice(0, LONGEST_STEM).join(''));
    // The folder may later be copied to a disk that ignores letter case.
    const taken = this.list(kind).map(folded);
    for (let copy = 1; ; copy++) {
      const id = `${kind}/${stem}${copy === 1 ? '' : ` (${copy})`}.yaml`;
      if (!taken.includes(folded(id))) return id;
    }
  }

  /** The YAML files in one of the lab's folders, as `panels/NAME`. */
  list(kind: LabFolder): string[] {
    const folder = this.inside(kind);
    const names = existsSync(folder) ? tryFile('read', folder, () => readdirSync(folder)) : [];
    return names
      .filter((name) => /^[^.].*\.(ya?ml|json)$/i.test(name))
      .sort(compareNaturally)
      .map((name) => `${kind}/${name}`);
  }
}
