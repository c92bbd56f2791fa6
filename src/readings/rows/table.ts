import { describePlace, quote } from '../../base/problems.js';
import { BadCell } from '../cells/bad-cell.js';
import { readSerial } from '../cells/serials.js';
import type { FileContext, RowReader } from '../context.js';
import { cellAt, groupColumns, indexOfField, MEASURED } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import { cellCountCheck } from './cell-count.js';
import { Group } from './group.js';
import { OtherRows } from './other-rows.js';
import { RowNotes } from './row-notes.js';

/** What every table shares: sorting its rows, and following its serials. A layout adds the labels. */
export abstract class TableReader implements RowReader {
  protected readonly groups: Group[];
  protected readonly serialAt: number;
  /** The last serial typed, which fills down. */
  protected serial: string | undefined;
  private serialCell = '';
  private readonly notes: RowNotes | undefined;
  private readonly otherRows: OtherRows;
  private readonly checkCellCount: (cells: readonly string[]) => void;

  constructor(
    protected readonly columnMap: ColumnMap,
    protected readonly context: FileContext,
  ) {
    const measured = columnMap.columns.filter(({ field }) => MEASURED.includes(field));
    this.groups = groupColumns(measured).map((columns) => new Group(columns, context.numbers));
    this.serialAt = indexOfField(columnMap.columns, 'serial');
    this.notes = RowNotes.of(columnMap.columns);
    this.otherRows = new OtherRows(columnMap, context);
    this.checkCellCount = cellCountCheck(measured, columnMap.width, context.separator);
  }

  /** Emits the readings of one row of data. */
  protected abstract read(cells: string[], line: number): void;

  row(cells: string[], line: number): void {
    const { otherRows } = this;
    try {
      const serialCell = cellAt(cells, this.serialAt);
      if (serialCell !== this.serialCell || serialCell === '') {
        if (otherRows.isHeading(cells) || otherRows.takeSummary(cells, line)) return;
        if (serialCell !== '') this.startUnit(serialCell);
      }
      this.checkCellCount(cells);
      this.notes?.read(cells);
      this.read(cells, line);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      if (otherRows.takeSummary(cells, line) || otherRows.isRespeltHeader(cells, line)) return;
      this.context.run.problems.addCaught(error, this.context.file, this.lineOf(error.column, line));
    }
  }

  end(): void {
    this.otherRows.report();
  }

  /** With every field that a row usually fills, so that all readings have one shape and stay fast. */
  protected newReading(serial: string, rowLine: number, group?: Group): Reading {
    const { file } = this.context;
    const line = this.lineOf(group?.mainColumn, rowLine);
    return { serial, file, line, pattern: undefined, point: undefined, Lv: undefined, x: undefined, y: undefined };
  }

  protected emit(reading: Reading, cells: readonly string[]): void {
    this.notes?.stamp(reading);
    this.deliver(reading, cells);
  }

  protected deliver(reading: Reading, _cells: readonly string[]): void {
    this.context.emit(reading);
  }

  /** A row with a serial and no values still counts its unit, unless it reads as a line of prose. */
  protected emitBareUnit(cells: readonly string[], line: number): void {
    const { file, run } = this.context;
    const typed = cellAt(cells, this.serialAt);
    if (!/[\p{L}\d]/u.test(typed)) return;
    const isProse = /[:：]|\s.*\s/.test(typed) || (this.serialAt === 0 && /^\D{9,}$/.test(typed));
    if (isProse) run.warn(`${describePlace({ file, line })}: took ${quote(typed)} for a remark, not a unit.`);
    else this.emit(this.newReading(this.serial as string, line), cells);
  }

  /** In a turned table, each column comes from a line of its own. */
  private lineOf(column: number | undefined, rowLine: number): number {
    return this.columnMap.lines?.[column ?? 0] ?? rowLine;
  }

  private startUnit(cell: string): void {
    if (this.context.isEncodingGuessed() && /\P{ASCII}/u.test(cell)) {
      const remedy = 'Add --encoding with windows-1252, shift_jis, gbk or big5, or save the file as UTF-8.';
      throw new BadCell('the serial is in an old encoding, and nothing in the file says which', remedy, this.serialAt);
    }
    this.serial = readSerial(cell, this.serialAt);
    this.serialCell = cell;
  }
}
