import { execFileSync } from 'node:child_process';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, scan, tabTo } from '../support/station-browser.js';
import { csv, rowsOf } from '../support/units.js';

const ROUTE = [...'U2R4D3L15'];

test('by keyboard alone, a lot goes from an empty HOME to a PDF, through a fail, a retake, a reload and a restart', async () => {
  let station = await spawnStation();
  const { page, complaints } = await openBrowser();
  const { keyboard } = page;
  const heading = (name) => page.getByRole('heading', { name });
  const press = async (control, key = 'Enter') => {
    await tabTo(page, control);
    await keyboard.press(key);
  };
  const fill = async (label, text) => {
    await tabTo(page, page.getByLabel(label, { exact: true }));
    await keyboard.type(text);
  };
  const place = async (points) => {
    for (const point of points) {
      await heading(`Meter on point ${point}`).waitFor();
      await keyboard.press('Space');
    }
  };

  await page.goto(station.url.href);
  await arriveAt(page, 'No lots yet');
  await press(page.getByRole('link', { name: 'New lot' }));
  await arriveAt(page, 'New lot');
  await fill('Supplier', '<b>Supplier A');
  await fill('Order', 'PO-1');
  await fill('Lot size', '8');
  await fill('AQL', '6.5');
  await page.getByText('2 units to measure').waitFor();
  await press(page.getByRole('button', { name: 'Create the lot' }));

  await arriveAt(page, 'Set up the bench');
  for (const first of ['CA-410', 'This computer']) await press(page.getByLabel(first), 'ArrowUp');
  await keyboard.press('Enter');
  await arriveAt(page, 'Meter on point 5');
  await place('5');
  await arriveAt(page, 'Ready to measure');
  await keyboard.press('Space');
  await arriveAt(page, 'Scan the first unit');

  await scan(page, 'SIM 001{Enter}');
  await arriveAt(page, 'Meter on point U');
  await scan(page, 'STRAY 9{Enter}');
  await keyboard.down('Space');
  await heading('Meter on point 2').waitFor();
  for (let repeats = 0; repeats < 3; repeats++) await keyboard.down('Space');
  await keyboard.up('Space');
  await page.reload();
  await page.getByText('SIM 001 · 1 of 9 points').waitFor();
  await place(ROUTE.slice(1));
  await arriveAt(page, 'PASS');

  await scan(page, 'DIM002{Tab}');
  await place(ROUTE.slice(0, 4));
  await heading(`Meter on point ${ROUTE[4]}`).waitFor();
  expect(complaints).toEqual([]);
  await station.stop('SIGKILL');
  await arriveAt(page, 'The station has stopped');
  station = await spawnStation(station.home);
  await arriveAt(page, 'Go on with DIM002');
  // The browser itself logs each try at a server that is down.
  expect(complaints.splice(0).filter((text) => !text.startsWith('Failed to load resource: net::ERR_'))).toEqual([]);
  await keyboard.press('Space');
  await place(['U', 'R', ...ROUTE.slice(4)]);
  await arriveAt(page, 'FAIL');
  await page.getByText('The lot is decided: reject it.').waitFor();

  await keyboard.press('F2');
  await arriveAt(page, 'Retake DIM002');
  await keyboard.type('Probe was tilted');
  await keyboard.press('Tab');
  await keyboard.type('The operator\n');
  await heading('Meter on point U').waitFor();
  await keyboard.press('F8');
  await place('U');
  await heading('FAIL').waitFor();
  await keyboard.press('F4');

  await arriveAt(page, 'Rejected');
  await page.frameLocator('iframe').getByText('<b>Supplier A').waitFor();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    press(page.getByRole('button', { name: 'Download the PDF' })),
  ]);
  expect(download.suggestedFilename()).toBe('PO-1 report.pdf');
  const text = execFileSync('pdftotext', [await download.path(), '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ');
  for (const words of ['SIMULATED', 'Reject the lot', '2 units: 1 pass, 1 fail', 'Probe was tilted'])
    expect(text).toContain(words);
  await press(page.getByRole('link', { name: 'History' }));
  await arriveAt(page, 'Next lot');
  await press(page.getByRole('link', { name: 'Lots' }));
  await arriveAt(page, 'Lots');
  expect(complaints).toEqual([]);
}, 240_000);

test('a typed reading is checked at each key, and the screen is black while black is read', async () => {
  const station = await spawnStation();
  const lot = await station.newLot();
  await station.begin(lot, { meter: 'typed', source: 'simulated' });
  await station.measure(lot, 'A1', 1);
  const { page, complaints } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/measure`);
  await arriveAt(page, 'Read crosstalk-base');
  await page.keyboard.type('35O');
  await page.getByText('"35O" is not a number').waitFor();
  await page.keyboard.press('Backspace');
  await page.keyboard.type('0\n');
  await arriveAt(page, 'Read crosstalk-white');
  await page.keyboard.press('F7');
  await arriveAt(page, 'Meter on point 2');
  await station.typeUpToBlack();
  await page.locator('.black').waitFor();
  await arriveAt(page, 'Read black');
  const { channels } = await sharp(await page.screenshot()).stats();
  expect(Math.max(...channels.slice(0, 3).map(({ mean }) => mean))).toBeLessThan(2);
  expect(complaints).toEqual([]);
});

test('a dropped file is settled with a control, and its doubt is accepted with a name and a reason', async () => {
  const station = await spawnStation();
  const lot = await station.newLot();
  const { page, complaints } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/files`);
  await arriveAt(page, 'Files and doubts');
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
      return transfer;
    },
    { 'a.csv': csv(rowsOf('TBD')), 'b.csv': 'serial;pattern;point;Lv\nB1;white;5;350,200\n' },
  );
  await page.getByRole('region', { name: 'Add files' }).dispatchEvent('drop', { dataTransfer });
  await arriveAt(page, 'b.csv');
  await page.getByRole('article').filter({ hasText: 'b.csv' }).getByLabel('Decimal mark').selectOption('comma');
  await page.getByRole('button', { name: 'Read it again' }).click();
  await page.getByRole('button', { name: 'Accept as it stands' }).click();
  await arriveAt(page, 'Accept the doubt');
  await page.keyboard.type('The engineer');
  await page.keyboard.press('Tab');
  await page.keyboard.type('That is its label\n');
  await page.getByText('Accepted by The engineer: That is its label').waitFor();
  expect((await station.judged(lot)).summary).toEqual({ units: 2, pass: 1, fail: 0, incomplete: 1 });
  expect(complaints).toEqual([]);
});

test('a column that is not read is skipped with a control, and a form’s own verdict is accepted', async () => {
  const station = await spawnStation();
  const lot = await station.newLot();
  const { page, complaints } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/files`);
  await arriveAt(page, 'Files and doubts');
  const [header, first, ...rest] = csv(rowsOf('A1')).trim().split('\n');
  const buffer = Buffer.from([`${header},G2G (ms)`, `${first},15.4`, ...rest, 'Result: NG'].join('\n'));
  await page.locator('input[type=file]').first().setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  const sign = async (reason) => {
    await page.getByRole('dialog').getByRole('textbox').first().fill('The engineer');
    await page.keyboard.press('Tab');
    await page.keyboard.type(`${reason}\n`);
  };
  const unread = page.getByText('15.4 under "G2G (ms)" is not read').first();
  await unread.waitFor();
  await arriveAt(page, 'a.csv');

  await page.getByLabel('Columns').fill(`${header},-`);
  await page.getByRole('button', { name: 'Read it again' }).click();
  await sign('It is within its limit');
  await unread.waitFor({ state: 'detached' });
  await page.getByText('the form itself says "Result: NG"').first().waitFor();
  await page.getByRole('button', { name: 'Accept as it stands' }).click();
  await sign('That was the carton');
  await page.getByText('Accepted by The engineer: That was the carton').waitFor();
  expect((await station.judged(lot)).summary).toEqual({ units: 1, pass: 1, fail: 0, incomplete: 0 });
  expect(complaints).toEqual([]);
});
