import { SUMMARY_NAMES, SUMMARY_QUALIFIERS } from '../names.js';
import type { Reading } from '../reading.js';

const name = (names: readonly string[]): string => names.join('|').replaceAll(' ', '[ .]*');
const GAP = '[\\s.:：()（）[\\]/_±+=-]*';
const QUALIFIER = `(?:${name(SUMMARY_QUALIFIERS)}|n ?= ?\\d+|\\d+ ?(?:units|pcs|panels))`;
// One regular expression, since every serial of a lot is tested.
const SUMMARY = new RegExp(
  `^${GAP}(?:${QUALIFIER}${GAP}){0,3}(?:(?:${name(SUMMARY_NAMES)}|[1-6] ?(?:σ|sigma|sd))${GAP}){1,3}(?:(?:${QUALIFIER}|\\d+(?= *$)(?<=of \\d+))${GAP}){0,3}$`,
  'i',
);

/** "Average", "Lot mean (n=5)", "3σ"; never "MAX-001". */
export function isSummaryName(text: string): boolean {
  return text !== '' && text.length < 50 && SUMMARY.test(text);
}

interface Tally {
  count: number;
  sum: number;
  squares: number;
  least: number;
  most: number;
}

const deviation = ({ count, sum, squares }: Tally, lost: number): number =>
  Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - lost));
const STATISTICS: Record<string, (tally: Tally) => number> = {
  mean: ({ sum, count }) => sum / count,
  sum: ({ sum }) => sum,
  minimum: ({ least }) => least,
  maximum: ({ most }) => most,
  range: ({ least, most }) => most - least,
  'standard deviation': (tally) => deviation(tally, 1),
  deviation: (tally) => deviation(tally, 0),
};

/** Knows a summary row by its arithmetic, whatever it is called. */
export class Tallies {
  private readonly tallies = new Map<string, Tally>();

  /** Adds a unit's row. If it has a word for a serial, returns what its luminances are of the rows above, if anything. */
  add(readings: readonly Reading[], serial: string): string | undefined {
    const found = /\d/.test(serial) ? undefined : this.match(readings);
    if (found !== undefined) return found;
    for (const { pattern, point, Lv } of readings) {
      if (pattern !== 'white' || point === undefined || Lv === undefined) continue;
      const tally = this.tallies.get(point) ?? { count: 0, sum: 0, squares: 0, least: Lv, most: Lv };
      if (tally.count++ === 0) this.tallies.set(point, tally);
      tally.sum += Lv;
      tally.squares += Lv * Lv;
      tally.least = Math.min(tally.least, Lv);
      tally.most = Math.max(tally.most, Lv);
    }
    return undefined;
  }

  private match(readings: readonly Reading[]): string | undefined {
    const pairs = readings.flatMap(({ pattern, point = '', Lv }) => {
      const tally = pattern === 'white' ? this.tallies.get(point) : undefined;
      return tally !== undefined && tally.count > 1 && Lv !== undefined ? [{ tally, Lv }] : [];
    });
    if (pairs.length === 0) return undefined;
    // Half a step of the last digit that a form would show.
    const slack = pairs.length > 2 && pairs.every(({ Lv }) => Number.isInteger(Lv)) ? 0.5 : 0.051;
    return Object.entries(STATISTICS).find(([, of]) =>
      pairs.every(({ tally, Lv }) => Math.abs(of(tally) - Lv) <= slack),
    )?.[0];
  }
}
