import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { looserThanDue } from '../../src/history/new-lot.js';
import { failedUnits, pixelAt } from '../../src/report/claim/failed-units.js';
import { runAnalysis } from '../../src/workflow/analyze.js';
import { BY_MARKS, visualHome } from '../support/claims.js';
import { cli } from '../support/cli.js';

test('a lot that is judged by marks alone has its classes, kinds and maps, and a history', async () => {
  const home = visualHome();
  const { stdout } = await cli(`analyze ${BY_MARKS} --report html,csv,json`, home);
  const [html, csv] = ['html', 'csv'].map((ending) => readFileSync(join(home, `out/report.${ending}`), 'utf8'));
  for (const text of [stdout, html]) {
    for (const words of ['Nothing was measured', '5 looked at, 2 fail', 'sample 80, accept on 3', 'share the larger'])
      expect(text).toContain(words);
    expect(text).not.toMatch(/Not measured|Luminance|Meter/);
  }
  expect(stdout).toMatch(/dark dot +3 +2 +2\ndead line +2 +2 +2/);
  expect(html.match(/<figure id="[a-z-]+/g).map((tag) => tag.slice(12))).toEqual(['lot-map', 'unit-map-', 'unit-map-']);
  expect(html).toMatch(/agreement 14.*eyes 35 cm away.*It names no patterns.*at most 3, at least 5 mm apart/s);
  expect(csv).toMatch(
    /findings,optical verdict,visual verdict,defect class,marks found\r\n'=V1,.*,,fail,minor,2 × dark dot/,
  );
  expect((await cli('history .', home)).stdout).toMatch(
    /out +2 of 5: fail +1 of 5: incomplete.*out +3 \(2\) +2 \(2\)/s,
  );
});

test('with no standard, the report says that appearance was not inspected', async () => {
  const { stdout } = await cli('analyze lot.csv -p t1.yaml --report none', visualHome());
  expect(stdout).toContain('Appearance was not inspected');
});

test('a claim has each failure against its limit, with its places', async () => {
  const home = visualHome();
  const [panel, standard, marks, lot] = ['t1.yaml', 'std.yaml', 'marks.csv', 'lot.csv'].map((name) => join(home, name));
  const { report } = await runAnalysis([lot], { panel, standard, marks: [marks] });
  expect([...failedUnits(report)]).toMatchObject([
    {
      serial: '=V1',
      findings: [{ class: 'minor', limit: 'at least 5 mm apart (rule 2)', places: ['1', '2'] }],
      places: [{ pixel: [80, 40] }, { pixel: [82, 41] }],
    },
    {
      serial: 'M1',
      findings: [{ class: 'optical', limit: '≥ 280 cd/m²', places: ['point 5'] }],
      places: [{ what: 'white 230.41 cd/m²', x: 200, y: 150, pixel: [160, 120] }],
    },
    { serial: 'V2', classes: ['major'], places: [{ pixel: [319, 239] }] },
    { serial: 'V5', places: [{ what: 'dead line' }] },
  ]);
});

test('a place on the border of two pixels is in the later one', () => {
  // 0.29 × 100 is 28.999… in binary.
  expect([0, 28.99, 29, 100].map((mm) => pixelAt(mm, 100, 100))).toEqual([0, 28, 29, 99]);
});

test('with no failed unit, there is no claim', async () => {
  const home = visualHome({ 'marks.csv': 'serial,kind\nV4,none\n' });
  const { status, stderr } = await cli(`claim ${BY_MARKS}`, home);
  expect([status, existsSync(join(home, 'out'))]).toEqual([2, false]);
  expect(stderr).toMatch(/nothing to claim.*Finish the inspection/s);
});

test('a new lot is held against the last one in every class', () => {
  const planned = (aql, level = 'II') => ({ sampling: { lotSize: 500, aql, level, inspection: 'normal' } });
  const own = { supplier: 'A', model: 'T1' };
  const lots = [{ name: 'L1', classes: { major: planned(0.65), minor: planned(1.5) } }];
  const warned = (plans, next = 'normal') => looserThanDue([{ ...own, lots, next, reason: '' }], own, plans);
  expect(warned(lots[0].classes)).toEqual([]);
  expect(warned(lots[0].classes, 'tightened')).toEqual([expect.stringContaining('Use tightened')]);
  expect(warned({ major: planned(1, 'I'), minor: planned(1.5, 'I') })).toEqual([
    expect.stringContaining('AQL for major defects: 1 % is looser than the 0.65 %'),
    expect.stringContaining('level of the visual standard: I takes fewer'),
  ]);
  expect(warned({ optical: {} })).toEqual([expect.stringContaining('Choose a visual standard')]);
});
