import { BadCell } from '../cells/bad-cell.js';
import { isNumber } from '../cells/numbers.js';
import { cellAt } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';

const DIGITS = /^\d+$/;
const REMEDY = 'If a decimal comma has split a number, save the file with semicolons or decimal points.';

/** Refuses a row whose cells do not line up with its columns. In a comma file, an unquoted 352,4 is two cells. */
export class CellCount {
  private readonly xIndexes: number[];

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly separator: string | undefined,
  ) {
    const xColumns = separator === ',' ? columnMap.measured.filter(({ field }) => field === 'x') : [];
    this.xIndexes = xColumns.map(({ index }) => index);
  }

  check(cells: readonly string[]): void {
    // A workbook's cells cannot slip.
    if (cells.length > this.columnMap.width && this.separator !== undefined) this.checkLongRow(cells);
    for (let at = 0; at < this.xIndexes.length; at++) {
      const index = this.xIndexes[at] as number;
      const x = cellAt(cells, index);
      if (x !== '' && x[1] !== '.') checkShift(cells, index);
    }
  }

  /** Empty cells and remarks at the end are harmless, unless a decimal comma has pushed them there. */
  private checkLongRow(cells: readonly string[]): void {
    const { measured, width } = this.columnMap;
    const isPushedByComma =
      this.separator === ',' &&
      !cells.some((cell) => cell.includes('.') && isNumber(cell)) &&
      measured.some(({ index }) => areDigits(cells, index));
    if (!isPushedByComma && !isNumber(cells.slice(width).find(Boolean) ?? '')) return;
    const cause = `the row has too many cells: ${cells.length} for ${width} columns`;
    throw new BadCell(cause, `${REMEDY} Otherwise give each column a header.`);
  }
}

function checkShift(cells: readonly string[], xIndex: number): void {
  const x = cellAt(cells, xIndex);
  if (areDigits(cells, xIndex - 1) && Number(x) !== 0)
    throw new BadCell(`x is ${x}, but must be under 1`, REMEDY, xIndex);
}

function areDigits(cells: readonly string[], first: number): boolean {
  return DIGITS.test(cellAt(cells, first)) && DIGITS.test(cellAt(cells, first + 1));
}
