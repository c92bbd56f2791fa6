import { expect, test } from 'vitest';
import { damagedHome } from '../support/damaged-home.js';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, scan } from '../support/station-browser.js';

const [BACKUP, RECORD] = ['Copy that file back from a backup.', 'Open the Record'];
/** The folder, what its row says, and its link. */
const ROWS = [
  ['1 lot file broken', `lot.yaml, line 1, is damaged, and cannot be read. ${BACKUP}`],
  ['1 lot file gone', `lot.yaml is missing. ${BACKUP}`],
  ['1 lot file with an unknown key', 'lot.yaml, line 1, is damaged'],
  ['1 panel broken', 'panel/S400DJ1-KS5.yaml, line 1, is damaged'],
  ['1 panel gone', `panel/S400DJ1-KS5.yaml is missing. ${BACKUP}`],
  ['1 meter broken', 'meter.yaml, line 1, is damaged'],
  ['1 readings broken', 'readings.csv, line'],
  ['1 added file broken', 'files/new.csv cannot be read yet.', 'Open its files'],
  ['2 lot file broken', 'lot.yaml was changed outside panelcheck. Restore it under Record.', RECORD],
  ['2 lot file gone', 'lot.yaml is missing. Restore it under Record.', RECORD],
  ['2 panel gone', 'panel/S400DJ1-KS5.yaml is missing. Restore it under Record.', RECORD],
  ['2 readings edited', 'readings.csv was changed outside panelcheck. Restore it', RECORD],
  ['2 added file edited', 'files/power.csv was changed outside panelcheck. Copy the original back.', RECORD],
  ['2 ledger edited', `ledger.jsonl was changed outside panelcheck. ${BACKUP}`, RECORD],
  ['2 ledger of a later release', 'this lot was written by a later panelcheck. Open it with that one.'],
  ['2 ledger gone', `ledger.jsonl is missing. ${BACKUP}`, RECORD],
  ['2 ledger and lot file broken', 'Copy both files back from a backup.'],
  ['old/report.json', "it is not a whole panelcheck result. Move it out of the station's folder."],
];

test('each damaged lot is a row in plain words, with a link only where that can mend it', async () => {
  const station = await spawnStation(await damagedHome());
  const { page, complaints } = await openBrowser([], { width: 1366, height: 1900 });
  await page.goto(station.url.href);
  await arriveAt(page, 'Lots');
  const rows = page.getByRole('table').first().locator('tbody tr');
  expect(await rows.count()).toBe(ROWS.length + 1);
  expect(await page.locator('main').innerText()).not.toMatch(/YAML|mapping|chain|ENOENT|--[a-z]|\s\/\w/);
  for (const [folder, words, link] of ROWS) {
    const row = rows.filter({ hasText: folder });
    expect.soft((await row.innerText()).replace(/\s+/g, ' '), folder).toContain(words);
    expect.soft(await row.getByRole('link').allInnerTexts(), folder).toEqual(link ? [link] : []);
    if (link !== RECORD) continue;
    const { canRestore, canEnter } = await station.get('lot', { lot: folder });
    expect.soft(canRestore || canEnter, folder).toBe(true);
  }

  const search = page.getByRole('searchbox');
  await scan(page, 'no such lot{Tab}');
  await page.getByText('No lot or serial has those words').waitFor();
  await scan(page, '2 panel gone{Tab}{Enter}');
  expect([await search.inputValue(), await rows.count()]).toEqual(['2 panel gone', 1]);
  await page.getByRole('link', { name: RECORD }).click();
  await page.getByRole('button', { name: 'Restore' }).waitFor();
  expect(complaints).toEqual([]);
});
