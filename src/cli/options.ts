import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import type { Warn } from '../base/events.js';
import { quote } from '../base/problems.js';

const lists = new WeakSet<Option>();

/** PowerShell may hand over a,b,c as "a b c", so spaces separate too, where entries cannot hold any. */
export function listOption(flags: string, description: string, separators = /[,\s]+/): Option {
  const option = new Option(flags, description);
  lists.add(option);
  return option.argParser((text: string, earlier: string[] | undefined) => {
    const entries = text
      .split(separators)
      .map((entry) => entry.trim())
      .filter(Boolean);
    if (entries.length === 0) throw new InvalidArgumentError('Give at least one entry.');
    return [...(earlier ?? []), ...entries];
  });
}

/** A list that is given twice grows. Any other flag keeps its last value, which may not be what was meant. */
export function warnOfRepeatedFlags(command: Command, warn: Warn): void {
  for (const option of command.options.filter((each) => each.required && !lists.has(each))) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined)
        warn(`${option.long} is given twice: ${quote(value)} is used, and ${quote(earlier)} is not. Give it once.`);
      earlier = value;
    });
  }
}

/** For entries that may hold spaces. */
export const COMMAS = /[,\r\n]/;

export function panelOption(): Option {
  return new Option('-p, --panel <panel>', 'a model (a unique prefix will do) or a panel file').makeOptionMandatory();
}

export function filesArgument(): Argument {
  return new Argument('[files...]', 'files or folders of readings; - is standard input');
}

export function addReadingOptions(command: Command): Command {
  return command
    .optionsGroup('Reading your files:')
    .addOption(listOption('--order <list>', 'the labels of a log: worksheet, or white:1,white:2,…'))
    .addOption(listOption('--serials <list>', 'the units of files that have no serials', COMMAS))
    .addOption(listOption('--columns <list>', 'what each column is, such as serial,-,white:5:Lv; - skips one', COMMAS))
    .addOption(
      listOption('--points <list>', '9 for a nine-point grid, or our point for each of yours, such as 1,2,5,3,4'),
    )
    .option('--sheet <sheet>', "a workbook's sheet, by name or number")
    .option('--encoding <name>', 'utf-8, windows-1252, shift_jis, gbk or big5')
    .option('--decimal <mark>', 'point or comma');
}

export function addSamplingOptions(command: Command): Command {
  return command
    .option('--lot-size <n>', 'units in the lot')
    .option('--aql <percent>', 'acceptance quality limit, 0.065 to 6.5')
    .option('--level <level>', 'inspection level: S-1 to S-4, I, II (default) or III')
    .option('--inspection <kind>', 'normal (default) or tightened');
}
