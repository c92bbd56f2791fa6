import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyze, InputError } from '../../src/index.js';
import { LOT, log, long, ONE, text, wide } from '../support/forms.js';
import { file, folder } from '../support/scratch.js';
import { csv, HEADER, judgeText, PANEL, rowsOf } from '../support/units.js';
import { workbook } from '../support/workbooks.js';

const LOG = log(LOT);
const asLog = (rows) => text([['Lv', 'x', 'y'], ...rows]);
const ORDERED = { order: ['worksheet'], serials: ['007', 'A2'] };
const spectrum = (from, to, unit) =>
  `Wavelength [nm];${unit}\n${Array.from({ length: (to - from) / 5 + 1 }, (_, at) => `${from + 5 * at};0.005\n`).join('')}`;

test.each([
  ['unquoted decimal commas', csv(['A1,white,5,352,4,0,281,0,293']), /line 2: the row has too many cells/],
  ['the same, where the row still fits', csv(['A1,white,1,352,4']), /line 2: .*decimal comma/],
  ['the same, pushing only empty cells out', 'pattern,Lv,note,operator\nblack,0,07,,\n', /line 2: .*too many cells/],
  ['two decimal marks', 'pattern;Lv\nwhite;1.050\nblack;0,2\n', /line 3: "0,2".*"1.050" has a point.*--decimal/],
  ['a mark that may be of thousands', 'pattern;Lv\nwhite;1,050\n', /"1,050" may have.*--decimal/],
  ['a serial rounded by a spreadsheet', csv(['6.93217E+12,white,5,350,,']), /line 2: .*rounded by a spreadsheet/],
  [
    'a workbook serial past 15 digits',
    workbook({ S: [HEADER.split(','), [{ xml: '<v>693217000000000000</v>' }, 'white', 5, 350]] }),
    /line 2: .*rounded/,
  ],
  ['a first row with no serial', csv([',white,5,350,,', 'A1,black,5,0.07,,']), /line 2: this row has no serial/],
  ['a reading with no pattern', csv(['A1,white,1,350,,', 'A1,,2,350,,']), /line 3: .*no pattern/],
  ['a reading above the header', `A1,black,5,0.2\n${csv(rowsOf('A1'))}`, /line 1: .*above the header/],
  [
    'a stray quote that would swallow rows',
    `${HEADER},note\nA1,white,5,350,,,"odd\nA1,black,5,0.2,,,40"\n`,
    /line 2: a quote/,
  ],
  ['a quote that never closes', csv(['A1,white,5,"350,,']), /line 2: a quote/],
  [
    'a second table with other columns',
    csv(['A1,white,5,350,,', 'serial,point,pattern,x,y,Lv']),
    /line 3: a second table starts here/,
  ],
  ['a bare u and v', 'pattern,Lv,u,v\nwhite,350,0.19,0.44\n', /CIE 1976 or CIE 1960.*--columns/],
  ['L*', 'pattern,L*,x,y\nwhite,99,0.28,0.29\n', /"L\*" is not luminance/],
  ['L beside a and b', 'pattern,L,a,b\nwhite,99,1.5,-2.5\n', /no luminance column/],
  ['lux', 'pattern,Lv (lx)\nwhite,350\n', /"lx", which is not a unit of Lv/],
  ['Y where y belongs', 'pattern,Lv,x,Y\nwhite,350,0.28,0.29\n', /Y is luminance, never y/],
  [
    'x, y, z that may be either',
    'pattern,x,y,z\nblack,0.07,0.07,0.1\n',
    /tristimulus values or chromaticity.*--columns/,
  ],
  ['two luminance columns', 'pattern,Lv,Luminance\nwhite,350,351\n', /both mean Lv.*--columns/],
  [
    'units told apart only by "No."',
    text(long(LOT, ['No.', 'pattern', 'point', 'Lv', 'x', 'y'])),
    /"No." may tell units apart.*--columns/,
  ],
  [
    'wide rows with no serials',
    text(wide(LOT).map((row, at) => row.with(0, at || '序号'))),
    /line 3: each row is a unit.*--columns.*--serials/,
  ],
  [
    'a wide row with a blank serial',
    text(wide(LOT).map((row, at) => (at === 2 ? row.with(0, '') : row))),
    /line 3: .*no serial/,
  ],
  ['a wide column with no pattern', 'SN,Lv,Black Lv\nA1,350,0.07\n', /"Lv" names no pattern/],
  ['a unit that is called Max', csv([...rowsOf('A1'), ...rowsOf('MAX')]), /"MAX" heads 17 labelled rows/],
  ['a log with no order', asLog(LOG), /no pattern column.*--order/],
  ['numbers with no header', text(LOG), /no header.*--columns/],
  [
    'a log one short',
    asLog(LOG.toSpliced(2, 1)),
    /line 6: by the order this reading is white at point 5, but.*\n.*33 readings, but the order has 17 for each of 2/,
    ORDERED,
  ],
  [
    'a log that slips and recovers',
    asLog([...LOG.toSpliced(7, 1), LOG[33]]),
    /line 9: .*green at point 5, but its colour .* looks blue/,
    ORDERED,
  ],
  [
    'a log that slips in the grays',
    asLog([...LOG.toSpliced(12, 1), LOG[33]]),
    /line 18: .*crosstalk-white at point R, but 315 is too bright/,
    ORDERED,
  ],
  ['a log with a unit too many', asLog(LOG), /line 19: the log has 34 readings/, { order: ['worksheet'] }],
  ['a log a whole unit short', asLog(log(ONE)), /1 serial with no readings: A2/, ORDERED],
  ['a slip in --order', asLog(LOG), /--order: unknown pattern "whte:1"/, { order: ['whte:1'] }],
  ['a slip in --columns', asLog(LOG), /unknown name "seriel".*Did you mean "serial"/, { columns: ['seriel', 'Lv'] }],
  [
    'a typo in the first row under --columns',
    'a,b\nwhite,35O\nblack,0.07\n',
    /line 2: "35O"/,
    { columns: ['pattern', 'Lv'] },
  ],
  [
    'too few names in --columns',
    csv(rowsOf('A1')),
    /line 6: the row has too many cells/,
    { columns: ['serial', 'pattern', 'point', 'Lv'] },
  ],
  ['a CA-410 in another mode', 'OK00,P1,5,0.19,0.44,350\n', /line 1: .*display mode "5"/, { order: ['white'] }],
  ['an irradiance spectrum', spectrum(380, 780, 'Ee [W/(sqm*nm)]'), /line 1: .*as radiance/, { order: ['white'] }],
  ['half a spectrum', spectrum(500, 780, 'white'), /500–780 nm\) is too short/],
  [
    'CGATS cut short',
    'CTI3\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nBEGIN_DATA\n0 0 0 1 1 1\n',
    /no END_DATA/,
  ],
  [
    'two sheets of readings',
    workbook({ Monday: long(ONE), Tuesday: long(LOT) }),
    /"Monday", "Tuesday" all hold readings.*--sheet/,
  ],
  ['a slip in --sheet', workbook({ Monday: long(ONE) }), /Did you mean "Monday"/, { sheet: 'Mondy' }],
  [
    'a formula that was never worked out',
    workbook({
      S: [
        ['pattern', 'Lv'],
        ['white', { xml: '<f>A9*2</f>' }],
      ],
    }),
    /line 2: a formula here has no saved result/,
  ],
  ['an .xls cut short', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), /damaged workbook.*save it again/],
  ['a web page saved as .xls', '<html><table>', /web page/],
  [
    'two encodings in one file',
    Buffer.concat([Buffer.from(`\uFEFF${csv(['A1,white,5,350,,'])}`), Buffer.from('Ü2,white,5,350,,\n', 'latin1')]),
    /line 3: .*not valid utf-8.*--encoding/,
  ],
  ['a line over 1 MB', `${HEADER}\n${'9'.repeat(1_100_000)}`, /line 2: .*limit of 1 MB/],
  ['over 5,000 columns', `${HEADER}${',a'.repeat(5000)}\n`, /line 1: .*limit of 5,000 columns/],
])('refuses %s', async (_, content, message, options = {}) => {
  await expect(judgeText(content, options)).rejects.toThrow(message);
});

test('refuses text over 2 GB, and a workbook over 200 MB unpacked, from their sizes alone', async () => {
  const large = file('large.csv', HEADER);
  truncateSync(large, 2 ** 31 + 1);
  await expect(analyze(large, { panel: PANEL })).rejects.toThrow('limit of 2 GB');
  const bytes = workbook({ S: long(ONE) });
  bytes.writeUInt32LE(201 * 2 ** 20, bytes.indexOf('PK\x01\x02') + 24);
  await expect(judgeText(bytes)).rejects.toThrow('limit of 200 MB');
});

test('the first twenty problems of all files come together', async () => {
  const bad = (rows) => csv(Array.from({ length: rows }, (_, at) => `A${at},white,5,35O,,`));
  const error = await analyze(folder({ 'a.csv': bad(12), 'b.csv': '', 'c.csv': bad(500) }), { panel: PANEL }).catch(
    (caught) => caught,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems.map((problem) => problem.file.slice(-5)).join('')).toBe(
    `${'a.csv'.repeat(12)}b.csv${'c.csv'.repeat(7)}`,
  );
});

test('a reading merged over five points counts for one', async () => {
  const rows = [
    ['pattern', 'point', 'Lv'],
    ...[1, 2, 3, 4, 5].map((point) => ['white', point, point === 1 ? 350 : '']),
  ];
  const { units } = await judgeText(workbook({ S: { rows, merges: ['C2:C6'] } }));
  expect(units[0].items.whiteVariation.status).toBe('missing');
});

test('files of one name in two folders are two units', async () => {
  const root = folder({ 'mon/unit.csv': 'pattern,Lv\nwhite,290\n', 'tue/unit.csv': 'pattern,Lv\nwhite,275\n' });
  expect((await analyze(`${root}/*/unit.csv`, { panel: PANEL })).summary).toMatchObject({ units: 2, fail: 1 });
});
