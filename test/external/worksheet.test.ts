import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, panelcheck } from '../support/scratch.js';
import { simulated } from '../support/worksheets.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

function worksheet(flags) {
  const cwd = folder();
  expect(panelcheck(`template -p s400 ${flags} -o lot.xlsx`, cwd).status).toBe(0);
  return cwd;
}

/** Runs a script on `book` and its `sheet`. */
function openpyxl(cwd, script, input = '') {
  const start = 'import json, sys, openpyxl\nbook = openpyxl.load_workbook(sys.argv[1])\nsheet = book.active\n';
  const args = ['-W', 'ignore', '-c', start + script, join(cwd, 'lot.xlsx')];
  return JSON.parse(execFileSync(PYTHON, args, { input, encoding: 'utf8' }));
}

const DESCRIBE = `
def describe(cell):
    rules = [rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule.sqref]
    keys = ['type', 'formula1', 'formula2', 'error', 'errorStyle', 'showErrorMessage']
    return {'value': cell.value, 'format': cell.number_format, 'shaded': cell.fill.fill_type == 'solid',
            'rules': [{key: getattr(rule, key) for key in keys} for rule in rules]}
print(json.dumps([[describe(cell) for cell in row] for row in sheet.rows]))`;

test('openpyxl finds units in the header, and one rule on each cell to fill in', () => {
  const [header, ...rows] = openpyxl(worksheet('--count 2 --items all'), DESCRIBE);
  const titles = header.map(({ value }) => value);
  expect(titles).toEqual(expect.arrayContaining(['angle (°)', 'Lv (cd/m²)', 'current (A)', 'temperature (°C)']));
  const shaded = rows.flat().filter((cell) => cell.shaded);
  // A serial, 25 + 64 luminances, 4 colours, 3 currents, 3 powers, 72 times and 3 conditions.
  expect(shaded).toHaveLength(2 * (1 + 89 + 8 + 6 + 72 + 3));
  for (const { rules } of shaded) expect(rules).toMatchObject([{ errorStyle: 'warning', showErrorMessage: true }]);

  const secondUnit = rows.slice(rows.length / 2);
  const takes = (title, row, values) => {
    const [{ formula1, formula2 }] = secondUnit[row][titles.indexOf(title)].rules;
    return values.map((value) => value >= Number(formula1) && value <= Number(formula2));
  };
  expect(takes('Lv (cd/m²)', 4, [35.24, 200, 352.4, 3524])).toEqual([false, true, true, false]);
  expect(takes('Lv (cd/m²)', 13, [0, 0.07, 1, 352.4])).toEqual([false, true, true, false]);
  expect(takes('x', 14, [0.308, 0.6, 0.67, 670])).toEqual([false, true, true, false]);
  expect(takes('current (A)', 4, [0.81, 1.5, 810])).toEqual([true, true, false]);
  expect(takes('temperature (°C)', 0, [19, 25, 77])).toEqual([true, true, false]);
  expect(new Set(rows.map(([serial]) => serial.format))).toEqual(new Set(['@']));
  expect(secondUnit[0][0].rules).toMatchObject([{ type: 'custom', error: expect.stringContaining('Another block') }]);
});

test('openpyxl reads a serial that looks like an escaped character as it was given', () => {
  expect(openpyxl(worksheet('--serials A_x0041_'), "print(json.dumps(sheet['A2'].value))")).toBe('A_x0041_');
});

test('a worksheet whose shaded cells openpyxl fills in accepts its lot', () => {
  const plan = '--lot-size 50 --aql 2.5 --level I';
  const cwd = worksheet(plan);
  const rows = openpyxl(cwd, 'print(json.dumps(list(sheet.values)))').slice(1);
  const values = rows.map(([, pattern, point], row) => [
    `00${row}`,
    pattern,
    point,
    ...['Lv', 'x', 'y'].map((quantity) => simulated(quantity, { pattern, point }, row)),
  ]);
  const fill = `
for row, values in zip(sheet.iter_rows(min_row=2), json.load(sys.stdin)):
    for cell, value in zip(row, values):
        if cell.fill.fill_type == 'solid': cell.value = value
book.save(sys.argv[1])
print('null')`;
  openpyxl(cwd, fill, JSON.stringify(values));
  const { status, stdout } = panelcheck(`analyze lot.xlsx -p s400 ${plan} --json`, cwd);
  expect([status, JSON.parse(stdout).units.map(({ serial }) => serial)]).toEqual([
    0,
    ['000', '0017', '0034', '0051', '0068'],
  ]);
});
