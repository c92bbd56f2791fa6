import { describePlace, type Problem } from '../base/problems.js';
import type { DamagedLot, DamageKind } from '../history/lot-summary.js';
import { onPage } from './page-words.js';

/** A damaged lot, for a technician. The lot's own screens and `panelcheck history` give the details. */
export interface DamageWords {
  damaged: Problem<string>;
  /** The screen that can mend it, if one can. */
  mendedUnder?: 'record' | 'files';
}

const FROM_BACKUP = 'Copy that file back from a backup.';
const CHANGED = 'was changed outside panelcheck';

const WORDS: Record<DamageKind, [cause: string, remedy: string, under?: DamageWords['mendedUnder']]> = {
  'unread-file': ['cannot be read yet', 'Under Files, say how to read it, or take it out.', 'files'],
  restorable: [CHANGED, 'Restore it under Record.', 'record'],
  'added-file': [CHANGED, 'Copy the original back. Or, if the change is right, enter it under Record.', 'record'],
  'new-file': ['came after the lot was signed', 'Move it out of the folder, or reopen the lot under Record.', 'record'],
  ledger: [CHANGED, `${FROM_BACKUP} If you have none, begin a new ledger under Record.`, 'record'],
  'ledger-and-lot-file': [CHANGED, 'lot.yaml is damaged too. Copy both files back from a backup.'],
  unreadable: ['is damaged, and cannot be read', `${FROM_BACKUP} If it was edited by hand, undo that edit.`],
};

export function damageWords({ damage, damaged }: DamagedLot): DamageWords {
  if (damage === undefined) return { damaged: { cause: `${onPage(damaged.cause)}.`, remedy: onPage(damaged.remedy) } };
  const { kind, file, line, isGone } = damage;
  const [cause, remedy, mendedUnder] = WORDS[kind];
  if (isGone)
    return { damaged: { cause: `${file} is missing.`, remedy: mendedUnder ? remedy : FROM_BACKUP }, mendedUnder };
  // A line helps only someone who must mend the file by hand.
  const place = line === undefined || mendedUnder ? file : `${describePlace({ file, line })},`;
  return { damaged: { cause: `${place} ${cause}.`, remedy }, mendedUnder };
}
