import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { reportOn } from '../support/reports.js';
import { file } from '../support/scratch.js';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser } from '../support/station-browser.js';
import { LEAKY, lotWith } from '../support/station-record.js';
import { unit } from '../support/units.js';

test('Chinese, Korean, Hebrew and Arabic print with no flag, and long Chinese stays on the page', async () => {
  const names = {
    supplier: '华星光电（深圳）',
    customer: '엘지디스플레이',
    lab: 'חברת אור הצפון',
    order: 'شركة النور',
  };
  const notes = '外箱受潮，请答复。'.repeat(30);
  const info = file('info.yaml', JSON.stringify({ ...names, notes }));
  const { path, result } = await reportOn({ 样品A1: unit() }, ['pdf'], { info });
  const text = execFileSync('pdftotext', ['-layout', path('pdf'), '-'], { encoding: 'utf8' });
  expect([result.warnings, Object.values(names).filter((name) => !text.includes(name))]).toEqual([[], []]);
  expect(text.replace(/\s/g, '')).toContain(notes);
  expect(text).not.toMatch(/^\s*[，。]/m);
});

test('the page tells of boxes before a download and a signature', async () => {
  const station = await spawnStation();
  const lot = await lotWith(station, { SN1001: LEAKY }, { supplier: '华星光电 \ue001' });
  const { page, complaints } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/results`);
  await page.getByText('no font for \ue001 (U+E001). A PDF').waitFor();
  await arriveAt(page, 'Some fail');
  await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Download the PDF' }).click()]);

  await page.getByRole('link', { name: 'Go to sign' }).click();
  await page.getByRole('button', { name: 'Sign the lot' }).click();
  await page.getByText('it will keep each □').waitFor();
  await page.getByLabel('Your name').fill('Approver \ue002');
  await page.keyboard.press('Enter');
  await page.getByText('U+E002').waitFor();
  await arriveAt(page, 'Sign L1');
  expect((await station.judged(lot)).signed).toBeUndefined();
  await page.getByRole('button', { name: 'Sign it', exact: true }).click();
  await arriveAt(page, 'Signed by Approver');
  expect(complaints).toEqual([]);
});

test('a check of the fonts that fails is told of once, and does not hold the PDF back', async () => {
  const station = await spawnStation();
  const lot = await lotWith(station, { SN1001: LEAKY });
  const { page } = await openBrowser();
  await page.route('**/api/fonts?*', (route) => route.abort());
  await page.goto(`${station.url}#/lot/${lot}/results`);
  const button = page.getByRole('button', { name: 'Download the PDF' });
  await button.click();
  await page.getByText('The fonts were not checked').waitFor();
  await Promise.all([page.waitForEvent('download'), button.click()]);
});

test('a check of the fonts that is cancelled never lets the PDF go on', async () => {
  const station = await spawnStation();
  const lot = await lotWith(station, { SN1001: LEAKY });
  const { page } = await openBrowser();
  const refused = [{ code: 'cancelled', cause: 'You cancelled this.', remedy: 'Ask for it again.' }];
  await page.route('**/api/fonts?*', (route) => route.fulfill({ json: { refused } }));
  await page.goto(`${station.url}#/lot/${lot}/results`);
  await page.getByRole('button', { name: 'Download the PDF' }).click();
  await page.getByText('You cancelled this.').waitFor();
});

test('a box takes full-width digits once the input method has done, and leaves a name alone', async () => {
  const station = await spawnStation();
  const { page, context } = await openBrowser();
  await page.goto(String(station.url));
  await page.getByRole('link', { name: 'New lot' }).first().click();
  const tools = await context.newCDPSession(page);
  const size = page.getByLabel('Lot size');
  await size.focus();
  await tools.send('Input.imeSetComposition', { text: '５０', selectionStart: 2, selectionEnd: 2 });
  expect(await size.inputValue()).toBe('５０');
  await tools.send('Input.insertText', { text: '５０' });
  expect(await size.inputValue()).toBe('50');
  await page.keyboard.press('Home');
  await page.keyboard.type('１２');
  await page.getByLabel('Supplier').pressSequentially('（株）第３工場');
  expect([await size.inputValue(), await page.getByLabel('Supplier').inputValue()]).toEqual(['1250', '（株）第３工場']);
});
