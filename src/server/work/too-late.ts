import { join } from 'node:path';
import { refuse } from '../../base/problems.js';
import { bytesIfThere, sizeOf } from '../../lot/folder.js';
import { ADDED_PARTS, IN_LOT } from '../../lot/layout.js';
import { filesUnder } from '../../workflow/lot/read-added.js';

// Each notes a lot before a change. What it gives throws if the change was made, though its job was cancelled.

const code = 'cancelled-late';

function addedFiles(lot: string): string[] {
  return ADDED_PARTS.flatMap((part) => filesUnder(join(lot, part)).map((name) => join(lot, part, name)));
}

/** A file counts from when it is in the lot. */
export function tooLateToAdd(lot: string, upload: string, name: string): () => void {
  const [before, bytes] = [new Set(addedFiles(lot)), sizeOf(upload)];
  return () => {
    if (addedFiles(lot).some((file) => !before.has(file) && sizeOf(file) === bytes))
      refuse(`it was too late to cancel, and the lot has ${name}`, 'If it is not wanted, take it out under Files.', {
        code,
      });
  };
}

/** The signature is entered first, and most of the time goes into its reports. */
export function tooLateToSign(lot: string): () => void {
  const ledger = join(lot, IN_LOT.ledger);
  const before = sizeOf(ledger);
  return () => {
    if (bytesIfThere(ledger)?.includes('{"kind":"sign"', before))
      refuse('it was too late to cancel, and the lot is signed', 'Under Record, write its reports or reopen it.', {
        code,
      });
  };
}
