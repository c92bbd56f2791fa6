import { expect, test } from 'vitest';
import { startStation } from '../support/station.js';
import { openBrowser } from '../support/station-browser.js';
import { csv, ownUnit, rowsOf } from '../support/units.js';

test('after a cancel that came too late, Results shows no old verdict while the lot is judged', async () => {
  const readings = csv(Array.from({ length: 30_000 }, (_, at) => rowsOf(`SIM${at}X`, ownUnit(at % 50))).flat());
  const station = await startStation();
  const lot = await station.newLot({ lot: 'large' });
  const { page } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/results`);
  await page.getByText('Nothing is measured yet').waitFor();

  const adding = station.post('files', { lot, name: 'large.csv' }, readings);
  await page.getByText('large.csv is being added').waitFor({ timeout: 60_000 });
  await expect.poll(() => station.live.work[0]?.text, { timeout: 60_000, interval: 5 }).toMatch(/Sorting|Judging/);
  await station.post('cancel', { lot });
  expect((await adding).refused[0].code).toBe('cancelled-late');
  await page.getByText('large.csv is being added').waitFor({ state: 'detached', timeout: 90_000 });
  expect(await page.getByText('Nothing is measured yet').count()).toBe(0);
});
