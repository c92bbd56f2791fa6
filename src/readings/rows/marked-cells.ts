import { BadCell } from '../cells/bad-cell.js';
import type { FileContext, Marks } from '../context.js';
import { type Column, cellAt, OPTICAL } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';

const NOT_JUDGED = ['lot', 'date', 'time', 'attempt'];
const REMEDY = 'Delete what is withdrawn. Unhide, unfilter or unstrike what counts.';

/** A workbook's hidden and struck-out cells, and its formulas with no result. They matter only where they are used. */
export class MarkedCells {
  private readonly used: Column[];

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly context: FileContext,
  ) {
    const { columns, headings } = columnMap;
    const isMain = ({ field }: Column): boolean => field === 'Lv' || field === 'x' || field === 'y';
    const hasOwn = ['Lv', 'x'].every((name) => columns.some(({ field }) => field === name));
    this.used = columns.filter(
      (column) => !NOT_JUDGED.includes(column.field) && (!hasOwn || isMain(column) || !OPTICAL.includes(column.field)),
    );
    for (const { cells, line, marks } of headings)
      if (marks !== undefined)
        this.doubt(
          cells,
          line,
          marks.map((mark) => (mark === 'struck out' ? mark : undefined)),
        );
  }

  checkSaved(marks: Marks): void {
    const unsaved = this.used.find(({ index }) => marks[index] === 'unsaved');
    if (unsaved !== undefined)
      throw new BadCell('a formula here has no saved result', 'Open the workbook in Excel and save it.', unsaved.index);
  }

  doubt(cells: readonly string[], line: number, marks: Marks, serial?: string): void {
    const column = this.used.find(({ index }) => marks[index] !== undefined && cellAt(cells, index) !== '');
    if (column === undefined) return;
    const { index } = column;
    const place = { text: cellAt(cells, index), line: this.columnMap.lines?.[index] ?? line };
    this.context.margin.account.doubt(place, `is ${marks[index]}, but would count`, REMEDY, {
      id: 'hidden-cells',
      serial,
    });
  }
}
