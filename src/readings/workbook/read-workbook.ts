import { withPlainDigits } from '../../base/full-width.js';
import type { Message } from '../../base/message.js';
import { message, option } from '../../base/message.js';
import { quote, suggest } from '../../base/problems.js';
import { folded, listSome } from '../../base/words.js';
import type { FileRow } from '../context.js';
import type { FileContext } from '../file-context.js';
import { HEAD_ROWS, holdsReadings, LayoutFinder } from '../find-layout.js';
import { Archive, MOST_WORKBOOK_BYTES, refuseLargeWorkbook } from './archive.js';
import { openOds } from './ods.js';
import type { Sheet } from './sheet.js';
import { openXlsx } from './xlsx-book.js';

type SheetPreview = Sheet & { head: FileRow[]; isTable: boolean };

/** Reads one sheet of an .xlsx, .xls or .ods. */
export async function readWorkbook(
  chunks: AsyncIterable<Buffer>,
  context: FileContext,
  onProgress: (fraction: number) => void,
): Promise<void> {
  const { file, job } = context;
  const all = await openSheets(file, chunks);
  const sheets = all.map((sheet): SheetPreview => {
    const head = all.length > 1 ? headOf(sheet) : [];
    return { ...sheet, head, isTable: holdsReadings(head, job.labels) };
  });
  const typed = job.options.sheet;
  const sheet = typed === undefined ? findSheet(sheets, context) : namedSheet(sheets, typed, context);
  const others = sheets.filter((other) => other !== sheet && other.head.length > 0);
  const choice = sheetOption([sheet, ...others]);
  for (const other of others) {
    context.passOver(message`another sheet; ${choice} chooses it`, [describe(other)]);
    if (!other.hidden && !other.isTable) context.annotations.readOtherSheet(other.name, other.head);
  }
  if (typed === undefined && others.length > 0)
    context.warn(
      message`read sheet ${quote(sheet.name)}, and passed over ${names(others)}. Use ${choice} for another.`,
    );
  const reader = new LayoutFinder(context);
  sheet.read(({ cells, line, marks }) => reader.row(cells, line, marks), onProgress);
  reader.end();
  context.facts.unshift(['sheet', sheet.name]);
}

export async function openSheets(file: string, chunks: AsyncIterable<Buffer>): Promise<Sheet[]> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_WORKBOOK_BYTES) refuseLargeWorkbook(file);
    pieces.push(Buffer.from(chunk));
  }
  const bytes = Buffer.concat(pieces);
  if (bytes.toString('latin1', 0, 2) !== 'PK') return (await import('./xls.js')).openXls(file, bytes);
  const archive = await Archive.open(file, bytes);
  return archive.part('content.xml') === undefined ? openXlsx(archive) : openOds(archive);
}

function namedSheet(sheets: readonly SheetPreview[], typed: string, context: FileContext): SheetPreview {
  // The page narrows full-width forms as they are typed. Of two sheets that differ only so, the exact one is meant.
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === typed.trim().toLowerCase()) ??
    sheets.find(({ name }) => folded(withPlainDigits(name)) === folded(withPlainDigits(typed))) ??
    sheets[Number(folded(typed)) - 1];
  const choices = sheets.map(({ name }) => name);
  const facts = { code: 'unknown-sheet', option: 'sheet', choices };
  return sheet ?? context.refuse(`there is no sheet ${quote(typed)}`, suggest(typed, choices), facts);
}

const describe = ({ name, hidden }: Sheet): string => quote(name) + (hidden ? ' (hidden)' : '');
const names = (sheets: readonly Sheet[]): string => listSome(sheets.map(describe), 10);
const sheetOption = (sheets: readonly Sheet[]): Message => option('sheet', { choices: sheets.map(({ name }) => name) });

/** A hidden sheet is read only when it is named. */
function findSheet(sheets: readonly SheetPreview[], context: FileContext): SheetPreview {
  const filled = sheets.length === 1 ? sheets : sheets.filter(({ head }) => head.length > 0);
  if (filled.length === 0) return sheets[0] as SheetPreview;
  const tables = filled.length === 1 ? filled : filled.filter(({ isTable }) => isTable);
  const shown = tables.filter(({ hidden }) => !hidden);
  if (shown.length === 1) return shown[0] as SheetPreview;
  const choice = sheetOption(filled);
  if (tables.length === 0) {
    const remedy = message`Name the sheet with ${choice} to see what it lacks.`;
    context.refuse(`no table of readings was found on ${names(filled)}`, remedy, { code: 'no-table' });
  }
  if (shown.length === 0) {
    const remedy = message`Name the sheet that counts with ${choice}.`;
    context.refuse(`the only readings that were found are on ${names(tables)}`, remedy, { code: 'hidden-sheet' });
  }
  const remedy = message`Choose one with ${choice}.`;
  return context.refuse(`the sheets ${names(shown)} all hold readings`, remedy, { code: 'several-sheets' });
}

const ENOUGH = Symbol('enough rows');

function headOf(sheet: Sheet): FileRow[] {
  const head: FileRow[] = [];
  try {
    sheet.read((row) => {
      if (head.push(row) >= HEAD_ROWS) throw ENOUGH;
    });
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
  return head;
}
