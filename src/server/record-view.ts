import { sha256Of } from '../base/whole-files.js';
import type { Reversal, Signature, Verdict } from '../inspect/result.js';
import type { LotRecord } from '../lot/record.js';
import { openReversals } from '../lot/reversals.js';
import type { LedgerDifference } from '../workflow/lot/differences.js';
import type { Lot } from '../workflow/lot/lot.js';
import { canEnter, isRestorable } from '../workflow/lot/repairs.js';
import { onPage } from './page-words.js';

export interface RevisionView extends Signature {
  verdict: Verdict;
  /** Its number and formats; left out if its reports could not be written, and it is to be signed again. */
  report?: string;
  formats: string[];
}

export interface RecordView {
  archived: boolean;
  signed?: Signature;
  revisions: RevisionView[];
  /** Those that wait for a signature. */
  reversals: Reversal[];
  /** The verdict that a signature would fix. `seen` goes back with it, so that nobody signs what they were not shown. */
  toSign: { verdict: Verdict; seen: string };
  /** What is not as the ledger says. They are also the `troubles`. */
  differences: (Pick<LedgerDifference, 'name' | 'of' | 'line'> & { cause: string })[];
  /** Whether each way to settle the differences can work. */
  canRestore: boolean;
  canEnter: boolean;
}

/** A large lot's takes a while, and is asked for with each screen. Only an entry changes a record. */
const lastSeen = new WeakMap<LotRecord, { entries: number; seen: string }>();

/** It changes with anything that a signer was shown. */
export function seenOf(record: LotRecord): string {
  const { verdict, standings, settings, entries } = record;
  const last = lastSeen.get(record);
  if (last?.entries === entries) return last.seen;
  // An older lot's times are those at which it is read, until it has a ledger.
  const shown = [verdict, [...standings], openReversals(record).map(({ after }) => after), settings];
  const seen = sha256Of(JSON.stringify(shown));
  lastSeen.set(record, { entries, seen });
  return seen;
}

export function recordView(lot: Lot): RecordView {
  const { record, differences } = lot;
  const { signed, revisions } = record;
  const hasLedger = differences.every(({ of }) => of !== 'ledger');
  return {
    ...{ archived: record.isArchived, reversals: openReversals(record) },
    signed: signed && { by: signed.by, at: signed.at, revision: signed.revision, seal: signed.seal },
    revisions: revisions.map(({ issued, ...revision }) => ({
      ...revision,
      report: issued?.report,
      formats: Object.keys(issued?.files ?? {}).map((name) => name.replace('report.', '')),
    })),
    toSign: { verdict: record.verdict, seen: seenOf(record) },
    differences: differences.map(({ name, of, line, cause }) => ({ name, of, line, cause: onPage(cause) })),
    canRestore: hasLedger && differences.some(isRestorable),
    canEnter: canEnter(lot),
  };
}
