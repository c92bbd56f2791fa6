import { isNumber } from '../cells/numbers.js';
import { isNotMeasured } from '../cells/spelling.js';
import type { FileContext } from '../context.js';
import { cellAt, indexOfField, MEASURED } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { findStatements, textOf } from '../margins/find-statements.js';

const VALUE = /^[-+<≤]?[.,]?\d/;
const PROSE = /[:：]|\s.*\s|\p{Lo}{5}/u;
const DAY = /^\d{1,4}([-/.])\d\d?\1\d{1,4}(?:\s|$)/;
const DIGIT = /\d/;

/** Letters and digits by their runs: "A12" and "B7" have one form. */
const formOf = (serial: string): string => serial.replace(/\p{L}+/gu, 'A').replace(/\d+/g, '0');

/** Tells a row of text within or under a table from a row of readings. `lastSerial` is the last one typed. */
export function textRowTest(
  { columns }: ColumnMap,
  { run }: FileContext,
): (cells: readonly string[], lastSerial?: string) => boolean {
  const measured = columns.filter(({ field }) => MEASURED.includes(field)).map(({ index }) => index);
  const [serialAt, patternAt, fromAt] = [
    indexOfField(columns, 'serial'),
    indexOfField(columns, 'pattern'),
    indexOfField(columns, 'from'),
  ];
  const says = (cells: readonly string[]): boolean =>
    findStatements(textOf(cells)).some(({ kind }) => kind !== 'equipment' && kind !== 'withdrawn');

  /** A serial alone on its row is a unit that was not measured. */
  const isSerial = (cell: string, lastSerial: string | undefined): boolean => {
    if (!/[\p{L}\d]/u.test(cell) || DAY.test(cell) || says([cell])) return false;
    if (lastSerial !== undefined && formOf(cell) === formOf(lastSerial) && (DIGIT.test(cell) || cell.length < 9))
      return true;
    return DIGIT.test(cell)
      ? !/[\s:：]/.test(cell) && !PROSE.test(cell)
      : lastSerial === undefined && /^\S{1,8}$/.test(cell);
  };

  return (cells, lastSerial) => {
    if (run.labels.isSpot(cellAt(cells, patternAt))) return false;
    const leadAt = cells.findIndex(Boolean);
    const lead = cellAt(cells, leadAt);
    const hasValue = measured.some((index) => VALUE.test(cellAt(cells, index)));
    if (hasValue) {
      // "Temperature,35" puts a number in a column of readings.
      if (isNumber(lead) || (DIGIT.test(lead) && !/\s/.test(lead))) return false;
      const numbers = cells.filter(isNumber).length;
      const found = findStatements(textOf(cells.slice(leadAt, leadAt + 3)));
      const isLabel =
        !DIGIT.test(lead) && found.some(({ value, sure }) => sure && (typeof value === 'number' || numbers < 3));
      const isOddOne =
        leadAt === serialAt &&
        !DIGIT.test(lead) &&
        DIGIT.test(lastSerial ?? '') &&
        numbers === 1 &&
        measured.length > 2;
      return isLabel || isOddOne || /[:：]$/.test(lead) || (numbers === 0 && says(cells));
    }
    if (isNumber(cellAt(cells, fromAt)) || cells.every(isNotMeasured)) return false;
    if (leadAt === serialAt ? isSerial(lead, lastSerial) && !says(cells.slice(leadAt, leadAt + 2)) : isNumber(lead))
      return false;
    if (leadAt < serialAt && isSerial(cellAt(cells, serialAt), lastSerial) && !says(cells) && DIGIT.test(lead))
      return false;
    // A word where a reading belongs is a mistake, unless the row reads as a remark.
    const hasWord = measured.some((index) => !isNotMeasured(cellAt(cells, index)));
    return (
      !hasWord || says(cells) || cells.some((cell) => PROSE.test(cell)) || (leadAt === serialAt && !DIGIT.test(lead))
    );
  };
}
