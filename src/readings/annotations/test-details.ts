import { isWithin } from '../../panel/limits.js';
import type { Condition } from '../../panel/panel.js';
import { joinDate } from '../cells/dates.js';
import type { FileFindings } from '../findings.js';
import type { Reading } from '../reading.js';
import type { HeadingsAndFooters, LotOrCondition } from './headings-and-footers.js';
import type { Statement, StatementScope } from './statement.js';

/** The lots, dates and test conditions that the text records. */
export class TestDetails {
  private lot: Statement<'lot'> | undefined;
  private date: string | undefined;

  constructor(
    private readonly findings: FileFindings,
    private readonly spread: HeadingsAndFooters,
  ) {}

  takeDate(date: Statement<'date'>): void {
    this.date = date.value;
    this.findings.noteApplied(date);
  }

  takeLot(lot: Statement<'lot'>, scope: StatementScope): void {
    if (scope === undefined) {
      const isSecond = !this.spread.hasRows && this.lot !== undefined && this.lot.value !== lot.value;
      const remedy = 'Keep one, or give each row its lot in a "lot" column.';
      if (isSecond) this.findings.doubt(lot, 'gives a second lot for the same rows', remedy);
      this.lot = lot;
    }
    this.apply(lot, scope);
  }

  takeCondition(condition: Statement<Condition>, scope: StatementScope): void {
    const { kind, value, isRecord, sure } = condition;
    const agrees = isWithin(value, this.findings.job.panel.conditions[kind] ?? {});
    const isBelieved = sure || (agrees && scope === undefined);
    const remedy = 'Measure again under the test conditions or, if the text means something else, delete it.';
    if (isRecord && isBelieved) this.apply(condition, scope);
    else if (agrees) this.findings.passOverText(condition, 'agrees with the test conditions');
    else this.findings.doubt(condition, `may give a ${kind} outside the test conditions`, remedy, scope);
  }

  /** Puts the lot and the date that are in force on a reading. */
  stamp(reading: Reading): void {
    const { lot, date } = this;
    if (date !== undefined) reading.date = joinDate(date, reading.date ?? '');
    if (lot !== undefined) this.stampLot(reading, lot);
  }

  private stampLot(reading: Reading, lot: Statement<'lot'>): void {
    reading.lot ??= lot.value;
    if (reading.lot !== lot.value && !lot.text.includes(reading.lot))
      this.findings.doubt(lot, 'gives another lot than the "lot" column', 'Correct one of them.');
  }

  private apply(statement: LotOrCondition, scope: StatementScope): void {
    this.findings.noteApplied(statement);
    if (scope?.serial === undefined) this.spread.add(statement);
    else this.spread.giveTo({ serial: scope.serial }, statement);
  }
}
