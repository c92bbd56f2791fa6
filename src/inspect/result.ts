import type { Assumption, Limit, Panel } from '../panel/panel.js';
import type { Mark } from '../visual/mark.js';
import type { VisualClass } from '../visual/standard.js';

// The JSON that scripts rely on. Fields may be added; none is renamed or taken away.

export const VERDICTS = ['pass', 'incomplete', 'fail'] as const;
export const STATUSES = ['pass', 'info', 'marginal', 'missing', 'invalid', 'fail'] as const;
export const DECISIONS = ['simple', 'guarded'] as const;
export const CLASSES = ['optical', 'major', 'minor'] as const;
export type ClassName = (typeof CLASSES)[number];
export type Verdict = (typeof VERDICTS)[number];
export type Status = (typeof STATUSES)[number];
export type Decision = (typeof DECISIONS)[number];

export interface ItemResult extends Limit {
  /** Unrounded. */
  value?: number;
  status: Status;
  /** The true value is at least (`lower`) or at most (`upper`) `value`. */
  bound?: 'lower' | 'upper';
  /** Expanded, in the item's unit, where a meter file gives one. */
  uncertainty?: number;
  reason?: string;
}

/** What a serial in the maker's form says. */
export interface Made {
  yearDigit: number;
  month: number;
  day: number;
  line: string;
  sequence: string;
}

/** What was seen on a unit, against the visual standard. */
export interface VisualResult {
  status: Verdict;
  /** The worst that it fails in. */
  class?: VisualClass;
  /** Each rule that it breaks, and each thing that is still to be settled. */
  findings: string[];
  /** A mark that passes is within the limits, and no defect. */
  marks: (Mark & { status: Verdict })[];
}

export interface UnitResult {
  serial: string;
  verdict: Verdict;
  /** What the operator saw of a unit that fails because it cannot be measured. */
  defective?: string;
  /** Why the unit is incomplete whatever its items say: test conditions out of range, or a doubt. */
  reason?: string;
  /** Where repeated readings were averaged. */
  averaged?: string;
  made?: Made;
  items: Record<string, ItemResult>;
  /** Left out if the lot has no standard, or the unit is not in its visual sample. */
  visual?: VisualResult;
}

/** A reason not to believe the input. */
export interface Doubt {
  id: string;
  /** Left out for a doubt of the lot or of the set-up. */
  serial?: string;
  cause: string;
  remedy: string;
  accepted: boolean;
  /** Where it was accepted at the station. */
  acceptedBy?: string;
  acceptedBecause?: string;
}

export interface Summary {
  units: number;
  pass: number;
  fail: number;
  incomplete: number;
}

/** Over the units that have a value, bounds left out. */
export interface Statistics {
  n: number;
  mean: number | null;
  sd: number | null;
  min: number | null;
  max: number | null;
  ppk: number | null;
}

export interface SamplingPlan {
  /** Of the lot size and level, before any arrow is followed. */
  codeLetter: string;
  sampleSize: number;
  accept: number;
  reject: number;
}

export interface Sampling {
  lotSize: number;
  aql: number;
  level: string;
  inspection: 'normal' | 'tightened';
}

export interface ClassPlan {
  sampling: Sampling;
  plan: SamplingPlan;
}

/** Its counts are of the units in its own sample. With no plan, each of them must pass. */
export interface ClassResult extends Partial<ClassPlan>, Summary {
  /** Those that count toward the sample: all but the ones that are doubted as units. */
  counted: number;
  verdict: Verdict;
}

/** `sampling`, `plan` and `counted` are those of the optical class. */
export interface LotResult extends Partial<ClassPlan> {
  /** The whole lot's, where any class has a plan. */
  verdict?: Verdict;
  /** How many units count toward the sample, where some do not. */
  counted?: number;
  classes: Partial<Record<ClassName, ClassResult>>;
  statistics: Record<string, Statistics>;
}

export interface Retake {
  serial: string;
  attempt: number;
  reason: string;
  readings: { pattern: string; point: string; Lv?: number; earlierLv?: number }[];
}

/** How a lot folder was measured. */
export interface StationRecord {
  simulated: boolean;
  instruments: { kind: string; model?: string; serial?: string }[];
  sources: { kind: string; name: string; bits: number }[];
  notes: string[];
  /** What was skipped, or could not be proved. */
  unproved: string[];
  retakes: Retake[];
  /** The units that passed only at a later try. */
  passedOnRetake: string[];
  /** Where more than one meter file applies: the units that each read. `file` is left out for those with none. */
  unitsByMeter?: (MeterResult & { file?: string; units: string[] })[];
  /** Left out where the lot's operator did all. */
  testers?: Tester[];
}

/** Someone who measured or looked at these units. `name` is left out for work that was done with no name given. */
export interface Tester {
  name?: string;
  units: string[];
}

export interface MeterResult {
  name?: string;
  serial?: string;
  calibrationDue?: string;
}

export interface Signature {
  by: string;
  at: string;
  revision: number;
  /** The hash of the ledger, up to and with the signature. */
  seal: string;
}

/** A retake, a correction or a change of settings. */
export interface LotChange {
  at: string;
  by?: string;
  reason?: string;
  text: string;
  /** The revision of the report that it first shows in. */
  revision: number;
}

/** A change for the better, which waits for a signature. */
export interface Reversal {
  before: string;
  after: string;
  acceptedBy?: string;
  acceptedBecause?: string;
}

/** What a lot's ledger says besides its readings. */
export interface RecordResult {
  id: string;
  /** Where the ledger does not go back to the lot's making. */
  beginning?: string;
  changes: LotChange[];
  reversals: Reversal[];
  /** `photoOf` has the serials of the units that it shows. */
  attachments: { file: string; sha256: string; photoOf?: string[] }[];
  /** The signed report that this one takes the place of. */
  replaces?: Signature & { report: string };
}

export interface Result {
  schemaVersion: 1;
  generator: string;
  panel: {
    model: string;
    assumed: Assumption[];
    notCovered?: string[];
    imported?: Panel['imported'];
    version?: Panel['version'];
  };
  /** The visual standard. With none, appearance was not inspected. */
  standard?: { name: string; source?: string; conditions: string[]; assumed: string[]; patterns: string[] };
  verdict: Verdict;
  summary: Summary;
  decision: Decision;
  meter?: MeterResult;
  /** All of them, where a lot was measured with more than one. */
  meters?: MeterResult[];
  info?: Record<string, string>;
  /** Items with a limit that were measured on no unit. */
  notMeasured: string[];
  inputs: { file: string; role: string; sha256: string }[];
  warnings: string[];
  doubts: Doubt[];
  /** YYYY-MM-DD: the last day of testing that the files or the fields give, or else the day of the report. */
  testDate: string;
  /** The lots that the files name, if any. */
  lotNames?: string[];
  /** The lot was rejected before, and is here again. */
  resubmitted?: true;
  station?: StationRecord;
  /** For a lot folder. With no `signed`, its report is a draft. */
  record?: RecordResult;
  signed?: Signature;
  /** The lot was judged with other options or files than its own, so this is not its verdict. */
  whatIf?: true;
  lot: LotResult;
  /** In the natural order of their serials. */
  units: UnitResult[];
}
