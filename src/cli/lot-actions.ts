import { shortTime } from '../base/dates.js';
import { serialMeant } from '../base/full-width.js';
import { TERMINAL } from '../base/message.js';
import { describeProblem, refuse } from '../base/problems.js';
import { folded } from '../base/words.js';
import type { Author, FileOptions, FileRole } from '../lot/entries.js';
import { isLotFolder } from '../lot/layout.js';
import { jsonReport } from '../report/formats/json.js';
import { describeLacking } from '../report/pdf/lacking.js';
import { terminalReport } from '../report/terminal/verdicts.js';
import { conclusion, describeCounts } from '../report/wording/conclusion.js';
import { lotsBeside } from '../workflow/history.js';
import { addFiles, changeFile, withdrawFile } from '../workflow/lot/add-files.js';
import { archiveLot, enterUndo, renameUnit, voidUnit } from '../workflow/lot/corrections.js';
import { lackingGlyphs } from '../workflow/lot/lacking-glyphs.js';
import { Lot, type LotContext } from '../workflow/lot/lot.js';
import { type LogLine, logOf } from '../workflow/lot/lot-log.js';
import { enterDifferences, restoreLot } from '../workflow/lot/repairs.js';
import { changeSettings, type SettingsChange } from '../workflow/lot/settings.js';
import { reopenLot, type SignOptions, signLot } from '../workflow/lot/signing.js';
import { EXIT } from './exit-codes.js';
import { InputLines } from './operators/input-lines.js';
import { EVENTS, print, printAside, printData, warn } from './output.js';

export type FileFlags = Author & FileOptions & { as?: FileRole | 'traces' | 'baseline' | 'marks' };
export type ChangeFlags = Author & SettingsChange & { plan: boolean };

function contextOf(path: string): LotContext {
  if (!isLotFolder(path))
    refuse('this is not a lot folder', 'Name the folder that "panelcheck measure" or the station made.', {
      file: path,
    });
  return { frontEnd: TERMINAL, warn, onProgress: EVENTS.onProgress, otherLots: lotsBeside(path) };
}

function describeLine({ at, text, by, reason }: LogLine): string {
  const who = [by, reason].filter(Boolean).join(': ');
  return `${shortTime(at).padEnd(16)}  ${text}${who && ` (${who})`}\n`;
}

async function withLot<Result>(path: string, work: (lot: Lot) => Promise<Result>): Promise<Result> {
  const lot = await Lot.open(path, contextOf(path));
  for (const words of lot.notices) warn(words);
  const result = await work(lot).catch(async (error) => {
    await lot.closeQuietly();
    throw error;
  });
  lot.close();
  return result;
}

/** Tells what was entered, and where the lot then stands. The exit status only says that it was done. */
async function correct(path: string, work: (lot: Lot) => Promise<unknown>): Promise<void> {
  await withLot(path, async (lot) => {
    const known = new Set(lot.links.map(({ hash }) => hash));
    await work(lot);
    const lines = logOf(lot).filter(({ hash, at }) => !known.has(hash) && at !== '');
    print(lines.map(describeLine).join('') || 'Nothing has changed.\n');
    const problems = lot.differences.length > 0 ? lot.differences : lot.judge.problems;
    for (const problem of problems.slice(0, 20)) warn(describeProblem(problem));
    if (problems.length > 0) return print('\nThe lot has no verdict until that is mended.\n');
    const inspection = lot.verdict();
    print(`\n${inspection.verdict.toUpperCase()}  ${describeCounts(inspection)}.\n${conclusion(inspection)}\n`);
  });
}

export async function showLog(path: string, json = false): Promise<void> {
  const lot = await Lot.read(path, contextOf(path));
  lot.commitIfFree();
  for (const words of lot.notices) warn(words);
  const entries = logOf(lot);
  if (json) await printData([`${JSON.stringify({ id: lot.record.made.id, entries }, undefined, 2)}\n`]);
  else print(entries.map(describeLine).join(''));
  if (lot.isOlder)
    warn('This lot is older than ledgers, so this is only what its files say. Its first change begins its ledger.');
  lot.checkIsAsRecorded();
}

function unitMeant({ judge }: Lot, typed: string): string {
  return judge.problems.length > 0 ? typed : serialMeant(typed, judge.inspect().units.serials);
}

export function rename(path: string, serial: string, to: string, author: Author): Promise<void> {
  return correct(path, (lot) => renameUnit(lot, unitMeant(lot, serial), serialMeant(to, []), author));
}

export function voidSerial(path: string, serial: string, author: Author): Promise<void> {
  return correct(path, (lot) => voidUnit(lot, unitMeant(lot, serial), author));
}

export function undo(path: string, author: Author): Promise<void> {
  return correct(path, (lot) => lot.change(() => enterUndo(lot, undefined, author)));
}

export function add(path: string, files: string[], { as, by, reason, ...options }: FileFlags): Promise<void> {
  const [part, role] =
    as === 'traces' || as === 'baseline' || as === 'marks' ? [as, undefined] : (['files', as] as const);
  if (role === 'retest' && (by === undefined || reason === undefined))
    refuse('a retest replaces earlier readings, so it needs a name and a reason', 'Add --by NAME --reason TEXT.');
  const how = { role, by, reason, options: Object.keys(options).length === 0 ? undefined : options };
  return correct(path, (lot) => addFiles(lot, part, files, how));
}

export function mark(path: string, file: string, { as, by, reason, ...options }: FileFlags): Promise<void> {
  const how = { role: as as FileRole, by, reason, options: Object.keys(options).length === 0 ? undefined : options };
  return correct(path, (lot) => changeFile(lot, file, how));
}

export function withdraw(path: string, file: string, author: Author): Promise<void> {
  return correct(path, (lot) => withdrawFile(lot, file, author));
}

export function change(path: string, { by, reason, plan, ...settings }: ChangeFlags): Promise<void> {
  return correct(path, (lot) => changeSettings(lot, { ...settings, noPlan: !plan }, { by, reason }));
}

export function restore(path: string, author: Author): Promise<void> {
  return correct(path, (lot) => restoreLot(lot, author));
}

export function enter(path: string, author: Author): Promise<void> {
  return correct(path, (lot) => enterDifferences(lot, author));
}

export function reopen(path: string, author: Author): Promise<void> {
  return correct(path, (lot) => reopenLot(lot, author));
}

export function archive(path: string, archived: boolean, author: Author): Promise<void> {
  return correct(path, (lot) => archiveLot(lot, archived, author));
}

/** A signed PDF is never made again, so a person is asked first. A program gets the warning as the PDF is made. */
async function askAboutBoxes(lot: Lot, { by, reason, font }: SignOptions): Promise<void> {
  if (!process.stdin.isTTY || !process.stderr.isTTY || lot.record.signed?.issued !== undefined) return;
  const lacking = await lackingGlyphs(lot, [by, reason], font);
  if (lacking.length === 0) return;
  warn(describeLacking(lacking));
  printAside('The signed PDF will keep each □. Type "yes" to sign all the same, or press Enter to stop.');
  const input = new InputLines(new AbortController().signal);
  const answer = await input.next().finally(() => input.close());
  if (!['y', 'yes'].includes(folded(answer ?? ''))) refuse('the lot is not signed', 'Sign it once you have the font.');
}

/** It exits as `analyze` would. */
export async function sign(path: string, { json, ...options }: SignOptions & { json?: boolean }): Promise<void> {
  const { report, written } = await withLot(path, async (lot) => {
    await askAboutBoxes(lot, options);
    return signLot(lot, options);
  });
  process.exitCode = EXIT[report.verdict];
  if (json) await printData(jsonReport(report));
  else print(`${terminalReport(report)}Seal: ${report.signed?.seal}\nReport: ${written.join(', ')}\n`);
}
