import { join } from 'node:path';
import type { Warn } from '../base/events.js';
import { flag, inTerminal, message, option, TERMINAL } from '../base/message.js';
import { describeProblem, InputError, quote, refuse } from '../base/problems.js';
import { count } from '../base/words.js';
import { IN_LOT, isLotFolder } from '../lot/layout.js';
import { checkSerials } from '../readings/unit-names.js';
import { chooseReports } from '../report/write.js';
import { type AnalyzeOptions, runAnalysis } from '../workflow/analyze.js';
import { lotsBeside } from '../workflow/history.js';
import { warnOfNewLot } from '../workflow/lot/new-lot-warnings.js';
import { type LotOptions, prepareLot } from '../workflow/lot/prepare-lot.js';
import type { BenchLot } from './bench-lot.js';
import { DevicesInUse } from './devices-in-use.js';
import { waitForDisk, writeDown } from './keep-readings.js';
import { Stopped, Undo } from './operator.js';
import { Run, type RunOptions } from './run.js';
import { routeOf } from './sequence/route.js';

export interface MeasureOptions extends LotOptions, RunOptions, Pick<AnalyzeOptions, 'report' | 'font'> {
  /** The units to measure; without them, the operator is asked for each. */
  serials?: readonly string[];
  /** Why those of them that have readings are to be measured again. */
  retake?: string;
  darkCheck?: boolean;
  onWarning: Warn;
  /** Called once the lot is open, before any device is. */
  onOpen?(lot: BenchLot): void;
}

/** Measures units into a lot folder, going on where any earlier run stopped, and then judges it as `analyze` does. */
export async function runMeasure(path: string, options: MeasureOptions): ReturnType<typeof runAnalysis> {
  const { report, font, onWarning } = options;
  chooseReports(report ?? []);
  const listed = options.serials && checkSerials(options.serials);
  if (options.retake !== undefined && listed === undefined)
    refuse(inTerminal`${flag('retake')} does not say which units`, message`Name them with ${option('serials')}.`);
  const context = { frontEnd: TERMINAL, warn: onWarning, otherLots: lotsBeside(path) };
  const isNew = !isLotFolder(path);
  const lot = await prepareLot(path, options, context, ({ opened: { panel }, job }) =>
    new DevicesInUse(panel, join(path, IN_LOT.patterns), options).checkRoute(routeOf(panel, [...job.rules.required])),
  );
  try {
    for (const words of lot.notices) onWarning(words);
    if (isNew) await warnOfNewLot(lot);
    const run = new Run(lot, options);
    options.onOpen?.(run.lot);
    try {
      await (listed === undefined ? measureScanned(run, options) : measureListed(run, listed, options));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    } finally {
      await run.close();
    }
  } catch (error) {
    await lot.closeQuietly();
    throw error;
  }
  await lot.rejudge();
  lot.close();
  return runAnalysis([path], { report, font, onWarning });
}

async function measureListed(
  run: Run,
  typed: readonly string[],
  { retake, darkCheck, by }: MeasureOptions,
): Promise<void> {
  const { lot } = run;
  const listed = checkSerials(lot.checkSerials(typed));
  lot.addToSample(listed);
  for (const serial of listed) lot.listed.add(serial);
  const hasIt = (serial: string): boolean =>
    lot.unit(serial)?.retakes.some(({ reason }) => reason === retake?.trim()) ?? false;
  // The same command after an interruption goes on with its retake, and does not begin another.
  const isResumed = listed.some((serial) => hasIt(serial) && !lot.isFinished(serial));
  for (const serial of listed) {
    if (retake !== undefined && (lot.hasReadings(serial) || lot.unit(serial)?.defect) && !(isResumed && hasIt(serial)))
      run.askRetake(serial, { by, reason: retake });
  }
  await writeDown(run.bench);
  if (listed.some((serial) => !lot.isFinished(serial))) await run.prepare({ checksDark: darkCheck });
  for (const serial of listed) {
    await waitForDisk(run.bench, 'the lot cannot be read', () => run.checkLot());
    await run.measure(serial);
  }
}

/** In place of a serial: "lit A1", or "lit A1 40 min". */
const ON_RACK = /^lit\s+(.+?)(?:\s+(\d{1,4}(?:[.,]\d+)?)\s*min\w*)?$/i;
/** As in "lit A1 40" or "lit A1 1 h", which would put a unit that does not exist in the sample. */
const UNCLEAR_TIME = /\s\d{1,3}(?:[.,:]\d+)?\s*(?:m|h|hrs?|hours?)?$/i;

async function putOnRack(run: Run, typed: string): Promise<void> {
  const [, serial = typed, since = '0'] = ON_RACK.exec(typed) ?? [];
  if (UNCLEAR_TIME.test(serial) && run.lot.unit(serial) === undefined)
    refuse(`the time in ${quote(typed)} is not clear`, 'Give it in minutes, as in "lit A1 40 min".');
  const minutes = Number(since.replace(',', '.'));
  await run.putOnRack(serial, minutes);
  const left = Math.ceil(run.bench.warmUpDue - minutes);
  run.bench.operator.tell({
    event: 'notice',
    text: `${serial} is ${left > 0 ? `warm in ${count(left, 'minute')}` : 'warm'}.`,
  });
}

function tellProblems({ bench }: Run, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  for (const problem of error.raised) bench.operator.tell({ event: 'notice', text: describeProblem(problem) });
}

/** A countdown is only for the units that are named as it begins. */
async function fillRack(run: Run): Promise<void> {
  const { operator } = run.bench;
  while (operator.isPerson) {
    const typed = await operator.ask({ ask: 'serial', isForRack: true });
    if (typed === '') return;
    await putOnRack(run, typed).catch((error) => tellProblems(run, error));
  }
}

async function measureScanned(run: Run, { operator, darkCheck, by }: MeasureOptions): Promise<void> {
  await run.prepare({ checksDark: darkCheck, beforeCountdown: () => fillRack(run) });
  for (;;) {
    let serial: string | undefined;
    try {
      const typed = await operator
        .ask({ ask: 'serial' })
        .catch((error) => (error instanceof Undo ? error : Promise.reject(error)));
      if (typed === '') return;
      if (typeof typed === 'string' && ON_RACK.test(typed)) await putOnRack(run, typed);
      else serial = await (typed instanceof Undo ? run.undo(typed.author) : run.scan(typed));
    } catch (error) {
      tellProblems(run, error);
    }
    if (serial === undefined) continue;
    const wasMeasured = run.lot.isFinished(serial);
    await run.measure(serial);
    const reason = wasMeasured ? await operator.ask({ ask: 'reason', serial }) : '';
    if (reason === '') continue;
    run.askRetake(serial, { by, reason });
    await run.measure(serial);
  }
}
