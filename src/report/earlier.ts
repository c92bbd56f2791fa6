import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { localTime } from '../base/dates.js';

export const EARLIER = 'earlier';

/** A new folder for files that are being replaced, named for when the newest of them was written. */
export function earlierFolder(folder: string, files: readonly string[]): string {
  const newest = new Date(Math.max(...files.map((file) => statSync(file).mtimeMs)));
  const name = localTime(newest).slice(0, 19).replace('T', '_').replaceAll(':', '');
  for (let copy = 1; ; copy++) {
    const path = join(folder, EARLIER, copy === 1 ? name : `${name}_${copy}`);
    if (!existsSync(path)) return path;
  }
}
