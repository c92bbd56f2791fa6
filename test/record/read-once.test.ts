import { appendFileSync, cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TERMINAL } from '../../src/base/message.js';
import { LotWriter } from '../../src/lot/lot-writer.js';
import { addFiles, addUpload, changeFile } from '../../src/workflow/lot/add-files.js';
import { Lot } from '../../src/workflow/lot/lot.js';
import { prepareLot } from '../../src/workflow/lot/prepare-lot.js';
import { DIM, GOOD, newHome, readings } from '../support/record.js';

const AUTHOR = { by: 'QA', reason: 'simulated' };

async function begun(files, hear = (_label, _home) => {}) {
  const [home, labels] = [newHome(files), []];
  const onProgress = (label) => {
    labels.push(label);
    hear(label, home);
  };
  const lot = await prepareLot(join(home, 'lot'), { panel: join(home, 't1.yaml') }, { frontEnd: TERMINAL, onProgress });
  return { home, lot, timesRead: () => labels.filter((label) => label === 'Reading a.csv').length };
}

const readAnew = (path) => Lot.read(path, { frontEnd: TERMINAL });
const said = ({ judge }) =>
  JSON.stringify([judge.warnings, judge.inspect().doubts, judge.files.inputs, judge.readingsOf('A1')]);

test('an upload is read once, and says what it would have said from its place in the lot', async () => {
  const text = `Model: V400HJ2-LE1\n${readings({ A1: GOOD })}`
    .replace('Lv\n', 'Lv,blorp\n')
    .replaceAll(/(\d)\n(?=A|$)/g, '$1,7\n');
  const { home, lot, timesRead } = await begun({ 'scratch/upload': text });
  expect(await addUpload(lot, 'files', 'a.csv', join(home, 'scratch/upload'), {})).toBe('a.csv');
  await lot.change(() => lot.enter({ kind: 'settings', set: { resubmitted: true }, ...AUTHOR }));
  lot.close();
  expect(timesRead()).toBe(1);
  expect(lot.judge.inspect().doubts.map(({ id }) => id)).toContain('other-model');
  expect(lot.judge.warnings.join()).toContain('blorp');
  expect(said(lot)).toBe(said(await readAnew(lot.path)));
});

test('a file is read again when it is to be read in another way', async () => {
  const { home, lot } = await begun({ 'a.csv': readings({ '': GOOD }) });
  await addFiles(lot, 'files', [join(home, 'a.csv')]);
  expect(lot.verdict().units.serials).toEqual(['a']);
  await changeFile(lot, 'a.csv', { options: { serials: ['B7'] }, ...AUTHOR });
  expect(lot.verdict().units.serials).toEqual(['B7']);
  lot.close();
});

test('a file that grows between its reading and its copying is not added', async () => {
  const { home, lot } = await begun({ 'a.csv': readings({ A1: GOOD }) }, (label, home) => {
    if (label.startsWith('Copying')) appendFileSync(join(home, 'a.csv'), `A2,white,5,${DIM}\n`);
  });
  await expect(addFiles(lot, 'files', [join(home, 'a.csv')])).rejects.toThrow('it changed while it was read');
  lot.close();
  expect([readdirSync(lot.pathOf('files')), lot.record.files.size]).toEqual([[], 0]);
});

test('a lot that is written to each time that its ledger has been read is not taken for damaged', async () => {
  const { lot } = await begun({});
  lot.commit(true);
  const { read } = LotWriter;
  const spy = vi.spyOn(LotWriter, 'read').mockImplementation((...given) => {
    const found = read(...given);
    lot.enter({ kind: 'archive', archived: !lot.record.isArchived, ...AUTHOR });
    lot.commit(true);
    return found;
  });
  onTestFinished(() => spy.mockRestore());
  const seen = await readAnew(lot.path);
  lot.close();
  expect([seen.differences, seen.links.length < lot.links.length]).toEqual([[], true]);
});

test('stopped while a retest is read or judged, the lot is as before or as after', async () => {
  let isWatching = false;
  const files = { 'first.csv': readings({ A1: GOOD }), 'a.csv': readings({ A1: 340.13 }) };
  const { home, lot } = await begun(files, (label, home) => {
    if (isWatching) cpSync(join(home, 'lot'), join(home, label), { recursive: true });
  });
  await addFiles(lot, 'files', [join(home, 'first.csv')]);
  const before = lot.record.standings.get('A1');
  isWatching = true;
  await addFiles(lot, 'files', [join(home, 'a.csv')], { role: 'retest', ...AUTHOR });
  isWatching = false;
  lot.close();
  const [early, late] = [await readAnew(join(home, 'Reading a.csv')), await readAnew(join(home, 'Judging'))];
  expect([...early.record.files.keys()]).toEqual(['files/first.csv']);
  expect(late.record.files.get('files/a.csv')).toMatchObject({ role: 'retest', ...AUTHOR });
  expect(late.record.standings).toEqual(lot.record.standings);
  expect(late.record.standings.get('A1').fingerprint).not.toBe(before.fingerprint);
});
