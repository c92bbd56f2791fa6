import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import type { Warn } from '../base/events.js';
import { withPlainDigits } from '../base/full-width.js';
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

/** The flags that take numbers. The name of a file or of a sheet must stay as it is. */
const OF_NUMBERS = /<(n|percent|ms|seconds|minutes|ids)>|^--(points|order) /;

/** Lets a command, and those under it, take ５００ for 500. */
export function takeFullWidthDigits(command: Command): void {
  for (const option of command.options.filter(({ flags }) => OF_NUMBERS.test(flags))) {
    const parse = option.parseArg ?? ((text: string): unknown => text);
    option.argParser((text: string, earlier: unknown) => parse(withPlainDigits(text), earlier));
  }
  for (const each of command.commands) takeFullWidthDigits(each);
}

/** For entries that may hold spaces. */
export const COMMAS = /[,\r\n]/;

export function panelOption(): Option {
  return new Option('-p, --panel <panel>', 'a model (a unique prefix will do) or a panel file').makeOptionMandatory();
}

export function standardOption(): Option {
  return new Option('--standard <file>', 'a visual standard, to judge marks by');
}

function marksOption(): Option {
  const option = new Option('--marks <files...>', 'tables of what the inspector saw, a row a mark');
  lists.add(option);
  return option;
}

export function filesArgument(): Argument {
  return new Argument('[files...]', 'files or folders of readings, or a lot folder; - is standard input');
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

export function addReportOptions(command: Command): Command {
  return command
    .addOption(listOption('--report <list>', 'html (default), pdf, xlsx, csv, json, or none'))
    .option('--info <file>', "YAML with the report's fields: lab, supplier, order, operator, approver")
    .option('--resubmitted', 'this lot was rejected before, so history does not count it')
    .option('--font <file>', "a font for scripts that the PDF's own lacks");
}

/** A serial after the colon may hold spaces. */
export const DOUBT_SEPARATORS = /[,\r\n]|(?<!:.*)\s/;

export function addJudgingOptions(command: Command): Command {
  return command
    .optionsGroup('Judging:')
    .addOption(listOption('--require <list>', "the items that each unit must have, in place of the panel's; or none"))
    .addOption(standardOption())
    .addOption(marksOption())
    .option('--repeats <rule>', 'mean (default), or last where a reading was taken again')
    .option('--traces <dir>', 'oscilloscope files named <serial>_<from>_<to>.csv, for response times')
    .option('--channel <name>', "the traces' channel that holds the light, where they have several")
    .option('--baseline <file>', 'earlier readings of the same serials, for drift')
    .option('--baseline-sheet <sheet>', "the baseline's sheet, by name or number")
    .addOption(listOption('--accept <list>', 'doubts that you have looked into, as ID or ID:SERIAL', DOUBT_SEPARATORS))
    .option('--meter <file>', "YAML with the meter's name, calibration, uncertainty, floor and correction")
    .option('--decision <rule>', 'simple (default), or guarded by the uncertainty');
}

export function amount(text: string): number {
  const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  if (!(value <= 100_000)) throw new InvalidArgumentError('Give a number, from 0 up.');
  return value;
}

function secondsAsMs(text: string): number {
  const seconds = Number(text.replace(',', '.'));
  if (!(seconds >= 0.01 && seconds <= 3600)) throw new InvalidArgumentError('Give seconds, from 0.01 to 3600.');
  return 1000 * seconds;
}

export function addDeviceOptions(command: Command): Command {
  return command
    .option('--timeout <seconds>', "how long to wait for a device (default: each device's own limit)", secondsAsMs)
    .option('--trace <file>', 'add every byte to and from the devices to this file');
}

export function filledText(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Fill it in.');
  return text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
}

export function addAuthorOptions(command: Command, isNeeded: boolean): Command {
  return command
    .addOption(new Option('--by <name>', 'who does it').argParser(filledText).makeOptionMandatory(isNeeded))
    .addOption(new Option('--reason <text>', 'why').argParser(filledText).makeOptionMandatory(isNeeded));
}
