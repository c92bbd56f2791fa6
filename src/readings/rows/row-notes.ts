import { quote } from '../../base/problems.js';
import { BadCell } from '../cells/bad-cell.js';
import { isNotMeasured } from '../cells/spelling.js';
import { type Column, cellAt, indexOfField } from '../header/column.js';
import type { Reading } from '../reading.js';

const HAS_DAY = /\d[-/.年]\d\d?[-/.月]\d|\p{L}{3}/u;

/** Follows a table's lot, date, time and attempt. A lot or a day that is typed once fills down. */
export class RowNotes {
  private lot: string | undefined;
  private lotCell = '';
  private day = '';
  private date: string | undefined;
  private attempt: number | undefined;

  private constructor(
    private readonly lotAt: number,
    private readonly dateAt: number,
    private readonly timeAt: number,
    private readonly attemptAt: number,
  ) {}

  /** Undefined for a table with none of these columns. */
  static of(columns: readonly Column[]): RowNotes | undefined {
    const at = (['lot', 'date', 'time', 'attempt'] as const).map((field) => indexOfField(columns, field));
    return at.some((index) => index >= 0) ? new RowNotes(...(at as [number, number, number, number])) : undefined;
  }

  read(cells: readonly string[]): void {
    const lot = cellAt(cells, this.lotAt);
    if (lot !== '' && lot !== this.lotCell) [this.lotCell, this.lot] = [lot, isNotMeasured(lot) ? undefined : lot];
    this.day = cellAt(cells, this.dateAt) || this.day;
    this.date = joinDate(this.day, cellAt(cells, this.timeAt)) || undefined;
    const attempt = cellAt(cells, this.attemptAt);
    if (attempt !== '' && !/^\d{1,9}$/.test(attempt))
      throw new BadCell(
        `the attempt ${quote(attempt)} is not a whole number`,
        'Number the attempts 1, 2, 3.',
        this.attemptAt,
      );
    this.attempt = attempt === '' ? undefined : Number(attempt);
  }

  stamp(reading: Reading): void {
    if (this.lot !== undefined) reading.lot = this.lot;
    if (this.date !== undefined) reading.date = this.date;
    if (this.attempt !== undefined) reading.attempt = this.attempt;
  }
}

/** Either part may be empty, or hold the other already. */
export function joinDate(day: string, time: string): string {
  if (time === '' || day === '') return day || time;
  if (HAS_DAY.test(time)) return time;
  return day.includes(':') || !time.includes(':') ? day : `${day} ${time}`;
}
