import { quote, refuse, suggest } from '../../base/problems.js';
import { listSome } from '../../base/words.js';
import type { FileContext, Row, RowReader } from '../context.js';
import { Archive, MOST_WORKBOOK_BYTES, refuseLargeWorkbook } from './archive.js';
import { openOds } from './ods.js';
import type { Sheet } from './sheet.js';
import { openXlsx } from './xlsx-book.js';

export interface WorkbookJob {
  /** How many rows `holdsReadings` wants to see. */
  headRows: number;
  holdsReadings(head: Row[]): boolean;
  reader: RowReader;
  onProgress(fraction: number): void;
}

type Seen = Sheet & { head: Row[]; isTable: boolean };

/** Reads one sheet of an .xlsx, .xls or .ods, and returns its name. */
export async function readWorkbook(
  chunks: AsyncIterable<Buffer>,
  context: FileContext,
  job: WorkbookJob,
): Promise<string> {
  const { file, run } = context;
  const all = await openSheets(file, chunks);
  const sheets = all.map((sheet): Seen => {
    const head = all.length > 1 ? headOf(sheet, job.headRows) : [];
    return { ...sheet, head, isTable: job.holdsReadings(head) };
  });
  const typed = run.options.sheet;
  const sheet = typed === undefined ? findSheet(sheets, file) : namedSheet(sheets, typed, file);
  const others = sheets.filter((other) => other !== sheet && other.head.length > 0);
  for (const other of others) {
    context.ledger.add('another sheet; --sheet chooses it', [describe(other)]);
    if (!other.hidden && !other.isTable) context.margin.readElsewhere(`sheet ${other.name}`, other.head);
  }
  if (typed === undefined && others.length > 0)
    run.warn(`${file}: read sheet ${quote(sheet.name)}, and passed over ${names(others)}. Use --sheet for another.`);
  sheet.read(({ cells, line, marks }) => job.reader.row(cells, line, marks), job.onProgress);
  job.reader.end();
  return sheet.name;
}

async function openSheets(file: string, chunks: AsyncIterable<Buffer>): Promise<Sheet[]> {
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

function namedSheet(sheets: readonly Seen[], typed: string, file: string): Seen {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === typed.trim().toLowerCase()) ?? sheets[Number(typed) - 1];
  return (
    sheet ??
    refuse(
      `there is no sheet ${quote(typed)}`,
      suggest(
        typed,
        sheets.map(({ name }) => name),
      ),
      { file },
    )
  );
}

const describe = ({ name, hidden }: Sheet): string => quote(name) + (hidden ? ' (hidden)' : '');
const names = (sheets: readonly Sheet[]): string => listSome(sheets.map(describe), 10);

/** A hidden sheet is read only when it is named. */
function findSheet(sheets: readonly Seen[], file: string): Seen {
  const filled = sheets.length === 1 ? sheets : sheets.filter(({ head }) => head.length > 0);
  if (filled.length === 0) return sheets[0] as Seen;
  const tables = filled.length === 1 ? filled : filled.filter(({ isTable }) => isTable);
  const shown = tables.filter(({ hidden }) => !hidden);
  if (tables.length === 0)
    refuse(`no table of readings was found on ${names(filled)}`, 'Name the sheet with --sheet to see what it lacks.', {
      file,
    });
  if (shown.length === 0)
    refuse(`the only readings that were found are on ${names(tables)}`, 'Name the sheet that counts with --sheet.', {
      file,
    });
  if (shown.length > 1) refuse(`the sheets ${names(shown)} all hold readings`, 'Choose one with --sheet.', { file });
  return shown[0] as Seen;
}

const ENOUGH = Symbol('enough rows');

function headOf(sheet: Sheet, rows: number): Row[] {
  const head: Row[] = [];
  try {
    sheet.read((row) => {
      if (head.push(row) >= rows) throw ENOUGH;
    });
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
  return head;
}
