import type { Command } from 'commander';
import type { AnalyzeOptions } from '../../workflow/analyze.js';
import { EXIT, type ExitCode } from '../exit-codes.js';
import { addReadingOptions, addSamplingOptions, filesArgument, listOption, panelOption } from '../options.js';
import { EVENTS, print, printAside, printData, warn } from '../output.js';

type Flags = AnalyzeOptions & { json?: boolean };

export function analyzeCommand(program: Command): void {
  const command = program
    .command('analyze')
    .description('judge colorimeter readings, and write the report')
    .addArgument(filesArgument())
    .addOption(panelOption())
    .option('-o, --out <dir>', "the reports' folder (default: out)")
    .addOption(listOption('--report <list>', 'html (default), pdf, xlsx, csv, json, or none'))
    .option('--json', 'print the result as JSON, and nothing else')
    .option('--info <file>', "YAML with the report's fields: lab, supplier, order, operator, approver")
    .option('--font <file>', "a font for scripts that the PDF's own lacks")
    .optionsGroup('Judging:')
    .addOption(listOption('--require <list>', "the items that each unit must have, in place of the panel's"))
    .option('--repeats <rule>', 'mean (default), or last where a reading was taken again')
    .option('--traces <dir>', 'oscilloscope files named <serial>_<from>_<to>.csv, for gray-to-gray')
    .option('--channel <name>', "the traces' channel that holds the light, where they have several")
    .option('--baseline <file>', 'earlier readings of the same serials, for drift')
    .option('--baseline-sheet <sheet>', "the baseline's sheet, by name or number")
    .addOption(
      listOption('--accept <list>', 'doubts that you have looked into, as ID or ID:SERIAL', /[,\r\n]|(?<!:.*)\s/),
    )
    .option('--meter <file>', "YAML with the meter's name, calibration, uncertainty, floor and correction")
    .option('--decision <rule>', 'simple (default), or guarded by the uncertainty');
  addSamplingOptions(command.optionsGroup('Sampling:'));
  addReadingOptions(command).action(async (files: string[], flags: Flags) => {
    process.exitCode = await runAnalyze(files, flags);
  });
}

export async function runAnalyze(files: string[], flags: Flags): Promise<ExitCode> {
  const { runAnalysis } = await import('../../workflow/analyze.js');
  const { report, written } = await runAnalysis(files, { ...flags, report: flags.report ?? ['html'], ...EVENTS });
  const wrote = written.length === 0 ? '' : `Report: ${written.join(', ')}`;
  if (flags.json) {
    await printData((await import('../../report/formats/json.js')).jsonReport(report));
    if (wrote) printAside(wrote);
  } else {
    print((await import('../../report/terminal/verdicts.js')).terminalReport(report) + (wrote && `${wrote}\n`));
  }
  return EXIT[report.verdict];
}

/** After a run that wrote nothing, the reports that are still in its folder could be taken for its own. */
export async function warnOfOlderReports(program: Command): Promise<void> {
  const [name] = program.args;
  const flags = program.commands.find((command) => command.name() === name)?.opts<Flags>();
  if (name !== 'analyze' || flags === undefined || flags.report?.includes('none')) return;
  const older = (await import('../../report/write.js')).reportsIn(flags.out ?? 'out');
  if (older.length > 0)
    warn(`No report was written. What is there (${older.join(', ')}) is older, and not about this run.`);
}
