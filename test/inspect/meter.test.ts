import { expect, test } from 'vitest';
import { file } from '../support/scratch.js';
import { csv, judge, judgeText, rowsOf, statuses, unit } from '../support/units.js';

const meter = (text) => file('meter.yaml', text);
const GUARDED = { decision: 'guarded', meter: meter('uncertainty: { luminancePercent: 2, xy: 0.002 }') };
const dim = (Lv) => ({
  ...Object.fromEntries([1, 2, 3, 4].map((point) => [`white:${point}`, [Lv - point]])),
  'white:5': [Lv, 0.28, 0.29],
});

// U is 2 % of a luminance, and √2 × 2 % = 2.83 % of a ratio.
test.each([
  ['luminance', dim(286), 'pass', 5.72],
  ['luminance', dim(285), 'marginal', 5.7],
  ['luminance', dim(279), 'fail', 5.58],
  ['contrast', { 'black:5': [0.1] }, 'pass', 98.995],
  ['contrast', { 'black:5': [0.102] }, 'marginal', 97.054],
  ['whiteVariation', { 'white:1': [275] }, 'marginal', 0.036],
  ['crosstalk', { 'crosstalk-white:U': [71.4] }, 'marginal', 2.885],
  ['whiteY', { 'white:5': [350, 0.28, 0.318] }, 'pass', 0.002],
  ['whiteY', { 'white:5': [350, 0.28, 0.3181] }, 'marginal', 0.002],
  ['whiteX', { 'white:5': [350, 0.2519, 0.29] }, 'marginal', 0.002],
])('guarded %s with %j is %s', async (id, changes, status, uncertainty) => {
  const { items, verdict } = await judge(unit(changes), GUARDED);
  expect([items[id].status, items[id].uncertainty, verdict]).toEqual([
    status,
    expect.closeTo(uncertainty, 3),
    status === 'marginal' ? 'incomplete' : status,
  ]);
  if (status === 'marginal') expect((await judge(unit(changes), { meter: GUARDED.meter })).verdict).toBe('pass');
});

test('a stated ratio uncertainty replaces the √2 rule', async () => {
  const { items } = await judge(unit(), {
    meter: meter('uncertainty: { luminancePercent: 2, xy: 0.002, ratioPercent: 0.5 }'),
  });
  expect(items.contrast.uncertainty).toBeCloseTo(25, 9);
});

test("a formula's uncertainty is that of its readings, in quadrature", async () => {
  const panel = file(
    'p.yaml',
    'extends: S400\nitems: { drop: { formula: "Lv(white, 5) - Lv(white, 1)" } }\nlimits: { drop: { max: 44 } }',
  );
  const { items } = await judge(unit(), { ...GUARDED, panel });
  expect(items.drop).toMatchObject({
    value: 35,
    uncertainty: expect.closeTo(Math.hypot(7, 6.3), 9),
    status: 'marginal',
  });
});

test.each([
  [0.1, { value: 3500, bound: 'lower', status: 'pass' }],
  [0.125, { value: 2800, bound: 'lower', status: 'missing' }],
  [0.07, { value: expect.closeTo(5000, 9), status: 'pass' }],
])('a black of 0.07 under a floor of %d', async (floor, expected) => {
  expect((await judge(unit(), { meter: meter(`luminanceFloor: ${floor}`) })).items.contrast).toMatchObject(expected);
});

test('a floor does not turn a black of zero into a pass', async () => {
  expect(statuses(await judge(unit({ 'black:5': [0] }), { meter: meter('luminanceFloor: 0.01') }), 'contrast')).toEqual(
    ['invalid'],
  );
});

test("the correction turns the meter's four colours into the reference's, and leaves ratios alone", async () => {
  const read = unit({
    'red:5': [70, 0.667, 0.31],
    'green:5': [245, 0.27, 0.651],
    'white:5': [345, 0.283, 0.294],
    'black:5': [0.069],
  });
  const { items } = await judge(read, { meter: 'examples/meter.yaml' });
  const values = ['redX', 'greenY', 'whiteY', 'luminance', 'contrast', 'whiteVariation'].map((id) => items[id].value);
  expect(values).toEqual([0.67, 0.655, 0.29, 350, 5000, 345 / 315].map((value) => expect.closeTo(value, 8)));
});

test("the meter's serial stays text", async () => {
  const result = await judgeText(csv(rowsOf('A1')), { meter: meter('serial: 00123\ncalibrationDue: 2999-01-01') });
  expect(result).toMatchObject({ verdict: 'pass', meter: { serial: '00123' }, warnings: [] });
});

test.each([
  [{ decision: 'guarded' }, /needs the meter's uncertainty/],
  [{ meter: meter('name: M\nuncertainty: { luminancePercnt: 2 }') }, /line 2: .*Did you mean "luminancePercent"/],
  [{ meter: meter('calibrationDue: 01/02/2027') }, /line 1: .*YYYY-MM-DD/],
])('refuses %j', async (options, message) => {
  await expect(judge(unit(), options)).rejects.toThrow(message);
});
