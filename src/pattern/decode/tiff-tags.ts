import { Damage } from '../encode/format.js';

/** TIFF 6.0, and the ICC's tag for a profile. */
export const TAG = {
  bitsPerSample: 258,
  photometric: 262,
  orientation: 274,
  xResolution: 282,
  yResolution: 283,
  transferFunction: 301,
  whitePoint: 318,
  primaries: 319,
  sampleFormat: 339,
  referenceBlackWhite: 532,
  profile: 34675,
};

const BIG_TIFF = 43;
const RATIONAL = 5;
/** By field type: the integers, unsigned and signed. */
const INTEGER_BYTES: Record<number, number> = { 1: 1, 3: 2, 4: 4, 6: 1, 8: 2, 9: 4, 16: 8, 17: 8 };

export interface Tags {
  has(tag: number): boolean;
  /** The tag's first value, if it is there. */
  first(tag: number): number | undefined;
  hasFurtherPictures: boolean;
}

/** The first directory of a TIFF, a BigTIFF or an Exif block. */
export function readTags(file: Buffer): Tags {
  const order = file.toString('latin1', 0, 2);
  if (order !== 'II' && order !== 'MM') throw new Damage('it has no TIFF header where one belongs');
  const integer = (at: number, bytes: number): number => {
    if (bytes === 8) return Number(order === 'II' ? file.readBigUInt64LE(at) : file.readBigUInt64BE(at));
    return order === 'II' ? file.readUIntLE(at, bytes) : file.readUIntBE(at, bytes);
  };
  const [word, countBytes] = integer(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const directory = integer(word, word);
  const entries = new Map<number, number>();
  let at = directory + countBytes;
  for (let left = integer(directory, countBytes); left > 0; left--, at += 4 + 2 * word) {
    if (entries.has(integer(at, 2))) throw new Damage(`it has tag ${integer(at, 2)} twice`);
    entries.set(integer(at, 2), at);
  }

  const first = (tag: number): number | undefined => {
    const entry = entries.get(tag);
    if (entry === undefined) return undefined;
    const type = integer(entry + 2, 2);
    const bytes = type === RATIONAL ? 8 : INTEGER_BYTES[type];
    if (bytes === undefined) throw new Damage(`its tag ${tag} is of the wrong type`);
    // Values that fit stand in the entry, in place of their offset.
    const field = entry + 4 + word;
    const from = bytes * integer(entry + 4, word) <= word ? field : integer(field, word);
    return type === RATIONAL ? integer(from, 4) / integer(from + 4, 4) : integer(from, bytes);
  };
  const hasFurtherPictures = at + word <= file.length && integer(at, word) !== 0;
  return { has: (tag) => entries.has(tag), first, hasFurtherPictures };
}
