import { inTerminal, message } from '../../base/message.js';
import { quote } from '../../base/problems.js';
import { count, listSome } from '../../base/words.js';
import { nameKey } from '../cells/spelling.js';
import type { FileRow } from '../context.js';
import type { FileContext } from '../file-context.js';
import { cellAt, meaningOf, namesQuantity } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { isSummaryName } from './summaries.js';

const HEADER_AGAIN = 'the header again';
/** With this many labelled rows, "Max" may be a unit. */
const ROWS_OF_A_UNIT = 3;
export const SPLIT_TABLES = message`Save each table as a file of its own, and ${inTerminal`name`.otherwise('add')} them all.`;

/** Knows the rows of a table that are not readings: headings that come again, and summaries. */
export class OtherRows {
  private readonly labelsAt: number[];
  /** A summary's name in the other columns of labels is no pattern or point, and is found when the row is read. */
  private readonly leadsAt: number[];
  private readonly summaryLines: number[] = [];
  private readonly labelledSummaries = new Map<string, number>();

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly findings: FileContext,
  ) {
    const { serial, pattern, point } = columnMap.at;
    this.labelsAt = [0, serial, pattern, point];
    this.leadsAt = [...new Set([0, serial])].filter((index) => index >= 0 && index !== pattern && index !== point);
  }

  takeHeader(cells: readonly string[], line: number): boolean {
    const isHeader = isAmong(cells, this.columnMap.headings);
    if (isHeader) this.findings.passOver(HEADER_AGAIN, cells, line);
    return isHeader;
  }

  /** Where logs were joined, the header may come again in another letter case. One with other columns ends the reading. */
  takeRespeltHeader(cells: readonly string[], line: number): boolean {
    const { columns } = this.columnMap;
    const names = columns
      .map(({ index }) => meaningOf(cellAt(cells, index), this.findings.job.labels))
      .filter((meaning) => meaning && !meaning.implied && meaning.field !== 'radiance');
    const enough = Math.max(2, columns.filter(({ field }) => field !== 'radiance').length / 2);
    if (names.length < enough || !names.some(namesQuantity)) return false;
    const isSame = columns.every(({ header, index }) => nameKey(header) === nameKey(cellAt(cells, index)));
    if (!isSame) this.findings.refuse('a second table starts here, with another header', SPLIT_TABLES, { line });
    this.findings.passOver(HEADER_AGAIN, cells, line);
    return true;
  }

  isSummary(cells: readonly string[]): boolean {
    return this.labelsAt.some((index) => isSummaryName(cellAt(cells, index)));
  }

  /** Whether the row is a summary. If so, it is noted for `report`. */
  takeSummary(cells: readonly string[], line: number, leadsOnly = false): boolean {
    const nameAt = (leadsOnly ? this.leadsAt : this.labelsAt).find((index) => isSummaryName(cellAt(cells, index)));
    if (nameAt === undefined) return false;
    const { at, lines } = this.columnMap;
    const name = cellAt(cells, nameAt);
    if (nameAt === at.serial && this.findings.job.labels.findSpot(cellAt(cells, at.pattern)))
      this.labelledSummaries.set(name, (this.labelledSummaries.get(name) ?? 0) + 1);
    this.findings.passOver('a summary', cells, lines?.[nameAt] ?? line);
    this.findings.annotations.readSummary({ cells: [...cells], line: lines?.[nameAt] ?? line });
    this.summaryLines.push(lines?.[nameAt] ?? line);
    return true;
  }

  /** After the last row: nothing is skipped in silence. */
  report(): void {
    for (const [name, rows] of this.labelledSummaries) {
      // A name of several words, such as "Lot average", is no serial.
      if (/\s/.test(name) || rows < ROWS_OF_A_UNIT) continue;
      const cause = `${quote(name)} heads ${rows} labelled rows, so it may be a unit or a summary`;
      this.findings.addProblem(cause, 'Delete the rows if they are a summary; otherwise give the unit another name.');
    }
    const lines = this.summaryLines.map(String);
    if (lines.length > 0)
      this.findings.warn(`skipped ${count(lines.length, 'summary row')} (line ${listSome(lines, 6)}).`);
  }
}

export function isAmong(cells: readonly string[], rows: readonly FileRow[]): boolean {
  for (const row of rows) if (cellAt(row.cells, 0) === cellAt(cells, 0) && isSameRow(cells, row.cells)) return true;
  return false;
}

function isSameRow(cells: readonly string[], others: readonly string[]): boolean {
  return others.every((cell, index) => cell === cellAt(cells, index)) && !cells.slice(others.length).some(Boolean);
}
