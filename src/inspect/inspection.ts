import { firstDay, possibleDays } from '../base/dates.js';
import type { Progress, Warn } from '../base/events.js';
import type { Condition, Limit } from '../panel/panel.js';
import type { ReadingStore } from '../readings/store.js';
import { classResult, overallVerdict } from './classes.js';
import { recordedConditions } from './conditions.js';
import type { Evidence } from './doubts/doubt.js';
import { type Acceptance, Doubter, isOpen } from './doubts/doubts.js';
import { WaitingDoubts } from './doubts/if-it-decides.js';
import { doubtLot, doubtSetUp, doubtUnits } from './doubts/lot-doubts.js';
import { statusAt } from './item-column.js';
import type { Item } from './items.js';
import { type JudgedItem, judgeUnit } from './judge.js';
import type { Meter } from './meter.js';
import { CLASSES, type Doubt, type ItemResult, type LotResult, type Verdict } from './result.js';
import type { Rules } from './rules.js';
import type { LotSampling } from './sampling.js';
import { type RepeatRule, UnitLoader } from './unit-loader.js';
import { unitResult } from './unit-result.js';
import { type EarlierTable, UnitTable } from './unit-table.js';
import {
  warnOfIdleAcceptances,
  warnOfLargeSamples,
  warnOfRanges,
  warnOfStandard,
  warnOfUnguarded,
  warnOfUnreturned,
} from './warnings.js';

export interface Inspection {
  rules: Rules;
  /** Those that a meter file describes. */
  meters: Meter[];
  repeats: RepeatRule;
  verdict: Verdict;
  units: UnitTable;
  lot: LotResult;
  /** Of the set-up, of the lot, and then of each unit. */
  doubts: Doubt[];
  /** YYYY-MM-DD: the last day of testing, or today if nothing gives one. */
  testDate: string;
  /** Items with a limit that were measured on no unit. */
  notMeasured: Item[];
  /** What the files recorded besides readings. */
  recorded: { conditions: Partial<Record<Condition, Limit>>; lots: string[]; dates: string[] };
}

export interface InspectionJob {
  rules: Rules;
  repeats: RepeatRule;
  /** At least one, though nothing may be known of it. */
  meters: readonly Meter[];
  baseline?: ReadingStore;
  baselineIsReadings?: boolean;
  sampling?: LotSampling;
  accepted: readonly Acceptance[];
  /** As the report's fields give it. */
  statedDate?: string;
  /** YYYY-MM-DD. */
  today: string;
  firstDays?: Evidence['firstDays'];
  warn: Warn;
  onProgress?: Progress;
}

function evidenceOf(
  store: ReadingStore,
  job: InspectionJob,
): { evidence: Evidence; doubter: Doubter; baseline?: UnitLoader } {
  const { rules, meters, sampling, baselineIsReadings } = job;
  const stated = job.statedDate ? [job.statedDate] : [];
  const testDate = lastDayOfTesting([...store.dates, ...stated], job.today);
  const firstDays = job.firstDays ?? [firstDay([...store.measuredDates, ...stated], job.today)];
  const evidence: Evidence = { store, rules, meters, sampling, testDate, firstDays, baselineIsReadings };
  const doubter = new Doubter(job.accepted, rules.frontEnd);
  const baseline = job.baseline && new UnitLoader({ ...evidence, store: job.baseline }, doubter);
  return { evidence, doubter, baseline };
}

export interface UnitPreview {
  judged: JudgedItem[];
  items: Record<string, ItemResult>;
}

/** One unit's items as its readings come in. It has no verdict: that needs the doubts of the whole lot. */
export function previewUnit(store: ReadingStore, job: InspectionJob, serial: string): UnitPreview | undefined {
  const unit = store.unitOf(serial);
  if (unit === undefined) return undefined;
  const { evidence, doubter, baseline } = evidenceOf(store, job);
  const values = new UnitLoader(evidence, doubter).loadBeside(baseline, unit);
  const judged = judgeUnit(values, job.rules, { doubter, setUp: undefined });
  return { judged: judged.items.flatMap((item) => item ?? []), items: unitResult(values, judged, job.rules).items };
}

/** The one judge. With `earlier`, it gives the same result sooner. */
export function inspect(store: ReadingStore, job: InspectionJob, earlier?: EarlierTable): Inspection {
  const { rules, meters, baseline, warn, onProgress } = job;
  warnOfStandard(rules, job.sampling, warn);
  const recorded = { conditions: recordedConditions(store), lots: store.lots.names(), dates: [...store.dates].sort() };
  const { evidence, doubter, baseline: baselineLoader } = evidenceOf(store, job);
  const ofSetUp = doubtSetUp(evidence, doubter, baseline?.fileDoubts);
  const loader = new UnitLoader(evidence, doubter, doubtUnits(evidence, doubter));
  const waiting = new WaitingDoubts(store.fileDoubts, (serial) => store.unitOf(serial) !== undefined);
  const doubting = { doubter, setUp: ofSetUp.find(isOpen), waiting };
  const units = new UnitTable(loader, baselineLoader, rules, doubting, { onProgress, earlier });
  const classes = classesOf(units, rules);
  const mostCounted = Math.max(...Object.values(classes).map(({ counted }) => counted));
  const fails = (serial: string): boolean => {
    const row = units.rowOf(serial);
    return row !== undefined && units.verdict(row) === 'fail';
  };
  const ofForms = waiting.ofForms
    .filter(({ among }) => !among?.some(fails))
    .map((found) => doubter.fromFile({ ...found, serial: undefined }));
  const ofWhole = [...ofSetUp, ...doubtLot(evidence, doubter, mostCounted), ...ofForms];
  const doubts = [...ofWhole, ...units.doubts];
  const verdict = overallVerdict(classes, ofWhole.some(isOpen));
  const statistics = Object.fromEntries(units.columns.map((column) => [column.item.id, column.statistics]));

  warnOfLargeSamples(classes, warn);
  warnOfRanges(store, warn);
  warnOfUnreturned(store, baseline, warn);
  warnOfIdleAcceptances(job.accepted, doubts, warn);
  if (rules.decision === 'guarded') for (const meter of meters) warnOfUnguarded(units, meter, warn);

  const isUntouched = ({ id }: Item): boolean => {
    const column = units.column(id);
    return (
      column === undefined ||
      ((column.item.judged === 'always' || rules.required.has(column.item)) &&
        units.serials.every((_, row) => (statusAt(column, row) ?? 'missing') === 'missing'))
    );
  };
  const notMeasured = rules.items.filter((item) => item.limited && isUntouched(item));
  const { sampling, plan, counted = 0 } = classes.optical ?? {};
  return {
    rules,
    meters: meters.filter((meter) => Object.keys(meter).some((key) => key !== 'lastUsed')),
    repeats: job.repeats,
    verdict,
    units,
    lot: {
      ...(plan && { sampling, plan }),
      ...(Object.values(classes).some((each) => each.plan) && { verdict }),
      ...(plan && counted < units.summary.units && { counted }),
      statistics,
      classes,
    },
    doubts,
    testDate: evidence.testDate,
    notMeasured,
    recorded,
  };
}

function classesOf(units: UnitTable, { plans, required }: Rules): LotResult['classes'] {
  const classes: LotResult['classes'] = {};
  for (const name of CLASSES) {
    const planned = plans[name];
    const result = planned && classResult(planned, units.countsOf(name));
    if (result && (name !== 'optical' || required.size + result.units > 0)) classes[name] = result;
  }
  return classes;
}

/** The same judgement, with more doubts of the whole lot. */
export function withDoubts(inspection: Inspection, doubts: readonly Doubt[]): Inspection {
  const { lot } = inspection;
  const verdict = doubts.some(isOpen) ? overallVerdict(lot.classes, true) : inspection.verdict;
  return {
    ...inspection,
    verdict,
    lot: { ...lot, ...(lot.verdict && { verdict }) },
    doubts: [...doubts, ...inspection.doubts],
  };
}

/** A date that cannot be read might be today. One with two meanings takes the later, unless that is still to come. */
function lastDayOfTesting(dates: readonly string[], today: string): string {
  const days = dates.map((text) => {
    const possible = possibleDays(text);
    return possible.findLast((day) => day <= today) ?? possible[0] ?? today;
  });
  return days.sort().at(-1) ?? today;
}
