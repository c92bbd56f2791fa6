import { possibleDays } from '../base/dates.js';
import type { Problem } from '../base/problems.js';
import { ITEM_TABLE } from '../inspect/item-table.js';
import type { Result, Sampling, SamplingPlan, Signature, Statistics, Summary, Verdict } from '../inspect/result.js';
import type { Limit } from '../panel/panel.js';
import type { KindCount } from '../report/looks.js';

export interface ItemSummary extends Statistics {
  title: string;
  unit: string;
  limit: Limit;
}

/** Whose lot it is, and of when. */
export interface LotOrigin {
  supplier: string;
  model: string;
  testDate?: string;
  /** As its field has it, which may be day first or month first. */
  typedDate?: string;
  resubmitted: boolean;
}

/** What a lot's judgement comes to. */
export interface LotFigures extends LotOrigin {
  /** Its `lot` field, where it has one. */
  lot?: string;
  order: string;
  verdict: Verdict;
  summary: Summary;
  /** These three are of the optical class. */
  counted: number;
  sampling?: Sampling;
  plan?: SamplingPlan;
  /** Left out by a record that is older than classes. */
  classes?: Result['lot']['classes'];
  /** Left out if appearance was not inspected. */
  marksByKind?: KindCount[];
  /** Units that passed with no retake. */
  firstPass: number;
  simulated: boolean;
  items: Record<string, ItemSummary>;
}

export interface LotPlace {
  /** From HOME, with forward slashes. */
  path: string;
  isFolder: boolean;
  name: string;
}

/** How a lot is told from others, and its units found. No list or history shows these. */
export interface LotIdentity {
  /** A lone report has its lot's, or none. */
  id?: string;
  /** Of the ledger, so that the copy that went furthest is known. */
  entries: number;
  /** The hashes of a lone report's files of readings, and of its first and last unit's values. */
  inputs: string[];
  serials: string[];
  /** For each of those units; empty where there is none. */
  verdicts: Verdict[];
  fingerprints: string[];
  /** It stands until a signature reverses it, and belongs where it did when it was made. */
  rejection?: LotOrigin & { at: string; simulated: boolean };
  reversedRejections: string[];
}

/** What the list of lots and a history need of one lot folder or one report.json. */
export interface LotSummary extends LotPlace, LotFigures, LotIdentity {
  testDate: string;
  /** ISO 8601: when the folder was made, or the report written. It orders the lots of one day. */
  made: string;
  signed?: Pick<Signature, 'by' | 'at' | 'revision'>;
  archived?: true;
  /** It cannot be judged now, and this is its last verdict. */
  isLastKnown?: true;
}

/** Each has a remedy of its own. `unreadable` is a file that no ledger can put right. */
export type DamageKind =
  'unread-file' | 'restorable' | 'added-file' | 'new-file' | 'ledger' | 'ledger-and-lot-file' | 'unreadable';

export interface DamagedLot extends LotPlace {
  /** The folder is sound, but a file that was added to it cannot be read as it stands. */
  hasUnreadFile?: true;
  damaged: Problem;
  /** `file` is from the lot's folder. Left out where `damaged` is plain as it stands, as for a locked file. */
  damage?: { kind: DamageKind; file: string; line?: number; isGone: boolean };
  lastKnown?: LotSummary;
}

export type ResultHead = Pick<Result, 'verdict' | 'summary' | 'info' | 'lotNames' | 'resubmitted'> & {
  panel: { model: string };
  station?: Pick<NonNullable<Result['station']>, 'simulated' | 'passedOnRetake'>;
  testDate?: string;
  lot: Pick<Result['lot'], 'sampling' | 'plan' | 'counted' | 'statistics'> & Pick<LotFigures, 'classes'>;
  marksByKind?: KindCount[];
};

export function originOf(model: string, info: Result['info'] = {}, resubmitted = false, testDate?: string): LotOrigin {
  const days = possibleDays(info.testDate ?? '');
  const typedDate = days.length > 0 ? info.testDate : undefined;
  return { supplier: info.supplier?.trim() ?? '', model, testDate: days[0] ?? testDate, typedDate, resubmitted };
}

export function summarise(
  result: ResultHead,
  describe: (id: string) => { limit: Limit; title?: string; unit?: string },
): LotFigures {
  const { info = {}, summary, lot, station } = result;
  const items = Object.entries(lot.statistics).flatMap(([id, statistics]) => {
    const { limit, title = ITEM_TABLE[id]?.title ?? id, unit = ITEM_TABLE[id]?.unit ?? '' } = describe(id);
    return statistics.n === 0 ? [] : [[id, { ...statistics, title, unit, limit }] as const];
  });
  return {
    ...originOf(result.panel.model, info, result.resubmitted, result.testDate),
    lot: info.lot?.trim() || result.lotNames?.join(', '),
    order: info.order ?? '',
    verdict: result.verdict,
    summary,
    counted: lot.counted ?? summary.units,
    sampling: lot.sampling,
    plan: lot.plan,
    classes: lot.classes,
    marksByKind: result.marksByKind,
    firstPass: summary.pass - (station?.passedOnRetake.length ?? 0),
    simulated: station?.simulated === true,
    items: Object.fromEntries(items),
  };
}

export function placed(figures: LotFigures, place: LotPlace, made: string): Omit<LotSummary, keyof LotIdentity> {
  return {
    ...figures,
    ...place,
    name: figures.lot ?? place.name,
    made,
    testDate: figures.testDate ?? made.slice(0, 10),
  };
}

export type ShownLot = Omit<LotSummary, Exclude<keyof LotIdentity, 'id'>> & {
  /** It was rejected, and no signature has reversed that, whatever its verdict is now. */
  countsAsRejected?: true;
};

export function shown(summary: LotSummary): ShownLot {
  const { entries: _entries, inputs: _inputs, reversedRejections: _reversed, rejection, ...rest } = summary;
  const { serials: _serials, verdicts: _verdicts, fingerprints: _fingerprints, ...lot } = rest;
  return { ...lot, ...(rejection && lot.verdict !== 'fail' && { countsAsRejected: true }) };
}
