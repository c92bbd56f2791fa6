import { findStatements, hasStatement } from '../annotations/find-statements.js';
import type { Labels } from '../cells/labels.js';
import { isNumber } from '../cells/numbers.js';
import { isNotMeasured } from '../cells/spelling.js';
import { cellAt } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';

type RowCells = readonly string[];

const VALUE = /^[-+<≤]?[.,]?\d/;
/** A colon, three words, or five characters of a script that has no spaces. */
const PROSE = /[:：]|\s.*\s|\p{Lo}{5}/u;
const DAY = /^\d{1,4}([-/.])\d\d?\1\d{1,4}(?:\s|$)/;

const hasDigit = (cell: string): boolean => /\d/.test(cell);
const isCode = (cell: string): boolean => hasDigit(cell) && !/\s/.test(cell);
const saysSomething = (cells: RowCells): boolean => hasStatement(cells, 'equipment', 'withdrawn');

/** Letters and digits by their runs: "A12" and "B7" have one form. Among serials with spaces, the words count too. */
const formOf = (serial: string): string =>
  (/\s/.test(serial) ? serial : serial.replace(/\p{L}+/gu, 'A')).replace(/\d+/g, '0');

function looksLikeSerial(cell: string, lastSerial: string | undefined): boolean {
  const isLikeLast = lastSerial !== undefined && formOf(cell) === formOf(lastSerial);
  if (isLikeLast && (hasDigit(cell) || cell.length < 9)) return true;
  if (!/[\p{L}\d]/u.test(cell) || DAY.test(cell) || saysSomething([cell])) return false;
  // A short word is a serial only where no other shows what they look like.
  return hasDigit(cell) ? isCode(cell) && !PROSE.test(cell) : lastSerial === undefined && /^\S{1,8}$/.test(cell);
}

/** Tells a row of text within or under a table from a row of readings. A row's lead is its first cell that is filled. */
export class TextRowTest {
  private readonly usualSerial: string | undefined;

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly labels: Labels,
  ) {
    const { sample, at } = columnMap;
    const serials = sample.filter(({ cells }) => this.holdsValue(cells)).map(({ cells }) => cellAt(cells, at.serial));
    this.usualSerial = serials.find(hasDigit) ?? serials.find(Boolean);
  }

  /** `lastSerial` is the last one typed. */
  isText(cells: RowCells, lastSerial = this.usualSerial): boolean {
    const { at, measured } = this.columnMap;
    const hasPattern = this.labels.isSpot(cellAt(cells, at.pattern));
    if (this.holdsValue(cells)) return !hasPattern && this.isTextWithNumber(cells, lastSerial);
    const leadAt = cells.findIndex(Boolean);
    // In "Shift,B" under a table, B is no blue.
    const isPatternInPlace = leadAt === at.pattern || cellAt(cells, at.point) !== '' || cells[leadAt] === lastSerial;
    if ((hasPattern && isPatternInPlace) || isNumber(cellAt(cells, at.from))) return false;
    // In a log, a row of dashes is a reading that was skipped.
    if (cells.every(isNotMeasured))
      return at.serial >= 0 || cells.filter(Boolean).length < Math.min(2, measured.length);
    return !this.isUnmeasuredUnit(cells, leadAt, lastSerial) && !this.isMistypedReading(cells, leadAt);
  }

  private holdsValue(cells: RowCells): boolean {
    return this.columnMap.measured.some(({ index }) => VALUE.test(cellAt(cells, index)));
  }

  /** "Temperature,35" puts a number in a column of readings. */
  private isTextWithNumber(cells: RowCells, lastSerial = ''): boolean {
    const leadAt = cells.findIndex(Boolean);
    const lead = cellAt(cells, leadAt);
    if (isCode(lead)) return false;
    const numbers = cells.filter(isNumber).length;
    if (numbers < 3 && /[:：]$/.test(lead)) return true;
    if (numbers === 0 && saysSomething(cells)) return true;
    if (hasDigit(lead)) return false;
    const { at, counterAt, measured } = this.columnMap;
    const wantsDigits = leadAt === counterAt || (leadAt === at.serial && hasDigit(lastSerial) && measured.length > 2);
    const isWordAndNumber = numbers === 1 && isNumber(cellAt(cells, leadAt + 1));
    if (wantsDigits && isWordAndNumber) return true;
    // A condition may have any count of numbers after it; another label has few.
    const stated = findStatements(cells.slice(leadAt, leadAt + 3));
    return stated.some(({ value, sure }) => sure && (typeof value === 'number' || numbers < 3));
  }

  /** A serial or a row's number with no values is a unit that was not measured. */
  private isUnmeasuredUnit(cells: RowCells, leadAt: number, lastSerial: string | undefined): boolean {
    const { at } = this.columnMap;
    const [lead, next] = [cellAt(cells, leadAt), cellAt(cells, leadAt + 1)];
    if (leadAt === at.serial)
      return looksLikeSerial(lead, lastSerial) && (next === '' || hasDigit(lead) || !saysSomething([lead, next]));
    if (isNumber(lead)) return true;
    const hasSerial = leadAt < at.serial && looksLikeSerial(cellAt(cells, at.serial), lastSerial);
    return hasSerial && hasDigit(lead) && !saysSomething(cells);
  }

  /** A word where a reading belongs is a mistake, unless the row reads as a remark. */
  private isMistypedReading(cells: RowCells, leadAt: number): boolean {
    const { at, measured } = this.columnMap;
    const hasWord = measured.some(({ index }) => !isNotMeasured(cellAt(cells, index)));
    const looksLikeData = hasDigit(cellAt(cells, leadAt)) || (leadAt !== at.serial && cells.some(isNumber));
    return hasWord && looksLikeData && !saysSomething(cells) && !cells.some((cell) => PROSE.test(cell));
  }
}
