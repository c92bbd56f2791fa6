import { expect, test } from 'vitest';
import { pixelOfMark, placeOfPixel } from '../../src/server/look/places.js';
import { causeOf, listen, startStation } from '../support/station.js';
import { HEIGHT, homeWithStandard, recordOf, WIDTH } from '../support/station-look.js';

const lot = 'L1';
const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0);

/** With a stand-in for the pattern window, whose state the test can change. */
async function beginLooking() {
  const station = await startStation(await homeWithStandard());
  const state = { width: WIDTH, height: HEIGHT, isVisible: true, isIntact: true };
  listen(station.at('live', { window: 'w' }), 'window', ({ request }) =>
    station.post('window', {}, { id: 'w', request, state }).catch(() => {}),
  );
  const send = (name, body) => station.post(`look/${name}`, { lot }, body);
  async function until(test) {
    await expect.poll(() => Boolean(station.live.looking && test(station.live.looking)), { interval: 2 }).toBe(true);
    return station.live.looking;
  }
  async function step() {
    const { id } = (await until(({ step }) => step?.id)).step;
    await send('step', { id });
    await until(({ step }) => step?.id !== id);
    return id;
  }
  expect(causeOf(await send('begin', { source: 'simulated' }))).toMatch(/only for a lot of simulated units/);
  expect(await send('begin', { source: 'browser', settleMs: 0 })).toEqual({});
  await until(({ windowTrouble }) => !windowTrouble);
  return { station, state, send, until, step };
}

test('a unit passes only once each pattern has been up, and has stayed up', async () => {
  const { station, state, send, until, step } = await beginLooking();
  await send('scan', { serial: 'PO-77' });
  expect((await until(({ refusedScan }) => refusedScan)).refusedScan[0].code).toBe('not-a-serial');
  await send('scan', { serial: 'A1' });
  await send('step', { id: await step() });
  await send('scan', { serial: 'A2' });
  expect(await until(({ refusedScan }) => refusedScan)).toMatchObject({ unit: { serial: 'A1' }, step: { at: 1 } });
  await step();
  await until(({ step }) => step.is === 'up');
  state.isIntact = false;
  await step();
  expect(station.live.looking.step).toMatchObject({ at: 2, is: 'troubled' });
  expect((await recordOf(station.home)).looks.get('A1').patterns).toEqual([]);
  state.isIntact = true;
  await step();
  await step();
  expect(station.live.looking).toMatchObject({ unit: { verdict: 'pass' }, classes: { minor: { pass: 1 } } });
  expect((await recordOf(station.home)).looks.get('A1').patterns).toEqual(['black', 'white', 'red']);
});

test('a mark needs what its rules need, is not entered twice unasked, and can be taken off', async () => {
  const { station, send, until } = await beginLooking();
  const serial = 'A1';
  await send('scan', { serial });
  await send('point', { at: { x: 10, y: 20 } });
  const { kinds } = (await until(({ fault }) => fault)).fault;
  expect(kinds.map(({ asks }) => asks)).toEqual([[], ['dots'], ['d'], ['l', 'w']]);
  const mark = (values) => send('mark', { serial, kind: 'spot', ...values });
  expect(causeOf(await mark({}))).toBe('The rules need the diameter of this spot.');
  expect(causeOf(await mark({ d: '0.3 cm' }))).toMatch(/cannot be/);
  expect(await mark({ d: '0,3' })).toEqual({});
  const { unit } = await until(({ unit }) => unit.verdict === 'fail');
  await send('point', { at: { x: 11, y: 20 } });
  expect((await mark({ d: '0.3' })).refused[0].code).toBe('queried');
  await send('cancel');

  const photo = (name, bytes) => station.post('look/photo', { lot, serial, name }, bytes);
  expect(causeOf(await photo('a.jpg', 'text'))).toMatch(/not a JPEG or PNG/);
  expect(await photo('a.png', PNG)).toEqual({});
  expect(await send('unmark', { serial, id: unit.marks[0].id, by: 'Inspector', reason: 'It was dust' })).toEqual({});
  await send('leave');
  expect(await until(({ step }) => !step)).toMatchObject({ unit: { verdict: 'incomplete' }, unfinished: [serial] });
  const { looks, changes } = await recordOf(station.home);
  expect(looks.get(serial)).toMatchObject({ marks: [], patterns: [], photos: ['files/a.png'] });
  expect(changes).toMatchObject([{ by: 'Inspector', reason: 'It was dust' }]);
});

test('a table of marks that cannot be read names its control, and reads once that is set', async () => {
  const station = await startStation(await homeWithStandard());
  const file = { part: 'marks', name: 'seen.csv' };
  await station.post('files', { lot, ...file }, 'serial\tkind\td\nA1\tspot\t1,250\n');
  expect((await station.get('files', { lot })).files).toMatchObject([{ ...file, wanted: ['decimal'] }]);
  await station.post('files/options', { lot }, { ...file, options: { decimal: 'comma' } });
  expect((await station.get('files', { lot })).files).toMatchObject([{ units: 1, readings: 1, troubles: [] }]);
});

test.each([
  [3840, 878.112],
  [1024, 154.21],
  [2560, 18.432],
])('each of %d pixels across %d mm is found again from its place', (width, mm) => {
  const panel = { width, height: width, activeAreaMm: { width: mm, height: mm } };
  const pixels = Array.from({ length: width }, (_, x) => x);
  expect(pixels.map((x) => pixelOfMark(placeOfPixel({ x, y: x }, panel), panel).x)).toEqual(pixels);
});
