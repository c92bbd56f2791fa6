import { randomUUID } from 'node:crypto';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { explainFileError } from '../../src/base/file-errors.js';
import { Home } from '../../src/server/home.js';
import { removeAbandonedScratch } from '../../src/server/work/scratch.js';
import { tooLateToAdd, tooLateToSign } from '../../src/server/work/too-late.js';
import { longTest } from '../support/length.js';
import { JPEG } from '../support/record.js';
import { file, folder } from '../support/scratch.js';
import { causeOf, spawnStation, startStation } from '../support/station.js';
import { csv, ownUnit, PANEL, rowsOf } from '../support/units.js';

const unitsCsv = (count) => csv(Array.from({ length: count }, (_, at) => rowsOf(`SIM${at}X`, ownUnit(at % 50))).flat());
const inPieces = (station, path, query, pieces) =>
  fetch(station.at(path, query), { method: 'POST', body: new Blob(pieces).stream(), duplex: 'half' });
const untilShown = (station) => expect.poll(() => station.live.work.length, { timeout: 60_000, interval: 5 }).toBe(1);

test('a POST that does not say its length is taken, with a body or with none', async () => {
  const station = await startStation();
  const { lot } = await (await inPieces(station, 'lots', {}, [JSON.stringify({ panel: PANEL })])).json();
  expect(await (await inPieces(station, 'files', { lot, name: 'a.csv' }, [unitsCsv(1)])).json()).toEqual({
    name: 'a.csv',
  });

  const { host, port, pathname, search } = new URL(station.at('download/worksheet', { lot, format: 'csv' }));
  const socket = connect(Number(port), '127.0.0.1');
  socket.write(`POST ${pathname}${search} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 200[\s\S]*serial/i);
});

longTest('a body with no length is refused once it has passed the limit', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  const response = await inPieces(station, 'files', { lot, name: 'a.csv' }, Array(101).fill(Buffer.alloc(2 ** 20)));
  expect(response.status).toBe(413);
  expect((await station.get('files', { lot })).files).toEqual([]);
});

test('a report that cannot be kept in the lot is downloaded all the same', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.post('files', { lot, name: 'a.csv' }, unitsCsv(1));
  mkdirSync(join(station.home, lot, 'report.csv'));
  expect(await (await station.send('download/report', { lot, format: 'csv' })).text()).toContain('SIM0X');
  await expect.poll(() => station.live.warned?.texts.join()).toMatch(/report.csv was downloaded, but the lot keeps no/);
});

// Root may write anywhere.
test.skipIf(process.getuid?.() === 0 || process.platform === 'win32')('a read-only HOME is named', async () => {
  const first = await startStation();
  const lot = await first.newLot();
  await first.post('files', { lot, name: 'a.csv' }, unitsCsv(1));
  await first.stop();
  const setMode = (mode) => [first.home, join(first.home, lot)].map((path) => chmodSync(path, mode));
  setMode(0o555);
  onTestFinished(() => void setMode(0o755));
  const station = await spawnStation(first.home);
  expect(station.live.readOnly).toBeDefined();
  expect(await (await station.send('download/report', { lot, format: 'csv' })).text()).toContain('SIM0X');
  expect(causeOf(await station.post('lot/sign', { lot }, { by: 'QA' }))).toMatch(/the folder is read-only/);
  expect((await station.stop()).stderr).toMatch(/is read-only/);
});

test('a lot has one path, though the disk may take its name in any case', () => {
  const home = new Home(folder({ 'lot a/lot.yaml': '' }));
  const spy = vi.spyOn(realpathSync, 'native').mockReturnValue(join('/server/share', 'Lot A'));
  onTestFinished(() => spy.mockRestore());
  expect(home.lot('lot a')).toBe(join(home.path, 'Lot A'));
});

test('only a file that is there can be open in Excel', () => {
  const there = file('report.csv', '');
  const refused = (path) => Object.assign(new Error(), { code: 'EPERM', syscall: 'open', path });
  expect(String(explainFileError(refused(there), 'write', there))).toMatch(/open in Excel/);
  expect(String(explainFileError(refused(`${there}.new`), 'write', there))).toMatch(/the folder is read-only/);
});

test("a killed station's scratch folders are removed, and a running one's are not", async () => {
  const folders = [99_999_999, process.pid].map((pid) => join(tmpdir(), `panelcheck-request-${pid}-${randomUUID()}`));
  for (const path of folders) mkdirSync(path);
  onTestFinished(() => rmSync(folders[1], { recursive: true }));
  await removeAbandonedScratch();
  expect(folders.map((path) => existsSync(path))).toEqual([false, true]);
});

test("a downloaded JSON's doubts name their flags", async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.post('files', { lot, name: 'a.csv' }, `Model: V400HJ2-LE1\n${unitsCsv(1)}`);
  const { doubts } = await station.post('download/report', { lot, format: 'json' });
  expect(doubts.find(({ id }) => id === 'other-model').remedy).toContain('--accept other-model');
});

longTest('large photos do not let the bench go', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.begin(lot);
  await station.post('files', { lot, name: 'label.jpg' }, Buffer.concat([JPEG], 2 ** 21));
  expect(await station.post('lot/details', { lot }, { order: '7', by: 'QA', reason: 'simulated' })).toEqual({});
  expect(await station.post('bench/scan', { lot }, { serial: 'SIM1X' })).toEqual({});
});

longTest('it is too late to cancel once the signature is in the ledger', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  const check = tooLateToSign(join(station.home, lot));
  await station.post('files', { lot, name: 'a.csv' }, unitsCsv(1));
  expect(check).not.toThrow();
  await station.post('lot/sign', { lot }, { by: 'QA' });
  expect(check).toThrow(/the lot is signed/);
  expect(tooLateToSign(join(station.home, lot))).not.toThrow();
});

test('it is too late to cancel once the file is in the lot', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  const check = tooLateToAdd(join(station.home, lot), file('upload', unitsCsv(1)), 'a.csv');
  await station.post('files', { lot, name: 'other.csv' }, unitsCsv(2));
  expect(check).not.toThrow();
  await station.post('files', { lot, name: 'a.csv' }, unitsCsv(1));
  expect(check).toThrow(/too late to cancel/);
});

longTest('while a large file is read, the lots answer and the bench measures, and it can be cancelled', async () => {
  const readings = unitsCsv(80_000);
  const station = await startStation();
  const [large, other] = [await station.newLot({ lot: 'large' }), await station.newLot({ lot: 'other' })];
  await station.begin(other);
  const adding = station.post('files', { lot: large, name: 'large.csv' }, readings);
  await untilShown(station);
  expect((await station.get('lots')).lots).toHaveLength(2);
  expect((await station.get('lot', { lot: large })).name).toBe('large');
  await station.post('bench/scan', { lot: other }, { serial: 'SIM1X' });
  await station.answer('place');
  expect(station.live.work).toMatchObject([{ lot: large, adds: 'large.csv' }]);

  await station.post('cancel', { lot: large });
  expect(causeOf(await adding)).toMatch(/large.csv was not added/);
  const left = readdirSync(join(station.home, large), { recursive: true });
  expect(left.filter((name) => /lock|part|large/.test(name))).toEqual([]);
  await station.post('files', { lot: large, name: 'small.csv' }, unitsCsv(1));
  expect((await station.judged(large)).summary.units).toBe(1);
});

longTest('a large lot that is kept judged is read again once its file has been edited', async () => {
  const station = await startStation();
  const lot = await station.newLot();
  await station.begin(lot);
  await station.post('files', { lot, name: 'large.csv' }, unitsCsv(5000));
  // The bench's thread does not read so large a file.
  await expect.poll(() => station.live.ended?.troubles[0].cause).toMatch(/bench was let go/);
  expect((await station.get('lot', { lot })).judged.outcome.summary.units).toBe(5000);
  const part = join(station.home, lot, 'files', '.b.csv.99999999.panelcheck-part');
  writeFileSync(part, '');
  expect((await station.get('lot', { lot })).troubles[0].cause).toMatch(/stopped while it added b.csv/);
  rmSync(part);
  expect((await station.get('lot', { lot })).troubles).toEqual([]);
  appendFileSync(join(station.home, lot, 'files', 'large.csv'), '\n');
  expect(await station.get('lot', { lot })).toMatchObject({ differences: [{ name: 'files/large.csv' }] });
});
