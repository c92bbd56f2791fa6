import { SUMMARY_NAMES, SUMMARY_QUALIFIERS } from '../names.js';
import type { Reading } from '../reading.js';

const anyOf = (names: readonly string[]): string => names.join('|').replaceAll(' ', '[ .]*');
const GAP = '[\\s.:：()（）[\\]/_±+=-]*';
const QUALIFIERS = `(?:(?:${anyOf(SUMMARY_QUALIFIERS)})${GAP})*`;
/** One name or more, with any qualifiers before and after. */
const SUMMARY = new RegExp(`^${GAP}${QUALIFIERS}(?:(?:${anyOf(SUMMARY_NAMES)})${GAP})+${QUALIFIERS}$`, 'i');
/** The only digits that a summary's name may hold. */
const COUNTS = /\bn ?= ?\d+|\bof \d+|\b\d+ ?(?:units|pcs|panels)|\b[1-6] ?(?=σ|sigma|sd)/gi;
/** Digits that are no such count, as most serials have. */
const CODE = /[a-z]\d|^[\d-]+$/i;

/** "Average", "Lot mean (n=5)", "3σ"; never "MAX-001". */
export function isSummaryName(text: string): boolean {
  const words = text.length < 40 && !CODE.test(text) ? text.replace(COUNTS, '') : '';
  return words !== '' && !/\d/.test(words) && SUMMARY.test(words);
}

interface RunningTotals {
  count: number;
  sum: number;
  squares: number;
  least: number;
  most: number;
}

const deviation = ({ count, sum, squares }: RunningTotals, lost: number): number =>
  Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - lost));
const STATISTICS: Record<string, (totals: RunningTotals) => number> = {
  mean: ({ sum, count }) => sum / count,
  sum: ({ sum }) => sum,
  minimum: ({ least }) => least,
  maximum: ({ most }) => most,
  range: ({ least, most }) => most - least,
  'standard deviation': (totals) => deviation(totals, 1),
  deviation: (totals) => deviation(totals, 0),
};

/** Knows a summary row by its arithmetic, whatever it is called. */
export class SummaryFinder {
  private readonly byPoint = new Map<string, RunningTotals>();

  /** Adds a unit's row. If it has a word for a serial, returns what its luminances are of the rows above, if anything. */
  add(readings: readonly Reading[], serial: string): string | undefined {
    const found = /\d/.test(serial) ? undefined : this.match(readings);
    if (found !== undefined) return found;
    for (const { pattern, point, Lv } of readings) {
      if (pattern !== 'white' || point === undefined || Lv === undefined) continue;
      const totals = this.byPoint.get(point) ?? { count: 0, sum: 0, squares: 0, least: Lv, most: Lv };
      if (totals.count++ === 0) this.byPoint.set(point, totals);
      totals.sum += Lv;
      totals.squares += Lv * Lv;
      totals.least = Math.min(totals.least, Lv);
      totals.most = Math.max(totals.most, Lv);
    }
    return undefined;
  }

  private match(readings: readonly Reading[]): string | undefined {
    const pairs = readings.flatMap(({ pattern, point = '', Lv }) => {
      const totals = pattern === 'white' ? this.byPoint.get(point) : undefined;
      return totals !== undefined && totals.count > 1 && Lv !== undefined ? [{ totals, Lv }] : [];
    });
    if (pairs.length === 0) return undefined;
    // Half a step of the last digit that a form would show.
    const slack = pairs.length > 2 && pairs.every(({ Lv }) => Number.isInteger(Lv)) ? 0.5 : 0.051;
    return Object.entries(STATISTICS).find(([, of]) =>
      pairs.every(({ totals, Lv }) => Math.abs(of(totals) - Lv) <= slack),
    )?.[0];
  }
}
