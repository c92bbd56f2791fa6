import { builtInFormat } from './number-format.js';

// What the library leaves out of an .xls: struck-out fonts, and the East Asian built-in date formats.
// Record numbers and layouts are those of [MS-XLS], 2.4.

export interface SheetRecords {
  struck: Set<number>;
  formats: Map<number, string>;
}

const [FONT, XF, BOUND_SHEET, MUL_RK, END] = [0x31, 0xe0, 0x85, 0xbd, 0x0a];
/** Formula, LabelSst, Number, Label, BoolErr, RK and RString all start with a row, a column and a style. */
const CELLS = [0x06, 0xfd, 0x203, 0x204, 0x205, 0x27e, 0xd6];
const STRIKE_OUT = 0x08;

export function placeKey(row: number, column: number): number {
  return row * 0x10000 + column;
}

/** For each sheet, in the workbook's order. Throws if the stream is cut short. */
export function scanRecords(stream: Buffer): SheetRecords[] {
  const fonts: boolean[] = [];
  const styles: { isStruck: boolean; formatId: number }[] = [];
  const starts: number[] = [];
  for (const [type, data] of recordsFrom(stream, 0)) {
    // There is no font number 4.
    if (type === FONT) fonts[fonts.length + Number(fonts.length === 4)] = (data.readUInt16LE(2) & STRIKE_OUT) !== 0;
    if (type === XF) styles.push({ isStruck: fonts[data.readUInt16LE(0)] ?? false, formatId: data.readUInt16LE(2) });
    if (type === BOUND_SHEET) starts.push(data.readUInt32LE(0));
  }
  return starts.map((start) => {
    const sheet: SheetRecords = { struck: new Set(), formats: new Map() };
    for (const [type, data] of recordsFrom(stream, start)) {
      const cells = type === MUL_RK ? Math.floor((data.length - 6) / 6) : Number(CELLS.includes(type));
      for (let at = 0; at < cells; at++) {
        const key = placeKey(data.readUInt16LE(0), data.readUInt16LE(2) + at);
        const { isStruck = false, formatId = 0 } = styles[data.readUInt16LE(4 + 6 * at)] ?? {};
        if (isStruck) sheet.struck.add(key);
        if (formatId >= 27 && formatId <= 58 && builtInFormat(formatId) !== '')
          sheet.formats.set(key, builtInFormat(formatId));
      }
    }
    return sheet;
  });
}

/** Up to the end of the part that starts here. A chart within a sheet is a part within it. */
function* recordsFrom(stream: Buffer, start: number): Generator<[type: number, data: Buffer]> {
  let depth = 0;
  for (let at = start; ; ) {
    const [type, size] = [stream.readUInt16LE(at), stream.readUInt16LE(at + 2)];
    if (type === 0x2f) throw new Error('password');
    if ([0x09, 0x209, 0x409, 0x809].includes(type)) depth++;
    if (type === END && --depth <= 0) return;
    if (depth === 1) yield [type, stream.subarray(at + 4, at + 4 + size)];
    at += 4 + size;
  }
}
