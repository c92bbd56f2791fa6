import { constants, deflateRawSync } from 'node:zlib';
import { crc32 } from '../../base/crc32.js';
import { refuse } from '../../base/problems.js';

// A zip archive that is written as its parts are made (APPNOTE 4.3). Each part's sizes follow its data.

export interface ZipPart {
  name: string;
  content: Iterable<string> | Uint8Array;
}

const [LOCAL_HEADER, DESCRIPTOR, CENTRAL_HEADER, END_RECORD] = [0x04034b50, 0x08074b50, 0x02014b50, 0x06054b50];
const [VERSION, SIZES_FOLLOW, DEFLATED] = [20, 8, 8];
const MOST_BYTES = 0xfffffffe;
const PIECE_CHARACTERS = 1 << 16;
/** An empty block of fixed codes, marked as the last (RFC 1951, 3.2.3). */
const LAST_BLOCK = Buffer.from([3, 0]);

function shorts(...values: number[]): Buffer {
  const bytes = Buffer.alloc(2 * values.length);
  for (const [at, value] of values.entries()) bytes.writeUInt16LE(value, 2 * at);
  return bytes;
}

function longs(...values: number[]): Buffer {
  if (values.some((value) => value > MOST_BYTES))
    refuse('the workbook would be over the limit of 4 GB', 'Use the CSV report.', { code: 'too-many-units' });
  return shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));
}

function* piecesOf(content: ZipPart['content']): Generator<Uint8Array> {
  if (content instanceof Uint8Array) return yield content;
  let piece = '';
  for (const text of content) {
    piece += text;
    if (piece.length < PIECE_CHARACTERS) continue;
    yield Buffer.from(piece);
    piece = '';
  }
  yield Buffer.from(piece);
}

/** Every part is dated to `day`, YYYY-MM-DD, so that the same content gives the same bytes. */
export function* zipped(parts: Iterable<ZipPart>, day: string): Generator<Uint8Array> {
  const [year, month, date] = day.split('-').map(Number) as [number, number, number];
  const how = shorts(
    VERSION,
    SIZES_FOLLOW,
    DEFLATED,
    0,
    ((Math.max(0, year - 1980) << 9) | (month << 5) | date) & 0xffff,
  );
  const directory: Buffer[] = [];
  let offset = 0;
  for (const { name, content } of parts) {
    const own = Buffer.from(name);
    const header = Buffer.concat([longs(LOCAL_HEADER), how, longs(0, 0, 0), shorts(own.length, 0), own]);
    yield header;
    let [crc, size, packedSize] = [0, 0, LAST_BLOCK.length];
    for (const piece of piecesOf(content)) {
      // Flushed so, each piece ends on a byte and not as the last, and the pieces join into one stream.
      const packed = deflateRawSync(piece, { level: 3, finishFlush: constants.Z_SYNC_FLUSH });
      [crc, size, packedSize] = [crc32([piece], crc), size + piece.length, packedSize + packed.length];
      yield packed;
    }
    const sizes = longs(crc, packedSize, size);
    const end = Buffer.concat([LAST_BLOCK, longs(DESCRIPTOR), sizes]);
    yield end;
    const place = [shorts(own.length, 0, 0, 0, 0), longs(0, offset), own];
    directory.push(Buffer.concat([longs(CENTRAL_HEADER), shorts(VERSION), how, sizes, ...place]));
    offset += header.length + packedSize - LAST_BLOCK.length + end.length;
  }
  const all = Buffer.concat(directory);
  const counts = shorts(0, 0, directory.length, directory.length);
  yield Buffer.concat([all, longs(END_RECORD), counts, longs(all.length, offset), shorts(0)]);
}
