import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPanel } from '../../src/workflow/open-panel.js';
import { longTest } from '../support/length.js';
import { causeOf, startStation } from '../support/station.js';
import { formOf, smallDatasheet } from '../support/station-panels.js';
import { PANEL } from '../support/units.js';

const imported = async (station, pdf) => formOf(station, await station.post('panels/import', { name: 'xy.pdf' }, pdf));
const begun = async (station, base) => formOf(station, await station.post('panels/new', {}, { base }));
const typed = async (station) =>
  (await begun(station))
    .set('model', 'T1')
    .set('maker', 'Example')
    .set('pixels', { width: '1280', height: '800' })
    .set('bits', '8')
    .set('activeAreaMm', { width: '217', height: '135.6' })
    .set('limits.luminance', { min: '250' })
    .set('limits.contrast', { min: '700' });

test('a datasheet is offered only once its question is settled and it is confirmed, and nothing in it is lost', async () => {
  const [station, pdf] = await Promise.all([startStation(), smallDatasheet()]);
  const form = await imported(station, pdf);
  expect(causeOf(await form.confirm())).toBe('Colour temperature: Its question is open.');
  const without = form.rows.filter(({ path }) => path !== 'limits.cct');
  expect((await station.post('panels/draft', { draft: form.draft }, { rows: without })).faults).toHaveLength(1);
  expect(await form.set('limits.cct', {}, { isAnswered: true }).faults()).toEqual(['limits.cct: It is empty.']);
  expect((await station.get('panels')).own).toEqual([]);

  form.set('limits.cct', {}, { isLeftOut: true }).set('limits.luminance', { min: '260' });
  expect(causeOf(await form.confirm('ours', '123'))).toContain('"by"');
  const { file, text } = await form.confirm();
  const { panel } = await openPanel(file);
  expect(panel.limits).toEqual({ luminance: { min: 260, typ: 300 }, contrast: { min: 700, typ: 900 } });
  const sha256 = createHash('sha256').update(pdf).digest('hex');
  expect(panel.imported).toEqual({ file: 'xy.pdf', sha256, confirmedBy: 'The engineer' });
  expect(panel.notCovered).toEqual([
    expect.stringMatching(/^Flicker.*\(page 2\)$/),
    expect.stringMatching(/^Colour temperature, left out: .*TBD/),
  ]);
  expect(text).toMatch(/luminance: .* # corrected, read as min 250, typ 300; page 2: Luminance/);
  expect(text).toMatch(/contrast: .* # page 2: Contrast ratio/);
  expect((await station.get('new-lot')).panels.at(-1)).toMatchObject({
    id: 'panels/ours.yaml',
    label: 'XY101AB-01 · ours.yaml',
  });
  expect(readdirSync(join(station.home, 'panels/.drafts'))).toEqual([]);
  expect(causeOf(await form.confirm())).toContain('not here any more');
});

test('an emptied limit is listed as not covered, and an unread row is until a limit is typed from it', async () => {
  const form = await imported(await startStation(), await smallDatasheet());
  form.set('limits.cct', { min: '6000', max: '8000' }, { isAnswered: true }).set('limits.contrast', { min: '' });
  form.set('limits.luminanceDrift', { typ: '2' }, { covers: 0 });
  expect((await form.check()).notCovered).toHaveLength(2);
  const { file, text } = await form.set('limits.luminanceDrift', { max: '5' }).confirm();
  expect((await openPanel(file)).panel.notCovered).toEqual([
    expect.stringMatching(/^Contrast ratio, with no limit: .*700/),
  ]);
  expect(text).toMatch(/luminanceDrift: .* # typed from page 2: Flicker/);
  expect(text).toMatch(/cct: \{ min: 6000, max: 8000 \} # answers: /);
});

test('a slip is refused beside its row', async () => {
  const form = await typed(await startStation());
  const sound = structuredClone(form.rows);
  expect(await form.faults()).toEqual([]);
  for (const [path, cells, cause] of [
    ['limits.whiteX', { typ: '0,31', tolerance: '0.03' }, 'has a comma'],
    ['limits.contrast', { min: '1,000' }, 'has a comma'],
    ['limits.contrast', { min: '1.200' }, 'may mean 1200'],
    ['limits.luminance', { min: '25O' }, 'is not a number'],
    ['limits.luminance', { min: ' ' }, 'It is empty'],
    ['limits.luminance', { typ: '200' }, 'out of order'],
    ['limits.luminance', { min: '', max: '250' }, 'A Max alone'],
    ['limits.riseFallTime', { min: '25' }, 'A Min alone'],
    ['limits.whiteX', { min: '0.28', typ: '0.31', tolerance: '0.03' }, '± goes with Typ alone'],
    ['limits.whiteX', { typ: '0.31', tolerance: '0.3' }, 'No panel could fail'],
    ['limits.gamutNtsc', { min: '0.72' }, 'No panel could fail'],
    ['limits.whiteVariation', { max: '1.3' }, 'Nothing says how'],
    ['limits.whiteUniformity', { typ: '80' }, 'Nothing says how'],
    ['limits.shine', { min: '2' }, 'unknown item'],
    ['pixels', { height: '' }, 'It lacks Height'],
    ['pixels', { height: '8' }, 'cannot be "8"'],
    ['grid', '0,1', 'has a comma'],
    ['model', PANEL, 'A built-in panel has this name'],
    ['extends', 'other.yaml', 'no such row'],
  ]) {
    form.rows = structuredClone(sound);
    const { faults } = await form.set(path, cells).check();
    expect(faults).toMatchObject([{ path, cause: expect.stringContaining(cause) }]);
    expect(causeOf(await form.confirm())).toContain(cause);
  }
  form.rows = structuredClone(sound);
  const { cautions } = await form.set('limits.luminance', { min: '25', typ: '300' }).check();
  expect(cautions).toMatchObject([{ path: 'limits.luminance', cause: '25 is far from the typical 300.' }]);
  form.set('limits.luminance', { min: '' }).set('limits.contrast', { min: '', typ: '900' });
  expect(causeOf(await form.confirm())).toBe('No limit is judged on every unit.');
});

test('lists, positions and choices are read as typed, and outlast a restart', async () => {
  const first = await startStation();
  const form = (await typed(first))
    .set('limits.crosstalk', { max: '2' })
    .set('crosstalk', {
      gray: '127',
      cases: 'white, black',
      window: '1/4, 1 / 4; 0.75 600 px',
      points: 'U D',
      divideBy: 'YB',
    })
    .set('limits.whiteVariation9', { min: '75' })
    .set('uniformity.whiteVariation9', { method: 'minOverMax', points: 'Nine' })
    .set('notCovered', 'Flicker\n\nMura: # none');
  await form.check();
  await first.stop();
  const { file } = await (await formOf(await startStation(first.home), form)).confirm();
  expect((await openPanel(file)).panel).toMatchObject({
    crosstalk: {
      gray: 127,
      cases: ['white', 'black'],
      window: [0.25, 0.25, 0.75, 0.75],
      points: ['U', 'D'],
      divideBy: 'YB',
    },
    uniformity: { whiteVariation9: { method: 'minOverMax', points: expect.objectContaining({ length: 9 }) } },
    notCovered: ['Flicker', 'Mura: # none'],
  });
});

test("a lab's limits extend only a built-in panel, and what is emptied is not inherited", async () => {
  const station = await startStation();
  const form = (await begun(station, PANEL))
    .set('limits.luminance', { min: '300' })
    .set('limits.whiteX', { min: '0.27', tolerance: '' })
    .set('limits.crosstalk', {}, { isLeftOut: true });
  const { panel: id, file, text } = await form.confirm();
  const { model, limits, notCovered } = (await openPanel(file)).panel;
  expect(model).toBe(`${PANEL} (our limits)`);
  expect([limits.luminance, limits.whiteX, limits.contrast.min, limits.crosstalk]).toEqual([
    { min: 300, typ: 350 },
    { min: 0.27, typ: 0.28 },
    3360,
    undefined,
  ]);
  expect(notCovered).toContain('Crosstalk, left out: max 4');
  expect(text).not.toContain('contrast');
  expect(causeOf(await station.post('panels/new', {}, { base: id }))).toContain('is not a built-in panel');
});

test('the form finds no fault in a built-in panel as it stands', async () => {
  const station = await startStation();
  const { builtIn } = await station.get('panels');
  expect(builtIn).toHaveLength(5);
  for (const { id } of builtIn)
    expect(await (await begun(station, id)).check()).toMatchObject({ faults: [], cautions: [] });
});

test('names stay text and stay in the folder, and no file is replaced', async () => {
  const station = await startStation();
  const made = [];
  for (const name of ['../x', 'CON', '<b>', '<b>.yaml']) {
    const model = `${name}: # ${made.length}`;
    made.push(await (await typed(station)).set('model', model).confirm(name, 'A "B"\nbits: 6'));
    expect((await openPanel(made.at(-1).file)).panel).toMatchObject({ model, bits: 8 });
  }
  expect(made.map(({ panel }) => panel)).toEqual(
    ['__x', '_CON', '_b_', '_b_ (2)'].map((name) => `panels/${name}.yaml`),
  );
  expect(readFileSync(made[2].file, 'utf8')).toBe(made[2].text);
  expect(causeOf(await station.get('panels/draft', { draft: '../x' }))).toContain('not here');
});

longTest('a file that cannot be read gives its cause and leaves no draft, and a draft can be discarded', async () => {
  const station = await startStation();
  const send = (bytes) => station.post('panels/import', { name: 'x.pdf' }, bytes);
  expect((await send('words')).refused).toEqual([
    { code: 'unread-datasheet', cause: 'x.pdf: it is not a PDF.', remedy: expect.stringContaining('a blank form') },
  ]);
  expect(causeOf(await send(new Uint8Array(50 * 2 ** 20 + 1)))).toContain('larger than 50 MB');
  const { draft } = await send(await smallDatasheet());
  expect((await station.get('panels')).drafts).toMatchObject([{ id: draft, title: 'XY101AB-01' }]);
  await station.post('panels/discard', { draft });
  expect(readdirSync(join(station.home, 'panels/.drafts'))).toEqual([]);
});
