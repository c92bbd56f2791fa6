import type { Size } from '../../panel/panel.js';
import type { Coding } from '../coding.js';

const HEADER_BYTES = 2048;
export const RGB = 50;
export const FILLED_HIGH = 1;
export const USER_DEFINED = 0;

/** The offset and size of each field that is written or checked (SMPTE 268). */
const FIELDS = {
  pixels: [4, 4],
  fileSize: [16, 4],
  newFrame: [20, 4],
  genericSize: [24, 4],
  industrySize: [28, 4],
  userSize: [32, 4],
  key: [660, 4],
  orientation: [768, 2],
  elements: [770, 2],
  width: [772, 4],
  height: [776, 4],
  signed: [780, 4],
  lowCode: [784, 4],
  highCode: [792, 4],
  descriptor: [800, 1],
  transfer: [801, 1],
  colorimetry: [802, 1],
  depth: [803, 1],
  packing: [804, 2],
  encoding: [806, 2],
  elementPixels: [808, 4],
  linePadding: [812, 4],
  imagePadding: [816, 4],
  aspectAcross: [1628, 4],
  aspectDown: [1632, 4],
  interlace: [1928, 1],
  alignment: [1931, 1],
  gamma: [1948, 4],
  blackLevel: [1952, 4],
} as const;

export type DpxField = keyof typeof FIELDS;

/** Where text starts and ends: the file's names, each element's description, the source's names, and the film's. */
const TEXT = [
  [8, 16],
  [36, 660],
  ...Array.from({ length: 8 }, (_, element) => [820 + 72 * element, 852 + 72 * element]),
  [1432, 1620],
  [1664, 1712],
  [1732, 1864],
];

/** A number that is not used is all ones, and text that is not used is empty. Zero would be a value. */
export function dpxHeader({ width, height }: Size, { samples }: Coding): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES, 0xff);
  for (const [start, end] of TEXT) bytes.fill(0, start, end);
  bytes.write('SDPX', 'latin1');
  bytes.write('V2.0', 8, 'latin1');
  const values: Partial<Record<DpxField, number>> = {
    pixels: HEADER_BYTES,
    fileSize: HEADER_BYTES + 4 * width * height,
    newFrame: 1,
    genericSize: 1664,
    industrySize: 384,
    userSize: 0,
    orientation: 0,
    elements: 1,
    width,
    height,
    signed: 0,
    lowCode: samples[0],
    highCode: samples.at(-1),
    descriptor: RGB,
    transfer: USER_DEFINED,
    colorimetry: USER_DEFINED,
    depth: 10,
    packing: FILLED_HIGH,
    encoding: 0,
    elementPixels: HEADER_BYTES,
    linePadding: 0,
    imagePadding: 0,
    alignment: 0,
  };
  for (const [name, value] of Object.entries(values)) {
    const [offset, size] = FIELDS[name as DpxField];
    bytes.writeUIntBE(value, offset, size);
  }
  return bytes;
}

/** Reads fields. One that is unused gives 0, whether it is all ones, zeroed, or left out of a short header. */
export function dpxFields(file: Buffer, little: boolean): (name: DpxField) => number {
  const read = (offset: number, size: number): number =>
    little ? file.readUIntLE(offset, size) : file.readUIntBE(offset, size);
  const headerEnd = read(...FIELDS.pixels);
  return (name) => {
    const [offset, size] = FIELDS[name];
    const value = offset < headerEnd ? read(offset, size) : 0;
    return value === 256 ** size - 1 ? 0 : value;
  };
}
