import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { tryFile } from '../base/file-errors.js';
import { refuse } from '../base/problems.js';

export function isLink(path: string): boolean {
  return tryFile('read', path, () => lstatSync(path, { throwIfNoEntry: false }))?.isSymbolicLink() === true;
}

export function checkIsNoLink(path: string): void {
  if (isLink(path))
    refuse('it is a link, and links are not followed', 'Put a copy of what it points to in its place.', { file: path });
}

/** A lot may come from anywhere, and a link in it could lead a read or a write out of it. */
export function checkHoldsNoLink(folder: string): void {
  for (const entry of tryFile('read', folder, () => readdirSync(folder, { withFileTypes: true }))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) checkHoldsNoLink(path);
    else if (!entry.isFile()) checkIsNoLink(path);
  }
}
