import { expect, test } from 'vitest';
import { possibleDays } from '../../src/base/dates.js';
import { serialMeant, withPlainDigits } from '../../src/base/full-width.js';
import { checkTypedValue } from '../../src/devices/typed-value.js';
import { cli } from '../support/cli.js';
import { longTest } from '../support/length.js';
import { startStation } from '../support/station.js';
import { LEAKY, lotWith, WORD } from '../support/station-record.js';

test.each([
  ['５００', '500'],
  ['０。６５％', '0.65%'],
  ['ー１，５　＋１／６', '-1,5 +1/6'],
  ['ＣＯＭ３', 'COM3'],
  ['华星光电（深圳）', '华星光电（深圳）'],
  ['第３工場、ライン１。', '第３工場、ライン１。'],
  ['（', '（'],
])('%s is taken as %s', (typed, taken) => {
  expect(withPlainDigits(typed)).toBe(taken);
});

test('dates, typed values and flags take full-width digits', async () => {
  expect(['２０２６－０３－０１', '２０２６年３月１日'].flatMap(possibleDays)).toEqual(['2026-03-01', '2026-03-01']);
  expect(checkTypedValue('３５０。２　０。２８　０。２９').light).toEqual({ Lv: 350.2, x: 0.28, y: 0.29 });
  const { stdout } = await cli('template -p s400 --count ２');
  expect([stdout === '', stdout]).toEqual([false, (await cli('template -p s400 --count 2')).stdout]);
});

test('a serial is the unit that it names in any width, and else is kept in ASCII', () => {
  expect(serialMeant('样品１', [])).toBe('样品1');
  expect(serialMeant('AB7', ['ＡＢ７'])).toBe('ＡＢ７');
  expect(serialMeant('ＡＢ７', ['AB7', 'ＡＢ７'])).toBe('ＡＢ７');
  expect(serialMeant('ＡB7', ['ＡＢ７', 'AB7'])).toBe('AB7');
});

longTest('a lot is made, and its unit scanned, with full-width digits', async () => {
  const station = await startStation();
  const lot = await lotWith(
    station,
    { ＳＮ１００１: {} },
    { lotSize: '５００', aql: '０．６５', supplier: '华星（深圳）' },
  );
  await station.begin(lot);
  for (const serial of ['SN1001', 'ＳＮ１００２', 'SN1002'])
    expect(await station.post('bench/rack', { lot }, { serial, minutes: 5 })).toEqual({});
  const { units, info, lot: judged } = await station.judged(lot);
  expect([units.map(({ serial }) => serial).sort(), info.supplier, judged.plan.sampleSize]).toEqual([
    ['SN1002', 'ＳＮ１００１'],
    '华星（深圳）',
    // MIL-STD-105E: letter H, whose arrow at 0.65 points down to J.
    80,
  ]);
});

longTest('the station names what no font has, wherever in a lot it was typed', async () => {
  // No system font is asked for a private character.
  const station = await startStation();
  const lot = await lotWith(station, { 'SN\ue0011001': LEAKY, SN1002: {} }, { supplier: 'Müller \ue002' });
  expect((await station.get('fonts', { lot })).lacking.sort()).toEqual(['\ue001', '\ue002']);
  await station.post('lot/void', { lot }, { ...WORD, serial: 'SN1002', reason: 'Dropped \ue003' });
  const { lacking, notices } = await station.get('fonts', { lot, text: '\ue004' });
  expect(lacking.sort()).toEqual(['\ue001', '\ue002', '\ue003', '\ue004']);
  expect(notices).toEqual([expect.stringMatching(/no font for .*U\+E00.*Install a font.*HTML report/)]);
  expect(await station.get('fonts', { lot: await station.newLot(), text: 'Образец' })).toEqual({
    lacking: [],
    notices: [],
  });
});
