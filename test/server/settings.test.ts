import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { dueNotice } from '../../src/server/settings/meters.js';
import { OnDuty } from '../../src/server/settings/on-duty.js';
import { prepareLogo } from '../../src/workflow/logo.js';
import { fakeFs } from '../support/fake-fs.js';
import { longTest } from '../support/length.js';
import { folder } from '../support/scratch.js';
import { causeOf, startStation } from '../support/station.js';
import { homeWithStandard } from '../support/station-look.js';
import { lotWith, WORD } from '../support/station-record.js';

const picture = (background, width = 60, height = 20) => sharp({ create: { width, height, channels: 4, background } });
const fresh = (now) => ({ was: '', now });
const read = ({ home }, ...names) => readFileSync(join(home, ...names), 'utf8');
const logoIn = (html) => Buffer.from(/<img alt="Logo" src="data:image\/png;base64,(.*?)"/.exec(html)[1], 'base64');
const colourOf = async (png) => [...(await sharp(png).raw().toBuffer()).subarray(0, 3)];

let readOnly = '';
fakeFs('writeFileSync', (real) => (file, ...rest) => {
  if (readOnly && String(file).startsWith(readOnly))
    throw Object.assign(new Error(), { code: 'EROFS', syscall: 'open' });
  return real(file, ...rest);
});

test('the form changes only its own keys of files that were written by hand, and never one that it cannot read', async () => {
  const station = await startStation();
  const save = async (name, body) => causeOf(await station.post(`settings/${name}`, {}, body));
  const file = join(station.home, 'settings.yaml');
  writeFileSync(
    file,
    '# Ours\r\nlab:\r\n  name: Old # as registered\r\npeople:\r\n  - 007\r\n  - Day shift # until May\r\n',
  );
  await save('lab', { name: { was: 'Old', now: 'New: #1' }, address: fresh(' Road 1\r\n\r\n深圳 ') });
  expect(await save('lab', { name: { was: 'Old', now: 'Other' } })).toContain('is now “New: #1”');
  await Promise.all([save('add-person', { name: 'true' }), save('remove-person', { name: 'Day shift' })]);
  const text = read(station, 'settings.yaml');
  expect(parse(text)).toEqual({ lab: { name: 'New: #1', address: 'Road 1\n深圳' }, people: ['007', 'true'] });
  for (const comment of ['# Ours\r\n', '# as registered', '# until May']) expect(text).toContain(comment);

  readOnly = station.home;
  expect(await save('add-person', { name: 'B' })).toContain("the station's folder is read-only");
  readOnly = '';

  const damaged = 'schemaVersion: 1\npeeple: [A]\n';
  writeFileSync(file, damaged);
  expect(await save('add-person', { name: 'B' })).toBe('settings.yaml, line 2: unknown key "peeple" in the file.');
  expect((await station.get('settings')).troubles[0].remedy).toContain('Did you mean "people"?');
  await save('set-aside');
  await save('add-person', { name: 'B' });
  expect(read(station, 'settings (damaged).yaml')).toBe(damaged);
  expect(parse(read(station, 'settings.yaml'))).toEqual({ schemaVersion: 1, people: ['B'] });

  mkdirSync(join(station.home, 'meters'));
  const example = readFileSync('examples/meter.yaml', 'utf8');
  writeFileSync(join(station.home, 'meters/m.yaml'), example.replace('"0001"', '0001'));
  const [{ id, values: was }] = (await station.get('settings')).meters;
  const edit = (changes) => save('meter', { id, was, now: { ...was, ...changes } });
  expect(await edit({ apertureMm: '1,5' })).toBe('“Aperture (mm)” cannot be "1,5".');
  expect(await edit({ 'uncertainty.xy': '2' })).toBe('“x and y” cannot be "2".');
  expect(await edit({ apertureMm: '10²' })).toContain('cannot be');
  expect(await edit({ 'uncertainty.luminancePercent': '0.02' })).toContain('as small as 0.02 %');
  expect(await edit({ calibrationDue: '2301-02-01' })).toContain('more than 10 years');
  expect(await edit({ calibrationDue: '01/02/2031' })).toContain('“Calibration due” cannot be');
  expect(await edit({ 'correction.meter.red.x': '' })).toBe('“This meter, red x” is empty.');
  expect(await edit({ 'correction.meter.white.x': '0.9' })).toContain('white is not a mixture');
  // As from two windows that were opened at the same time.
  await edit({ apertureMm: '１０', luminanceFloor: '' });
  await edit({ calibrationDue: '２０３１年２月１日' });
  expect(await edit({ calibrationDue: '2032-01-01' })).toContain('was changed in another window');
  const wanted = { ...parse(example), apertureMm: 10, calibrationDue: '2031-02-01', luminanceFloor: undefined };
  expect(parse(read(station, id).replace('serial: 0001', 'serial: "0001"'))).toEqual(wanted);
  for (const comment of example.match(/#.*/g)) expect(read(station, id)).toContain(comment);
});

longTest('a meter file in JSON, or with an alias and a merge, keeps all that was not changed', async () => {
  const colours = JSON.stringify(parse(readFileSync('examples/meter.yaml', 'utf8')).correction.meter);
  const station = await startStation(
    folder({
      'meters/a.json': '{ "name": "A" }',
      'meters/b.yaml': `serial: 12e3\napertureMm: 010\ncorrection:\n  meter: &same ${colours}\n  reference: { <<: *same }\n`,
    }),
  );
  const [a, b] = (await station.get('settings')).meters;
  await station.post('settings/meter', {}, { id: a.id, was: a.values, now: { 'uncertainty.xy': '0.002' } });
  await station.post('settings/meter', {}, { id: b.id, was: b.values, now: { 'correction.meter.white.Lv': '340' } });
  expect(JSON.parse(read(station, a.id))).toEqual({ name: 'A', uncertainty: { xy: 0.002 } });
  expect(parse(read(station, b.id))).toMatchObject({
    apertureMm: 10,
    correction: { meter: { white: { Lv: 340 } }, reference: { white: { Lv: 345 } } },
  });
  expect((await station.get('settings')).meters[1].values.serial).toBe('12e3');
  await station.post('settings/remove-meter', {}, { id: a.id });
  expect((await station.get('settings')).meters).toHaveLength(1);
  expect(read(station, 'meters/removed/a.json')).toContain('"A"');
});

longTest('a new lot is offered the only meter, and a later calibration does not cover earlier readings', async () => {
  const station = await startStation();
  await station.newLot({ lot: 'Before any meter' });
  const was = { name: 'Simulated meter', calibratedOn: '2019-01-10', calibrationDue: '2020-01-10' };
  const { id } = await station.post('settings/meter', {}, { now: was });
  expect((await station.get('new-lot')).last.meter).toBe(id);

  const lot = await lotWith(station, { A1: {} }, { meter: id });
  await station.post('lot/details', { lot }, { testDate: '2020-02-01', ...WORD });
  const doubts = async () => (await station.judged(lot)).doubts.map(({ cause }) => cause);
  await station.post(
    'settings/meter',
    {},
    { id, was, now: { calibratedOn: '2020-02-02', calibrationDue: '2021-02-02' } },
  );
  expect(await doubts()).toEqual(["the meter's calibration was due on 2020-01-10, before the test on 2020-02-01"]);
  await station.post('lot/details', { lot }, { meter: id, ...WORD });
  expect(await doubts()).toEqual(['the meter was calibrated on 2020-02-02, after the test on 2020-02-01']);
  await station.post('lot/details', { lot }, { testDate: '2020-02-02', ...WORD });
  expect((await station.judged(lot)).doubts.filter(({ id }) => id === 'calibration')).toEqual([]);
});

longTest('the page and its report name a file without its folder', async () => {
  const station = await startStation(
    folder({ 'panels/idle.yaml': 'extends: S400DJ1-KS5\nlimits: { luminance: { min: 0 } }\n' }),
  );
  const lot = await station.newLot({ panel: 'panels/idle.yaml' });
  const rows = 'serial,pattern,point,Lv,x,y,temperature\nA1,white,5,350,0.28,0.29,40\n';
  await station.post('files', { lot, name: 'a.csv' }, rows);
  const { doubts } = (await station.get('lot', { lot })).judged;
  expect(doubts.map(({ cause }) => cause).join()).toContain('(idle.yaml, line 2)');
  const report = await (await fetch(station.at('report', { lot }))).text();
  expect(report).toContain('(a.csv, line 2)');
  expect(JSON.stringify(doubts) + report).not.toContain(station.home);
});

longTest('units that were only looked at are not called measured', async () => {
  const station = await startStation(await homeWithStandard());
  const lot = await station.newLot({ panel: 'panels/small.yaml', standard: 'standards/ours.yaml' });
  const send = (name, body) => station.post(`look/${name}`, { lot }, body);
  await send('begin', { source: 'browser', settleMs: 0 });
  await send('scan', { serial: 'A1' });
  const [optical] = (await station.get('lot', { lot })).judged.outcome.classes;
  expect(optical.text).toBe('1 in the sample, 0 fail, 1 incomplete');
});

longTest('a look is recorded under the name of who is operating', async () => {
  const station = await startStation(await homeWithStandard());
  const send = (name, body) => station.post(`look/${name}`, { lot: 'L1' }, body);
  await send('begin', { source: 'browser', settleMs: 0 });
  await station.post('operator', {}, { name: 'The inspector' });
  await send('scan', { serial: 'A1' });
  await send('point', {});
  expect(await send('mark', { serial: 'A1', kind: 'no picture' })).toEqual({});
  expect((await station.judged('L1')).station.testers).toEqual([{ name: 'The inspector', units: ['A1'] }]);
});

test.each([
  ['2026-04-02', undefined],
  ['2026-04-01', 'M: its calibration is due on 2026-04-01, in 31 days. Book it now.'],
  ['2026-03-01', 'M: its calibration is due today. Book it now.'],
  ['2026-02-28', 'M: its calibration ended on 2026-02-28. Have it calibrated before you measure with it.'],
  ['', undefined],
])('on 1 March, of a meter that is due on "%s"', (due, text) => {
  expect(dueNotice('M', due, '2026-03-01')?.text).toBe(text);
});

test('a name holds through work, but not over a long pause, a pause on a new day, or a restart', () => {
  const memory = { data: {}, update: (changes) => Object.assign(memory.data, changes) };
  let now = 0;
  const at = (hour, minute) => {
    now = new Date(2026, 2, 1, hour, minute).getTime();
    return duty;
  };
  const duty = new OnDuty(memory, () => now);
  expect(at(8, 0).nameForWork()).toBeUndefined();
  duty.confirm('A');
  expect([at(8, 59).nameForWork(), at(9, 58).nameForWork(), at(10, 59).nameForWork()]).toEqual(['A', 'A', '']);
  at(23, 55).confirm('B');
  expect(new OnDuty(memory, () => now).nameForWork()).toBe('');
  expect([at(24, 4).nameForWork(), at(24, 15).nameForWork()]).toEqual(['B', '']);
});

longTest('a logo is a whole picture that shows on paper, and is kept small', async () => {
  const refusal = (bytes) => prepareLogo('x', Buffer.from(bytes)).catch((error) => error.message);
  const noise = { type: 'gaussian', mean: 128, sigma: 80 };
  const photo = await sharp({ create: { width: 700, height: 260, channels: 3, noise } })
    .jpeg()
    .toBuffer();
  expect(await refusal('<svg xmlns="http://www.w3.org/2000/svg"/>')).toContain('not a PNG or JPEG');
  expect(await refusal(photo.subarray(0, 5000))).toContain('damaged');
  expect(await refusal(await picture('#0000').png().toBuffer())).toContain('would not show');
  expect(await refusal(Buffer.alloc(10 * 2 ** 20 + 1))).toContain('limit of 10 MB');
  expect((await prepareLogo('x', photo)).length).toBeLessThanOrEqual(48_000);
});

longTest('a lot keeps the letterhead that it took, and an edit of its logo is a difference', async () => {
  const station = await startStation();
  const upload = async (colour) => station.post('settings/logo', {}, await picture(colour).png().toBuffer());
  const earlier = await lotWith(station, { A1: {} });
  await station.post('settings/lab', {}, { name: fresh('<Lab>'), address: fresh('Road 1\nTown') });
  await upload('#ff0000');
  const lot = await lotWith(station, { B1: {} }, {}, 2);
  await station.post('settings/lab', {}, { name: { was: '<Lab>', now: 'Later' } });
  await upload('#0000ff');
  expect((await station.judged(earlier)).info).toEqual({ lot: 'L1' });
  expect((await station.judged(lot)).info).toEqual({ lot: 'L2', lab: '<Lab>', labAddress: 'Road 1\nTown' });

  const copy = join(station.home, lot, 'logo.png');
  writeFileSync(copy, 'not a picture');
  expect((await station.get('lot', { lot })).differences).toMatchObject([{ name: 'logo.png', of: 'copy' }]);
  expect(causeOf(await station.post('lot/enter', { lot }, WORD))).toContain('not a PNG or JPEG');
  await station.post('lot/restore', { lot }, WORD);
  expect(await station.post('lot/sign', { lot }, WORD)).toEqual({});
  expect(read(station, lot, 'report.html')).toContain('<b>&lt;Lab&gt;</b><div>Road 1</div><div>Town</div>');
  expect(await colourOf(logoIn(read(station, lot, 'report.html')))).toEqual([255, 0, 0]);

  const shown = async () => colourOf(logoIn(await (await fetch(station.at('report', { lot: earlier }))).text()));
  await station.post('lot/details', { lot: earlier }, { takesLetterhead: true, ...WORD });
  expect((await station.judged(earlier)).info).toMatchObject({ lot: 'L1', lab: 'Later' });
  expect(await shown()).toEqual([0, 0, 255]);
  writeFileSync(join(station.home, earlier, 'logo.png'), await picture('#00ff00').png().toBuffer());
  expect(await station.post('lot/enter', { lot: earlier }, WORD)).toEqual({});
  expect(await shown()).toEqual([0, 255, 0]);
  rmSync(join(station.home, earlier, 'ledger.jsonl'));
  expect(await station.post('lot/enter', { lot: earlier }, WORD)).toEqual({});
  expect(await shown()).toEqual([0, 255, 0]);

  writeFileSync(join(station.home, 'logo (2).png'), 'damaged');
  expect((await station.get('settings')).troubles).toHaveLength(1);
  expect(existsSync(join(station.home, await station.newLot({ lot: 'L3' }), 'logo.png'))).toBe(false);
});

longTest('the report names all who measured, and nobody who has not said so since the restart', async () => {
  let station = await startStation();
  const lot = await station.newLot({ operator: 'First shift' });
  const measure = async (serial) => {
    await station.measure(lot, serial);
    await station.until(({ isIdle, result }) => isIdle && result);
  };
  await station.begin(lot);
  await measure('A1');
  expect((await station.judged(lot)).station.testers).toBeUndefined();
  await station.post('operator', {}, { name: 'Second shift' });
  await measure('A2');
  await station.stop();
  station = await startStation(station.home);
  expect(station.live.operator).toEqual({ name: 'Second shift', until: 0 });
  expect((await station.get('new-lot')).last.operator).toBeUndefined();
  await station.begin(lot);
  await measure('A3');
  expect((await station.judged(lot)).station.testers).toEqual([
    { name: 'First shift', units: ['A1'] },
    { name: 'Second shift', units: ['A2'] },
    { units: ['A3'] },
  ]);
  expect(await (await fetch(station.at('report', { lot }))).text()).toContain(
    'Tested by: First shift, Second shift; no name was given for work on 1 unit',
  );
});
