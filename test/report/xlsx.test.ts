import zlib from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { crc32 } from '../../src/base/crc32.js';
import { cellAddress } from '../../src/report/xlsx/sheet.js';
import { withinRowLimit, workbookBytes, workbookPieces } from '../../src/report/xlsx/write-workbook.js';
import { longTest } from '../support/length.js';

const sheetOf = (values) => ({ name: 'S', widths: [10], rows: values.map((value) => [{ value }]) });
const readBack = async (values) => (await readSheet(workbookBytes([sheetOf(values)]), { trim: false })).flat();

test('text stays text, and what XML or Excel cannot hold is replaced', async () => {
  const kept = ['=1+1', '007', ' a\tb\n', '<&">', '面板 😀', 0.1 + 0.2, 1e21];
  expect(await readBack(kept)).toEqual(kept);
  expect(await readBack(['a\0b\x1b', '\uffff\ud800', Number.POSITIVE_INFINITY])).toEqual(['a�b�', '��', 'Infinity']);
  const [whole, cut] = await readBack(['a'.repeat(32_767), 'b'.repeat(32_768)]);
  expect(whole).toBe('a'.repeat(32_767));
  expect([cut.length, cut.slice(-15)]).toEqual([32_767, ' fit in a cell)']);
});

longTest('texts that come after the shared ones are full stand in their cells', async () => {
  const texts = Array.from({ length: 20 }, (_, at) => `<${at}> `.repeat(6400));
  expect(strFromU8(unzipSync(workbookBytes([sheetOf(texts)]))['xl/worksheets/sheet1.xml'])).toContain('inlineStr');
  expect(await readBack(texts)).toEqual(texts);
});

test('rows are asked for only as the bytes are', () => {
  let made = 0;
  function* endless() {
    for (;;) yield [{ value: made++ }];
  }
  const pieces = workbookPieces([{ name: 'S', widths: [10], rows: endless() }]);
  while (made < 2000) pieces.next();
  expect(made).toBeLessThan(5000);
});

test.each([
  [0, { S: 'h' }],
  [2, { S: 'h12' }],
  [3, { S: 'h12', 'S (2)': 'h3' }],
  [6, { S: 'h12', 'S (2)': 'h34', 'S (3)': 'h56' }],
])('%i rows under a header, where a sheet holds three', (length, expected) => {
  const found = {};
  for (const { name, rows } of withinRowLimit(sheetOf([...'h123456'.slice(0, length + 1)]), 3))
    found[name] = [...rows].map(([{ value }]) => value).join('');
  expect(found).toEqual(expected);
});

test("Excel's last cell is XFD1048576", () => {
  expect([cellAddress(0, 25), cellAddress(0, 26), cellAddress(1_048_575, 16_383)]).toEqual(['Z1', 'AA1', 'XFD1048576']);
});

test('the CRC-32 of "123456789" is cbf43926, in parts, and on a Node that has none', () => {
  const inParts = () => crc32([Buffer.from('56789')], crc32([Buffer.from('12'), Buffer.from('34')]));
  const own = Object.getOwnPropertyDescriptor(zlib, 'crc32');
  expect(inParts()).toBe(0xcbf43926);
  Object.defineProperty(zlib, 'crc32', { value: undefined });
  try {
    expect(inParts()).toBe(0xcbf43926);
  } finally {
    Object.defineProperty(zlib, 'crc32', own);
  }
});
