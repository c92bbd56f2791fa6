import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { listPanels } from '../../src/index.js';
import { describeImport } from '../../src/report/terminal/panel.js';
import { openPanel } from '../../src/workflow/open-panel.js';
import { longTest } from '../support/length.js';
import { causeOf, startStation } from '../support/station.js';
import { formOf, smallDatasheet } from '../support/station-panels.js';

const RELEASED = 'test/fixtures/released';
const IMPORTED = readFileSync(`${RELEASED}/station/home/panels/imported.yaml`, 'utf8');
const BY_HAND = `# Agreed with the customer.
extends: base.yaml
datasheet: { version: 2.10, section: 007 }
items:
  corner_drop: # our own
    title: Corner drop
    formula: 100 * (1 - min(Lv(white, 1), Lv(white, 4)) / Lv(white, 5))
    unit: "%"
crosstalk: { cases: [black, white] }
setup:
  - "Dark room: under 2 lx" # clause 4
  - |
    Two
    lines
notCovered: [Flicker, "Mura, by eye"]
limits:
  corner_drop: { max: 15 } # clause 7
  whiteX: { min: 0.27 }
  viewingAngleXPlus: &angle { min: 85 }
  viewingAngleXMinus: *angle
  viewingAngleYPlus: { <<: *angle, typ: 88 }
  powerBlack: none
  # The form would refuse this one.
  gamutNtsc: { max: 95 }
`;
const BASE = 'extends: S400DJ1-KS5\nmodel: Ours\nlimits: { contrast: { min: 3500 } }\n';

async function stationWith(files = {}) {
  const station = await startStation();
  mkdirSync(join(station.home, 'panels'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(station.home, 'panels', name), text);
  return station;
}
const revise = async (station, panel) => formOf(station, await station.post('panels/revise', {}, { panel }));
const confirm = (form, by = 'Second') => form.confirm(undefined, by, 'New agreement');
const changesOf = async (form) =>
  Object.fromEntries((await form.check()).changes.map(({ label, risk }) => [label, risk ?? '']));

async function resolved(name) {
  const { sources: _sources, version: _version, assumed, ...panel } = (await openPanel(name)).panel;
  return JSON.parse(JSON.stringify({ ...panel, assumed: assumed.toSorted((a, b) => a.key.localeCompare(b.key)) }));
}

/** With no change, and then with one. */
async function checkRoundTrip(station, id) {
  const first = id.startsWith('panels/') ? join(station.home, id) : id;
  const [before, text] = [await resolved(first), first === id ? '' : readFileSync(first, 'utf8')];
  const untouched = await revise(station, id);
  expect(await untouched.check()).toMatchObject({ faults: [], changes: [] });
  const second = await confirm(untouched);
  expect(await resolved(second.file)).toEqual(before);

  const form = await revise(station, second.panel);
  const { path, cells } = form.rows.find((row) => row.path.startsWith('limits.') && (row.cells.min || row.cells.max));
  const [side, value] = cells.min ? ['min', cells.min - 1] : ['max', Number(cells.max) + 1];
  const item = path.slice('limits.'.length);
  form.set(path, { [side]: String(value) });
  expect(Object.values(await changesOf(form))).toEqual(['looser']);
  const third = await confirm(form);
  const limits = { ...before.limits, [item]: { ...before.limits[item], [side]: value } };
  expect(await resolved(third.file)).toEqual({ ...before, limits });
  for (const comment of text.match(/(?<=^|\s)#.*\S/gm) ?? []) expect(third.text).toContain(comment);
  expect(readFileSync(second.file, 'utf8')).toBe(second.text);
  if (first !== id) expect(readFileSync(first, 'utf8')).toBe(text);
}

longTest('a hand-written file keeps its formula, its comments and what it extends', async () => {
  await checkRoundTrip(await stationWith({ 'base.yaml': BASE, 'hand.yaml': BY_HAND }), 'panels/hand.yaml');
});

const FILES = [
  ...['station/home/panels/imported', 'built-in', 'starter', 'tiny'].map((name) => `${RELEASED}/${name}.yaml`),
  `${RELEASED}/station/home/station/panel/S400DJ1-KS5.yaml`,
  ...[`${RELEASED}/examples`, 'examples'].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (/^(boe|hydis|lg|samsung)-.*yaml$/.test(name) ? `${folder}/${name}` : [])),
  ),
];

longTest.each([...listPanels(), ...FILES])('%s loses nothing in a revision', async (name) => {
  const isFile = FILES.includes(name);
  const station = await stationWith(isFile ? { [basename(name)]: readFileSync(name) } : {});
  await checkRoundTrip(station, isFile ? `panels/${basename(name)}` : name);
});

longTest('a panel that was just imported, one in JSON and one in UTF-16 lose nothing', async () => {
  const json = JSON.stringify({ extends: 'V400DJ1-KS5', limits: { luminance: { min: 300 } } });
  const wide = Buffer.from(`\ufeff${IMPORTED.replaceAll('\n', '\r\n')}`, 'utf16le');
  const station = await stationWith({ 'a.json': json, 'wide.yaml': wide });
  const form = await formOf(station, await station.post('panels/import', { name: 'xy.pdf' }, await smallDatasheet()));
  const { panel } = await form.set('limits.cct', {}, { isLeftOut: true }).confirm();
  for (const id of [panel, 'panels/a.json']) await checkRoundTrip(station, id);
  const { file } = await confirm(await revise(station, 'panels/wide.yaml'));
  expect(await resolved(file)).toEqual(await resolved(join(station.home, 'panels/wide.yaml')));
});

test('each limit that is looser or dropped is marked, and only what was typed changes', async () => {
  const station = await stationWith({ 'base.yaml': BASE, 'hand.yaml': BY_HAND });
  const before = await resolved(join(station.home, 'panels/hand.yaml'));
  const form = (await revise(station, 'panels/hand.yaml'))
    .set('limits.viewingAngleXPlus', { min: '84' })
    .set('limits.corner_drop', { max: '16' })
    .set('limits.contrast', { min: '4000' })
    .set('limits.whiteX', { max: '' })
    .set('limits.redX', { typ: '0.68' })
    .set('limits.responseTime', { max: '18' })
    .set('limits.powerWhite', { max: '' })
    .set('limits.currentWhite', {}, { isLeftOut: true })
    .set('conditions.temperature', { tolerance: '5' })
    .set('warmUpMinutes', '30')
    .set('crosstalk', { gray: '500' });
  const risks = Object.entries(await changesOf(form));
  const marked = (wanted) => risks.flatMap(([label, risk]) => (risk === wanted ? label : []));
  expect(marked('dropped')).toEqual([expect.stringMatching(/^Power/), expect.stringMatching(/^Current/)]);
  expect(marked('looser')).toHaveLength(6);
  expect(marked('looser')).toEqual(
    expect.arrayContaining(['Corner drop', 'Red x', 'White x', 'Temperature', 'Warm-up']),
  );
  expect(marked('redefined')).toContain('Crosstalk picture');

  const { currentWhite: _dropped, ...limits } = before.limits;
  expect(await resolved((await confirm(form)).file)).toEqual({
    ...before,
    limits: {
      ...limits,
      viewingAngleXPlus: { min: 84, typ: 89 },
      corner_drop: { max: 16 },
      contrast: { min: 4000, typ: 5000 },
      whiteX: { min: 0.27, typ: 0.28 },
      redX: { min: 0.65, typ: 0.68, max: 0.71 },
      responseTime: { typ: 9.5, max: 18 },
      powerWhite: { typ: 9.46 },
    },
    conditions: { ...before.conditions, temperature: { min: 20, typ: 25, max: 30 } },
    warmUpMinutes: 30,
    crosstalk: { ...before.crosstalk, gray: 500 },
    assumed: before.assumed.filter(({ key }) => key !== 'crosstalk.gray'),
    notCovered: [
      'Flicker',
      'Mura, by eye',
      expect.stringMatching(/^Power.*no limit/),
      expect.stringMatching(/^Current.*left out/),
    ],
  });
});

longTest('any one row of a whole file can be taken out, or the form says why not', async () => {
  const station = await stationWith({ 'whole.yaml': readFileSync('panels/S400DJ1-KS5.yaml') });
  const { rows: all } = await revise(station, 'panels/whole.yaml');
  const refused = [];
  for (const { path } of all) {
    const form = (await revise(station, 'panels/whole.yaml')).set(path, {}, { isLeftOut: true });
    const { faults, changes } = await form.check();
    if (faults.length > 0) refused.push(path);
    else expect(changes, path).not.toEqual([]);
  }
  expect(refused).toEqual(['model', 'pixels', 'bits', 'activeAreaMm', 'viewingAngle', 'grayLevels', 'crosstalk']);
});

test('the newest version is offered first, a begun lot keeps its own, and reports name the version', async () => {
  const station = await stationWith({ 'xy.yaml': IMPORTED });
  const old = await station.newLot({ panel: 'panels/xy.yaml', lot: 'old' });
  const form = (await revise(station, 'panels/xy.yaml')).set('limits.luminance', { min: '240' });
  expect(causeOf(await form.confirm())).toBe('A new version needs a reason.');
  const { panel, file } = await confirm(form);
  expect((await station.get('new-lot')).panels.slice(5).map(({ label }) => label)).toEqual([
    'XY101AB-01 · version 2, newest · xy (version 2).yaml',
    'Replaced: XY101AB-01 · version 1 · xy.yaml',
  ]);
  expect(readFileSync(join(station.home, old, 'panel/xy.yaml'), 'utf8')).toBe(IMPORTED);
  expect(describeImport((await openPanel(file)).panel)).toMatch(
    /^version 2, on [\d-]{10} by Second\. Reason: New agreement\. Version 1 was confirmed by QA, against xy\.pdf/,
  );
  const view = await station.get('panels/view', { panel: 'panels/xy.yaml' });
  expect(view.versions).toMatchObject([
    { id: panel, number: 2, reason: 'New agreement' },
    { number: 1, confirmed: 'by QA on 2026-12-19' },
  ]);
  expect(view.items).toMatchObject([{ min: 250, judged: 'always' }, { min: 700 }]);
  expect(causeOf(await station.post('panels/revise', {}, { panel: 'panels/xy.yaml' }))).toContain('has replaced');

  writeFileSync(file, 'limits: [');
  expect((await station.get('panels')).own.at(-1)).toMatchObject({ id: 'panels/xy.yaml', replacedBy: { number: 2 } });
});

test('of two stations that confirm at once, one makes version 2, and the other carries its changes over', async () => {
  const one = await stationWith({ 'xy.yaml': IMPORTED });
  const stations = [one, await startStation(one.home)];
  const forms = await Promise.all(stations.map((station) => revise(station, 'panels/xy.yaml')));
  forms[0].set('limits.luminance', { min: '260' }).set('maker', 'Another maker');
  forms[1].set('limits.luminance', { min: '270' }).set('limits.contrast', { min: '750' });
  const answers = await Promise.all(forms.map((form) => confirm(form)));
  expect(answers.map(causeOf).sort()).toEqual(['Second has confirmed version 2 since you began.', undefined]);
  const at = answers.findIndex(causeOf);
  const { draft, rows: typed, check } = forms[at];
  expect(await check()).toMatchObject({ isOutdated: true });
  const next = await formOf(one, await one.post('panels/catch-up', { draft }, { rows: typed }));
  expect(await next.faults()).toEqual(['limits.luminance: Its question is open.']);
  const { file } = await confirm(next.set('limits.luminance', { min: '265' }, { isAnswered: true }));
  expect(await resolved(file)).toMatchObject({
    maker: 'Another maker',
    limits: { luminance: { min: 265 }, contrast: { min: 750 } },
  });
  expect(readdirSync(join(one.home, 'panels')).sort()).toEqual([
    '.drafts',
    'xy (version 2).yaml',
    'xy (version 3).yaml',
    'xy.yaml',
  ]);
});

longTest('an edit to the file is not undone, and a name that is taken is not replaced', async () => {
  const station = await stationWith({ 'xy.yaml': IMPORTED, 'xy (version 2).yaml': BASE });
  const form = (await revise(station, 'panels/xy.yaml')).set('limits.contrast', { min: '750' });
  writeFileSync(join(station.home, 'panels/xy.yaml'), IMPORTED.replace('min: 250', 'min: 255'));
  expect(causeOf(await confirm(form))).toContain('has changed since you began');
  const next = await formOf(station, await station.post('panels/catch-up', { draft: form.draft }, { rows: form.rows }));
  const { panel, file } = await confirm(next);
  expect(panel).toBe('panels/xy (version 2) (2).yaml');
  expect((await resolved(file)).limits).toMatchObject({ luminance: { min: 255 }, contrast: { min: 750 } });

  rmSync(join(station.home, 'panels/xy.yaml'));
  const fresh = await formOf(station, await station.post('panels/new', {}, { base: 'S400DJ1-KS5' }));
  expect((await fresh.confirm('xy')).panel).toBe('panels/xy (2).yaml');
});
