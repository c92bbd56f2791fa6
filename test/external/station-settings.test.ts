import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { localTime } from '../../src/base/dates.js';
import { cli } from '../support/cli.js';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, scan } from '../support/station-browser.js';
import { LEAKY, lotWith } from '../support/station-record.js';

const poppler = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8' });

test('a lab fills in its settings, and an earlier lot takes them into its report and its claim', async () => {
  const station = await spawnStation();
  const lot = await lotWith(station, { A1: {}, A2: LEAKY });
  const { page, complaints } = await openBrowser();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await page.goto(station.url.href);
  await page.getByRole('link', { name: 'Settings' }).click();
  await arriveAt(page, 'Settings');
  await page.getByLabel('Name of the lab').fill('Simulated lab');
  await page.getByLabel('Address').fill('Gate 3\nSimulated town');
  await press('Save name and address');
  await page.getByText('Saved.', { exact: true }).waitFor();
  const create = { width: 1200, height: 300, channels: 4, background: '#2463a680' };
  const buffer = await sharp({ create }).png().toBuffer();
  await page.locator('input[type=file]').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
  await page.getByAltText('The lab’s logo').waitFor();
  await page.getByLabel('Name of a person').fill('First shift');
  await press('Add the person');
  await press('Add a meter');
  await page.getByLabel('Name of the meter').fill('Simulated meter');
  await page.getByLabel('Calibration due').fill(localTime(new Date(Date.now() + 864e6)).slice(0, 10));
  await page.getByText('Four-colour correction').click();
  await arriveAt(page, 'Add a meter');
  await press('Save the meter');
  await arriveAt(page, 'Simulated meter');
  for (const [route, heading] of [
    ['lots', 'Lots'],
    ['new-lot', 'New lot'],
    [`lot/${lot}/bench`, 'Set up the bench'],
  ]) {
    await page.goto(`${station.url}#/${route}`);
    await arriveAt(page, heading);
    await page.getByText('Simulated meter: its calibration is due on').waitFor();
  }
  await page.goto(`${station.url}#/new-lot`);
  expect(await page.getByLabel('Meter file').inputValue()).toBe('meters/Simulated meter.yaml');
  await page.getByLabel('Meter file').selectOption('');
  await page.getByText('No meter file is chosen.').waitFor();
  await page.goBack();
  await page.getByRole('link', { name: 'Results' }).click();
  await arriveAt(page, 'Some fail');
  await press('Add to this lot');
  await arriveAt(page, 'Add the lab to this lot');
  await press('First shift');
  await press('Add it');
  await page.frameLocator('iframe').getByAltText('Logo').waitFor();
  await arriveAt(page, 'Some fail');
  expect(complaints).toEqual([]);

  const folder = join(station.home, lot);
  await cli(['lot', 'sign', folder, '--by', 'The approver']);
  await cli(['claim', folder]);
  for (const pdf of ['report.pdf', 'claim.pdf'].map((name) => join(folder, name))) {
    expect(poppler('pdftotext', pdf, '-')).toContain('Gate 3\nSimulated town');
    expect(poppler('pdfimages', '-list', pdf)).toMatch(/^ +1 +0 image +640 +160 /m);
  }
});

test('the operator is asked for after a restart, and a scan is never taken for a name', async () => {
  let station = await spawnStation();
  const lot = await station.newLot();
  await station.post('operator', {}, { name: 'First shift' });
  await station.stop();
  station = await spawnStation(station.home);
  await station.begin(lot);
  const { page, complaints } = await openBrowser([], { width: 1366, height: 650 });
  const button = (name) => page.getByRole('button', { name });
  await page.goto(`${station.url}#/lot/${lot}/measure`);
  await arriveAt(page, 'Scan the first unit');
  await button('I am First shift').click();
  await button('Operator: First shift').click();
  await scan(page, 'SIM0001{Enter}');
  await page.getByText('That came from the scanner.').waitFor();
  await arriveAt(page, 'Who is operating?');
  expect(await page.getByLabel('Name of the operator').inputValue()).toBe('');
  await page.getByLabel('Name of the operator').fill('Second shift');
  await button('Use this name').click();
  await button('Operator: Second shift').waitFor();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await scan(page, 'DIM0001{Enter}');
  await arriveAt(page, 'Meter on point U');
  for (let placed = 0; placed < 9; placed++) await station.answer('place');
  await arriveAt(page, 'FAIL');
  expect((await station.judged(lot)).station.testers).toEqual([{ name: 'Second shift', units: ['DIM0001'] }]);
  expect(complaints).toEqual([]);
});
