import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { tryFile } from '../../base/file-errors.js';
import { refuse } from '../../base/problems.js';
import { holds, sha256Of } from '../../base/whole-files.js';
import { bytesIfThere, readBytes, sizeOf } from '../../lot/folder.js';
import { ADDED_PARTS, IN_LOT } from '../../lot/layout.js';
import { filesUnder } from '../../workflow/lot/read-added.js';

function addedFiles(lot: string): string[] {
  return ADDED_PARTS.flatMap((part) => filesUnder(join(lot, part)).map((name) => join(lot, part, name)));
}

/**
 * Notes a lot before a file is added, and gives the way to take that file out again if the adding is cancelled. A copy
 * that the ledger does not name yet would otherwise be entered by the next reading of the lot.
 */
export function prepareTakeBack(lot: string, upload: string, name: string): () => void {
  const ledger = join(lot, IN_LOT.ledger);
  const [before, ledgerBytes] = [new Set(addedFiles(lot)), sizeOf(ledger)];
  return () => {
    const copies = addedFiles(lot).filter((file) => !before.has(file) && sizeOf(file) === sizeOf(upload));
    const sha256 = copies.length === 0 ? '' : sha256Of(readBytes(upload));
    // The last line may be torn, and then it does not count.
    const entered = bytesIfThere(ledger)?.subarray(ledgerBytes).toString().split('\n').slice(0, -1) ?? [];
    if (sha256 !== '' && entered.some((line) => line.includes(sha256)))
      refuse(`it was too late to cancel, and the lot has ${name}`, 'If it is not wanted, take it out under Files.', {
        code: 'cancelled-late',
      });
    for (const file of copies.filter((each) => holds(each, sha256))) tryFile('write', file, () => rmSync(file));
  };
}
