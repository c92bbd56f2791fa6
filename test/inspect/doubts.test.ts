import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/index.js';
import { cli } from '../support/cli.js';
import { file, folder } from '../support/scratch.js';
import { csv, HEADER, judgeText, ownUnit, PANEL, rowsOf, SHEET, scaledUnit, unit } from '../support/units.js';

const one = (readings) => csv(rowsOf('A1', readings));
const lotOf = (...serials) => csv(serials.flatMap((serial, at) => rowsOf(serial, ownUnit(at))));
const inLots = (...pairs) =>
  csv(
    pairs.flatMap(([serial, lot], at) => rowsOf(serial, ownUnit(at)).map((row) => `${row},${lot}`)),
    `${HEADER},lot`,
  );
/** The good unit, and further rows under further columns. */
const withRows = (columns, rows) => {
  const pad = ','.repeat(columns.split(',').length);
  return csv([...rowsOf('A1').map((row) => row + pad), ...rows.map((row) => `A1,${row}`)], `${HEADER},${columns}`);
};
const sweeps = (points) =>
  withRows(
    'direction,angle',
    ['x+', 'x-', 'y+', 'y-'].flatMap((way) =>
      points.flatMap(([angle, white, black]) => [
        `white,,${white},,,${way},${angle}`,
        `black,,${black},,,${way},${angle}`,
      ]),
    ),
  );
const switches = (ms) =>
  withRows(
    'from,to,ms',
    SHEET.levels.flatMap((from) => SHEET.levels.filter((to) => to !== from).map((to) => `,,,,,${from},${to},${ms}`)),
  );
const all = (prefix, Lv) =>
  Object.fromEntries(
    Object.entries(unit())
      .filter(([spot]) => spot.startsWith(prefix))
      .map(([spot, [, ...xy]]) => [spot, [Lv, ...xy]]),
  );
const panel = (limits) => ({ panel: file('panel.yaml', `extends: S400\nlimits: { ${limits} }`) });
const meter = (text) => ({ meter: file('meter.yaml', text) });
const inFootLamberts = readFileSync('examples/meter.yaml', 'utf8').replace('345.0', '100.7');
const PLAN = { lotSize: 15, aql: 6.5 };
const DRIFT = panel('luminanceDrift: { max: 5 }');
const TWO = lotOf('A1', 'A2');

// Each is [doubt, the slip as text and options, the same after its remedy].
const CASES = [
  ['impossible', [one(unit({ 'black:5': [-0.01] }))], [one(unit())]],
  ['dark', [one(unit(all('', 0.002)))], [one(unit())]],
  ['too-bright', [one(scaledUnit(2.01))], [one(scaledUnit(2))]],
  ['impossible-colour', [one(unit({ 'red:5': [70, 0.7, 0.34] }))], [one(unit())]],
  ['wrong-pattern', [one(unit({ 'black:5': [70] }))], [one(unit())]],
  ['too-contrasty', [one(unit({ 'black:5': [0.0069] }))], [one(unit({ 'black:5': [0.007] }))]],
  [
    'too-contrasty',
    [
      sweeps([
        [0, 350, 0.07],
        [80, 40, 0.0001],
      ]),
    ],
    [
      sweeps([
        [0, 350, 0.07],
        [80, 40, 2],
      ]),
    ],
  ],
  ['too-quick', [switches(1.89)], [switches(1.9)]],
  ['supply-far-off', [withRows('current (mA)', ['white,5,,,,0.9'])], [withRows('current (A)', ['white,5,,,,0.9'])]],
  ['supply-far-off', [withRows('current', ['white,5,,,,810'])], [withRows('current (mA)', ['white,5,,,,810'])]],
  ['frozen-whites', [one(unit(all('white', 350)))], [one(unit({ ...all('white', 350), 'white:1': [349] }))]],
  ['frozen-grays', [one(unit(all('crosstalk', 70)))], [one(unit())]],
  [
    'frozen-grays',
    [
      one(
        unit(
          Object.fromEntries(
            [...'UDLR'].flatMap((point, at) =>
              ['base', 'white'].map((name) => [`crosstalk-${name}:${point}`, [70.123 + at]]),
            ),
          ),
        ),
      ),
    ],
    [one(unit())],
  ],
  [
    'frozen-angles',
    [
      sweeps([
        [0, 350, 0.07],
        [80, 349, 0.0701],
      ]),
    ],
    [
      sweeps([
        [0, 350, 0.07],
        [80, 40, 2],
      ]),
    ],
  ],
  ['frozen-angles', [sweeps([[80, 350, 0.07]])], [sweeps([[80, 40, 2]])]],
  ['not-additive', [one(unit({ 'red:5': [700, 0.67, 0.308] }))], [one(unit())]],
  [
    'power-at-odds',
    [withRows('current,power', ['white,5,,,,0.95,5'])],
    [withRows('current,power', ['white,5,,,,0.8,9.6'])],
  ],
  [
    'swapped-angle',
    [
      sweeps([
        [0, 350, 0.07],
        [80, 2, 40],
      ]),
    ],
    [
      sweeps([
        [0, 350, 0.07],
        [80, 40, 2],
      ]),
    ],
  ],
  [
    'same-as-baseline',
    [one(unit()), { ...DRIFT, baseline: file('old.csv', `${one(unit())}\n`) }],
    [one(unit()), { ...DRIFT, baseline: file('old.csv', one(scaledUnit(1.01))) }],
  ],
  [
    'repeats',
    [`${one(scaledUnit(0.78))}${rowsOf('A1', scaledUnit(0.84)).join('\n')}`],
    [`${one(scaledUnit(0.78))}${rowsOf('A1', scaledUnit(0.84)).join('\n')}`, { repeats: 'last' }],
  ],
  ['repeats-far-apart', [`${one(unit())}A1,black,5,0.09,,`], [`${one(unit())}A1,black,5,0.09,,`, { repeats: 'last' }]],
  ['no-readings', [`${one(unit())}A2,white,5,,,`], [one(unit())]],
  ...['____', '__', 'TBD', '???', 'No Read', 'xxxx', '0000', 'Golden'].map((serial) => [
    'placeholder',
    [lotOf(serial)],
    [lotOf('A1')],
  ]),
  ...['ab007', 'AB 007', 'ＡＢ００７', 'AB-007', 'AB7'].map((serial) => [
    'look-alike',
    [lotOf('AB007', serial)],
    [lotOf('AB007', 'AB070')],
  ]),
  ['look-alike', [lotOf('1-02', '1-2')], [lotOf('1-12', '11-2', 'A1', 'A11', 'A1A', '10')]],
  ['two-lots', [inLots(['1', 'L1'], ['1', 'L2'])], [inLots(['1', 'L1'], ['2', 'L2'])]],
  ['copy', [csv([...rowsOf('A1'), ...rowsOf('A2')])], [TWO]],
  ['copy', [csv([...rowsOf('A1'), ...rowsOf('A2', unit({ 'white:N1': [300], 'red:5': ['', 0.67, 0.308] }))])], [TWO]],
  ['mixed-lots', [inLots(['1', 'L1'], ['2', 'L2']), PLAN], [inLots(['1', 'L 1'], ['2', 'l1']), PLAN]],
  ['sample-over-lot', [lotOf('A1', 'A2', 'A3'), { ...PLAN, lotSize: 2 }], [lotOf('A1', 'A2', 'A3'), PLAN]],
  [
    'calibration',
    [TWO, meter('calibrationDue: 2001-02-03')],
    [TWO, { ...meter('calibrationDue: 2001-02-03'), info: file('info.yaml', 'testDate: 2001-02-03') }],
  ],
  ['correction', [one(scaledUnit(0.3)), meter(inFootLamberts)], [one(unit()), { meter: 'examples/meter.yaml' }]],
  ...[
    ['gamutNtsc: { min: 0.85 }', 'gamutNtsc: { min: 85 }'],
    ['whiteX: { tolerance: 0.3 }', 'whiteX: { tolerance: 0.03 }'],
    ['contrast: { min: 3.36 }', 'contrast: { min: 3360 }'],
    ['crosstalk: { max: 400 }', 'crosstalk: { max: 4 }'],
  ].map(([idle, real]) => ['idle-limit', [TWO, panel(idle)], [TWO, panel(real)]]),
  ['no-limit', [TWO, { require: ['cct'] }], [TWO, { require: ['cct', 'whiteX'] }]],
  [
    'baseline-is-readings',
    [TWO, { ...DRIFT, baseline: file('old.csv', TWO) }],
    [one(unit()), { ...DRIFT, baseline: file('old.csv', one(scaledUnit(1.01))) }],
  ],
];

describe.each(CASES)('%s (%#)', (id, [text, options], mended) => {
  test('is raised, keeps the verdict open, and goes with its remedy', async () => {
    const { verdict, doubts } = await judgeText(text, options);
    expect([verdict, doubts[0]]).toMatchObject([
      'incomplete',
      { id, accepted: false, cause: expect.any(String), remedy: expect.any(String) },
    ]);
    expect(await judgeText(...mended)).toMatchObject({ verdict: 'pass', doubts: [] });
  });

  test('can be accepted only if its remedy says so', async () => {
    const [{ remedy }] = (await judgeText(text, options)).doubts;
    const accepting = judgeText(text, { ...options, accept: [id] });
    if (remedy.includes(`--accept ${id}`)) expect((await accepting).doubts[0]).toMatchObject({ id, accepted: true });
    else await expect(accepting).rejects.toThrow('cannot be accepted');
  });
});

test('the rest of a doubted unit is still judged, and can fail', async () => {
  const [{ verdict, items }] = (await judgeText(one(unit({ 'black:5': [0.0001], 'white:1': [200] })))).units;
  expect([verdict, items.contrast.status, items.contrast.value]).toEqual(['fail', 'invalid', 3_500_000]);
});

test('a doubted unit does not fill a sample, even where the plan would let one fail', async () => {
  const serials = ['B1', 'B2', 'B3', 'B4', 'B5', 'B6', 'B7', 'TBD'];
  const { verdict, lot } = await judgeText(lotOf(...serials), { lotSize: 50, aql: 6.5 });
  expect([verdict, lot.plan.accept, lot.counted]).toEqual(['incomplete', 1, 7]);
});

test('under a doubt of the set-up, no row of the CSV says pass', async () => {
  const out = folder();
  await judgeText(TWO, { ...meter('calibrationDue: 2001-02-03'), report: ['csv'], out });
  expect(readFileSync(join(out, 'report.csv'), 'utf8').match(/^A\d,\w+/gm)).toEqual(['A1,incomplete', 'A2,incomplete']);
});

test('an acceptance can be for one unit, and the first page names it', async () => {
  const cwd = folder({ 'lot.csv': csv([...rowsOf('A 1', scaledUnit(2.1)), ...rowsOf('A2', scaledUnit(2.2))]) });
  const run = (accept) => cli(['analyze', 'lot.csv', '-p', PANEL, '--accept', accept], cwd);
  expect(await run('too-bright:A 1')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('1 pass, 0 fail, 1 incomplete'),
  });
  expect(await run('too-brite')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "too-bright"'),
  });
  expect(await run('too-bright copy')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Nothing raised the doubt "copy"'),
  });
  expect(readFileSync(join(cwd, 'out/report.html'), 'utf8').split('new-page">')[0]).toContain('too-bright (accepted)');
});

test('a black typed as a bound gives contrast as a bound', async () => {
  const [{ items }] = (await judgeText(one(unit({ 'black:5': ['<0.125'] })))).units;
  expect(items.contrast).toMatchObject({ value: 2800, bound: 'lower', status: 'missing' });
});

test('a serial that looks like a range gets a warning', async () => {
  expect((await judgeText(lotOf('A001-A080'))).warnings).toEqual([expect.stringContaining('looks like a range')]);
});

test('units of the baseline that never came back get a warning', async () => {
  const baseline = file(
    'old.csv',
    csv(['A1', 'A2'].flatMap((serial, at) => rowsOf(serial, scaledUnit(1.01 + at / 100)))),
  );
  const { warnings } = await analyze(file('new.csv', one(unit())), { ...DRIFT, baseline });
  expect(warnings).toEqual([expect.stringContaining('1 unit that never came back: A2')]);
});
