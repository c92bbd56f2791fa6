import { refuse } from '../../base/problems.js';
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
}

export function passOnRows({ text, cuts }: SplitRows, reader: RowReader): void {
  const cells: string[] = [];
  for (let at = 0; at < cuts.length; at += 3) {
    const column = cuts[at] as number;
    const first = cuts[at + 1] as number;
    const second = cuts[at + 2] as number;
    if (column !== ROW_END) cells[column] = text.slice(first, second);
    else {
      if (cells.length !== first) cells.length = first;
      reader.row(cells, second);
    }
  }
}
