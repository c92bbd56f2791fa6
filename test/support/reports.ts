import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze } from '../../src/index.js';
import { long, text } from './forms.js';
import { folder } from './scratch.js';
import { csv, ownUnit, PANEL, SHEET, unit } from './units.js';

/** Serials that a page, a sheet or a font could get wrong. */
export const AWKWARD_LOT = {
  '<b>x': unit({ 'black:5': [0.125] }),
  '=1+1': unit({ 'red:5': undefined }),
  '007': unit({ 'black:5': [0.035] }),
  'Образец,Ω"1': unit({ 'white:1': [269.15] }),
  A9: unit(),
};

const switches = SHEET.levels.flatMap((from) =>
  SHEET.levels.filter((to) => to !== from).map((to) => `A9,,,,,${from},${to},9.5`),
);
const sweep = [
  [0, 300],
  [80, 15],
].flatMap(([angle, Lv]) =>
  ['x+', 'x-', 'y+', 'y-'].flatMap((way) => [`A9,white,${way},${angle},${Lv},,,`, `A9,black,${way},${angle},0.5,,,`]),
);
const FURTHER = csv([...switches, ...sweep], 'serial,pattern,direction,angle,Lv,from,to,ms');
const INFO =
  'lab: Lab </td><script>x\nsupplier: Supplier & Co\norder: 0042\noperator: First shift\napprover: Quality manager\n';

/** Writes these reports for a lot, and gives the result and their paths. */
export async function reportOn(lot, report, options = {}) {
  const out = folder({ 'lot.csv': text(long(lot)), 'further.csv': FURTHER, 'info.yaml': INFO });
  const files = ['lot.csv', ...('A9' in lot ? ['further.csv'] : [])].map((name) => join(out, name));
  const result = await analyze(files, { panel: PANEL, report, out, info: join(out, 'info.yaml'), ...options });
  const path = (format) => join(out, `report.${format}`);
  return { result, out, path, read: (format) => readFileSync(path(format), 'utf8') };
}

export function largeLot(units) {
  return Object.fromEntries(
    Array.from({ length: units }, (_, at) => [`U${at}`, ownUnit(at, at === units - 1 ? { 'black:5': [0.2] } : {})]),
  );
}
