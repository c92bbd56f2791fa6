import { expect, test } from 'vitest';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser } from '../support/station-browser.js';

test('after its run, a simulated lot says so, and a low window shows all of "Lot details"', async () => {
  const station = await spawnStation();
  const lot = await station.newLot();
  await station.begin(lot);
  await station.measure(lot, 'DIM001');
  await station.until(({ result }) => result);
  expect(await station.post('bench/finish', { lot })).toEqual({});
  await expect.poll(() => station.live.session).toBeUndefined();
  const { page } = await openBrowser([], { width: 1280, height: 720 });
  await page.goto(`${station.url}#/lot/${lot}/results`);
  await page.getByRole('button', { name: 'Claim PDF' }).waitFor();
  await arriveAt(page, 'fail');
  expect(await page.locator('header').getByText('Simulated', { exact: true }).count()).toBe(1);
  const [side, button] = await Promise.all(
    [page.locator('.side'), page.getByRole('button', { name: 'Lot details' })].map((each) => each.boundingBox()),
  );
  expect(button.y + button.height).toBeLessThan(side.y + side.height);
});
