import { refuse } from '../base/problems.js';
import { BadCell } from './cells/bad-cell.js';
import type { Labels } from './cells/labels.js';
import { isNumber } from './cells/numbers.js';
import type { FileContext, Marks, Row, RowReader } from './context.js';
import { namesQuantity, UNDER_PATTERN } from './header/column.js';
import { type ColumnMap, luminanceRemedy, mapColumns } from './header/column-map.js';
import { findHeader, type Header } from './header/find-header.js';
import { namedHeader } from './header/named-columns.js';
import { titleRows } from './header/title.js';
import { LongTable } from './layouts/long.js';
import { isTurned, TurnedTable } from './layouts/turned.js';
import { UnlabelledTable } from './layouts/unlabelled.js';
import { WideTable } from './layouts/wide.js';
import type { TableReader } from './rows/table.js';

export const HEAD_ROWS = 200;

export function holdsReadings(head: readonly Row[], labels: Labels): boolean {
  return findHeader(head, labels) !== undefined || isTurned(head, labels);
}

/** Holds back a table's first rows until they show its layout, then streams the rest to that layout's reader. */
export class LayoutFinder implements RowReader {
  private readonly head: Row[] = [];
  private reader: RowReader | undefined;

  constructor(private readonly context: FileContext) {}

  row(cells: string[], line: number, marks?: Marks): void {
    if (cells[0] === '' && cells.every((cell) => cell === '')) return;
    if (this.reader !== undefined) this.reader.row(cells, line, marks);
    else if (this.head.push({ cells: [...cells], line, marks }) >= HEAD_ROWS)
      this.reader = openTable(this.head, this.context, false);
  }

  end(): void {
    (this.reader ?? openTable(this.head, this.context, true)).end();
  }
}

interface Opening {
  /** The rows are all that there are. */
  isWhole: boolean;
  /** --columns names the columns. */
  named?: boolean;
  /** Of a turned table: the line that holds each column, and the rows of text that were taken out. */
  lines?: number[];
  texts?: Row[];
}

/** The reader for these first rows, which it has already taken. */
function openTable(head: readonly Row[], context: FileContext, isWhole: boolean): RowReader {
  const { file, run } = context;
  if (head.length === 0)
    refuse('the file has no rows', 'Save the readings in it, or start from "panelcheck template".', { file });
  if (run.options.columns !== undefined)
    return openUpright(namedHeader(run.options.columns, head, context), head, context, { isWhole, named: true });
  const header = findHeader(head, run.labels);
  const known = header?.meanings.filter((meaning) => meaning !== undefined) ?? [];
  // Stacked up, a turned table's first rows can pass for a header of which little is understood.
  const enough = header !== undefined && header.end - header.start > 1 ? header.names.length / 2 : 1;
  // So can one of its rows, by a name and a unit before the values.
  const hasValues = header?.names.some((name, at) => isNumber(name) && header.meanings[at] === undefined);
  const isConvincing = known.length > enough && !hasValues && known.some(namesQuantity);
  if (isConvincing || !isTurned(head, run.labels)) return openUpright(header, head, context, { isWhole });
  const readUpright = (rows: Row[], lines: number[], texts: Row[]): void =>
    openUpright(findHeader(rows, run.labels), rows, context, { isWhole: false, lines, texts }).end();
  return feed(new TurnedTable(context, readUpright), head);
}

function openUpright(header: Header | undefined, rows: readonly Row[], context: FileContext, how: Opening): RowReader {
  const { file, facts } = context;
  if (header === undefined) return refuseHeaderless(rows, file);
  try {
    const columnMap = { ...mapColumns(header, rows, context, how.named), lines: how.lines };
    const [layout, Reader] = layoutOf(columnMap);
    facts.unshift(['shape', how.lines === undefined ? layout : `turned, ${layout}`]);
    const titles = [...(how.texts ?? []), ...titleRows(rows, header, columnMap, context)];
    const reader = new Reader(columnMap, context);
    reader.start(titles, { isWhole: how.isWhole, isFromMeter: layout === 'log' });
    return feed(reader, rows.slice(header.end));
  } catch (error) {
    if (!(error instanceof BadCell)) throw error;
    return refuse(error.cause, error.remedy, {
      file,
      line: how.lines?.[error.column ?? 0] ?? rows[header.start]?.line,
    });
  }
}

function layoutOf({
  columns,
}: ColumnMap): [name: string, reader: new (columnMap: ColumnMap, context: FileContext) => TableReader] {
  const underPattern = columns.filter(({ field }) => UNDER_PATTERN.includes(field));
  if (underPattern.length === 0 || columns.some(({ field }) => field === 'pattern' || field === 'R'))
    return ['long', LongTable];
  if (underPattern.some(({ pattern, point }) => pattern !== undefined || point !== undefined))
    return ['wide', WideTable];
  if (columns.some(({ field }) => field === 'level')) return ['long', LongTable];
  return ['log', UnlabelledTable];
}

function feed(reader: RowReader, rows: readonly Row[]): RowReader {
  for (const { cells, line, marks } of rows) reader.row(cells, line, marks);
  return reader;
}

function refuseHeaderless(rows: readonly Row[], file: string): never {
  const { cells = [], line } = rows.find((row) => row.cells.filter(Boolean).length > 1) ?? rows[0] ?? {};
  if (cells.some(isNumber)) {
    refuse(
      'the table has no header',
      'Name its columns with --columns, such as Lv,x,y, and add --order if its rows have no labels.',
      { file, line },
    );
  }
  return refuse('no header names a luminance (Lv) column', luminanceRemedy(cells), { file, line });
}
