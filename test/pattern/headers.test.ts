import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { generate, verify } from '../../src/index.js';
import { smallPanel } from '../support/pictures.js';
import { file, folder } from '../support/scratch.js';
import { uint32s, withChunk } from './png-parts.js';

/** White looks the same however it is turned, so only a check of the header can fail it. */
async function white(format) {
  const panel = file('small.yaml', smallPanel({ width: 64 }));
  const { folder: out, written } = await generate({ panel, formats: [format], only: ['white'], out: folder() });
  return { out, path: join(out, written[0].file) };
}

async function verifyChanged(format, change) {
  const { out, path } = await white(format);
  writeFileSync(path, await change(readFileSync(path)));
  const warnings = [];
  const { faults } = await verify(out, { onWarning: (warning) => warnings.push(warning) });
  return { causes: faults.map(({ cause }) => cause), warnings };
}

const put = (offset, hex) => (bytes) => bytes.fill(hex, offset, offset + hex.length / 2, 'hex');
const retype = (from, to) => (bytes) => Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1');
const bySharp = (save) => (bytes) => save(sharp(bytes).toColourspace('rgb16')).toBuffer();
const LOSSLESS = { compression: 'lzw' };

/** Puts a tag of one short number in place of the directory's last entry, the unit of resolution. */
const tiffTag = (tag, value) => (bytes) => {
  const entries = Array.from({ length: bytes.readUInt16LE(8) }, (_, at) => bytes.subarray(10 + 12 * at, 22 + 12 * at));
  entries.at(-1).writeUInt16LE(tag, 0);
  entries.at(-1).writeUInt16LE(value, 8);
  Buffer.concat(entries.sort((a, b) => a.readUInt16LE(0) - b.readUInt16LE(0))).copy(bytes, 10);
  return bytes;
};

/** 64×64 in 32 bits, with a V5 header. */
const bmpV5 =
  ({ masks = [0xff0000, 0xff00, 0xff, 0xff000000], space = ' niW', pixel = 'ffffffff' }) =>
  () => {
    const header = Buffer.alloc(138);
    header.write('BM');
    const fields = { 10: 138, 14: 124, 18: 64, 22: 64, 26: 1 + (32 << 16), 30: 3 };
    for (const [offset, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(offset));
    for (const [at, mask] of masks.entries()) header.writeUInt32LE(mask, 54 + 4 * at);
    header.write(space, 70);
    return Buffer.concat([header, Buffer.alloc(4 * 64 * 64, pixel, 'hex')]);
  };

test.each([
  ...[2, 3, 4, 5, 6, 7, 8].map((orientation) => ['tiff', `orientation ${orientation}`, tiffTag(274, orientation)]),
  ['tiff', 'rotated', bySharp((image) => image.withMetadata({ orientation: 3 }).tiff({ ...LOSSLESS, bigtiff: true }))],
  ['tiff', 'not square', bySharp((image) => image.tiff({ ...LOSSLESS, xres: 2, yres: 3 }))],
  ['tiff', 'no longer unsigned', tiffTag(339, 2)],
  ['tiff', 'no longer RGB', (bytes) => sharp(bytes).toColourspace('cmyk').tiff(LOSSLESS).toBuffer()],
  ['png', 'rotated', bySharp((image) => image.withMetadata({ orientation: 6 }).png())],
  [
    'png',
    'orientation 3',
    withChunk('eXIf', Buffer.from('4d4d002a00000008000101120003000000010003000000000000', 'hex')),
  ],
  ['png', 'orientation 2', withChunk('orNT', [2])],
  ['png', 'not square', withChunk('pHYs', [...uint32s(2, 1), 0])],
  ['png', 'animation', withChunk('acTL', uint32s(2, 0))],
  ['png', 'HDR', withChunk('cICP', [9, 16, 0, 1])],
  ['png', 'limited range', withChunk('cICP', [1, 1, 0, 0])],
  ['dpx', 'logarithmic', put(801, '01')],
  ['dpx', 'logarithmic', put(801, '03')],
  ['dpx', 'logarithmic', put(802, '01')],
  ['dpx', 'transfer 11', put(801, '0b')],
  ['dpx', 'RLE', put(806, '0001')],
  ['dpx', 'rotated', put(768, '0002')],
  ['dpx', 'one picture', put(770, '0002')],
  ['dpx', '10-bit RGB', put(780, '00000001')],
  ['dpx', 'at 95 and 1023', put(784, '0000005f')],
  ['dpx', 'at 0 and 940', put(792, '000003ac')],
  ['dpx', 'encrypted', put(660, '00000007')],
  ['dpx', 'pads or moves', put(812, '00000004')],
  ['dpx', 'pads or moves', put(808, '00001000')],
  ['dpx', 'not square', put(1628, '0000000200000001')],
  ['dpx', 'interlaced', put(1928, '01')],
  ['y4m', 'interlaced', retype(' Ip', ' It')],
  ['y4m', 'not square', retype('A1:1', 'A4:3')],
  ['y4m', 'limited range', retype('FULL', 'FULL XCOLORRANGE=LIMITED')],
  ['bmp', 'not square', put(38, '0200000001000000')],
  ['bmp', 'true-colour', bmpV5({ masks: [0xff0000, 0xff, 0xff00, 0] })],
  ['bmp', 'not opaque', bmpV5({ pixel: 'ffffff80' })],
])('a %s fails with "%s"', async (format, message, change) => {
  expect(await verifyChanged(format, change)).toEqual({ causes: [expect.stringContaining(message)], warnings: [] });
});

test.each([
  ['tiff', 'colour profile', bySharp((image) => image.withIccProfile('srgb').toColourspace('srgb').tiff(LOSSLESS))],
  ['png', 'colour profile', withChunk('gAMA', uint32s(45455))],
  ['png', 'colour profile', withChunk('cICP', [1, 13, 0, 1])],
  ['png', 'only 8 of its bits', (bytes) => bySharp((image) => image.png())(bytes).then(withChunk('sBIT', [8, 8, 8]))],
  ['dpx', 'colour profile', put(801, '0606')],
  ['dpx', 'gamma', put(1948, '400ccccd')],
  ['bmp', 'colour profile', bmpV5({ space: 'DEBM' })],
  ['ppm', 'further pictures', (bytes) => Buffer.concat([bytes, bytes])],
])('a %s passes with a warning of "%s"', async (format, message, change) => {
  expect(await verifyChanged(format, change)).toEqual({ causes: [], warnings: [expect.stringContaining(message)] });
});

test.each([
  ['tiff', 'tagged as upright', tiffTag(274, 1)],
  ['tiff', 'as a tiled BigTIFF', bySharp((image) => image.tiff({ ...LOSSLESS, bigtiff: true, tile: true }))],
  ['png', 'with a comment that names gAMA', withChunk('tEXt', Buffer.from('Comment\0no gAMA'))],
  ['png', 'with rounded densities', withChunk('pHYs', [...uint32s(3779, 3780), 1])],
  ['dpx', 'with zeros for its unused fields', (bytes) => bytes.fill(0, 812, 2048)],
  ['bmp', 'with opaque alpha', bmpV5({})],
])('a %s %s passes in silence', async (format, _, change) => {
  expect(await verifyChanged(format, change)).toEqual({ causes: [], warnings: [] });
});

test("a DPX's unused numbers are all ones, and its unused text is empty", async () => {
  const header = readFileSync((await white('dpx')).path);
  const distinct = (ranges) => [...new Set(ranges.flatMap(([from, to]) => [...header.subarray(from, to)]))];
  // The key, both reference quantities, the second and last elements, the source's offsets, borders and aspect,
  // the film's counters and rates, and the television header.
  const numbers = [
    [660, 664],
    [788, 792],
    [796, 800],
    [852, 892],
    [1284, 1324],
    [1408, 1432],
    [1620, 1644],
    [1712, 1732],
    [1920, 1931],
    [1932, 1972],
  ];
  const text = [
    [36, 660],
    [820, 852],
    [1324, 1356],
    [1432, 1620],
    [1664, 1712],
    [1732, 1864],
  ];
  // The size of user data, orientation, sign, transfer, colorimetry, encoding and padding are used, and are 0.
  const zeros = [
    [32, 36],
    [768, 770],
    [780, 784],
    [801, 803],
    [806, 808],
    [812, 820],
  ];
  expect([numbers, text, zeros].map(distinct)).toEqual([[0xff], [0], [0]]);
});
