import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** What a lot folder holds, besides its newest reports. */
export const IN_LOT = {
  ledger: 'ledger.jsonl',
  lotFile: 'lot.yaml',
  readings: 'readings.csv',
  panel: 'panel',
  meter: 'meter.yaml',
  standard: 'standard.yaml',
  logo: 'logo.png',
  files: 'files',
  traces: 'traces',
  baseline: 'baseline',
  marks: 'marks',
  withdrawn: 'withdrawn',
  revisions: 'revisions',
  beforeLedger: 'before-ledger',
  patterns: 'patterns',
  lock: '.lock',
} as const;

/** The folders for files from other instruments, and from inspectors. */
export const ADDED_PARTS = [IN_LOT.files, IN_LOT.traces, IN_LOT.baseline, IN_LOT.marks] as const;
export type AddedPart = (typeof ADDED_PARTS)[number];

export function isLotFolder(path: string): boolean {
  return existsSync(join(path, IN_LOT.lotFile)) || existsSync(join(path, IN_LOT.ledger));
}
