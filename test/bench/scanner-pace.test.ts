import { expect, test } from 'vitest';
import { isScannerPace, isSentByMeter } from '../../src/base/scanner-pace.js';
import { TerminalKeys } from '../../src/cli/operators/terminal-keys.js';

test.each([
  ['a scan of one digit', '7', [8], true],
  ['a scan that stalls before its Enter', '1234', [30, 30, 30, 400], true],
  ['a short scan just after a typed digit', '712', [150, 8, 8], true],
  ['a slow scan of a serial', 'AB12345', Array(7).fill(60), true],
  ['a fast hand on the number pad', '350 0.28 0.29', Array(13).fill(50), false],
  ['three keys rolled over', '350', [25, 30, 120], false],
  ['two keys struck at once', '75', [3, 90], false],
])('%s', (_, text, gaps, isScan) => {
  expect(isScannerPace(text, gaps)).toBe(isScan);
});

test.each([
  ['a scan with CR LF, heard in two pieces', ['A', '1\r\n'], 0, 'A1\r', ['scanner']],
  ['Tab and Enter, and a separator', [...'A1\x1d2\t\r'], 5, 'A12\r', ['scanner']],
  ['a double read', [...'A1\rA1\r'], 5, 'A1\rA1\r', ['scanner', 'scanner again']],
  ['a paste, and then Enter', ['350 0.28 0.29', '\r'], 300, '350 0.28 0.29\r', ['person']],
  ["a program's lines", ['350\n', '\r', 'next\r'], 1, '350\r\rnext\r', ['person', 'person', 'person']],
  ["a person's Ctrl-C", [...'35\x03'], 150, '35\x03', []],
  ["a meter's program", [...'75.5\r'], 5, '75.5\r', ['meter']],
  ['a value that is begun by hand, and then a scan', ['3', '5', '.', '0123\r'], 200, '35.0123\r', ['scanner']],
  ["a digit, a long pause, and a meter's program", ['3', '75.5\r'], 2000, '375.5\r', ['scanner']],
])('at a terminal: %s', (_, pieces, gapMs, passedOn, typists) => {
  const keys = new TerminalKeys();
  for (const [at, piece] of pieces.entries()) keys.hear(piece, at * gapMs);
  expect([String(keys.read()), keys.typists]).toEqual([passedOn, typists]);
});

test("a meter's program is told from a label by the form of what it types", () => {
  const [readings, labels] = [
    ['350.2', '0,083', '350 0.28 0.29', '350.2;0,281;0,29'],
    ['35000', '350', '12.34.56', 'A1.5', '12 34 56'],
  ];
  expect([...readings, ...labels].filter((text) => isSentByMeter(text, [8]))).toEqual(readings);
});
