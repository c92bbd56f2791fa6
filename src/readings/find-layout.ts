import { inTerminal, message, option, setOption } from '../base/message.js';
import { InputError } from '../base/problems.js';
import { BadCell } from './cells/bad-cell.js';
import type { Labels } from './cells/labels.js';
import { isNumber } from './cells/numbers.js';
import type { CellMarks, FileRow, RowReader } from './context.js';
import type { FileContext } from './file-context.js';
import { hasColumn, NAME_COLUMNS, namesQuantity, UNDER_PATTERN } from './header/column.js';
import { type ColumnMap, luminanceRemedy, mapColumns } from './header/column-map.js';
import { findHeader, type Header } from './header/find-header.js';
import { namedHeader } from './header/named-columns.js';
import { titleRows } from './header/title.js';
import { LongTable } from './layouts/long.js';
import { findSideBySide, readSideBySide } from './layouts/side-by-side.js';
import { isTurned, TurnedTable } from './layouts/turned.js';
import { UnlabelledTable } from './layouts/unlabelled.js';
import { WideTable } from './layouts/wide.js';
import type { TableReader } from './rows/table.js';
import { namesTime } from './unread/similar-items.js';

export const HEAD_ROWS = 200;

export function holdsReadings(head: readonly FileRow[], labels: Labels): boolean {
  return findHeader(head, labels) !== undefined || isTurned(head, labels);
}

/** Holds back a table's first rows until they show its layout, then streams the rest to that layout's reader. */
export class LayoutFinder implements RowReader {
  private readonly head: FileRow[] = [];
  private reader: RowReader | undefined;

  constructor(private readonly context: FileContext) {}

  row(cells: readonly string[], line: number, marks?: CellMarks): void {
    if (cells[0] === '' && !cells.some(Boolean)) return;
    if (this.reader !== undefined) this.reader.row(cells, line, marks);
    else this.holdBack(cells, line, marks);
  }

  end(): void {
    (this.reader ?? openTable(this.head, this.context, true)).end();
  }

  private holdBack(cells: readonly string[], line: number, marks: CellMarks | undefined): void {
    if (this.head.push({ cells: [...cells], line, marks }) >= HEAD_ROWS)
      this.reader = openTable(this.head, this.context, false);
  }
}

interface TableForm {
  /** The rows are all that there are. */
  isWhole: boolean;
  /** The option `columns` names the columns. */
  named?: boolean;
  /** Of a turned table: the line that holds each column, and the rows of text that were taken out. */
  lines?: number[];
  texts?: FileRow[];
}

/** The reader for these first rows, which it has already taken. */
function openTable(head: readonly FileRow[], context: FileContext, isWhole: boolean): RowReader {
  const { job } = context;
  const orTemplate = inTerminal`, or start from "panelcheck template"`;
  if (head.length === 0) context.refuse('the file has no rows', message`Save the readings in it${orTemplate}.`);
  if (job.options.columns !== undefined)
    return openUpright(namedHeader(job.options.columns, head, context), head, context, { isWhole, named: true });
  const header = findHeader(head, job.labels);
  const known = header?.meanings.filter((meaning) => meaning !== undefined) ?? [];
  // Stacked up, a turned table's first rows can pass for a header of which little is understood.
  const enough = header !== undefined && header.end - header.start > 1 ? header.names.length / 2 : 1;
  // So can one of its rows, by a name and a unit before the values.
  const hasValues = header?.names.some((name, at) => isNumber(name) && header.meanings[at] === undefined);
  const isConvincing = known.length > enough && !hasValues && known.some(namesQuantity);
  if (isConvincing || !isTurned(head, job.labels)) {
    const open = (own: Header | undefined, rows: readonly FileRow[]): RowReader =>
      openUpright(own, rows, context, { isWhole });
    const sideBySide = header && findSideBySide(head, header);
    return header && sideBySide ? readSideBySide(head, header, sideBySide, open) : open(header, head);
  }
  const readUpright = (rows: FileRow[], lines: number[], texts: FileRow[]): void =>
    openUpright(findHeader(rows, job.labels), rows, context, { isWhole: false, lines, texts }).end();
  return feed(new TurnedTable(context, readUpright), head);
}

function openUpright(
  header: Header | undefined,
  rows: readonly FileRow[],
  context: FileContext,
  how: TableForm,
): RowReader {
  if (header === undefined) return refuseHeaderless(rows, context);
  try {
    const columnMap = { ...mapColumns(header, rows, context, how.named), lines: how.lines };
    const [layout, Reader] = layoutOf(columnMap);
    context.facts.unshift(['shape', how.lines === undefined ? layout : `turned, ${layout}`]);
    const titles = [...(how.texts ?? []), ...titleRows(rows, header, columnMap, context)];
    const reader = new Reader(columnMap, context);
    const isFromMeter = layout === 'log' || (layout === 'long' && how.lines !== undefined);
    reader.start(titles, { isWhole: how.isWhole, isFromMeter });
    return feed(reader, rows.slice(header.end));
  } catch (error) {
    if (!(error instanceof BadCell)) throw error;
    const line = how.lines?.[error.column ?? 0] ?? rows[header.start]?.line;
    throw new InputError(error.at({ file: context.file, line }));
  }
}

type TableLayout = [name: string, reader: new (columnMap: ColumnMap, context: FileContext) => TableReader];

function layoutOf({ columns }: ColumnMap): TableLayout {
  const underPattern = columns.filter(({ field }) => UNDER_PATTERN.includes(field));
  if (underPattern.length === 0 || hasColumn(columns, 'pattern', 'R')) return ['long', LongTable];
  if (underPattern.some(({ pattern, point }) => pattern !== undefined || point !== undefined))
    return ['wide', WideTable];
  return hasColumn(columns, 'level') ? ['long', LongTable] : ['log', UnlabelledTable];
}

function feed(reader: RowReader, rows: readonly FileRow[]): RowReader {
  for (const { cells, line, marks } of rows) reader.row(cells, line, marks);
  return reader;
}

function refuseHeaderless(rows: readonly FileRow[], context: FileContext): never {
  const { cells = [], line } = rows.find((row) => row.cells.filter(Boolean).length > 1) ?? rows[0] ?? {};
  const remedy = message`Name its columns with ${option('columns')}, such as Lv,x,y, and ${setOption('order')} if its rows have no labels.`;
  if (cells.some(isNumber)) context.refuse('the table has no header', remedy, { line, code: 'no-header' });
  if (cells.some(namesTime)) {
    const asSwitches = message`Head the two gray levels and the time of each switch from,to,ms, or ${NAME_COLUMNS}.`;
    context.refuse('the table seems to hold response times, but its columns are not known', asSwitches, {
      line,
      code: 'no-switches',
    });
  }
  context.refuse('no header names a luminance (Lv) column', luminanceRemedy(cells), { line, code: 'no-luminance' });
}
