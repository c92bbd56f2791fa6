import { count } from '../../base/words.js';
import type { Sampling, SamplingPlan } from '../../inspect/result.js';
import { chanceOfPassing } from '../../inspect/sampling.js';
import { describePlan, describeRisk, formatChance } from '../wording/conclusion.js';
import { textTable } from './text-table.js';

const BAD_PERCENTS = [1, 2.5, 5, 10, 20];

/** How often the plan passes lots of several qualities; the AQL is among them. Empty if every unit is inspected. */
export function risksOf(
  { aql, lotSize }: Sampling,
  plan: SamplingPlan,
): { badPercent: number; chanceOfPassing: number }[] {
  const percents = plan.sampleSize === lotSize ? [] : [...new Set([aql, ...BAD_PERCENTS])].sort((a, b) => a - b);
  return percents.map((badPercent) => ({ badPercent, chanceOfPassing: chanceOfPassing(plan, badPercent / 100) }));
}

export function planText(sampling: Sampling, plan: SamplingPlan): string {
  const risks = risksOf(sampling, plan).map((risk) => [`${risk.badPercent} %`, formatChance(risk.chanceOfPassing)]);
  return [
    plan.sampleSize === sampling.lotSize
      ? `Measure all ${count(plan.sampleSize, 'unit')}.`
      : `Measure ${count(plan.sampleSize, 'unit')}, drawn at random from the whole lot.`,
    `Accept the lot if ${plan.accept === 0 ? 'none fails' : `at most ${plan.accept} ${plan.accept === 1 ? 'fails' : 'fail'}`}; reject it on ${plan.reject}.`,
    '',
    `Plan: ${describePlan(sampling, plan)}. Follows the MIL-STD-105E tables.`,
    describeRisk(sampling, plan),
    '',
    ...(risks.length === 0 ? [] : [...textTable([['Bad units in the lot', 'Lot passes'], ...risks], () => true), '']),
  ].join('\n');
}
