import { expect, test, vi } from 'vitest';
import { cli } from '../support/cli.js';
import { longTest } from '../support/length.js';
import { BY, done, GOOD, judged, luminances, measure, newHome, readings, save, stopAt } from '../support/record.js';

const colours = (Lv) =>
  `{ red: { x: 0.668, y: 0.309 }, green: { x: 0.266, y: 0.652 }, blue: { x: 0.151, y: 0.052 }, white: { x: 0.284, y: 0.29, Lv: ${Lv} } }`;
/** A meter whose luminance is to be multiplied by 1.1. */
const LOW = `name: Low\ncorrection: { meter: ${colours(300)}, reference: ${colours(330)} }\n`;
const near = (...values) => values.map((value) => expect.closeTo(value, 6));

test("a second meter's correction applies to its own readings and files, and to a unit that it takes again", async () => {
  const home = newHome({ 'true.yaml': 'name: Right\n', 'low.yaml': LOW, 'f.csv': readings({ F4: 310 }) });
  await measure(home, { A1: 350, A2: 340 }, '--meter true.yaml');
  await measure(home, { A3: 300 }, '--meter low.yaml --add f.csv');
  expect(luminances(await judged(home))).toEqual(near(350, 340, 330, 341));
  await measure(home, { A2: 320 }, '--retake other');
  await measure(home, { A5: 305 }, '--meter true.yaml');
  const result = await judged(home);
  expect(luminances(result)).toEqual(near(350, 352, 330, 305, 341));
  expect(result.station.unitsByMeter).toMatchObject([
    { file: 'meter.yaml', name: 'Right', units: ['A1', 'A5'] },
    { file: 'meter (2).yaml', units: ['A2', 'A3', 'F4'] },
  ]);
});

longTest(
  'lot change --meter puts the earlier readings right too, and a failure that it takes away is a reversal',
  async () => {
    const home = newHome({ 'true.yaml': 'name: Right\n', 'low.yaml': LOW, 'f.csv': readings({ F2: 310 }) });
    expect((await measure(home, { A1: 270 }, '--meter true.yaml --add f.csv')).status).toBe(1);
    await done(home, `change --meter low.yaml ${BY}`);
    const result = await judged(home);
    expect([result.status, result.open, luminances(result)]).toEqual([3, ['reversed'], near(297, 341)]);
  },
);

longTest('a file that is entered again keeps the meter that it came with', async () => {
  const home = newHome({ 'low.yaml': LOW, 'f.csv': readings({ F2: 310 }) });
  await measure(home, {}, '--add f.csv');
  await measure(home, { A1: 300 }, '--meter low.yaml');
  save(home, 'lot/files/f.csv', readings({ F2: 312 }));
  await done(home, `enter ${BY}`);
  expect(luminances(await judged(home))).toEqual(near(330, 312));
});

longTest('each unit has the uncertainty and the floor of its own meter', async () => {
  const home = newHome({
    'fine.yaml': 'uncertainty: { luminancePercent: 1, xy: 0.002, ratioPercent: 0.1 }\nluminanceFloor: 0.001\n',
    'coarse.yaml': 'uncertainty: { luminancePercent: 10, xy: 0.002, ratioPercent: 0.1 }\nluminanceFloor: 0.2\n',
  });
  expect(await measure(home, { A1: 290 }, '--meter fine.yaml --decision guarded')).toMatchObject({ stderr: '' });
  await measure(home, { A2: 291 }, '--meter coarse.yaml');
  const { verdicts, units } = await judged(home);
  // 290 − 1 % is over 280, and 291 − 10 % is not. A2's black of 0.058 is under its floor: 291 ÷ 0.2 is a bound.
  expect(verdicts).toEqual({ A1: 'pass', A2: 'incomplete' });
  expect(units.map(({ items }) => items.contrast.value)).toEqual(near(5000, 1455));
});

longTest.each([
  ['after its last reading', '2026-03-10', []],
  ['before it', '2026-02-20', ['calibration']],
])("a first meter's calibration that ends %s", async (_, due, open) => {
  const home = newHome({ 'one.yaml': `calibrationDue: ${due}\n`, 'two.yaml': 'calibrationDue: 2040-01-01\n' });
  vi.setSystemTime('2026-03-01T12:00');
  await measure(home, { A1: GOOD }, '--meter one.yaml').finally(() => vi.useRealTimers());
  await measure(home, { A2: 340 }, '--meter two.yaml');
  expect((await judged(home)).open).toEqual(open);
});

/** A lot with one unit of 1 March 2026, and a certificate of 5 March. */
async function beforeCalibration(due) {
  const home = newHome({ 'old.yaml': `calibrationDue: ${due}\n`, 'new.yaml': 'name: New\ncalibratedOn: 2026-03-05\n' });
  vi.setSystemTime('2026-03-01T12:00');
  await measure(home, { A1: GOOD }, '--meter old.yaml').finally(() => vi.useRealTimers());
  return home;
}

longTest('a new calibration that has read nothing yet casts no doubt on earlier readings', async () => {
  const home = await beforeCalibration('2026-03-04');
  await measure(home, { A2: 340 }, '--meter new.yaml', { hear: stopAt({ ask: 'value' }) });
  const { meters, open } = await judged(home);
  expect([meters[0].name, open]).toEqual(['New', ['no-readings']]);
});

longTest('a later calibration covers a unit only once that unit is measured again', async () => {
  const home = await beforeCalibration('2026-02-20');
  await done(home, `change --meter new.yaml ${BY}`);
  await measure(home, { A2: 340 });
  expect((await judged(home)).open).toEqual(['calibration']);
  await measure(home, { A1: 345 }, '--retake other');
  expect((await judged(home)).open).toEqual([]);
});

longTest("a meter that says who it is finds its own file again, and is never given another's", async () => {
  const home = newHome({
    'own.yaml': `serial: "0001"\n${LOW.replace('name: Low\n', '')}`,
    'other.yaml': 'serial: "77"\n',
  });
  const run = (flags) => cli(`measure lot --instrument simulated --source simulated --report none ${flags}`, home);
  await run('-p t1.yaml --meter own.yaml --serials A1');
  expect((await run('--meter other.yaml --serials A2')).stderr).toContain('the meter file is for serial 77');
  expect((await cli(`lot change lot --meter other.yaml ${BY}`, home)).stderr).toContain('none of the meters');
  expect((await run('--serials A2')).status).toBe(0);
  expect((await judged(home)).meter.serial).toBe('0001');
});
