import type { FileRow } from '../context.js';
import { MOST_COLUMNS } from '../text/rows.js';
import type { Archive } from './archive.js';
import type { Formats } from './number-format.js';
import { type Merge, markOf, RowBuilder, UNSAVED } from './sheet.js';
import type { CellText } from './xlsx-text.js';
import { isOn, RichText } from './xlsx-text.js';
import type { XmlPart } from './xml-part.js';

export interface CellStyle {
  format: string;
  isStruck: boolean;
}

/** What a sheet's cells refer to. */
export interface XlsxBook {
  archive: Archive;
  strings: CellText[];
  styles: CellStyle[];
  formats: Formats;
}

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; letters.charCodeAt(at) >= 65; at++) column = column * 26 + letters.charCodeAt(at) - 64;
  return column - 1;
}

/** Merged cells are listed after the rows, so they are looked up first. */
function mergesOf(xml: XmlPart): Merge[] {
  const tail = xml.tailFrom('sheetData');
  return [...tail.matchAll(/mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)/g)].map(([, letters = '', first, last]) => ({
    column: columnOf(letters),
    firstRow: Number(first),
    lastRow: Number(last),
  }));
}

/** A row or a column of no size is as hidden as one that is marked so. */
const isHidden = (hidden: string | undefined, size: string | undefined): boolean =>
  isOn(hidden) || Number.parseFloat(size ?? '') < 0.5;

export function readSheet(
  { archive, strings, styles, formats }: XlsxBook,
  xml: XmlPart,
  onRow: (row: FileRow) => void,
  onProgress?: (fraction: number) => void,
): void {
  const rows = new RowBuilder(archive.file, onRow, mergesOf(xml));
  const text = new RichText();
  const hiddenColumns: boolean[] = [];
  let [line, column] = [0, -1];
  let cell: Record<string, string> = {};
  let [hasFormula, isRowHidden] = [false, false];

  const finishCell = (): void => {
    const own = text.take();
    const { t: type = 'n', s } = cell;
    const style = styles[Number(s ?? 0)];
    const { text: raw, isStruck } =
      type === 's' && own.text !== '' ? (strings[Number(own.text)] ?? archive.refuseDamaged()) : own;
    const mark = markOf(isRowHidden || hiddenColumns[column], isStruck || style?.isStruck);
    const format = style?.format ?? '';
    if (raw === '') rows.put(line, column, hasFormula && type === 'n' ? UNSAVED : '', 'unsaved');
    else if (type === 'n' && Number.isFinite(Number(raw)))
      rows.put(line, column, formats.number(format)(Number(raw)), mark);
    else rows.put(line, column, type === 'b' ? (raw === '1' ? 'TRUE' : 'FALSE') : formats.text(format, raw), mark);
  };

  const open = (element: string, attributes: Record<string, string>): void => {
    if (element === 'c') {
      cell = attributes;
      hasFormula = false;
      column = attributes.r === undefined ? column + 1 : columnOf(attributes.r);
    } else if (element === 'row') {
      line = Number(attributes.r) > line ? Number(attributes.r) : line + 1;
      column = -1;
      isRowHidden = isHidden(attributes.hidden, attributes.ht);
    } else if (element === 'f') hasFormula = true;
    else if (element === 'col' && isHidden(attributes.hidden, attributes.width)) {
      const last = Math.min(Number(attributes.max), MOST_COLUMNS);
      for (let at = Math.max(1, Number(attributes.min)); at <= last; at++) hiddenColumns[at - 1] = true;
    } else text.open(element, attributes);
  };
  const close = (element: string): void =>
    element === 'c' ? finishCell() : element === 'row' ? rows.finish(line) : text.close(element);
  archive.parse(xml, { open, text: (piece) => text.add(piece), close }, onProgress);
}
