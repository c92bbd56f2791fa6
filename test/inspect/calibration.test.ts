import { expect, test } from 'vitest';
import { analyze } from '../../src/index.js';
import { file, folder } from '../support/scratch.js';
import { startStation } from '../support/station.js';
import { csv, HEADER, ownUnit, PANEL, rowsOf } from '../support/units.js';

const METER = 'calibratedOn: 2026-03-05\n';
const dated = (at, day) => rowsOf(`A${at}X`, ownUnit(at)).map((row) => `${row},${day}`);

test.each([
  ['2026-03-04', 'incomplete', ['calibration']],
  ['2026-03-05', 'pass', []],
])('a file that begins on %s, with a meter calibrated on 5 March, is %s', async (first, verdict, doubts) => {
  const readings = csv([...dated(1, first), ...dated(2, '2026-03-06')], `${HEADER},date`);
  const station = await startStation(folder({ 'meters/new.yaml': METER }));
  const lot = await station.newLot({ meter: 'meters/new.yaml' });
  await station.post('files', { lot, name: 'a.csv' }, readings);
  const alone = await analyze(file('a.csv', readings), { panel: PANEL, meter: file('new.yaml', METER) });
  for (const result of [alone, await station.judged(lot)])
    expect([result.verdict, result.doubts.map(({ id }) => id)]).toEqual([verdict, doubts]);
});
