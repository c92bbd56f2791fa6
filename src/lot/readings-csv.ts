import { BYTE_ORDER_MARK, csvLine } from '../base/csv.js';
import { instantOf } from '../base/dates.js';
import { addTo } from '../base/lists.js';
import { decodeStrictly, markedEncoding } from '../base/marked-encoding.js';
import { count, listSome } from '../base/words.js';
import type { BenchReading, LotRecord } from './record.js';
import { attemptOf } from './standing.js';

// readings.csv shows the bench's readings, with every attempt. It is written from the ledger, and only compared with it.

const COLUMNS = ['serial', 'pattern', 'point', 'Lv', 'x', 'y', 'time', 'attempt', 'reason'];
const LINE_END = '\r\n';
const ENCODINGS = ['utf-8', 'windows-1252', 'shift_jis', 'gbk', 'big5'];

const CSV_HEADER = BYTE_ORDER_MARK + csvLine(COLUMNS, LINE_END);

type CsvRow = (string | number | undefined)[];

function cellsOf({ units }: LotRecord, reading: BenchReading): CsvRow {
  const { serial, pattern, point, Lv, atMost, x, y, date, attempt } = reading;
  const reason = units.get(serial)?.retakes.find((retake) => retake.attempt === attemptOf(reading))?.reason ?? '';
  return [serial, pattern, point, atMost ? `<${Lv}` : Lv, x, y, date, attempt, reason.replace(/\s+/g, ' ')];
}

export function csvRows(record: LotRecord, from = 0): string {
  return record.rows
    .slice(from)
    .map((reading) => csvLine(cellsOf(record, reading), LINE_END))
    .join('');
}

export function wholeCsv(record: LotRecord): string {
  return CSV_HEADER + csvRows(record);
}

/** The rows that hold anything, each with its line. A spreadsheet may have saved them with another separator. */
function splitRows(text: string): { line: number; cells: string[] }[] {
  const lines = text.split(/\r\n?|\n/).map((row, at) => ({ row, line: at + 1 }));
  const filled = lines.filter(({ row }) => /[^\s,;"]/.test(row) && !/^"?sep=/i.test(row));
  const [separator = ','] = /[,;\t]/.exec(filled[0]?.row ?? '') ?? [];
  const cell = new RegExp(`${separator}(?:"((?:[^"]|"")*)"|([^${separator}]*))`, 'g');
  return filled.map(({ row, line }) => ({
    line,
    cells: [...`${separator}${row}`.matchAll(cell)].map(
      ([, quoted, plain = '']) => quoted?.replaceAll('""', '"') ?? plain,
    ),
  }));
}

/** What must be the same in a row, however it was saved. A spreadsheet may round or reword a time, and lose a reason's letters. */
function valuesOf(row: CsvRow): string {
  const [, pattern, point, Lv, x, y, , attempt] = row.map((cell) => String(cell ?? '').trim());
  const number = (cell = ''): string =>
    cell.replace(/-?[\d.,]+(e[-+]?\d+)?/i, (digits) => Number(digits.replace(',', '.')).toPrecision(9));
  return [pattern, point?.replace(/^(\d+)[.,]0+$/, '$1'), number(Lv), number(x), number(y), number(attempt)].join('\n');
}

/** A spreadsheet takes a serial of digits for a number, and saves 007 as 7 and a long one as 1.23457E+12. */
export function isSerialAsSaved(found: string, serial: string): boolean {
  const cell = found.trim().replace(/^'/, '');
  if (cell === serial.replace(/^'/, '')) return true;
  if (!/^\d+$/.test(serial)) return false;
  const [, first, rest = '', power] = /^(\d)(?:[.,](\d+))?E\+(\d+)$/i.exec(cell) ?? [];
  if (first === undefined) return cell === serial.replace(/^0+(?=\d)/, '');
  return Number(`${first}.${rest}e${power}`) === Number(Number(serial).toPrecision(rest.length + 1));
}

/** False once a spreadsheet has put the time in its own words. */
export function isOwnTime(time: string): boolean {
  return time === '' || /^\d{4}-\d\d-\d\dT/.test(time);
}

function isSameTimeAndReason(found: CsvRow, wanted: CsvRow): boolean {
  const [time = '', reason = ''] = [found[6], found[8]].map((cell) => String(cell ?? '').trim());
  const letters = (text: unknown): string => String(text).replace(/[^a-z\d]/gi, '');
  return (
    (!isOwnTime(time) || instantOf(time) === instantOf(String(wanted[6] ?? ''))) &&
    (/[^ -~]/.test(String(wanted[8])) || letters(reason) === letters(wanted[8]))
  );
}

export interface CsvDifference {
  line?: number;
  cause: string;
}

function compareText(text: string, record: LotRecord, leastRows: number): CsvDifference | undefined {
  const [header, ...rows] = splitRows(text);
  const titles = header?.cells.map((title) => title.trim().toLowerCase()) ?? [];
  const order = COLUMNS.map((title) => titles.indexOf(title.toLowerCase()));
  if (order.includes(-1)) return { line: header?.line, cause: 'its columns are not those that were written' };
  const wanted = new Map<string, CsvRow[]>();
  for (const reading of record.rows.slice(0, Math.max(leastRows, rows.length))) {
    const cells = cellsOf(record, reading);
    addTo(wanted, valuesOf(cells), cells);
  }
  // The rows may have been sorted.
  for (const { line, cells } of rows) {
    const found = order.map((at) => cells[at]);
    const alike = wanted.get(valuesOf(found)) ?? [];
    const at = alike.findIndex(
      (own) => isSerialAsSaved(found[0] ?? '', String(own[0])) && isSameTimeAndReason(found, own),
    );
    const hasMore = cells.some((cell, column) => cell.trim() !== '' && !order.includes(column));
    if (at < 0 || hasMore) return { line, cause: 'this row is not as it was measured' };
    alike.splice(at, 1);
  }
  const gone = [...wanted.values()].flat();
  const serials = listSome([...new Set(gone.map(([serial]) => String(serial)))], 5);
  return gone.length === 0 ? undefined : { cause: `it lacks ${count(gone.length, 'row')} of ${serials}` };
}

/** Undefined if the file has the lot's rows, or the first of them and at least `leastRows`: a kill may leave it behind. */
export function compareCsv(bytes: Buffer, record: LotRecord, leastRows: number): CsvDifference | undefined {
  const whole = Buffer.from(wholeCsv(record));
  // A power cut may leave zeros in place of the last rows.
  const written = bytes.subarray(0, bytes.findLastIndex(Boolean) + 1);
  const isBeginning = written.equals(whole.subarray(0, written.length));
  if (isBeginning && written.length >= whole.length - Buffer.byteLength(csvRows(record, leastRows))) return undefined;
  const marked = markedEncoding(bytes);
  let first: CsvDifference | undefined;
  for (const encoding of marked ? [marked] : ENCODINGS) {
    const text = decodeStrictly(bytes, encoding);
    if (text === undefined) continue;
    const difference = compareText(text, record, leastRows);
    if (difference === undefined) return undefined;
    first ??= difference;
  }
  return first ?? { cause: 'it is not text' };
}
