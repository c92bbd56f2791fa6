import { analyze } from '../../src/index.js';
import { DATASHEETS } from './datasheets.js';
import { file } from './scratch.js';

export const HEADER = 'serial,pattern,point,Lv,x,y';
export const [SHEET] = DATASHEETS;
export const PANEL = SHEET.model;

/** A decimal sum or product as a person would write it. */
export const tidy = (value) => Number(value.toFixed(9));

/** The readings of a good unit in measuring order, as { 'white:5': [Lv, x, y] }. A change of undefined removes one. */
export function unit(changes = {}, sheet = SHEET) {
  const white = tidy(sheet.luminance * 1.25);
  const share = (part) => tidy(white * part);
  const readings = {
    'white:1': [share(0.9)],
    'white:2': [share(0.92)],
    'white:3': [share(0.94)],
    'white:4': [share(0.96)],
    'white:5': [white, ...sheet.colours.white],
    'black:5': [share(1 / 5000)],
    'red:5': [share(0.2), ...sheet.colours.red],
    'green:5': [share(0.7), ...sheet.colours.green],
    'blue:5': [share(0.1), ...sheet.colours.blue],
  };
  for (const pattern of ['base', ...sheet.windows]) {
    for (const point of 'UDLR') readings[`crosstalk-${pattern}:${point}`] = [share(pattern === 'base' ? 0.2 : 0.202)];
  }
  return Object.fromEntries(Object.entries({ ...readings, ...changes }).filter(([, values]) => values !== undefined));
}

/** A unit that is no copy of another: each number gives another reading at point 2, which decides no item. */
export function ownUnit(number, changes = {}) {
  return unit({ 'white:2': [tidy(322 + number / 1000)], ...changes });
}

/** A unit whose every luminance is this many times the good unit's. */
export function scaledUnit(factor, readings = unit()) {
  return Object.fromEntries(Object.entries(readings).map(([spot, [Lv, ...xy]]) => [spot, [tidy(Lv * factor), ...xy]]));
}

export function rowsOf(serial, readings = unit()) {
  return Object.entries(readings).map(([spot, [Lv = '', x = '', y = '']]) =>
    [serial, ...spot.split(':'), Lv, x, y].join(','),
  );
}

export function csv(rows, header = HEADER) {
  return `${[header, ...rows].join('\n')}\n`;
}

/** Judges one unit, and any further files, as { name: content }. */
export async function judge(readings, options = {}, further = {}) {
  const files = Object.entries({ 'lot.csv': csv(rowsOf('A1', readings)), ...further }).map(([name, content]) =>
    file(name, content),
  );
  return (await analyze(files, { panel: PANEL, ...options })).units[0];
}

export function judgeText(content, options = {}, name = 'lot.csv') {
  return analyze(file(name, content), { panel: PANEL, ...options });
}

export function statuses({ items }, ...ids) {
  return ids.map((id) => items[id]?.status);
}
