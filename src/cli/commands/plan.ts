import type { Command } from 'commander';
import { refuse } from '../../base/problems.js';
import type { SamplingOptions } from '../../inspect/sampling.js';
import { addSamplingOptions } from '../options.js';
import { print, printData } from '../output.js';

export function planCommand(program: Command): void {
  const command = program
    .command('plan')
    .description('say how many units to measure, and how often that plan passes a bad lot');
  addSamplingOptions(command)
    .option('--json', 'print the plan as JSON')
    .action(async (flags: SamplingOptions & { json?: boolean }) => {
      const { checkSampling, samplingPlan } = await import('../../inspect/sampling.js');
      const { planText, risksOf } = await import('../../report/terminal/plan.js');
      const sampling =
        checkSampling(flags) ??
        refuse('there is nothing to plan for', 'Give --lot-size and --aql, such as --lot-size 500 --aql 0.65.');
      const plan = samplingPlan(sampling);
      if (!flags.json) return print(planText(sampling, plan));
      await printData([JSON.stringify({ ...plan, ...sampling, risks: risksOf(sampling, plan) }, undefined, 2), '\n']);
    });
}
