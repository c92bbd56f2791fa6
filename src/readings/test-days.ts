import { withoutTime } from '../base/dates.js';

const MOST_DAYS = 1000;
const NUMERIC_DAY = /^[\d./-]+$/;
const CLOCK_TO_END = /[ T]\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?Z?$/y;

/** The days on which a lot's units were measured. */
export class TestDays {
  /** As they were typed, without the time of day. */
  readonly all = new Set<string>();
  /** Those on which a meter gave a reading. None is ever forgotten. */
  readonly measured = new Set<string>();
  /** So that a day goes when its last unit is forgotten. */
  private readonly unitsByDay = new Map<string, Set<number>>();
  private lastText: string | undefined;
  private lastDay = '';
  private isNumeric = false;
  private lastUnit = -1;
  private wasMeasured = false;

  add(unit: number, text: string, isMeasured: boolean): void {
    const isSameDay = text === this.lastText || this.isOnLastDay(text);
    this.lastText = text;
    if (isSameDay && unit === this.lastUnit && isMeasured === this.wasMeasured) return;
    if (!isSameDay) {
      this.lastDay = withoutTime(text);
      this.isNumeric = NUMERIC_DAY.test(this.lastDay);
    }
    this.lastUnit = unit;
    this.wasMeasured = isMeasured;
    const day = this.lastDay;
    if (day !== '' && !this.all.has(day) && this.all.size < MOST_DAYS) {
      this.all.add(day);
      this.unitsByDay.set(day, new Set());
    }
    const units = this.unitsByDay.get(day)?.add(unit);
    if (units !== undefined && isMeasured) this.measured.add(day);
  }

  forget(unit: number): void {
    for (const [day, units] of this.unitsByDay) if (units.delete(unit) && units.size === 0) this.all.delete(day);
    this.lastUnit = -1;
  }

  /** A log may have another time on every row, and to search each for its clock is slow. */
  private isOnLastDay(text: string): boolean {
    CLOCK_TO_END.lastIndex = this.lastDay.length;
    return this.isNumeric && text.startsWith(this.lastDay) && CLOCK_TO_END.test(text);
  }
}
