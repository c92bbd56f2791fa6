import { roughNumber } from '../cells/numbers.js';
import type { FileContext, Row } from '../context.js';
import type { ColumnMap } from './column-map.js';
import type { Header } from './find-header.js';

/** The text above a table's rows: its title, and what stands beside its header. */
export function titleRows(
  rows: readonly Row[],
  header: Header,
  { ignored, lines }: ColumnMap,
  context: FileContext,
): Row[] {
  const above = rows.slice(0, header.start);
  if (lines === undefined) for (const row of above) checkNoReading(row, context);
  const isBeside = new Set(ignored.filter(({ isText }) => isText).map(({ index }) => index));
  const beside = rows.slice(header.start, header.end).map((row) => ({
    ...row,
    cells: row.cells.map((cell, at) => (isBeside.has(at) || header.spare?.has(cell) ? cell : '')),
  }));
  return [...above, ...beside.filter(({ cells }) => cells.some(Boolean))];
}

/** Nothing says what the cells of a row above the header are. */
function checkNoReading({ cells, line }: Row, { file, run }: FileContext): void {
  const isValue = (cell: string): boolean => (roughNumber(cell) ?? 0) % 1 !== 0;
  // A single letter may be a shift or a revision.
  const isPattern = (cell: string, at: number): boolean =>
    run.labels.findPattern(cell) !== undefined && (cell.length > 1 || at < 2);
  if (cells.filter(Boolean).length > 2 && cells.some(isValue) && cells.some(isPattern))
    run.problems.add({
      file,
      line,
      cause: 'this row holds a reading but stands above the header',
      remedy: 'Move it under the header.',
    });
}
