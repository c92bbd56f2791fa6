import { describe, expect, test } from 'vitest';
import { DATASHEETS } from '../support/datasheets.js';
import { judge, tidy, unit } from '../support/units.js';

/** For each required item and side: the readings that put it `steps` last digits past its limit. */
function edges(sheet) {
  const whites = (Lv) => Object.fromEntries([1, 2, 3, 4].map((point) => [`white:${point}`, [Lv]]));
  const centre = (Lv) => ({ 'white:5': [Lv, ...sheet.colours.white] });
  // Numbers that are not round in binary, and give a white near the panel's own.
  const black = Number(((sheet.luminance * 1.25) / sheet.contrast).toFixed(2));
  const corner = sheet.luminance + 0.3;
  const cases = [
    ['luminance', 'min', (steps) => centre(tidy(sheet.luminance - steps * 0.01))],
    ['contrast', 'min', (steps) => ({ ...centre(tidy(sheet.contrast * black - steps * 0.01)), 'black:5': [black] })],
    ['whiteVariation', 'max', (steps) => ({ ...whites(corner), ...centre(tidy(corner * 1.3 + steps * 0.01)) })],
  ];
  for (const window of sheet.windows) {
    for (const [side, Lv, sign] of [
      ['brighter', 77.064, 1],
      ['darker', 71.136, -1],
    ]) {
      const flat = Object.fromEntries(sheet.windows.map((other) => [`crosstalk-${other}:L`, [74.1]]));
      cases.push([
        'crosstalk',
        `${window} window, ${side}`,
        (steps) => ({
          ...flat,
          'crosstalk-base:L': [74.1],
          [`crosstalk-${window}:L`]: [tidy(Lv + sign * steps * 0.001)],
        }),
      ]);
    }
  }
  for (const [colour, typical] of Object.entries(sheet.colours)) {
    for (const axis of [0, 1]) {
      for (const sign of [-1, 1]) {
        const readings = (steps) => {
          const moved = typical.with(axis, tidy(typical[axis] + sign * (0.03 + steps * 0.0001)));
          // Slide along the other axis, within its limits, so that the colour stays inside the spectral locus.
          const slide = {
            red: sign > 0 ? -0.02 : 0,
            green: sign > 0 ? -0.02 : 0,
            blue: sign < 0 ? 0.025 : 0,
            white: 0,
          }[colour];
          moved[1 - axis] = tidy(moved[1 - axis] + slide);
          return { [`${colour}:5`]: [unit({}, sheet)[`${colour}:5`][0], ...moved] };
        };
        cases.push([colour + 'XY'[axis], sign < 0 ? 'min' : 'max', readings]);
      }
    }
  }
  return cases;
}

describe.each(DATASHEETS)('$model', (sheet) => {
  test.each(edges(sheet))('%s (%s) passes on its limit and fails one step past it', async (id, _, changes) => {
    const [on, past] = await Promise.all(
      [0, 1].map((steps) => judge(unit(changes(steps), sheet), { panel: sheet.model })),
    );
    expect([on.items[id].status, on.verdict]).toEqual(['pass', 'pass']);
    expect([past.items[id].status, past.verdict]).toEqual(['fail', 'fail']);
  });
});
