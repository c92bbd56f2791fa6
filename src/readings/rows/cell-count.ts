import { BadCell } from '../cells/bad-cell.js';
import { isNumber } from '../cells/numbers.js';
import { type Column, cellAt } from '../header/column.js';

const DIGITS = /^\d+$/;
const REMEDY = 'If a decimal comma has split a number, save the file with semicolons or decimal points.';

/** Refuses a row whose cells do not line up with its columns. In a comma file, an unquoted 352,4 is two cells. */
export function cellCountCheck(
  measured: readonly Column[],
  width: number,
  separator?: string,
): (cells: readonly string[]) => void {
  const maySplit = separator === ',';
  const xColumns = maySplit ? measured.filter(({ field }) => field === 'x') : [];
  const areDigits = (cells: readonly string[], first: number): boolean =>
    DIGITS.test(cellAt(cells, first)) && DIGITS.test(cellAt(cells, first + 1));

  return (cells) => {
    // A workbook's cells cannot slip.
    if (cells.length > width && separator !== undefined) {
      // Empty cells and remarks at the end are harmless, unless a decimal comma has pushed them there.
      const hasPoints = cells.some((cell) => cell.includes('.') && isNumber(cell));
      const pushed = maySplit && !hasPoints && measured.some(({ index }) => areDigits(cells, index));
      if (pushed || isNumber(cells.slice(width).find(Boolean) ?? '')) {
        throw new BadCell(
          `the row has too many cells: ${cells.length} for ${width} columns`,
          `${REMEDY} Otherwise give each column a header.`,
        );
      }
    }
    for (const { index } of xColumns) {
      const x = cellAt(cells, index);
      if (x === '' || x[1] === '.' || !areDigits(cells, index - 1) || Number(x) === 0) continue;
      throw new BadCell(`x is ${x}, but must be under 1`, REMEDY, index);
    }
  };
}
