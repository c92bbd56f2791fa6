import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/index.js';
import {
  expectSameAsClean,
  LOT,
  log,
  long,
  merged,
  ONE,
  text,
  turn,
  uv,
  WIDE_COLUMNS,
  wide,
  wideRows,
  xyz,
} from '../support/forms.js';
import { folder } from '../support/scratch.js';
import { judgeText, PANEL, statuses, unit } from '../support/units.js';
import { workbook } from '../support/workbooks.js';

const [HEAD, ...ROWS] = long(LOT);
const CLEAN = text([HEAD, ...ROWS]);
const headed = (header, values) => text(long(LOT, header.split('|'), values));
const renamed = (names, header = HEAD) =>
  text([header, ...ROWS.map((row) => row.map((cell, at) => (at === 1 || at === 2 ? (names[cell] ?? cell) : cell)))]);
const ORDERED = { order: ['worksheet'], serials: ['007', 'A2'] };
const inFootLamberts = ([Lv, x = '', y = '']) => [Lv / 3.4262591, x, y];
const sameAsClean =
  (lot) =>
  (_, content, options = {}) =>
    expectSameAsClean(judgeText(content, options), lot);

describe('bytes and cells', () => {
  test.each([
    ['UTF-8 with a mark', `\uFEFF${CLEAN}`],
    [
      'UTF-16 LE',
      iconv.encode(text([HEAD, ...ROWS], { separator: '\t', lineEnd: '\r\n' }), 'utf-16le', { addBOM: true }),
    ],
    ['UTF-16 BE with no mark', iconv.encode(CLEAN, 'utf-16be')],
    [
      'Windows-1252',
      iconv.encode(
        renamed({ white: 'Weiß', green: 'Grün' }, ['SN', 'Muster', 'Punkt', 'Lv (cd/m²)', 'x', 'y']),
        'windows-1252',
      ),
    ],
    [
      'Shift-JIS',
      iconv.encode(
        renamed({ white: '白', black: '黒', red: '赤' }, ['SN', 'パターン', '測定点', '輝度', 'x', 'y']),
        'shift_jis',
      ),
    ],
    [
      'GBK',
      iconv.encode(
        renamed({ white: '白', black: '黑', red: '红', green: '绿', blue: '蓝' }, [
          '条码',
          '画面',
          '点位',
          '亮度Lv(cd/m2)',
          '色度x',
          '色度y',
        ]),
        'gbk',
      ),
    ],
    [
      'Big5',
      iconv.encode(
        renamed({ red: '紅', green: '綠', blue: '藍' }, ['序號', 'pattern', 'point', 'Lv', 'x', 'y']),
        'big5',
      ),
    ],
    ['old Mac line ends, and none at the end', text([HEAD, ...ROWS], { lineEnd: '\r' }).trimEnd()],
    ['semicolons and decimal commas', text([HEAD, ...ROWS], { separator: ';', comma: true })],
    ['quoted decimal commas in a comma file', text([HEAD, ...ROWS], { comma: true })],
    ["Excel's sep= line", `sep=;\r\n${text([HEAD, ...ROWS], { separator: ';' })}`],
    ['spaces around cells, and empty cells after them', CLEAN.replaceAll(',', ' , ').replaceAll('\n', ',,\n')],
    [
      'title, unit and empty rows',
      text([
        ['Incoming inspection, line 2'],
        ['Date', '2026-03-01'],
        [],
        HEAD,
        ['', '', '', 'cd/m²', '-', '-'],
        ['', ''],
        ...ROWS,
      ]),
    ],
    [
      'joined logs',
      text([
        ['Log'],
        HEAD,
        ...ROWS.slice(0, 20),
        ['\uFEFFLog'],
        HEAD.map((name) => name.toUpperCase()),
        ...ROWS.slice(20),
      ]),
    ],
    [
      'summary rows and a remark at the foot',
      text([
        HEAD,
        ...ROWS,
        ['Average', '', '', 150.2],
        ['Max', 'white', 5, 350],
        ['', 'Min', '', 0.07],
        ['Checked by: QA'],
      ]),
    ],
    [
      'a serial typed once for its block',
      text([HEAD, ...ROWS.map((row, at) => row.with(0, at % 17 === 0 ? row[0] : ''))]),
    ],
    [
      'marks for "not measured"',
      text([
        HEAD,
        ...ROWS.map((row, at) => row.map((cell) => (cell === '' ? ['-', '---', 'N/A', '#DIV/0!'][at % 4] : cell))),
      ]),
    ],
    [
      'a note that runs over two lines',
      text([[...HEAD, 'Note'], ...ROWS.map((row, at) => [...row, at === 3 ? 'said "ok",\nthen left' : ''])]),
    ],
    ['a serial kept as text by a formula', CLEAN.replaceAll('007,', '"=""007""",')],
    ['a workbook', workbook({ Readings: [HEAD, ...ROWS] })],
    ['a workbook with a cover sheet', workbook({ Cover: [['Incoming inspection']], Empty: [], Data: [HEAD, ...ROWS] })],
    ['a workbook and --sheet', workbook({ Old: long(ONE), New: [HEAD, ...ROWS] }), { sheet: 'new' }],
    [
      'a sheet with a full-width name',
      workbook({ Old: long(ONE), Ｓｈｅｅｔ１: [HEAD, ...ROWS] }),
      { sheet: 'Sheet1' },
    ],
    [
      'a workbook with labels merged downwards',
      workbook({
        S: {
          rows: [HEAD, ...ROWS.map((row, at) => (at > 0 && at < 5 ? ['', '', ...row.slice(2)] : row))],
          merges: ['A2:A6', 'B2:B6'],
        },
      }),
    ],
    [
      'a workbook whose serial 7 is formatted as 007',
      workbook(
        {
          S: [
            HEAD,
            ...ROWS.map((row) => (row[0] === '007' ? row.with(0, { attributes: 's="1"', xml: '<v>7</v>' }) : row)),
          ],
        },
        {
          'xl/styles.xml':
            '<s><numFmt numFmtId="164" formatCode="000"/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></s>',
        },
      ),
    ],
  ])('%s', sameAsClean(LOT));

  test('an .xls that is really text', () =>
    expectSameAsClean(judgeText(text([HEAD, ...ROWS], { separator: '\t' }), {}, 'lot.xls'), LOT));

  test.each([
    ['a folder', ''],
    ['an unexpanded wildcard', '/*.CSV'],
  ])('%s', (_, ending) => {
    const files = folder({
      'a (1).csv': text([HEAD, ...ROWS.slice(0, 9)]),
      'b.csv': text([HEAD, ...ROWS.slice(9)]),
      '~$a.csv': 'locked',
    });
    return expectSameAsClean(analyze(files + ending, { panel: PANEL }), LOT);
  });

  test('--encoding names a serial that nothing else settles', async () => {
    const bytes = iconv.encode(text(long({ 第一台: unit() })), 'gbk');
    await expect(judgeText(bytes)).rejects.toThrow(/line 2: .*--encoding/);
    expect((await judgeText(bytes, { encoding: 'gbk' })).units[0].serial).toBe('第一台');
  });

  test.each(['-9.9e9', '-9.9999e9', '-9.999', '-9999', '-99999999', '0'])(
    "the meter's error value %s is invalid, not a failure",
    async (error) => {
      const [judged] = (await judgeText(text(long({ A1: unit({ 'white:2': [error], 'red:5': [70, error, error] }) }))))
        .units;
      expect([judged.verdict, ...statuses(judged, 'whiteVariation', 'redX', 'luminance')]).toEqual([
        'incomplete',
        'invalid',
        'invalid',
        'pass',
      ]);
    },
  );

  test.each([
    ['1,050.5', ',', {}, 1050.5],
    ['1.050,5', ';', {}, 1050.5],
    ['1,050', ';', { decimal: 'point' }, 1050],
    ['1,050', ';', { decimal: 'comma' }, 1.05],
    ['100 fL', ',', {}, 342.62591],
  ])('%s in a file split by "%s" with %j is %d', async (cell, separator, options, value) => {
    const { units } = await judgeText(
      text(
        [
          ['pattern', 'Lv'],
          ['white', cell],
        ],
        { separator },
      ),
      options,
    );
    expect(units[0].items.luminance.value).toBeCloseTo(value, 9);
  });
});

describe('names and units', () => {
  test.each([
    ...['S/N', 'Serial No.', 'Panel ID', 'BARCODE'].map((name) => [name, headed(`${name}|pattern|point|Lv|x|y`)]),
    ...['L', 'Y', 'Luminance', 'nits', 'Lv(cd/m2)', 'Lv [cd/sqm]', 'ＬＶ（cd/m²）'].map((name) => [
      name,
      headed(`SN|pattern|point|${name}|x|y`),
    ]),
    ...['Sx|Sy', 'cx|cy', 'CIE x|CIEy'].map((names) => [names, headed(`SN|pattern|point|Lv|${names}`)]),
    ...["u'|v'", 'u′|v′', 'ud|vd'].map((names) => [names, headed(`SN|pattern|point|Lv|${names}`, uv)]),
    ['foot-lamberts', headed('SN|pattern|point|Lv (fL)|x|y', inFootLamberts)],
    ['foot-lamberts in a unit row', text(long(LOT, HEAD, inFootLamberts).toSpliced(1, 0, ['', '', '', '[fL]']))],
    ['tristimulus values', headed('SN|pattern|point|X|Y|Z', xyz)],
    ['all capitals', headed('SN|PATTERN|POINT|LV|X|Y')],
    ['Y, x, y in one case', headed('sn|pattern|point|y|x|y')],
    ['tristimulus values in lower case', headed('sn|pattern|point|x|y|z', xyz)],
    [
      "the meter's own values beside others",
      headed('SN|pattern|point|X|Y|Z|Lv|x|y|z|u|v', (reading) => [
        ...xyz(reading).map((value) => value * 1.5),
        reading[0],
        reading[1] ?? 0.28,
        reading[2] ?? 0.29,
        0.43,
        0.2,
        0.3,
      ]),
    ],
    ['letters for patterns', renamed({ white: 'W', black: 'K', red: 'R', green: 'g', blue: 'B' })],
    [
      'levels and file names for patterns',
      renamed({ white: 'L255', black: 'L0', red: 'red.png', 'crosstalk-base': 'gray-512' }),
    ],
    [
      'other words for patterns and points',
      renamed({ white: 'L1023', black: 'Dark', 1: 'P1', 2: '#2', 5: 'Centre', U: 'Top', D: 'down' }),
    ],
    ['no point for the centre', renamed({ 5: '' })],
    ["the lab's own numbering", renamed({ 3: 4, 4: 5, 5: 3 }), { points: ['1', '2', '5', '3', '4'] }],
  ])('%s', sameAsClean(LOT));

  test('R, G, B code columns name the pattern', async () => {
    const rows = [
      ['R', 'G', 'B', 'Lv'],
      [1023, 1023, 1023, 350],
      [0, 0, 0, 0.07],
      [255, 255, 255, 16],
      [100, 20, 3, 2],
    ];
    expect((await judgeText(text(rows))).units[0].items.contrast.value).toBeCloseTo(5000, 9);
  });

  test('--points 9 keeps a grid apart from the five points', async () => {
    const rows = [
      ['pattern', 'point', 'Lv'],
      ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((point) => ['white', point, point === 7 ? 280 : 350]),
    ];
    await expect(judgeText(text(rows))).rejects.toThrow(/line 7: point 6 .*--points 9/);
    const [{ items }] = (await judgeText(text(rows), { points: ['9'] })).units;
    expect([items.luminance.value, items.whiteVariation9.value, items.whiteVariation.status]).toEqual([
      350,
      1.25,
      'missing',
    ]);
  });
});

describe('shapes', () => {
  const SHORT = { white: 'W', black: 'Black', red: 'R', green: 'G', blue: 'B' };
  const terse = (pattern, point, quantity) =>
    pattern === 'white'
      ? `W${point} ${quantity}`
      : pattern === 'black'
        ? 'Black Lv'
        : pattern in SHORT
          ? SHORT[pattern] + quantity
          : `${pattern} ${point}`;
  const columns = ['serial', '-', ...WIDE_COLUMNS.map((column) => column.join(':'))];
  const numbered = (rows) => rows.map((row, at) => [at + 1, ...row]);
  const ca410 = log(LOT)
    .map(([Lv, x, y]) => `OK00,P1,0,${x || -0.063},${y || 0.2},${Lv},+0.12,-99999999\r\n`)
    .map((line, at) => (at % 17 === 5 ? line : line.replace('-0.063,0.2', '0.28,0.29')));

  test.each([
    ['wide', text(wide(LOT))],
    ['wide, with terse headers and a foot', text([...wide(LOT, terse), ['AVG', ...Object.values(unit()).flat()]])],
    ['wide, in capitals', text(wide(LOT, (...parts) => parts.join('_').toUpperCase()))],
    [
      'wide, with a row counter and --serials',
      text(wide(LOT).map((row, at) => row.with(0, at || 'No.'))),
      { serials: ['007', 'A2'] },
    ],
    ['merged headers saved as text', text([['Optical test record'], ...merged(LOT)])],
    ['merged headers in a workbook', workbook({ Form: { rows: merged(LOT), merges: ['A1:A3', 'B1:H1', 'F2:H2'] } })],
    ['a column a unit', text(turn(wide(LOT)))],
    ['a column a reading', text(turn(long(LOT)), { separator: ';', comma: true })],
    [
      'any other table',
      text([
        ['Stück', 'Prüfer', ...WIDE_COLUMNS.map((_, at) => `M${at}`)],
        ...wideRows(LOT).map((row) => row.toSpliced(1, 0, 'QA')),
      ]),
      { columns },
    ],
    ['--columns over a merged header', text(merged(LOT).map((row) => row.toSpliced(1, 0, ''))), { columns }],
    ["--columns, with the header's own unit", headed('a|b|c|Hell (fL)|d|e', inFootLamberts), { columns: HEAD }],
    ['a log', text([['No.', 'Lv', 'x', 'y'], ...numbered(log(LOT))]), ORDERED],
    ['a log with no header', text(log(LOT)), { ...ORDERED, columns: ['Lv', 'x', 'y'] }],
    [
      'a log with serials and a listed order',
      text(long(LOT).map((row) => row.toSpliced(1, 2))),
      { order: Object.keys(unit()) },
    ],
    [
      "spotread's output",
      log(LOT, xyz)
        .map((values) => `Place instrument on spot\n\n Result is XYZ: ${values.join(' ')}, D50 Lab: 1 2 3\n`)
        .join(''),
      ORDERED,
    ],
    [
      "spotread's log file",
      text(
        [
          ['Reading', 'X', 'Y', 'Z', 'L*', 'a*', 'b*'],
          ...numbered(log(LOT, (reading) => [...xyz(reading), 99, 1, -2])),
        ],
        { separator: '\t' },
      ),
      ORDERED,
    ],
    ["a CA-410's replies", `OK00\r\n${ca410.join('')}`, ORDERED],
  ])('%s', sameAsClean(LOT));

  test.each([
    ['ER10', 'ER10'],
    ['OK04,P1,0,0.28,0.29,0.07', 'below its range'],
    ['OK03,P1,0,0.28,0.29,0.07', 'another probe and the temperature'],
  ])("a CA-410's %s keeps its place, and is invalid", async (reply, reason) => {
    const [judged] = (await judgeText(ca410.with(5, `${reply}\n`).join(''), ORDERED)).units;
    expect([judged.items.contrast, judged.items.redX.status]).toMatchObject([
      { status: 'invalid', reason: expect.stringContaining(reason) },
      'pass',
    ]);
  });

  const COLOURS = ['red', 'green', 'blue', 'white', 'black'];
  const CENTRE = { lot: Object.fromEntries(COLOURS.map((name) => [`${name}:5`, unit()[`${name}:5`]])) };
  const tristimulus = Object.values(CENTRE.lot).map(xyz);
  const RGB = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
    [0, 0, 0],
  ];
  const ti3 = (
    keywords,
    fullScale,
    divisor,
  ) => `CTI3\n${keywords}\nBEGIN_DATA_FORMAT\nSAMPLE_ID RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nNUMBER_OF_SETS 6\nBEGIN_DATA
${tristimulus.map((values, at) => [at, ...RGB[at].map((on) => on * fullScale), ...values.map((value) => value / divisor)].join(' ')).join('\n')}
5 ${fullScale / 2} 0 0 3 2 1\nEND_DATA\nCAL\nBEGIN_DATA_FORMAT\nRGB_I\nEND_DATA_FORMAT\nBEGIN_DATA\n0.5\nEND_DATA\n`;

  test.each([
    [
      'turned, as HCFR saves it',
      text(
        turn([
          ['Measure', 'X', 'Y', 'Z', 'R', 'G', 'B'],
          ...tristimulus.map((values, at) => [COLOURS[at], ...values, 0.5, 0.25, 0.125]),
        ]),
        { separator: ';', comma: true },
      ),
    ],
    [
      'turned, as JETI saves it',
      text(
        turn([
          ['Name', 'Measuring mode', 'Le [W/(sr*sqm)]', 'Lv [cd/sqm]', 'x', 'y'],
          ...log(CENTRE).map((values, at) => [COLOURS[at], 'Radiance', 1.25, ...values]),
        ]),
      ),
    ],
    ['CGATS scaled to 100', ti3('LUMINANCE_XYZ_CDM2 "337.9 350 518.9"', 100, 3.5)],
    ['CGATS from colord', ti3('NORMALIZED_TO_Y_100\t"NO"', 1, 1)],
  ])('%s', sameAsClean(CENTRE));

  test('CGATS with no luminance keyword keeps its ratios, but its luminance is missing', async () => {
    const [{ items }] = (await judgeText(ti3('', 100, 3.5))).units;
    expect([items.luminance.status, items.luminance.value, items.contrast.value]).toEqual([
      'missing',
      undefined,
      expect.closeTo(5000, 6),
    ]);
  });

  // An equal-energy spectrum has x = y = 1/3, and ȳ sums to 106.857 nm: 683 × 0.005 × 106.857 = 364.92 cd/m².
  const WAVELENGTHS = Array.from({ length: 201 }, (_, at) => 380 + 2 * at);
  const flat = WAVELENGTHS.map(() => 0.005);
  test.each([
    [
      'a column for each wavelength',
      text([
        ['pattern', ...WAVELENGTHS.map((nm) => `${nm}nm`)],
        ['white', ...flat],
      ]),
      364.92,
      0.3333,
    ],
    [
      'rows under Wavelength [nm]',
      text(
        turn([
          ['Wavelength [nm]', ...WAVELENGTHS],
          ['white', ...flat],
        ]),
      ),
      364.92,
      0.3333,
    ],
    [
      "the meter's own values above them",
      text(
        turn([
          ['Name', 'Lv [cd/sqm]', 'x', 'y', 'Wavelength [nm]', ...WAVELENGTHS],
          ['white', 360.5, 0.33, 0.34, 'Le [W/(sr*sqm*nm)]', ...flat],
        ]),
      ),
      360.5,
      0.33,
    ],
  ])('spectra: %s', async (_, content, Lv, x) => {
    const [{ items }] = (await judgeText(content)).units;
    expect([items.luminance.value, items.whiteX.value]).toEqual([expect.closeTo(Lv, 1), expect.closeTo(x, 3)]);
  });
});
