import { expect, test } from 'vitest';
import { analyze } from '../../src/index.js';
import { ReadingStore } from '../../src/readings/store.js';
import { file, folder } from '../support/scratch.js';
import { startStation } from '../support/station.js';
import { csv, HEADER, ownUnit, PANEL, rowsOf } from '../support/units.js';

const METER = 'calibratedOn: 2026-03-05\n';
const dated = (at, day) => rowsOf(`A${at}X`, ownUnit(at)).map((row) => `${row},${day}`);

test.each([
  ['2026-03-04', '2026-03-06', 'incomplete', ['calibration']],
  ['2026-03-05', '2026-03-06', 'pass', []],
  ['04/03/2026', '13/03/2026', 'incomplete', ['calibration']],
  ['04/03/2026', '04/13/2026', 'pass', []],
])('a file of %s and %s, with a meter calibrated on 5 March, is %s', async (first, last, verdict, doubts) => {
  const readings = csv([...dated(1, first), ...dated(2, last)], `${HEADER},date`);
  const station = await startStation(folder({ 'meters/new.yaml': METER }));
  const lot = await station.newLot({ meter: 'meters/new.yaml' });
  await station.post('files', { lot, name: 'a.csv' }, readings);
  const alone = await analyze(file('a.csv', readings), { panel: PANEL, meter: file('new.yaml', METER) });
  for (const result of [alone, await station.judged(lot)])
    expect([result.verdict, result.doubts.map(({ id }) => id)]).toEqual([verdict, doubts]);
});

test('the day of a look needs no calibration', () => {
  const [store, place] = [new ReadingStore(), { serial: 'A1', file: 'a.csv', line: 2 }];
  store.add({ ...place, date: '2026-03-01', look: { isFinished: true } });
  store.add({ ...place, date: '2026-03-06 10:15', pattern: 'white', Lv: 350 });
  expect([...store.measuredDates]).toEqual(['2026-03-06']);
});
