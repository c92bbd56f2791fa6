import { quote, refuse } from '../../base/problems.js';
import { count, listSome } from '../../base/words.js';
import { nameKey } from '../cells/spelling.js';
import type { FileContext, Row } from '../context.js';
import { cellAt, indexOfField, meaningOf, namesQuantity } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { isSummaryName } from './summaries.js';

const HEADER_AGAIN = 'the header again';
/** With this many labelled rows, "Max" may be a unit. */
const ROWS_OF_A_UNIT = 3;

/** Knows the rows of a table that are not readings: headings that come again, and summaries. */
export class OtherRows {
  private readonly serialAt: number;
  private readonly patternAt: number;
  private readonly labelsAt: number[];
  private readonly summaryLines: number[] = [];
  private readonly labelledSummaries = new Map<string, number>();

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly context: FileContext,
  ) {
    this.serialAt = indexOfField(columnMap.columns, 'serial');
    this.patternAt = indexOfField(columnMap.columns, 'pattern');
    this.labelsAt = [0, this.serialAt, this.patternAt, indexOfField(columnMap.columns, 'point')];
  }

  isHeading(cells: readonly string[]): boolean {
    return isAmong(cells, this.columnMap.headings);
  }

  isTitle(cells: readonly string[]): boolean {
    return isAmong(cells, this.columnMap.titles);
  }

  takeHeading(cells: readonly string[], line: number): boolean {
    if (!this.isHeading(cells)) return false;
    this.context.ledger.add(HEADER_AGAIN, cells, line);
    return true;
  }

  isSummary(cells: readonly string[]): boolean {
    return this.labelsAt.some((index) => isSummaryName(cellAt(cells, index)));
  }

  /** Where logs were joined, the header may come again in another letter case. One with other columns ends the reading. */
  isRespeltHeader(cells: readonly string[], line: number): boolean {
    const { columns } = this.columnMap;
    const { file, run } = this.context;
    const names = columns
      .map(({ index }) => meaningOf(cellAt(cells, index), run.labels))
      .filter((meaning) => meaning && !meaning.implied && meaning.field !== 'radiance');
    if (
      names.length < Math.max(2, columns.filter(({ field }) => field !== 'radiance').length / 2) ||
      !names.some(namesQuantity)
    )
      return false;
    if (columns.every(({ header, index }) => nameKey(header) === nameKey(cellAt(cells, index)))) {
      this.context.ledger.add(HEADER_AGAIN, cells, line);
      return true;
    }
    const remedy = 'Save each table as a file of its own, and name them all.';
    return refuse('a second table starts here, with another header', remedy, { file, line });
  }

  /** Whether the row is a summary. If so, it is noted for `report`. */
  takeSummary(cells: readonly string[], line: number): boolean {
    const at = this.labelsAt.find((index) => isSummaryName(cellAt(cells, index)));
    if (at === undefined) return false;
    const name = cellAt(cells, at);
    if (at === this.serialAt && this.context.run.labels.findSpot(cellAt(cells, this.patternAt))) {
      this.labelledSummaries.set(name, (this.labelledSummaries.get(name) ?? 0) + 1);
    }
    this.context.ledger.add('a summary', cells, this.columnMap.lines?.[at] ?? line);
    this.summaryLines.push(this.columnMap.lines?.[at] ?? line);
    return true;
  }

  /** After the last row: nothing is skipped in silence. */
  report(): void {
    const { run, file } = this.context;
    for (const [name, rows] of this.labelledSummaries) {
      // A name of several words, such as "Lot average", is no serial.
      if (/\s/.test(name)) continue;
      const cause = `${quote(name)} heads ${rows} labelled rows, so it may be a unit or a summary`;
      const remedy = 'Delete the rows if they are a summary; otherwise give the unit another name.';
      if (rows >= ROWS_OF_A_UNIT) run.problems.add({ file, cause, remedy });
    }
    const lines = this.summaryLines.map(String);
    if (lines.length > 0)
      run.warn(`${file}: skipped ${count(lines.length, 'summary row')} (line ${listSome(lines, 6)}).`);
  }
}

function isAmong(cells: readonly string[], rows: readonly Row[]): boolean {
  return rows.some(
    (row) =>
      row.cells.every((cell, index) => cell === cellAt(cells, index)) &&
      cells.slice(row.cells.length).every((cell) => cell === ''),
  );
}
