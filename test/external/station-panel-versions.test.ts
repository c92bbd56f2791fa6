import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser } from '../support/station-browser.js';
import { formOf } from '../support/station-panels.js';

test('a panel is viewed and revised while someone else revises it, and the next lot gets the newest', async () => {
  const station = await spawnStation();
  mkdirSync(join(station.home, 'panels'), { recursive: true });
  copyFileSync('test/fixtures/released/station/home/panels/imported.yaml', join(station.home, 'panels/xy.yaml'));
  await station.newLot({ panel: 'panels/xy.yaml', lot: 'L1' });
  const { page, complaints } = await openBrowser();
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const view = (model) =>
    page.getByRole('listitem').filter({ hasText: model }).getByRole('link', { name: 'View' }).click();
  async function sign(number) {
    await button('Confirm…').click();
    await arriveAt(page, `Confirm version ${number}`);
    await page.getByLabel('Your name').fill('The engineer');
    await page.getByLabel('Reason').fill('Agreed with the <b>supplier');
  }

  await page.goto(`${station.url}#/panels`);
  await view('S400DJ1-KS5');
  await arriveAt(page, 'Limits');
  await page.getByRole('row', { name: /^Luminance 280 350 – cd\/m² Required/ }).waitFor();
  await page.goBack();
  await view('XY101AB-01');
  await page.getByText('by QA on 2026-12-19').waitFor();
  await button('Revise').click();
  await arriveAt(page, 'Revise XY101AB-01');
  await page.getByLabel('Luminance Min').fill('240');
  await button('Leave out', page.getByRole('group', { name: 'Contrast' })).click();
  await sign(2);
  await page.getByRole('row', { name: /^Luminance .*LOOSER/ }).waitFor();
  await page.getByRole('row', { name: /^Contrast .*DROPPED/ }).waitFor();

  const other = await formOf(station, await station.post('panels/revise', {}, { panel: 'panels/xy.yaml' }));
  await other.set('limits.luminance', { min: '260' }).confirm(undefined, 'The manager', 'Tighter');
  await button('Save as version 2').click();
  await page.getByText('The manager has confirmed version 2 since you began.').waitFor();
  await button('Cancel').click();
  await button('Carry my changes over').waitFor();
  await arriveAt(page, 'Revise XY101AB-01');
  await button('Carry my changes over').click();
  await page.getByText('The newest version has: Min 260, Typ 300.').waitFor();
  await arriveAt(page, 'Revise XY101AB-01');
  await page.getByLabel('Answered').check();
  await sign(3);
  await button('Save as version 3').click();
  await arriveAt(page, 'The lab’s panels');
  await view('xy (version 3).yaml');
  await arriveAt(page, 'Versions');

  await page.goto(`${station.url}#/new-lot`);
  await page.getByText('this lot gets version 3').waitFor();
  await arriveAt(page, 'New lot');
  const choice = page.getByLabel('Panel', { exact: true });
  expect(await choice.inputValue()).toBe('panels/xy (version 3).yaml');
  await choice.selectOption('panels/xy.yaml');
  await page.getByText('Version 3 has replaced this version').waitFor();

  const lot = await station.newLot({ panel: 'panels/xy (version 3).yaml', lot: 'L2' });
  await station.begin(lot);
  await station.measure(lot, 'SIM001', 1);
  await station.until(({ isIdle }) => isIdle);
  expect((await station.judged(lot)).panel.version).toMatchObject({ number: 3, by: 'The engineer' });
  await page.goto(`${station.url}#/lot/L2/results`);
  await page
    .frameLocator('iframe')
    .getByText(/version 3, on .* by The engineer\. Reason: Agreed with the <b>supplier/)
    .waitFor();
  expect(complaints).toEqual([]);
}, 120_000);
