import { DATE_ORDERS, possibleDays, readSpan, withoutTime } from '../base/dates.js';
import { groupBy } from '../base/lists.js';
import { compareNaturally, folded } from '../base/words.js';
import { type LotSummary, type ShownLot, shown } from './lot-summary.js';
import { onceEach } from './once-each.js';
import { isNumbering, serialsInCapitals } from './serials.js';
import { type InspectionState, switching } from './switching.js';

export interface HistoryLot extends Omit<ShownLot, 'lot' | 'made' | 'isFolder' | 'supplier' | 'model'> {
  /** Its date may be day first or month first, and was taken as day first. */
  isDateGuessed?: true;
  /** Why it does not count toward switching, if it does not. */
  leftOut?: 'simulated' | 'resubmitted' | 'incomplete' | 'same units';
  /** The inspection that its supplier's history called for when it came. */
  inspection?: InspectionState;
  /** Shares of its units, from 0 to 1; null if it has none. */
  yield: number | null;
  firstPassYield: number | null;
}

/** One supplier's lots of one model, oldest first. */
export interface Series {
  supplier: string;
  model: string;
  lots: HistoryLot[];
  next: InspectionState;
  reason: string;
}

export function seriesKey({ supplier, model }: { supplier: string; model: string }): string {
  return JSON.stringify([folded(supplier), folded(model)]);
}

/** `countsSimulated` is for a demonstration, in which there are no other lots. */
export function seriesOf(summaries: readonly LotSummary[], countsSimulated = false): Series[] {
  const groups = [...groupBy(onceEach(summaries).map(whereItWasRejected), seriesKey)]
    .sort(([a], [b]) => compareNaturally(a, b))
    .map(([, group]) => withDatesSettled(group).sort(oldestFirst));
  const repeating = withEarlierUnits(groups.flat(), countsSimulated);
  return groups.map((ordered) => {
    const lots = ordered.map((summary) => historyLot(summary, countsSimulated, repeating.has(summary)));
    const counted = lots.filter(({ leftOut }) => leftOut === undefined);
    const { states, next, reason } = switching(
      counted.map(({ name, verdict, countsAsRejected }) => ({
        name,
        accepted: verdict === 'pass' && !countsAsRejected,
      })),
    );
    for (const [at, lot] of counted.entries()) lot.inspection = states[at];
    const { supplier, model } = ordered[0] as LotSummary;
    return { supplier, model, lots, next, reason };
  });
}

function whereItWasRejected(summary: LotSummary): LotSummary {
  if (summary.rejection === undefined) return summary;
  const { at: _at, testDate = summary.testDate, ...origin } = summary.rejection;
  return { ...summary, ...origin, testDate };
}

function oldestFirst(a: LotSummary, b: LotSummary): number {
  return (
    compareNaturally(a.testDate, b.testDate) ||
    Date.parse(a.made) - Date.parse(b.made) ||
    compareNaturally(a.name, b.name)
  );
}

/** The lots that have a unit of an earlier one. To accept the same units again says nothing new of the supplier. */
function withEarlierUnits(lots: readonly LotSummary[], countsSimulated: boolean): Set<LotSummary> {
  const [seen, repeating] = [new Set<string>(), new Set<LotSummary>()];
  for (const lot of lots.filter(({ simulated }) => countsSimulated || !simulated).sort(oldestFirst)) {
    const serials = [...serialsInCapitals(lot)];
    if (serials.some((serial) => seen.has(serial) && !isNumbering(serial))) repeating.add(lot);
    for (const serial of serials) seen.add(serial);
  }
  return repeating;
}

/** One lab writes all its dates one way, so a 20/02 settles an 01/03. Where none does, the date is marked as a guess. */
function withDatesSettled(group: readonly LotSummary[]): (LotSummary & { isDateGuessed?: true })[] {
  const typed = group.flatMap(({ typedDate }) => typedDate ?? []);
  const orders = DATE_ORDERS.filter((order) => typed.every((text) => readSpan(text, order) !== undefined));
  return group.map((summary) => {
    const { typedDate = '' } = summary;
    if (possibleDays(typedDate).length < 2) return summary;
    const testDate = new Date(readSpan(withoutTime(typedDate), orders[0] ?? 'dayFirst')?.start ?? 0)
      .toISOString()
      .slice(0, 10);
    return { ...summary, testDate, ...(orders.length !== 1 && { isDateGuessed: true }) };
  });
}

function historyLot(summary: LotSummary, countsSimulated: boolean, hasEarlierUnits: boolean): HistoryLot {
  const { lot: _lot, made: _made, isFolder: _isFolder, supplier: _supplier, model: _model, ...lot } = shown(summary);
  const { simulated, resubmitted, verdict, firstPass, countsAsRejected } = lot;
  const { units, pass } = lot.summary;
  const reasons: [HistoryLot['leftOut'], boolean][] = [
    ['simulated', simulated && !countsSimulated],
    ['resubmitted', resubmitted],
    ['incomplete', verdict === 'incomplete' && !countsAsRejected],
    ['same units', verdict === 'pass' && !countsAsRejected && hasEarlierUnits],
  ];
  return {
    ...lot,
    leftOut: reasons.find(([, holds]) => holds)?.[0],
    yield: units === 0 ? null : pass / units,
    firstPassYield: units === 0 ? null : firstPass / units,
  };
}
