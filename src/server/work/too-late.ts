import { join } from 'node:path';
import { refuse } from '../../base/problems.js';
import { sizeOf } from '../../lot/folder.js';
import { ADDED_PARTS } from '../../lot/layout.js';
import { filesUnder } from '../../workflow/lot/read-added.js';

function addedFiles(lot: string): string[] {
  return ADDED_PARTS.flatMap((part) => filesUnder(join(lot, part)).map((name) => join(lot, part, name)));
}

/** Notes a lot before a file is added. What it gives throws if the file is in the lot, where it counts from then on. */
export function tooLateCheck(lot: string, upload: string, name: string): () => void {
  const [before, bytes] = [new Set(addedFiles(lot)), sizeOf(upload)];
  return () => {
    if (addedFiles(lot).some((file) => !before.has(file) && sizeOf(file) === bytes))
      refuse(`it was too late to cancel, and the lot has ${name}`, 'If it is not wanted, take it out under Files.', {
        code: 'cancelled-late',
      });
  };
}
