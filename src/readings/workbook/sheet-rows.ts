import { refuse } from '../../base/problems.js';
import { isNumber } from '../cells/numbers.js';
import { MOST_COLUMNS, refuseWideRow } from '../text/rows.js';
import { RichText, type Sheet, type Workbook } from './workbook.js';

interface Merge {
  column: number;
  firstRow: number;
  lastRow: number;
}

const DAY_MS = 86_400_000;
/** Excel keeps 15 digits, so a longer serial that it took for a number has lost some. */
const ROUNDED_FROM = 1e15;

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; letters.charCodeAt(at) >= 65; at++) column = column * 26 + letters.charCodeAt(at) - 64;
  return column - 1;
}

/** Cells merged downwards. They are listed after the rows, so they are looked up first. */
function mergesOf(xml: Buffer): Merge[] {
  const tail = xml.toString('latin1', Math.max(0, xml.lastIndexOf('sheetData')));
  return [...tail.matchAll(/mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)/g)]
    .map(([, letters = '', first, last]) => ({
      column: columnOf(letters),
      firstRow: Number(first),
      lastRow: Number(last),
    }))
    .filter(({ column, firstRow, lastRow }) => lastRow > firstRow && column < MOST_COLUMNS)
    .sort((a, b) => b.firstRow - a.firstRow);
}

/** A number as its cell shows it, where the format changes its meaning: a date, a percentage, or 007. */
function showNumber(text: string, format: string, epoch: number): string {
  const value = Number(text);
  if (text === '' || !Number.isFinite(value)) return text;
  if (/[ydh]/i.test(format) && Math.abs(value) < 1e6) {
    const stamp = new Date(epoch + Math.round((value * DAY_MS) / 1000) * 1000).toISOString();
    const [day, time] = [stamp.slice(0, 10), stamp.slice(11, 19)];
    return value < 1 ? time : Number.isInteger(value) ? day : `${day} ${time}`;
  }
  if (format.includes('%')) return `${Number((100 * value).toPrecision(15))}%`;
  if (Math.abs(value) >= ROUNDED_FROM) return value.toExponential();
  return /^00+$/.test(format) && Number.isInteger(value) && value >= 0
    ? String(value).padStart(format.length, '0')
    : String(value);
}

/** Streams a sheet's rows as text cells. A label merged downwards is given to each of its rows. */
export function readSheet(
  workbook: Workbook,
  sheet: Sheet,
  file: string,
  onRow: (cells: string[], line: number) => void,
): void {
  const { archive, strings, formats, epoch } = workbook;
  const xml = archive.part(sheet.path) ?? archive.refuseDamaged();
  const waiting = mergesOf(xml);
  let open: (Merge & { text: string })[] = [];
  const text = new RichText();
  let cells: string[] = [];
  let [line, column] = [0, -1];
  let cell: Record<string, string> = {};
  let hasFormula = false;

  const finishCell = (): void => {
    const raw = text.take();
    const { t: type = 'n', s: style } = cell;
    if (raw === '' && hasFormula && type === 'n')
      refuse('a formula here has no saved result', 'Open the workbook in Excel and save it.', { file, line });
    const shown =
      type === 's'
        ? (strings[Number(raw)] ?? archive.refuseDamaged())
        : type === 'n'
          ? showNumber(raw, formats[Number(style)] ?? '', epoch)
          : raw;
    if (shown === '') return;
    if (column < 0 || column >= MOST_COLUMNS) refuseWideRow(file, line);
    while (cells.length < column) cells.push('');
    cells[column] = type === 'b' ? (raw === '1' ? 'TRUE' : 'FALSE') : shown;
  };
  const finishRow = (): void => {
    const isBlank = cells.length === 0;
    while ((waiting.at(-1)?.firstRow ?? Number.POSITIVE_INFINITY) <= line) {
      const merge = waiting.pop() as Merge;
      const top = merge.firstRow === line ? (cells[merge.column] ?? '') : '';
      // A reading merged over several rows was still taken only once, so of numbers only a point's is passed down.
      if (top !== '' && (!isNumber(top) || /^1?\d$/.test(top))) open.push({ ...merge, text: top });
    }
    open = open.filter(({ lastRow }) => lastRow >= line);
    for (const merge of isBlank ? [] : open) {
      while (cells.length <= merge.column) cells.push('');
      cells[merge.column] ||= merge.text;
    }
    if (!isBlank) onRow(cells, line);
  };

  archive.parse(xml, {
    open(element, attributes) {
      if (element === 'row')
        [line, column, cells] = [Number(attributes.r) > line ? Number(attributes.r) : line + 1, -1, []];
      else if (element === 'c')
        [cell, hasFormula, column] = [
          attributes,
          false,
          attributes.r === undefined ? column + 1 : columnOf(attributes.r),
        ];
      else if (element === 'f') hasFormula = true;
      else text.enter(element, true);
    },
    text: (piece) => text.add(piece),
    close: (element) => (element === 'c' ? finishCell() : element === 'row' ? finishRow() : text.enter(element, false)),
  });
}
