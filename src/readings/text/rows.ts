import { refuse } from '../../base/problems.js';
import { plainDecimal, RowDecimals } from '../cells/plain-decimal.js';
import type { RowReader } from '../context.js';

export const MOST_COLUMNS = 5000;
export const ROW_END = -1;

export function refuseWideRow(file: string, line: number): never {
  return refuse('the row is over the limit of 5,000 columns', 'Split the table.', { file, line });
}

/** Some whole rows, in a form that is quick to hand from one thread to another. */
export interface SplitRows {
  text: string;
  /**
   * Numbers in threes: a cell's column, and its start and end in the text; or ROW_END, the row's count of cells, and
   * its line. A cell that is like the one above it is left out: serials and labels come in runs, and one string for a
   * whole run is quick to compare.
   */
  cuts: Int32Array;
  /** For each three of `cuts`, its `plainDecimal` with this mark. */
  decimals?: { mark: number; values: Float64Array };
}

export function passOnRows({ text, cuts, decimals }: SplitRows, reader: RowReader, ofRow = new RowDecimals()): void {
  const cells: string[] = [];
  const values = decimals?.values;
  ofRow.cells = cells;
  ofRow.mark = decimals?.mark ?? 0;
  for (let at = 0, cut = 0; at < cuts.length; at += 3, cut++) {
    const column = cuts[at] as number;
    const first = cuts[at + 1] as number;
    const second = cuts[at + 2] as number;
    if (column === ROW_END) {
      if (cells.length !== first) cells.length = first;
      reader.row(cells, second);
    } else {
      cells[column] = text.slice(first, second);
      if (values !== undefined) ofRow.values[column] = values[cut] as number;
    }
  }
}

/** Fills `values`, which has room for each cut. */
export function findDecimals({ text, cuts }: SplitRows, mark: number, values: Float64Array): void {
  for (let at = 0; at < cuts.length; at += 3) {
    if (cuts[at] !== ROW_END) values[at / 3] = plainDecimal(text, cuts[at + 1] as number, cuts[at + 2] as number, mark);
  }
}
