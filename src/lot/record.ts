import type { Acceptance } from '../inspect/doubts/doubts.js';
import type { ClassName, LotChange, Reversal, Signature, Verdict } from '../inspect/result.js';
import type { Reading } from '../readings/reading.js';
import type { Entry, RunRecord, Settings } from './entries.js';

// A lot's state, as `fold.ts` works it out from the ledger. A `position` is an entry's place in the ledger, from 0.

export interface BenchReading extends Reading {
  position: number;
  run?: number;
  /** It rests on a proof that the crosstalk windows show, which has not been given yet; false once it has. */
  isUnproved?: boolean;
}

export interface RetakeRecord {
  attempt: number;
  points: string[];
  reason: string;
}

/** Who worked on a unit. Null stands for the lot's operator, and an empty name for someone who gave none. */
export interface WorkedOn {
  testers?: (string | null)[];
}

/** A unit that was scanned or named. It is in the sample whether or not it has a reading. */
export interface BenchUnit extends WorkedOn {
  /** Every attempt. */
  readings: BenchReading[];
  retakes: RetakeRecord[];
  setAside?: string;
  lit?: Pick<Entry<'lit'>, 'at' | 'since'>;
  /** Until a retake is asked for. */
  defect?: Pick<Entry<'defective'>, 'seen' | 'run'>;
}

/** A unit that was looked at on the station. It is in the visual sample whether or not that was finished. */
export interface StationLook extends WorkedOn {
  marks: Pick<Entry<'mark'>, 'id' | 'mark' | 'pattern'>[];
  /** Those that it has been seen on. */
  patterns: string[];
  photos: string[];
  /** When it came into the visual sample. */
  at?: string;
}

export interface AddedFile extends Omit<Entry<'file'>, 'kind'> {
  position: number;
  meter?: string;
  /** What its serials have been renamed to since it came in; null for one that was voided. */
  serials: Map<string, string | null>;
}

export interface UnitStanding {
  verdict: Verdict;
  items?: Record<string, string>;
  fingerprint?: string;
  /** Those that it fails in. Left out for the optical one alone. */
  classes?: ClassName[];
}

/** Whose rejection it is, and when: later changes to the lot's details do not move it in a history. */
export interface Rejection extends Pick<Settings, 'model' | 'fields' | 'resubmitted'> {
  at: string;
  simulated: boolean;
}

export interface Revision extends Signature {
  verdict: Verdict;
  /** Once its reports are written: their number, and each file's hash. */
  issued?: Pick<Entry<'issued'>, 'report' | 'files'>;
}

export interface LotRecord {
  made: Entry<'made'>;
  /** False while the entries are those that a ledger was begun with. */
  isBegun: boolean;
  entries: number;
  settings: Settings;
  runs: RunRecord[];
  /** Who began the last of them, where that was not the lot's operator. */
  runBy?: string;
  /** Those in which a unit was measured to its end, which proves the bench. */
  provedRuns: Set<number>;
  darkChecks: (Pick<Entry<'dark'>, 'Lv' | 'holds' | 'run'> & { position: number })[];
  units: Map<string, BenchUnit>;
  looks: Map<string, StationLook>;
  /** The rows of readings.csv. */
  rows: BenchReading[];
  /** By `part/name`. */
  files: Map<string, AddedFile>;
  withdrawn: { file: string; by?: string; reason: string }[];
  accepted: Acceptance[];
  changes: LotChange[];

  /** As the judge last found them, before the doubt "reversed". */
  verdict: Verdict;
  standings: Map<string, UnitStanding>;
  /** Each unit that has failed, until a signature accepts that it no longer does. */
  failures: Map<string, { at: string } & Pick<UnitStanding, 'items' | 'classes'>>;
  /** It stands until a signature reverses it. */
  rejection?: Rejection;
  /** When each rejection was that a signature has reversed. */
  reversedRejections: string[];
  /** The last change that bears on the verdict, unless readings have come since. */
  lastCorrection?: string;
  /** The last change of the plan, the panel or the rules, or the last void. Only new readings answer for it: an accepted doubt does not. */
  lastRuleChange?: string;
  /** Reversals that no later verdict takes back: a pass with no new evidence, and a ledger that was lost. */
  otherReversals: Reversal[];
  acceptedReversals: Reversal[];

  revisions: Revision[];
  signed?: Revision;
  isArchived: boolean;
  summary?: Entry<'summary'>;
}

export function keyOf({ part, name }: { part: string; name: string }): string {
  return `${part}/${name}`;
}

/** What was last kept of a unit: one value, or a gray with its windows. */
export function lastKept(unit: BenchUnit | undefined): BenchReading[] {
  const last = unit?.readings.at(-1);
  return unit?.readings.filter(({ position, point }) => position === last?.position && point === last.point) ?? [];
}

/** The revision that the next signature makes, or that stands. */
export function revisionOf({ made, revisions, signed }: LotRecord): number {
  return (made.revisions ?? 0) + revisions.length + Number(signed === undefined);
}

/** What a file's serial now stands for; undefined if that unit was voided. */
export function serialNow({ serials }: AddedFile, serial: string): string | undefined {
  const now = serials.get(serial);
  return now === null ? undefined : (now ?? serial);
}

export function meterOf({ runs, settings }: LotRecord, { run }: BenchReading): string | undefined {
  return run === undefined ? (settings.meter ?? undefined) : runs[run]?.meter;
}

export function isSimulated({ runs }: LotRecord): boolean {
  return runs.some(({ instrument, source }) => instrument.kind === 'simulated' || source.kind === 'simulated');
}
