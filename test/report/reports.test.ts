import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { explainFileError } from '../../src/base/file-errors.js';
import { cli } from '../support/cli.js';
import { AWKWARD_LOT, largeLot, reportOn } from '../support/reports.js';
import { folder } from '../support/scratch.js';
import { csv, rowsOf, unit } from '../support/units.js';

test('the JSON file is the result that the library gives, with the hash of each input', async () => {
  const { result, read, out } = await reportOn(AWKWARD_LOT, ['json']);
  expect(JSON.parse(read('json'))).toEqual(result);
  expect(result.inputs[0].sha256).toBe(
    createHash('sha256')
      .update(readFileSync(join(out, 'lot.csv')))
      .digest('hex'),
  );
  expect(result.info.order).toBe('0042');
});

test('the CSV has a mark, a row a unit, and no formulas', async () => {
  const lines = (await reportOn(AWKWARD_LOT, ['csv'])).read('csv').split('\r\n');
  expect(lines).toHaveLength(7);
  expect(lines[0]).toMatch(/^\uFEFFserial,verdict,luminance,contrast,whiteVariation,crosstalk,redX/);
  expect(lines[1]).toMatch(/^007,pass,350,10000,1\.111111,1,0\.67,0\.308,.*,0\.0013\d*,,/);
  expect(lines[2]).toMatch(/^<b>x,fail,350,2800,.*,contrast,,,"Contrast ratio 2800 is 560 under/);
  expect(lines[3]).toMatch(/^'=1\+1,incomplete,.*,,redX redY,,/);
  expect(lines[4]).toMatch(/^A9,pass,.*,9\.5,80,80,80,80,,,viewingAngleXPlus:lower .*YMinus:lower,$/);
  expect(lines[5]).toMatch(/^"Образец,Ω""1",fail,350,5000,1\.30039,/);
});

test('a value just past its limit keeps the digits that show it, in every report', async () => {
  const { read } = await reportOn({ B: unit({ 'white:5': [279.99999, 0.31, 0.26] }) }, ['csv', 'html']);
  expect(read('csv')).toMatch(/B,fail,279\.99999,.*,-0\.0355\d*,/);
  expect(read('html')).toContain('0.00001 cd/m² under the minimum of 280 cd/m²');
});

test('the workbook has real numbers, and serials as text', async () => {
  const rows = await readSheet((await reportOn(AWKWARD_LOT, ['xlsx'])).path('xlsx'), 'Units');
  expect(rows.slice(0, 4).map((row) => row.slice(0, 4))).toEqual([
    ['serial', 'verdict', 'luminance', 'contrast'],
    ['007', 'pass', 350, expect.closeTo(10_000, 6)],
    ['<b>x', 'fail', 350, 2800],
    ['=1+1', 'incomplete', 350, expect.closeTo(5000, 6)],
  ]);
});

test("the HTML is one file, keeps users' text as text, and has the fields of a test report", async () => {
  const { read, result } = await reportOn(AWKWARD_LOT, ['html'], { lotSize: 25, aql: 2.5 });
  const page = read('html');
  expect(page).not.toMatch(/<b>x|<script>x|(src|href)="(?!data:)|NaN|undefined/);
  const fields = [
    '&lt;b&gt;x',
    'Supplier &amp; Co',
    'Approved by: Quality manager',
    'MIL-STD-105E',
    'simple acceptance',
    'Not measured',
    'gray 512',
    result.inputs[0].sha256,
    result.generator,
  ];
  expect(fields.filter((field) => !page.includes(field))).toEqual([]);
});

test('a unit with no readings at all still gets every report', async () => {
  const { read, result } = await reportOn({ B: { 'white:5': [''] } }, ['html', 'pdf', 'xlsx', 'csv']);
  expect([result.verdict, result.notMeasured.length, /NaN|undefined/.test(read('html'))]).toEqual([
    'incomplete',
    23,
    false,
  ]);
});

test('a large lot shows its worst units and how many are left out; CSV and JSON give all', async () => {
  const { read, out } = await reportOn(largeLot(620), ['html', 'csv', 'json']);
  expect(read('html')).toMatch(/120 units left out[\s\S]*id="units".*?<tbody><tr data-verdict="fail"><td>U619/);
  expect([read('csv').trimEnd().split('\n').length, JSON.parse(read('json')).units.length]).toEqual([621, 620]);
  const { stdout } = await cli('analyze lot.csv -p s400 --report none', out);
  expect(stdout).toMatch(/\nU619 +FAIL[\s\S]*596 units left out/);
  expect(stdout.split('\n').length).toBeLessThan(70);
});

test('a glyph that the PDF lacks gets a warning, and a file that is no font is refused', async () => {
  expect((await reportOn({ 'A\ue0001': unit() }, ['pdf'])).result.warnings).toEqual([
    expect.stringMatching(/no font for \ue000 \(U\+E000\).*--font/),
  ]);
  expect((await reportOn(AWKWARD_LOT, ['pdf'])).result.warnings).toEqual([]);
  await expect(reportOn(AWKWARD_LOT, ['pdf'], { font: 'package.json' })).rejects.toThrow('not a font');
});

async function rerunWith(block) {
  const cwd = folder({ 'lot.csv': csv(rowsOf('A1')), 'out/report.html': 'earlier' });
  block(join(cwd, 'out/report.xlsx'));
  const { status, stderr } = await cli('analyze lot.csv -p s400 --report html,xlsx', cwd);
  expect([status, readdirSync(join(cwd, 'out')).sort(), readFileSync(join(cwd, 'out/report.html'), 'utf8')]).toEqual([
    2,
    ['report.html', 'report.xlsx'],
    'earlier',
  ]);
  return stderr;
}

test('if one report cannot be written, none is replaced', async () => {
  expect(await rerunWith((path) => mkdirSync(path))).toContain('report.xlsx: cannot write');
});

// Root may write to a read-only file.
test.skipIf(process.getuid?.() === 0)('a locked report gets a clear message', async () => {
  const lock = (path) => {
    writeFileSync(path, 'open');
    chmodSync(path, 0o444);
  };
  expect(await rerunWith(lock)).toContain('Close it if it is open in Excel');
});

test.each(['EBUSY', 'EPERM'])("Windows's %s for a file that Excel holds is put in plain words", (code) => {
  expect(
    explainFileError(Object.assign(new Error(), { code, syscall: 'open' }), 'write', 'report.xlsx').message,
  ).toMatch(/^report.xlsx: .*locked.*Close it/);
});
