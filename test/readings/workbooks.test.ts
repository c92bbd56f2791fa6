import { describe, expect, test } from 'vitest';
import { doubted, luminances, readingsOf } from '../support/forms.js';
import { judgeText } from '../support/units.js';
import { oldWorkbook, openDocument, styled, styles, workbook } from '../support/workbooks.js';

const HEAD = ['serial', 'pattern', 'Lv'];
const ROWS = [HEAD, ['A1', 'white', 350.25], ['A2', 'white', 295]];
const BOTH = [
  ['A1', 'white', '5', 350.25],
  ['A2', 'white', '5', 295],
];
const withCell = (cell) => ROWS.with(2, ['A2', 'white', cell]);

describe('what a person does not see never counts in silence', () => {
  test.each([
    ['a hidden row', workbook({ S: { rows: ROWS, hiddenRows: [3] } }), /hidden/],
    ['a struck-out cell', workbook({ S: withCell(styled(295, 1)) }, styles()), /struck out/],
    [
      'a struck-out run of text',
      workbook({ S: withCell({ attributes: 't="inlineStr"', xml: '<is><r><rPr><strike/></rPr><t>295</t></r></is>' }) }),
      /struck out/,
    ],
    ['a hidden row of an .xls', oldWorkbook(ROWS, [3]), /hidden/],
    ['a struck-out cell of an .xls', oldWorkbook(withCell({ struck: 295 })), /struck out/],
    ['a filtered row of an .ods', openDocument(ROWS, [3]), /hidden/],
    ['a struck-out cell of an .ods', openDocument(withCell({ struck: 295 })), /struck out/],
  ])('%s', async (_, content, cause) => {
    const found = await readingsOf(content);
    expect([luminances(found), doubted(found)]).toEqual([BOTH, [['hidden-cells', 'A2', 3]]]);
    expect(found.doubts[0].cause).toMatch(cause);
  });

  test('a hidden unit of a turned table, and a hidden row of a log', async () => {
    const turned = workbook({
      S: {
        rows: [
          ['SN', 'A1', 'A2'],
          ['White Lv', 350, 295],
        ],
        hiddenColumns: [3],
      },
    });
    expect(doubted(await readingsOf(turned))).toEqual([['hidden-cells', 'A2', 1]]);
    const log = workbook({ S: { rows: [['Lv'], [350], [0.07], [351], [0.08]], hiddenRows: [4] } });
    expect(doubted(await readingsOf(log, { order: ['W', 'K'], serials: ['P', 'Q'] }))).toEqual([
      ['hidden-cells', 'Q', 4],
    ]);
  });

  test('a hidden column matters only if it is used', async () => {
    const rows = ROWS.map((row, at) => [...row, at ? 'ok' : 'Note']);
    const doubtsWith = async (column) =>
      (await readingsOf(workbook({ S: { rows, hiddenColumns: [column] } }))).doubts.length;
    expect([await doubtsWith(3), await doubtsWith(4)]).toEqual([2, 0]);
  });

  test('a hidden sheet is read only when it is named', async () => {
    const sheets = {
      Old: { rows: ROWS, hidden: true },
      Today: [
        ['Stück', 'Hell'],
        ['B1', 200],
      ],
    };
    await expect(readingsOf(workbook(sheets))).rejects.toThrow(/"Old" \(hidden\).*--sheet/);
    expect(luminances(await readingsOf(workbook(sheets), { sheet: 'Old' }))).toEqual(BOTH);
    const found = await readingsOf(workbook({ ...sheets, Today: ROWS.slice(0, 2) }));
    expect([luminances(found), found.warnings]).toEqual([[BOTH[0]], [expect.stringContaining('"Old" (hidden)')]]);
  });

  test('--accept counts it', async () => {
    const content = workbook({ S: { rows: ROWS, hiddenRows: [3] } });
    const verdict = async (accept) => (await judgeText(content, { require: ['luminance'], accept })).summary;
    expect([await verdict([]), await verdict(['hidden-cells'])]).toMatchObject([{ pass: 1 }, { pass: 2 }]);
  });
});

describe('number formats', () => {
  test.each([
    ['0.0" fL"', 100.04, 342.763],
    ['0.0\\ "cd/m²"', 350.25, 350.25],
    ['0.0_d', 350.25, 350.25],
    ['#,##0_);[Red](#,##0)', 1050.25, 1050.25],
    ['#,##0" nit"', 1050, 1050],
    ['0.00E+00', 350.25, 350.25],
  ])('a luminance in %s keeps its digits and its unit', async (code, value, Lv) => {
    expect(luminances(await readingsOf(workbook({ S: withCell(styled(value, 2)) }, styles(code))))[1][3]).toBe(Lv);
  });

  test('lux is refused', () =>
    expect(readingsOf(workbook({ S: withCell(styled(350, 2)) }, styles('0" lx"')))).rejects.toThrow('"350 lx"'));

  test.each([
    ['"A-"0000', 'A-0012'],
    ['000\\-00', '000-12'],
    ['00000', '00012'],
    ['0.00', '12'],
  ])('a serial in %s is %s', async (code, serial) => {
    const { readings } = await readingsOf(workbook({ S: [HEAD, [styled(12, 2), 'white', 350]] }, styles(code)));
    expect(readings[0].serial).toBe(serial);
  });

  // Day 45292 is 1 January 2024: 124 years of 365 days, 30 leap days, and Excel's own 2.
  test.each([31, 57, 'yyyy"年"m"月"d"日"', 'yyyy年m月d日', '[$-411]ggge"年"m"月"d"日"'])(
    '%s is a date',
    async (code) => {
      const { readings } = await readingsOf(
        workbook(
          {
            S: [
              [...HEAD, 'date'],
              ['A1', 'white', 350, styled(45292, 2)],
            ],
          },
          styles(code),
        ),
      );
      expect(readings[0].date).toBe('2024-01-01');
    },
  );
});

test('an unsaved formula matters only in a cell that is used', async () => {
  const formula = { xml: '<f>AVERAGE(C2:C3)</f>' };
  const rows = [...ROWS.with(1, [...ROWS[1], '', formula]), ['Average', '', formula]];
  expect(luminances(await readingsOf(workbook({ S: rows })))).toEqual(BOTH);
  await expect(readingsOf(workbook({ S: ROWS.with(2, [formula, 'white', 295]) }))).rejects.toThrow(
    /line 3: .*no saved result/,
  );
});

test.each([
  [
    'in UTF-16',
    (parts) =>
      Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(`\uFEFF${xml}`, 'utf16le')])),
  ],
  [
    'under other names',
    (parts) => ({
      '_rels/.rels': '<R><Relationship Id="a" Type="http://x/officeDocument" Target="/data/main.xml"/></R>',
      'data/main.xml': parts['xl/workbook.xml'],
      'data/_rels/main.xml.rels': '<R><Relationship Id="s0" Target="../first.dat"/></R>',
      'first.dat': parts['xl/worksheets/sheet0.xml'],
    }),
  ],
])('a workbook with its parts %s is sound', async (_, rewrite) => {
  expect(luminances(await readingsOf(workbook({ S: ROWS }, {}, rewrite)))).toEqual(BOTH);
});

test.each([
  [[['Model', 'S500DJ2-KS5']], ['other-model']],
  [[['Temperature', 35]], ['unapplied-text']],
  [[['All values in fL']], ['unapplied-text']],
  [[['Models', 'S400DJ1-KS5', 'S500DJ2-KS5'], ['Temperature: 25 ± 2 °C']], []],
])('a cover sheet that says %j raises %j', async (Cover, ids) => {
  expect((await readingsOf(workbook({ Cover, Data: ROWS }))).doubts.map(({ id }) => id)).toEqual(ids);
});
