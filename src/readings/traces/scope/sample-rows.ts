import type { FileRow, RowReader } from '../../context.js';
import { scopeNumber, splitAtSpaces } from './cells.js';

/** So many rows are looked at to see which columns hold samples. */
const ROWS_AHEAD = 600;
/** More rows of numbers than this in a run are samples, not settings. */
const LONGEST_SETTINGS_RUN = 16;

/** A run of rows that have a number in every column of samples. */
export interface SampleTable {
  /** The rows of text since the last table. */
  above: FileRow[];
  /** Its own first rows, beside which some scopes write their settings. */
  beside: string[][];
  columns: { index: number; values: number[] }[];
  lines: number[];
}

/** Sorts an oscilloscope's rows into tables of samples and the text around them. */
export class SampleRows implements RowReader {
  readonly tables: SampleTable[] = [];
  private ahead: FileRow[] = [];
  private indexes: number[] | undefined;
  private text: FileRow[] = [];
  private open: SampleTable | undefined;

  constructor(private readonly hasSpaces: boolean) {}

  row(split: string[], line: number): void {
    const cells = this.hasSpaces ? splitAtSpaces(split[0] ?? '') : split;
    if (cells.every((cell) => cell === '')) return;
    if (this.indexes !== undefined) this.take(cells, line, this.indexes);
    else if (this.ahead.push({ cells: [...cells], line }) === ROWS_AHEAD) this.end();
  }

  end(): void {
    this.indexes ??= usualNumberColumns(this.ahead);
    for (const { cells, line } of this.ahead) this.take(cells, line, this.indexes);
    this.ahead = [];
  }

  private take(cells: readonly string[], line: number, indexes: readonly number[]): void {
    const numbers = indexes.map((index) => scopeNumber(cells[index]));
    if (numbers.length === 0 || numbers.includes(undefined)) {
      this.close();
      if (this.text.length < ROWS_AHEAD) this.text.push({ cells: [...cells], line });
      return;
    }
    if (this.open === undefined) {
      this.open = { above: this.text, beside: [], columns: indexes.map((index) => ({ index, values: [] })), lines: [] };
      this.tables.push(this.open);
      this.text = [];
    }
    const { columns, lines, beside } = this.open;
    for (const [at, { values }] of columns.entries()) values.push(numbers[at] as number);
    if (lines.push(line) <= 2 * LONGEST_SETTINGS_RUN) beside.push([...cells]);
  }

  /** A short run before the first table was part of the preamble. */
  private close(): void {
    const { open } = this;
    this.open = undefined;
    if (open === undefined || this.tables.length > 1 || open.lines.length > LONGEST_SETTINGS_RUN) return;
    this.tables.pop();
    this.text = [...open.above, ...open.beside.map((cells, at) => ({ cells, line: open.lines[at] as number }))];
  }
}

function usualNumberColumns(rows: readonly FileRow[]): number[] {
  const counts = new Map<string, number>();
  for (const { cells } of rows) {
    const key = cells.flatMap((cell, index) => (scopeNumber(cell) === undefined ? [] : index)).join();
    if (key !== '') counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const [usual] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return usual?.split(',').map(Number) ?? [];
}
