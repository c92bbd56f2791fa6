import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { describe, expect, test } from 'vitest';
import { MARK_CODES, RowDecimals } from '../../src/readings/cells/plain-decimal.js';
import { SerialIndex } from '../../src/readings/serial-index.js';
import { TestDays } from '../../src/readings/test-days.js';
import { InputBytes } from '../../src/readings/text/bytes.js';
import { findDecimals, passOnRows } from '../../src/readings/text/rows.js';
import { splitAhead } from '../../src/readings/text/split-ahead.js';
import { RowSplitter } from '../../src/readings/text/splitter.js';
import { CsvBytes } from '../../src/report/cells/csv-bytes.js';
import { file } from '../support/scratch.js';

test('rows and their lines are the same wherever the chunks end', () => {
  const text = 'a, b ,c\r\na,"b,1",c\r\na,"b,2"\n\n "x""y"z,"one\r\n\ntwo",\r "x""y"z,"one\r\n\ntwo",\na,,\u3000é';
  const expected = [
    [1, 'a', 'b', 'c'],
    [2, 'a', 'b,1', 'c'],
    [3, 'a', 'b,2'],
    [4, ''],
    [5, 'x"yz', 'one\n\ntwo', ''],
    [8, 'x"yz', 'one\n\ntwo', ''],
    [11, 'a', '', 'é'],
  ];
  for (let cut = 0; cut <= text.length; cut++) {
    const [splitter, rows] = [new RowSplitter('lot.csv', ','), []];
    const reader = { row: (cells, line) => rows.push([line, ...cells]) };
    passOnRows(splitter.write(text.slice(0, cut)), reader);
    passOnRows(splitter.write(text.slice(cut)), reader);
    passOnRows(splitter.end(), reader);
    expect(rows).toEqual(expected);
  }
});

test('under "sep= ", a row with quotes may be lined up with several spaces', () => {
  const text = '  "A  1"   white  "x""  y" 350\r\nB  40"  "" 2\nC  3\n';
  const expected = [
    ['A  1', 'white', 'x"  y', '350'],
    ['B', '40"', '', '2'],
    ['C', '', '3'],
  ];
  for (let cut = 0; cut <= text.length; cut++) {
    const [splitter, rows] = [new RowSplitter('lot.csv', ' '), []];
    for (const chunk of [text.slice(0, cut), text.slice(cut)])
      passOnRows(splitter.write(chunk), { row: (cells) => rows.push([...cells]) });
    expect(rows).toEqual(expected);
  }
});

describe.runIf(availableParallelism() > 1)('a worker that splits ahead', () => {
  // 4 MB, so that the worker has to wait for this thread, and uses its buffers again.
  const ROWS = 8000;
  const rowOf = (at, name = 'U') => `${name}${at},${'x'.repeat(500)},"${at % 7} é"`;
  const linesOf = (name) => Array.from({ length: ROWS }, (_, at) => `${rowOf(at + 1, name)}\r\n`).join('');
  const sha256Of = (bytes) => createHash('sha256').update(bytes).digest('hex');

  async function read(path, onHead = () => undefined) {
    const input = new InputBytes(path);
    const seen = { right: 0, wrong: 0, error: undefined };
    const row = ([serial, filler, last], line) =>
      seen[`${serial},${filler},"${last}"` === rowOf(line) && line === seen.right + 1 ? 'right' : 'wrong']++;
    try {
      for await (const piece of splitAhead(input, { file: 'lot.csv' }, () => onHead() ?? ','))
        passOnRows(piece, { row });
    } catch (error) {
      seen.error = error.problems[0];
    }
    await input.close();
    return { ...seen, sha256: input.sha256(), isByWorker: input.bytesRead < input.size };
  }

  test('gives every row once, and the hash of the whole file', async () => {
    const path = file('lot.csv', linesOf());
    expect(await read(path)).toEqual({ right: ROWS, wrong: 0, sha256: sha256Of(readFileSync(path)), isByWorker: true });
  });

  test('leaves an error to this thread, which gives the rows above it once', async () => {
    const found = await read(file('lot.csv', `${linesOf()}U0,"open\n`));
    expect(found).toMatchObject({ right: ROWS, wrong: 0, error: { file: 'lot.csv', line: ROWS + 1 } });
  });

  // Windows lets nothing replace an open file.
  test.skipIf(process.platform === 'win32').each([
    ['as long', () => linesOf('V')],
    ['short', () => 'V1,x\n'],
  ])('is not believed if it has opened another file of that name, which is %s', async (_, textOf) => {
    const path = file('lot.csv', linesOf());
    writeFileSync(`${path}.new`, textOf());
    const found = await read(path, () => renameSync(`${path}.new`, path));
    expect(found).toEqual({ right: ROWS, wrong: 0, sha256: sha256Of(linesOf()), isByWorker: false });
  });
});

test('numbers that were worked out ahead serve only their own row and mark', () => {
  const piece = new RowSplitter('lot.csv', ';').write('1,5;2.5;7\n1,5;0,25;x\n');
  const decimals = { mark: MARK_CODES.comma, values: new Float64Array(piece.cuts.length / 3) };
  findDecimals(piece, decimals.mark, decimals.values);
  const [ofRow, seen] = [new RowDecimals(), []];
  const all = (cells, mark) => cells.map((_, at) => ofRow.of(cells, at, MARK_CODES[mark])).join(' ');
  const row = (cells) => seen.push(all(cells, 'comma'), all(cells, 'point'), all(['3,5'], 'comma'));
  passOnRows({ ...piece, decimals }, { row }, ofRow);
  expect(seen).toEqual(['1.5 NaN 7', 'NaN 2.5 7', '3.5', '1.5 0.25 NaN', 'NaN NaN NaN', '3.5']);
});

test('serials keep their numbers as the index grows, even two with one hash', () => {
  // The first two are a published collision of FNV-1a.
  const serials = ['costarring', 'liquid', ...Array.from({ length: 1000 }, (_, at) => `V400DK1KS5${at}`)];
  const index = new SerialIndex();
  for (let round = 0; round < 2; round++)
    expect(serials.map((serial) => index.enter(serial))).toEqual([...serials.keys()]);
  expect([index.find('liquid'), index.find('solid')]).toEqual([1, undefined]);
});

test('a day that begins as the last one does is another day', () => {
  const days = new TestDays();
  for (const text of ['2026/3/1 9:05', '2026/3/1 9:06:30', '2026/3/12 9:07', '2026/3/12 9:08 rig 2']) days.add(0, text);
  expect([...days.all]).toEqual(['2026/3/1', '2026/3/12', '2026/3/12 rig 2']);
});

test('a decimal cell has its leading zeros, and none that trail', () => {
  const out = new CsvBytes();
  const cells = [
    [0, 3],
    [5, 7],
    [-1200, 3],
    [100_000, 4],
    [2_147_483_647, 3],
    [1_000_100, 7],
    [12_345_678, 8],
  ];
  for (const [scaled, decimals] of cells) out.decimalCell(scaled, decimals);
  expect(String(out.take())).toBe(',0,0.0000005,-1.2,10,2147483.647,0.10001,0.12345678');
});
