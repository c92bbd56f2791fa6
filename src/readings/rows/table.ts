import { groupBy } from '../../base/lists.js';
import { message } from '../../base/message.js';
import { describePlace, quote } from '../../base/problems.js';
import { hasStatement } from '../annotations/find-statements.js';
import { BadCell } from '../cells/bad-cell.js';
import { readSerial } from '../cells/serials.js';
import { isNotMeasured } from '../cells/spelling.js';
import type { CellMarks, FileRow, RowReader } from '../context.js';
import type { FileContext } from '../file-context.js';
import { cellAt, groupKey } from '../header/column.js';
import { type ColumnMap, checkEcho, type LabelIndexes } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import { SET_ENCODING } from '../text/encoding.js';
import { UnreadColumns } from '../unread/unread-columns.js';
import { CellCount } from './cell-count.js';
import { ColumnGroup } from './column-group.js';
import { MarkedCells } from './marked-cells.js';
import { isAmong, OtherRows } from './other-rows.js';
import { RowMeasures } from './row-measures.js';
import { RowStamps } from './row-stamps.js';
import { SideCells } from './side-cells.js';
import { TextRowTest } from './text-row.js';

const ONE_OR_TWO_WORDS = /^[^\s:：]+(?: [^\s:：]+)?$/;

/** What every table shares: sorting its rows, and following its serials. A layout adds the labels. */
export abstract class TableReader implements RowReader {
  protected readonly groups: ColumnGroup[];
  protected readonly at: LabelIndexes;
  /** The last serial typed, or given by a heading. It fills down. */
  protected serial: string | undefined;
  /** The present row is the first under a heading that names its unit. */
  protected isUnderHeading = false;
  private serialCell = '';
  /** The unit of the present row, once it has given a reading. */
  private rowUnit: string | undefined;
  private readonly stamps: RowStamps | undefined;
  private readonly measures: RowMeasures;
  private readonly otherRows: OtherRows;
  private readonly sideCells: SideCells;
  private readonly unread: UnreadColumns;
  private readonly markedCells: MarkedCells;
  private readonly textRows: TextRowTest;
  private readonly cellCount: CellCount;
  private readonly hasSideColumns: boolean;

  constructor(
    protected readonly columnMap: ColumnMap,
    protected readonly context: FileContext,
  ) {
    const { at, measured } = columnMap;
    this.at = at;
    this.groups = [...groupBy(measured, groupKey).values()].map((columns) => new ColumnGroup(columns, context));
    this.stamps = Math.max(at.lot, at.date, at.time, at.attempt) >= 0 ? new RowStamps(at) : undefined;
    this.measures = new RowMeasures(columnMap, context.annotations.luminance);
    this.otherRows = new OtherRows(columnMap, context);
    this.sideCells = new SideCells(columnMap, context);
    this.unread = new UnreadColumns(columnMap, context);
    this.markedCells = new MarkedCells(columnMap, context);
    this.textRows = new TextRowTest(columnMap, context.job.labels);
    this.cellCount = new CellCount(columnMap, context.separator);
    this.hasSideColumns = this.sideCells.hasColumns || this.unread.hasColumns;
  }

  /** Emits the readings of one row of data. False if it had no use for the row. */
  protected abstract read(cells: readonly string[], line: number): boolean;

  /** Reads the text above the table. If the sample is the whole table, its footers can be read beforehand too. */
  start(titles: readonly FileRow[], { isWhole, isFromMeter }: Record<'isWhole' | 'isFromMeter', boolean>): void {
    const { annotations } = this.context;
    const { sample, headings } = this.columnMap;
    const isText = ({ cells }: FileRow): boolean => !isAmong(cells, headings) && this.textRows.isText(cells);
    annotations.open(isFromMeter, () => [...titles, ...sample.filter(isText)]);
    for (const row of titles) annotations.read(row);
    const isData = (row: FileRow): boolean => !isText(row) && !this.otherRows.isSummary(row.cells);
    if (isWhole) annotations.readEarly(sample.slice(sample.findLastIndex(isData) + 1));
    this.measures.follow();
    const odd = this.measures.oddOne();
    if (odd === undefined) return;
    const place = { text: odd.header, line: this.lineOf(odd.index, headings.at(-1)?.line ?? 1) };
    const why = 'has a unit of measure that may be meant for the other luminances too';
    this.context.doubt(place, why, 'Give each luminance column its unit.');
  }

  row(cells: readonly string[], line: number, marks?: CellMarks): void {
    try {
      this.takeRow(cells, line, marks);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      const { otherRows, context } = this;
      if (otherRows.takeSummary(cells, line) || otherRows.takeRespeltHeader(cells, line)) return;
      context.job.problems.addCaught(error, context.file, this.lineOf(error.column, line));
    }
  }

  end(): void {
    this.otherRows.report();
  }

  /** With every field that a row usually fills, so that all readings have one shape and stay fast. */
  protected newReading(serial: string, rowLine: number, group?: ColumnGroup): Reading {
    const { file } = this.context;
    const line = this.lineOf(group?.mainColumn, rowLine);
    return { serial, file, line, pattern: undefined, point: undefined, Lv: undefined, x: undefined, y: undefined };
  }

  protected emit(reading: Reading, cells: readonly string[]): void {
    this.stamps?.stamp(reading);
    this.deliver(reading, cells);
    this.rowUnit = reading.serial;
  }

  protected deliver(reading: Reading, _cells: readonly string[]): void {
    this.context.annotations.emit(reading);
  }

  /** A row with a serial and no values still counts its unit. False if it has no serial. */
  protected emitBareUnit(cells: readonly string[], line: number): boolean {
    if (cellAt(cells, this.at.serial) === '') return false;
    this.emit(this.newReading(this.serial as string, line), cells);
    return true;
  }

  /** The unit that a heading has named since the last row. */
  protected takeHeading(): string | undefined {
    return this.context.annotations.unitHeadings.take();
  }

  /** Runs the task once the unit of the present row has its name. */
  protected whenNamed(task: (serial: string) => void): void {
    task(this.rowUnit as string);
  }

  private takeRow(cells: readonly string[], line: number, marks: CellMarks | undefined): void {
    const serialCell = cellAt(cells, this.at.serial);
    const isNew = serialCell !== this.serialCell || serialCell === '';
    if (isNew && this.takeOtherRow(cells, line, marks)) return;
    if (marks !== undefined) this.markedCells.checkSaved(marks);
    this.cellCount.check(cells);
    if (this.columnMap.echoes.length > 0) this.checkEchoes(cells);
    const hasText = this.sideCells.mayBeHeadless(cells) && this.sideCells.readHeadless(cells, line);
    if (hasText) this.measures.follow();
    if (isNew || hasText) this.followUnit(serialCell);
    if (this.at.measure >= 0) this.measures.read(cells);
    this.stamps?.read(cells);
    this.rowUnit = undefined;
    if (!this.read(cells, line)) this.takeText({ cells, line, marks });
    if (this.rowUnit === undefined) this.unread.raise(this.unread.doubtsOf(cells, line), this.serial);
    else if (this.hasSideColumns || marks !== undefined) this.finishRow(cells, line, marks);
  }

  private checkEchoes(cells: readonly string[]): void {
    for (const pair of this.columnMap.echoes) checkEcho(pair, cells);
  }

  private finishRow(cells: readonly string[], line: number, marks: CellMarks | undefined): void {
    const notes = this.sideCells.notesIn(cells, line);
    if (notes.length > 0) this.whenNamed((serial) => this.context.annotations.readNote(notes, serial));
    const doubts = this.unread.doubtsOf(cells, line);
    if (doubts.length > 0) this.whenNamed((serial) => this.unread.raise(doubts, serial));
    if (marks !== undefined) this.whenNamed((serial) => this.markedCells.doubt(cells, line, marks, serial));
  }

  /** Whether the row is a header again, a text or a summary. */
  private takeOtherRow(cells: readonly string[], line: number, marks: CellMarks | undefined): boolean {
    const { otherRows } = this;
    if (otherRows.takeHeader(cells, line)) return true;
    const isTitle = isAmong(cells, this.columnMap.titles);
    if (!isTitle && !this.textRows.isText(cells, this.serial)) return otherRows.takeSummary(cells, line, true);
    if (otherRows.takeRespeltHeader(cells, line)) return true;
    if (!hasStatement(cells)) {
      if (otherRows.takeSummary(cells, line)) return true;
      const { file, job } = this.context;
      const lead = cellAt(cells, this.at.serial);
      const mayBeUnit = !isTitle && ONE_OR_TWO_WORDS.test(lead) && !isNotMeasured(lead);
      if (mayBeUnit) job.warn(`${describePlace({ file, line })}: took ${quote(lead)} for a remark, not a unit.`);
    }
    this.takeText({ cells, line, marks });
    return true;
  }

  private takeText(row: FileRow): void {
    this.context.annotations.read({ ...row, line: this.lineOf(undefined, row.line) });
    this.measures.follow();
    this.serialCell = '';
  }

  /** In a turned table, each column comes from a line of its own. */
  private lineOf(column: number | undefined, rowLine: number): number {
    return this.columnMap.lines?.[column ?? 0] ?? rowLine;
  }

  private followUnit(cell: string): void {
    const { annotations } = this.context;
    const heading = cell === '' ? this.takeHeading() : undefined;
    this.isUnderHeading = heading !== undefined;
    if (cell === '' && heading === undefined) return;
    if (this.context.isEncodingGuessed() && /\P{ASCII}/u.test(heading ?? cell)) {
      const cause = 'the serial is in an old encoding, and nothing in the file says which';
      const remedy = message`${SET_ENCODING} windows-1252, shift_jis, gbk or big5, or save the file as UTF-8.`;
      throw new BadCell(cause, remedy, this.at.serial, 'unclear-encoding');
    }
    this.serial = heading ?? readSerial(cell, this.at.serial);
    this.serialCell = cell;
    if (cell !== '') annotations.unitHeadings.see(this.serial);
    annotations.unknownHeadings.forget();
  }
}
