import type { Command } from 'commander';
import { describeProblem } from '../../base/problems.js';
import { count } from '../../base/words.js';
import type { Understanding } from '../../readings/context.js';
import type { UnderstandOptions } from '../../workflow/read.js';
import { addReadingOptions, filesArgument, panelOption } from '../options.js';
import { EVENTS, printAside, printData } from '../output.js';

const MOST_DOUBTS = 50;

function describe({ file, facts, passedOver }: Understanding): string {
  const omissions = passedOver.flatMap(({ reason, count: all, places }) => [
    `  passed over (${reason}):`,
    ...places.map(({ line, text }) => `    ${line === undefined ? '' : `line ${line}: `}${text}`),
    ...(all > places.length ? [`    and ${count(all - places.length, 'more', 'more')}`] : []),
  ]);
  return [file, ...facts.map(([name, value]) => `  ${name}: ${value}`), ...omissions].join('\n');
}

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
    for (const source of sources) printAside(describe(source));
    for (const doubt of doubts.slice(0, MOST_DOUBTS)) printAside(`doubt (${doubt.id}): ${describeProblem(doubt)}`);
    if (doubts.length > MOST_DOUBTS) printAside(`and ${count(doubts.length - MOST_DOUBTS, 'more doubt')}`);
    await printData(readingsCsv(readings));
  });
}
