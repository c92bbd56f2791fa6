import { closeSync, openSync, readSync } from 'node:fs';

// A font file can be 100 MB, and a system has hundreds. So only the tables that are wanted are read.
// The layout is OpenType's "table directory" and "TTC header".

const HEADER_BYTES = 12;
const RECORD_BYTES = 16;
const MOST_MEMBERS = 128;
const MOST_BYTES = 96 << 20;
/** Damage in these gives wrong glyphs, or keeps fontkit busy for minutes. Tools edit others and leave their sums. */
const CHECKED = ['cmap', 'glyf', 'loca', 'CFF ', 'hmtx', 'GDEF', 'GSUB', 'GPOS', 'kern', 'morx'];

/** Where each table of one font lies in its file, by tag. */
export type FontTables = Map<string, { checksum: number; offset: number; length: number }>;

type ReadInto = (bytes: Buffer, position: number) => Buffer;

function reading<Value>(file: string, work: (read: ReadInto) => Value): Value {
  const descriptor = openSync(file, 'r');
  try {
    return work((bytes, position) => {
      if (readSync(descriptor, bytes, 0, bytes.length, position) < bytes.length) throw new Error('it is cut short');
      return bytes;
    });
  } finally {
    closeSync(descriptor);
  }
}

/** One for a plain font, and one for each member of a collection. It throws on any other file. */
export function tablesIn(file: string): FontTables[] {
  return reading(file, (read) => {
    const tablesAt = (start: number): FontTables => {
      const header = read(Buffer.alloc(HEADER_BYTES), start);
      if (!['\0\x01\0\0', 'true', 'OTTO'].includes(header.toString('latin1', 0, 4))) throw new Error('it is no font');
      const records = read(Buffer.alloc(RECORD_BYTES * header.readUInt16BE(4)), start + HEADER_BYTES);
      const tables: FontTables = new Map();
      for (let at = 0; at < records.length; at += RECORD_BYTES) {
        const [offset, length] = [records.readUInt32BE(at + 8), records.readUInt32BE(at + 12)];
        tables.set(records.toString('latin1', at, at + 4), { checksum: records.readUInt32BE(at + 4), offset, length });
      }
      return tables;
    };
    const header = read(Buffer.alloc(HEADER_BYTES), 0);
    if (header.toString('latin1', 0, 4) !== 'ttcf') return [tablesAt(0)];
    const starts = read(Buffer.alloc(4 * Math.min(header.readUInt32BE(8), MOST_MEMBERS)), HEADER_BYTES);
    return Array.from({ length: starts.length / 4 }, (_, at) => tablesAt(starts.readUInt32BE(4 * at)));
  });
}

function checksumOf(table: Buffer): number {
  const whole = table.length - (table.length % 4);
  let sum = Buffer.concat([table.subarray(whole)], 4).readUInt32BE();
  for (let at = 0; at < whole; at += 4) sum = (sum + table.readInt32BE(at)) | 0;
  return sum >>> 0;
}

/** A font of its own, with only some of the tables. */
export function readTables(file: string, tables: FontTables, isWanted: (tag: string) => boolean): Buffer {
  const wanted = [...tables].filter(([tag]) => isWanted(tag));
  let end = HEADER_BYTES + RECORD_BYTES * wanted.length;
  const size = wanted.reduce((sum, [, { length }]) => sum + length, end);
  if (size > MOST_BYTES) throw new Error('it is too large');
  const font = Buffer.alloc(size);
  font.writeUInt32BE(0x10000);
  font.writeUInt16BE(wanted.length, 4);
  reading(file, (read) => {
    for (const [at, [tag, { checksum, offset, length }]] of wanted.entries()) {
      const record = HEADER_BYTES + RECORD_BYTES * at;
      font.write(tag, record, 'latin1');
      font.writeUInt32BE(end, record + 8);
      font.writeUInt32BE(length, record + 12);
      const table = read(font.subarray(end, end + length), offset);
      if (CHECKED.includes(tag) && checksumOf(table) !== checksum) throw new Error('it is damaged');
      end += length;
    }
  });
  return font;
}
