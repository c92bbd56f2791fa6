import { narrowed, withPlainDigits } from '../base/full-width.js';
import { flag, inTerminal, message, option } from '../base/message.js';
import { choose, quote, refuse } from '../base/problems.js';
import type { ClassPlan, Sampling, SamplingPlan, Summary, Verdict } from './result.js';

// Single sampling, following the MIL-STD-105E tables.

const LETTERS = 'ABCDEFGHJKLMNPQR';
const SAMPLE_SIZES = [2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000];
export const AQLS = [0.065, 0.1, 0.15, 0.25, 0.4, 0.65, 1, 1.5, 2.5, 4, 6.5];
const LARGEST_LOTS = [
  8,
  15,
  25,
  50,
  90,
  150,
  280,
  500,
  1200,
  3200,
  10_000,
  35_000,
  150_000,
  500_000,
  Number.POSITIVE_INFINITY,
];

/** For each level, the code letter of each range of lot sizes. */
export const LEVELS: Record<string, string> = {
  'S-1': 'AAAABBBBCCCCDDD',
  'S-2': 'AAABBBCCCDDDEEE',
  'S-3': 'AABBCCDDEEFFGGH',
  'S-4': 'AABCCDEEFGGHJJK',
  I: 'AABCCDEFGHJKLMN',
  II: 'ABCDEFGHJKLMNPQ',
  III: 'BCDEFGHJKLMNPQR',
};

/** The accept numbers lie on diagonals: they depend only on the sum of the letter's and the AQL's positions. */
const DIAGONALS = {
  normal: { firstSum: 10, run: [0, 'up', 'down', 1, 2, 3, 5, 7, 10, 14, 21] },
  tightened: { firstSum: 11, run: [0, 'down', 'down', 1, 2, 3, 5, 8, 12, 18] },
} as const;

export interface SamplingOptions {
  lotSize?: number | string;
  /** In %. */
  aql?: number | string;
  /** `S-1` to `S-4`, `I`, `II` (the default) or `III`. */
  level?: string;
  /** `normal` (the default) or `tightened`. */
  inspection?: string;
}

/** What a lot's classes share. `aql` and `level` are for the optical class. */
export type LotSampling = Omit<Sampling, 'aql'> & { aql?: number };

/** Undefined if no sampling was asked for. A lot that is only looked at, by a standard's own plan, needs no AQL. */
export function checkLotSampling(options: SamplingOptions, needsAql: boolean): LotSampling | undefined {
  const [lotSize, aql, level, inspection] = [options.lotSize, options.aql, options.level, options.inspection].map(
    (typed) => (typeof typed === 'string' ? narrowed(withPlainDigits(typed)) : typed?.toString()),
  );
  if ([lotSize, aql, level, inspection].every((option) => option === undefined)) return undefined;
  if (lotSize === undefined || (aql === undefined && needsAql))
    refuse(
      message`a sampling plan needs both ${option('lotSize')} and ${option('aql')}`,
      message`Give both${inTerminal`, such as ${flag('lotSize', '500')} ${flag('aql', '0.65')}`}.`,
      { code: 'half-a-plan' },
    );
  if (!/^[1-9]\d{0,11}$/.test(lotSize))
    refuse(`the lot size ${quote(lotSize)} is not a count`, 'Give the number of units in the lot, in digits alone.');
  const percent = Number(String(aql).replace(',', '.').replace(/ ?%$/, ''));
  if (aql !== undefined && !AQLS.includes(percent))
    refuse(`the tables have no AQL ${quote(aql)}`, `Use one of: ${AQLS.join(', ')}.`);
  return {
    lotSize: Number(lotSize),
    ...(aql !== undefined && { aql: percent }),
    level: choose('inspection level', (level ?? 'II').replace(/^s(\d)$/i, 'S-$1'), Object.keys(LEVELS)),
    inspection: choose('inspection', inspection ?? 'normal', ['normal', 'tightened']),
  };
}

export function checkSampling(options: SamplingOptions): Sampling | undefined {
  return checkLotSampling(options, true) as Sampling | undefined;
}

function tableCell(letter: number, aql: number, inspection: Sampling['inspection']): number | 'up' | 'down' {
  const { firstSum, run } = DIAGONALS[inspection];
  const position = letter + AQLS.indexOf(aql) - firstSum;
  return position < 0 ? 'down' : (run[position] ?? 'up');
}

/** One cell of the tables, with its arrow followed. */
export function tablePlan(codeLetter: string, aql: number, inspection: Sampling['inspection']): SamplingPlan {
  const cell = (letter: number): number | 'up' | 'down' => tableCell(letter, aql, inspection);
  let letter = LETTERS.indexOf(codeLetter);
  const step = cell(letter) === 'up' ? -1 : 1;
  while (typeof cell(letter) !== 'number') letter += step;
  const accept = cell(letter) as number;
  return { codeLetter, sampleSize: SAMPLE_SIZES[letter] as number, accept, reject: accept + 1 };
}

export function samplingPlan({ lotSize, aql, level, inspection }: Sampling): SamplingPlan {
  const plan = tablePlan(
    LEVELS[level]?.[LARGEST_LOTS.findIndex((largest) => lotSize <= largest)] as string,
    aql,
    inspection,
  );
  return { ...plan, sampleSize: Math.min(plan.sampleSize, lotSize) };
}

/**
 * Plans for classes that are inspected on one sample: the largest of their own. Each takes the table's accept number at
 * that size, and keeps its own where the table has an arrow there. A lot that is smaller counts as the size under it.
 */
export function sharedPlans(samplings: readonly Sampling[]): ClassPlan[] {
  const sampleSize = Math.max(...samplings.map((sampling) => samplingPlan(sampling).sampleSize));
  const letter = SAMPLE_SIZES.findLastIndex((size) => size <= sampleSize);
  return samplings.map((sampling) => {
    const own = samplingPlan(sampling);
    const cell = tableCell(letter, sampling.aql, sampling.inspection);
    const accept = typeof cell === 'number' && own.sampleSize < sampleSize ? cell : own.accept;
    return { sampling, plan: { ...own, sampleSize, accept, reject: accept + 1 } };
  });
}

/** How often the plan passes a lot from a process that makes this share of bad units (binomial). */
export function chanceOfPassing({ sampleSize, accept }: SamplingPlan, badShare: number): number {
  let term = (1 - badShare) ** sampleSize;
  let total = term;
  for (let bad = 1; bad <= accept; bad++) {
    term *= ((sampleSize - bad + 1) / bad) * (badShare / (1 - badShare));
    total += term;
  }
  return total;
}

/** An incomplete unit might yet fail, so it counts against passing but not towards failing. */
export function lotVerdict(plan: SamplingPlan, { fail, incomplete }: Summary, counted: number): Verdict {
  if (fail >= plan.reject) return 'fail';
  return counted >= plan.sampleSize && fail + incomplete <= plan.accept ? 'pass' : 'incomplete';
}
