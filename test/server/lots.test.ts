import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { flag, inTerminal, message, option, setOption } from '../../src/base/message.js';
import { verify } from '../../src/index.js';
import { launcherFor } from '../../src/server/launcher.js';
import { onPage } from '../../src/server/page-words.js';
import { longTest, runs } from '../support/length.js';
import { file, folder, panelcheck } from '../support/scratch.js';
import { causeOf, spawnStation, startStation } from '../support/station.js';
import { csv, ownUnit, PANEL, rowsOf, unit } from '../support/units.js';

const SIGNED = { by: 'The engineer', reason: 'Looked into' };

test('two rejected lots tighten the next one, and the form remembers its choices', async () => {
  const station = await startStation();
  const form = { panel: PANEL, supplier: 'Supplier A', lotSize: '500', aql: '0.65' };
  // MIL-STD-105E, tables II-A and II-B: letter H at 0.65 leads to 80 units, and to 125 when tightened.
  expect(await station.post('plan', {}, form)).toMatchObject({
    due: { next: 'normal' },
    plan: { sampleSize: 80, accept: 1 },
  });
  for (const [at, name] of ['L1', 'L2'].entries()) {
    const rows = [1, 2].flatMap((number) =>
      rowsOf(`${name}-${number}`, ownUnit(10 * at + number, { 'black:5': [0.2] })),
    );
    await station.post('files', { lot: await station.newLot({ ...form, lot: name }), name: 'a.csv' }, csv(rows));
  }
  const lot = await station.newLot({ ...form, supplier: 'supplier a' });
  expect((await station.get('lot', { lot })).judged.progress.plan).toMatchObject({ sampleSize: 125, accept: 1 });
  expect((await station.get('history')).chosen).toMatchObject({ next: 'tightened', count: 3 });
  expect((await station.get('new-lot')).last).toMatchObject({ supplier: 'supplier a', aql: '0.65' });
  expect(causeOf(await station.post('lots', {}, { ...form, lotSize: '' }))).toBe('The lot size is empty.');
});

test('an ambiguous file names its control, and reads once that is set', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.post('files', { lot, name: 'a.csv' }, 'Bench 2\nserial;pattern;point;Lv\nA1;white;5;350,200\n');
  const [asked] = (await station.get('files', { lot })).files;
  expect([asked.wanted, asked.troubles[0].remedy]).toEqual([['decimal'], 'Set “Decimal mark” to point or to comma.']);
  expect((await station.get('lots')).damaged).toMatchObject([{ hasUnreadFile: true }]);
  await station.post('files/options', { lot }, { name: 'a.csv', options: { decimal: 'comma' } });
  expect((await station.get('files', { lot })).files).toMatchObject([
    { serials: 'A1', troubles: [], passedOver: [{ places: [{ line: 1, text: 'Bench 2' }] }] },
  ]);
  expect((await station.judged(lot)).units[0].items.luminance.value).toBe(350.2);
});

test('accepting a doubt takes a name and a reason, and a firm one cannot be accepted', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.post(
    'files',
    { lot, name: 'a.csv' },
    csv([...rowsOf('TBD'), ...rowsOf('A2', unit({ 'white:1': [-4] }))]),
  );
  const accept = async (word) => causeOf(await station.post('lot/accept', { lot }, word));
  expect(await accept({ id: 'impossible', serial: 'A2', ...SIGNED })).toContain('cannot be accepted');
  expect(await accept({ id: 'copy', ...SIGNED })).toContain('no longer has');
  expect(await accept({ id: 'placeholder', serial: 'TBD', ...SIGNED, by: ' ' })).toContain('"by"');
  expect(await accept({ id: 'placeholder', serial: 'TBD', ...SIGNED })).toBeUndefined();
  const { doubts, summary } = await station.judged(lot);
  expect([summary.pass, doubts.find(({ accepted }) => accepted)]).toMatchObject([
    1,
    { acceptedBy: SIGNED.by, acceptedBecause: SIGNED.reason },
  ]);
  await station.post('lot/unaccept', { lot }, { id: 'placeholder', serial: 'TBD' });
  expect((await station.get('lot', { lot })).judged.progress.pass).toBe(0);
});

test('a file that is taken out is kept, and the report names it', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.post('files', { lot, name: 'a.csv' }, csv(rowsOf('A1')));
  await station.post('files/withdraw', { lot }, { part: 'files', name: 'a.csv', ...SIGNED });
  const { units, station: record } = await station.judged(lot);
  expect([units, record.unproved]).toEqual([[], ['files/a.csv was taken out of the lot by The engineer: Looked into']]);
  expect(readFileSync(join(station.home, lot, 'withdrawn', 'a.csv'), 'utf8')).toBe(csv(rowsOf('A1')));
});

longTest('each report, the worksheet and the pattern files download', async () => {
  const station = await startStation();
  const lot = await station.newLot({ lotSize: '8', aql: '6.5' });
  await station.post('files', { lot, name: 'a.csv' }, csv(rowsOf('A1')));
  const bytesOf = async (what, format) =>
    Buffer.from(await (await station.send(`download/${what}`, { lot, format })).arrayBuffer());
  for (const [format, start] of Object.entries({
    html: '<!doctype',
    pdf: '%PDF',
    xlsx: 'PK',
    csv: '\ufeffserial',
    json: '{',
  }))
    expect((await bytesOf('report', format)).toString().slice(0, start.length)).toBe(start);
  // Two units of 17 readings each.
  expect((await bytesOf('worksheet', 'csv')).toString().trim().split('\n')).toHaveLength(1 + 2 * 17);
  const patterns = folder(unzipSync(await bytesOf('patterns', 'png')));
  // Reading back each pixel of the 4K frames is slow.
  if (runs(1, 0)) expect((await verify(patterns)).faults).toEqual([]);
  expect(readdirSync(patterns)).toEqual(expect.arrayContaining(['white.png', 'spot-U.png']));
});

longTest('the demo has a history, leaves HOME alone, and clears up', async () => {
  const station = await spawnStation(folder(), '--demo');
  const { home, lots } = await station.get('lots');
  expect(lots.map(({ simulated }) => simulated)).toEqual(new Array(11).fill(true));
  expect(lots.flatMap(({ signed }) => signed?.by ?? [])).toEqual(['Simulated approver']);
  expect((await station.get('history')).series.map(({ next }) => next)).toEqual(['tightened', 'normal']);
  await station.stop();
  expect(readdirSync(station.home)).toEqual([]);
  // Windows ends a process without telling it.
  if (process.platform !== 'win32') expect(existsSync(home)).toBe(false);
});

test.each([
  [message`Choose one with ${option('sheet')}.`, 'Choose one with “Sheet”.'],
  [
    message`If it is a retest, ${setOption('repeats', 'last')}; or not.`,
    'If it is a retest, set “Repeated readings” to last; or not.',
  ],
  [message`Name its sheet with ${option('baselineSheet')}.`, 'Name its sheet with “Baseline sheet”.'],
  [
    message`Free some space${inTerminal` or choose another place with ${flag('out')}`}, then run again.`,
    'Free some space, then run again.',
  ],
])('on the page, %j has no flag', (words, shown) => {
  expect(onPage(words)).toBe(shown);
});

const WORDS = ['C:\\a b\\', '100%', 'command:"x y" $HOME', "it's"];

test('the launchers for Windows and Linux quote each word', () => {
  expect(launcherFor('win32', 'C:\\', WORDS).text).toContain(
    '\r\n"C:\\a b\\\\" "100%%" "command:""x y"" $HOME" "it\'s"\r\n',
  );
  expect(launcherFor('linux', '/', WORDS).text).toContain(
    String.raw`Exec="C:\\\\a b\\\\" "100%%" "command:\\"x y\\" \\$HOME" "it's"`,
  );
});

test.skipIf(process.platform === 'win32')('a shell gives back each word of the launcher for macOS', () => {
  const { name, text } = launcherFor('darwin', folder(), ['printf', '%s\\n', ...WORDS]);
  expect(spawnSync('sh', [file(name, text)], { encoding: 'utf8' }).stdout).toBe(`${WORDS.join('\n')}\n`);
});

test('--shortcut writes a launcher with the flags, and starts nothing', () => {
  const home = folder();
  expect(panelcheck(['station', home, '--shortcut', '--instrument', 'k10:COM4']).status).toBe(0);
  const [name] = readdirSync(home);
  expect(readFileSync(join(home, name), 'utf8')).toMatch(/panelcheck\.cjs. .station. .+ .--instrument. .k10:COM4/);
});
