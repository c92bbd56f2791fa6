import { expect } from 'vitest';
import { understand } from '../../src/workflow/read.js';
import { folder } from './scratch.js';
import { judgeText, PANEL, unit } from './units.js';

// A lot is { serial: readings }. Each function here writes it as a table in one of the shapes that labs use.

export const LOT = { '007': unit(), A2: unit({ 'black:5': [0.2], 'white:3': [301.5] }) };
export const ONE = { lot: unit() };

const entries = (lot) =>
  Object.entries(lot).flatMap(([serial, readings]) =>
    Object.entries(readings).map(([spot, values]) => [serial, ...spot.split(':'), values]),
  );
const three = ([Lv, x = '', y = '']) => [Lv, x, y];

/** Black and gray have no colour in the clean file; any will do where a form needs one. */
export const xyz = ([Lv, x = 0.28, y = 0.29]) => [(Lv * x) / y, Lv, (Lv * (1 - x - y)) / y];
export const uv = ([Lv, x, y]) =>
  x === undefined ? [Lv, '', ''] : [Lv, (4 * x) / (12 * y - 2 * x + 3), (9 * y) / (12 * y - 2 * x + 3)];

export function long(lot, header = ['serial', 'pattern', 'point', 'Lv', 'x', 'y'], values = three) {
  return [
    header,
    ...entries(lot).map(([serial, pattern, point, reading]) => [serial, pattern, point, ...values(reading)]),
  ];
}

export function log(lot, values = three) {
  return entries(lot).map(([, , , reading]) => values(reading));
}

/** [pattern, point, quantity] for each value of a unit. */
export const WIDE_COLUMNS = Object.entries(unit()).flatMap(([spot, values]) =>
  values.map((_, at) => [...spot.split(':'), ['Lv', 'x', 'y'][at]]),
);

export function wideRows(lot) {
  return Object.entries(lot).map(([serial, readings]) => [serial, ...Object.values(readings).flat()]);
}

export function wide(lot, name = (...parts) => parts.join(' ')) {
  return [['SN', ...WIDE_COLUMNS.map((column) => name(...column))], ...wideRows(lot)];
}

/** Three header rows, as a merged form is saved: each merged cell in its first column alone. */
export function merged(lot) {
  const level = (depth, name) =>
    WIDE_COLUMNS.map((column, at) =>
      column.slice(0, depth + 1).join() === WIDE_COLUMNS[at - 1]?.slice(0, depth + 1).join() ? '' : name(column[depth]),
    );
  return [
    ['SN', ...level(0, (pattern) => pattern.toUpperCase())],
    ['', ...level(1, String)],
    ['', ...level(2, (quantity) => quantity.replace('Lv', 'L'))],
    ...wideRows(lot),
  ];
}

export function turn(rows) {
  return rows[0].map((_, column) => rows.map((row) => row[column] ?? ''));
}

export function text(rows, { separator = ',', comma = false, lineEnd = '\n' } = {}) {
  const cell = (value) => {
    const written = typeof value === 'number' && comma ? String(value).replace('.', ',') : String(value);
    return /["\n]/.test(written) || written.includes(separator) ? `"${written.replaceAll('"', '""')}"` : written;
  };
  return rows.map((row) => row.map(cell).join(separator) + lineEnd).join('');
}

/** Expects the verdicts and values of the clean CSV. */
export async function expectSameAsClean(result, lot, digits = 6) {
  const [found, clean] = await Promise.all([result, judgeText(text(long(lot)))]);
  const digest = ({ units }, value) =>
    units.map(({ serial, verdict, items }) => [
      serial,
      verdict,
      Object.entries(items).map(([id, item]) => [id, item.status, item.value && value(item.value)]),
    ]);
  expect(digest(found, (value) => value)).toEqual(
    digest(clean, (value) => expect.closeTo(value, digits - Math.ceil(Math.log10(Math.abs(value) + 1)))),
  );
}

/** Of what `readingsOf` gives: each reading that has a luminance, as [serial, pattern, point, Lv]. */
export const luminances = ({ readings }) =>
  readings
    .filter(({ Lv }) => Lv !== undefined)
    .map(({ serial, pattern, point, Lv }) => [serial, pattern, point, Number(Lv.toPrecision(7))]);

export const doubted = ({ doubts }) => doubts.map(({ id, serial, line }) => [id, serial, line]);

/** What the readers alone make of one file. */
export async function readingsOf(content, options = {}, name = 'lot.csv') {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const file = `${folder({ [name]: content })}/${name}`;
  return { ...(await understand([file], { panel: PANEL, onWarning, ...options })), warnings };
}
