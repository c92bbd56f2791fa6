import { Command, CommanderError } from 'commander';
import { VERSION } from '../base/package-files.js';
import { describeProblem, InputError } from '../base/problems.js';
import { analyzeCommand, warnOfOlderReports } from './commands/analyze.js';
import { claimCommand } from './commands/claim.js';
import { demoCommand } from './commands/demo.js';
import { devicesCommand } from './commands/devices.js';
import { generateCommand } from './commands/generate.js';
import { historyCommand } from './commands/history.js';
import { importCommand } from './commands/import.js';
import { lotCommand } from './commands/lot.js';
import { measureCommand } from './commands/measure.js';
import { panelsCommand } from './commands/panels.js';
import { planCommand } from './commands/plan.js';
import { readCommand } from './commands/read.js';
import { standardCommand } from './commands/standard.js';
import { stationCommand } from './commands/station.js';
import { templateCommand } from './commands/template.js';
import { verifyCommand } from './commands/verify.js';
import { EXIT } from './exit-codes.js';
import { takeFullWidthDigits, warnOfRepeatedFlags } from './options.js';
import { clearProgress, printAside, warn } from './output.js';

const COMMANDS = new Map([
  ['panels', panelsCommand],
  ['import', importCommand],
  ['standard', standardCommand],
  ['plan', planCommand],
  ['generate', generateCommand],
  ['verify', verifyCommand],
  ['template', templateCommand],
  ['read', readCommand],
  ['analyze', analyzeCommand],
  ['claim', claimCommand],
  ['devices', devicesCommand],
  ['measure', measureCommand],
  ['lot', lotCommand],
  ['station', stationCommand],
  ['history', historyCommand],
  ['demo', demoCommand],
]);

export function runProgram(argv: readonly string[]): Promise<unknown> {
  const program = new Command('panelcheck')
    .description('Incoming inspection of LCD modules: readings and marks in; a verdict, a report and a claim out.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the options.')
    .addHelpText(
      'after',
      '\nExit status: 0 pass, 1 fail, 2 bad input or usage, 3 incomplete.\nNew here? Run "panelcheck demo".',
    );
  // To define them all takes time, which only the help and a mistyped name need.
  const named = COMMANDS.get(argv[2] ?? '');
  for (const addCommand of named ? [named] : COMMANDS.values()) addCommand(program);
  for (const command of program.commands) warnOfRepeatedFlags(command, warn);
  takeFullWidthDigits(program);
  const finished = program.parseAsync(argv).catch((error) => explain(error, program));
  return finished.finally(clearProgress);
}

async function explain(error: unknown, program: Command): Promise<void> {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.pass : EXIT.badInput;
  if (error instanceof InputError) {
    for (const problem of error.problems) printAside(`error: ${describeProblem(problem)}`);
  } else if (!(error instanceof CommanderError)) {
    printAside(`error: panelcheck stopped on a defect of its own, and judged nothing: ${error}`);
    printAside('Please report it, with the command and its files.');
  }
  if (process.exitCode === EXIT.badInput) await warnOfOlderReports(program);
}
