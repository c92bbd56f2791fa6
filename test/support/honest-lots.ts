import { seededNoise } from '../../scripts/simulate.mjs';
import { SHEET } from './units.js';

export const COLUMNS = 'serial,pattern,point,direction,angle,from,to,Lv,x,y,ms,current,power,lot'.split(',');
const SHARES = { red: 0.21, green: 0.69, blue: 0.09 };

/**
 * A simulated lot as rows of cells by name, from a meter that shows this many digits. `faults` gives, by the unit's
 * number, factors on its true light, corner, black, crosstalk, angle, time or power.
 */
export function honestLot({ seed, units, digits = 4, evenness = 0.025, everything = false, faults = {} }) {
  const noise = seededNoise(seed);
  const shown = (value) => Number(noise(value, value * 0.001).toPrecision(digits));
  const colour = (name) => SHEET.colours[name].map((part) => Number(noise(part, 0.003).toFixed(digits)));
  return Array.from({ length: units }, (_, number) => {
    const { light = 1, corner = 1, black = 1, crosstalk = 1, angle = 1, time = 1, power = 1 } = faults[number] ?? {};
    const centre = light * noise(352, 10);
    const spot = (pattern, point, Lv, [x, y] = []) => ({ pattern, point, Lv: shown(Lv), x, y });
    const rows = [
      ...[1, 2, 3, 4].map((point) => spot('white', point, centre * noise(0.95, evenness) * (point === 3 ? corner : 1))),
      spot('white', 5, centre, colour('white')),
      spot('black', 5, (black * centre) / noise(4850, 250)),
      ...Object.entries(SHARES).map(([name, share]) => spot(name, 5, centre * share, colour(name))),
      ...[...'UDLR'].flatMap((point) => {
        const gray = centre * noise(0.205, 0.2 * evenness);
        return [
          spot('crosstalk-base', point, gray),
          spot('crosstalk-white', point, gray * noise(1.004, 0.004) * crosstalk),
        ];
      }),
    ];
    if (everything) {
      for (const direction of ['x+', 'x-', 'y+', 'y-']) {
        for (const [at, white, leak] of [
          [0, 1, 0.0002],
          [40, 0.6, 0.002],
          [80, 0.15, 0.006 * angle],
        ]) {
          rows.push({ pattern: 'white', direction, angle: at, Lv: shown(centre * white) });
          rows.push({ pattern: 'black', direction, angle: at, Lv: shown(centre * leak) });
        }
      }
      for (const from of SHEET.levels)
        for (const to of SHEET.levels) if (from !== to) rows.push({ from, to, ms: shown(time * noise(9.5, 1)) });
      const current = power * noise(0.78, 0.01);
      rows.push({ pattern: 'white', point: 5, current: shown(current), power: shown(current * 12) });
    }
    return rows.map((row) => ({ serial: `SIM-${100 + number}`, lot: 'L1', ...row }));
  });
}

export function lotText(units) {
  return `${[COLUMNS, ...units.flat().map((row) => COLUMNS.map((name) => row[name] ?? ''))].join('\n')}\n`;
}
