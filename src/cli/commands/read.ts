import type { Command } from 'commander';
import { describeProblem } from '../../base/problems.js';
import type { UnderstandOptions } from '../../workflow/read.js';
import { addReadingOptions, filesArgument, panelOption } from '../options.js';
import { EVENTS, printAside, printData } from '../output.js';

export function readCommand(program: Command): void {
  const command = program
    .command('read')
    .description('print what was understood from files of readings, as the clean CSV')
    .addArgument(filesArgument())
    .addOption(panelOption());
  addReadingOptions(command).action(async (files: string[], flags: UnderstandOptions) => {
    const { understand } = await import('../../workflow/read.js');
    const { readingsCsv } = await import('../../report/lab-files/readings-csv.js');
    const { readings, sources, doubts } = await understand(files, { ...flags, ...EVENTS });
    for (const { file, facts } of sources)
      printAside([file, ...facts.map(([name, value]) => `  ${name}: ${value}`)].join('\n'));
    for (const doubt of doubts) EVENTS.onWarning(describeProblem(doubt));
    await printData(readingsCsv(readings));
  });
}
