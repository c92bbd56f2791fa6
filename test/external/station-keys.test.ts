import { expect, test } from 'vitest';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, scan } from '../support/station-browser.js';

async function openMeasure() {
  const station = await spawnStation();
  const lot = await station.newLot();
  await station.begin(lot, { meter: 'typed', source: 'simulated' });
  const { page, complaints } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/measure`);
  await arriveAt(page, 'Scan the first unit');
  const heading = (name) => page.getByRole('heading', { name }).waitFor();
  return { station, page, complaints, heading };
}

/** Keys with their own times, in ms from now, and no wait after the last. */
async function strike(page, ...keys) {
  const tools = await page.context().newCDPSession(page);
  const began = Date.now();
  const sent = keys.flatMap(([key, ms]) =>
    ['keyDown', 'keyUp'].map((type) => {
      const text = key === 'Enter' ? '\r' : key.length === 1 ? key : undefined;
      return tools.send('Input.dispatchKeyEvent', { type, key, text, timestamp: (began + ms) / 1000 });
    }),
  );
  await Promise.all(sent);
  return began;
}

test('Space works as soon as a scan has brought its prompt, and a field that is filled in takes Enter', async () => {
  const { station, page, complaints, heading } = await openMeasure();
  const began = await strike(page, ['A', 0], ['1', 4], ['Enter', 8]);
  await heading('Meter on point U');
  // 30 ms after the scan, however long this computer took.
  await strike(page, [' ', began + 38 - Date.now()]);
  const value = page.getByLabel('crosstalk-base, in cd/m²');
  await value.waitFor();
  await strike(page, ['B', 0], ['2', 4], ['3', 8], ['4', 12]);
  await value.fill('75');
  await value.press('Enter');
  await station.until(({ light }) => light?.text === '75 cd/m²');
  expect(complaints).toEqual([]);
});

test('a person is told of a key that was dropped, and their next try works', async () => {
  const { page, heading } = await openMeasure();
  const notice = (words) => page.getByRole('alert').filter({ hasText: words }).waitFor();
  await strike(page, ['A', 0], ['1', 4], ['Enter', 8], ['F4', 150]);
  await notice('F4 came too soon');
  await arriveAt(page, 'Meter on point U');

  await strike(page, ['x', 0], [' ', 200]);
  await notice('Space came too soon');
  await page.waitForTimeout(400);
  await page.keyboard.press('Space');
  await heading('Read crosstalk-base');

  await page.keyboard.press('F10');
  await heading('A1 is defective');
  await scan(page, 'B2{Enter}');
  await notice('A scan does not press Enter');
  await arriveAt(page, 'A1 is defective');
  await page.keyboard.press('Enter');
  await page.getByLabel('Next serial').waitFor();
  await page.getByRole('link', { name: 'Results' }).click();
  await page.getByRole('button', { name: 'Download the PDF' }).waitFor();
  await scan(page, 'B3{Enter}');
  await notice('The scan was not used');
});

test('no value is made of a part of what was typed, or of a scan, and a held pedal types nothing', async () => {
  const { station, page, heading } = await openMeasure();
  await scan(page, 'A1{Enter}');
  await heading('Meter on point U');
  await page.keyboard.down('Space');
  const value = page.getByLabel('crosstalk-base, in cd/m²');
  await value.waitFor();
  await value.evaluate((field) => field.addEventListener('input', () => field.setAttribute('data-typed', '')));
  await page.keyboard.down('Space');
  await page.keyboard.up('Space');
  expect(await value.getAttribute('data-typed')).toBeNull();

  await strike(page, ['7', 0], ['5', 100], ['.', 200], ['1', 400], ['2', 405], ['3', 410], ['Enter', 415]);
  await page.getByText('"75.123" was not taken').waitFor();

  // 175.5, with a look at the meter after its first digit, and with the focus outside the field.
  await page.getByRole('heading', { name: 'Read crosstalk-base' }).click();
  await page.waitForTimeout(500);
  await page.keyboard.type('1');
  await page.waitForTimeout(1100);
  await page.keyboard.type('75.5\n');
  await page.getByText('"75.5" was not taken').waitFor();
  expect(station.live.session.prompt.pattern).toBe('crosstalk-base');
});
