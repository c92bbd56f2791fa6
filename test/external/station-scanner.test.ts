import { expect, test } from 'vitest';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, scan, tabTo } from '../support/station-browser.js';
import { homeWithStandard } from '../support/station-look.js';

const ENDINGS = ['{Enter}', '{Tab}', '{Enter}{Enter}', '{Enter}{Ctrl+j}', '{Tab}{Enter}'];

async function openMeasure(meter, home, form) {
  const station = await spawnStation(home);
  const lot = await station.newLot({ lot: 'L2', ...form });
  await station.begin(lot, { meter, source: 'simulated' });
  const { page, complaints } = await openBrowser();
  await page.goto(`${station.url}#/lot/${lot}/measure`);
  await arriveAt(page, 'Scan the first unit');
  const finishUnit = async () => {
    for (let placed = 0; placed < 9; placed++) await station.answer('place');
    await page.getByRole('heading', { name: 'PASS' }).waitFor();
  };
  return { station, lot, page, complaints, finishUnit };
}

test('every ending and separator gives the serial, and presses nothing, though Finish has the focus', async () => {
  const { station, page, complaints, finishUnit } = await openMeasure('simulated');
  const scans = [
    ...ENDINGS.map((ending, at) => [`A ${at}${ending}`, `A ${at}`]),
    ['{F4}01B{F4}21{F8}C{Ctrl+]}D{Tab}{F4}', '01B21CD'],
    ['  E5 {Enter}', 'E5'],
    ['{Enter}F6{Enter}', 'F6'],
    ['G7{Enter}G7{Enter}', 'G7'],
    ['SLOW {F4}12345{Tab}{Enter}', 'SLOW 12345', 60],
  ];
  for (const [barcode, serial, gapMs] of scans) {
    await tabTo(page, page.getByRole('button', { name: 'Finish and see the report' }));
    await scan(page, barcode, gapMs);
    const { prompt, handsFree, refusedScan } = await station.until(({ prompt }) => prompt);
    expect([prompt.serial, prompt.point, handsFree, refusedScan]).toEqual([serial, 'U', false, undefined]);
    await finishUnit();
  }
  await page.keyboard.press('F4');
  await expect.poll(() => station.live.session).toBeUndefined();
  expect(complaints).toEqual([]);
});

test('in mid-unit a scan is no answer and no value, and a fast typist loses no key', async () => {
  const { station, lot, page, complaints } = await openMeasure('typed');
  const staysThrough = async (...barcodes) => {
    const { id } = (await station.until(({ prompt }) => prompt)).prompt;
    for (const barcode of barcodes) await scan(page, barcode);
    expect(station.live.session.prompt.id).toBe(id);
  };
  await scan(page, 'A1{Tab}');
  await arriveAt(page, 'Meter on point U');
  await page.getByRole('button', { name: 'Next, without this point' }).focus();
  await staysThrough(' B 2{Enter}', '{F7}B3{Escape}{Tab}{Enter}', 'next{Enter}');
  await page.getByText('"next" was not taken, because A1 is not finished.').waitFor();
  await page.keyboard.press('Space');

  const value = page.getByLabel('crosstalk-base, in cd/m²');
  await value.waitFor();
  await staysThrough(...ENDINGS.map((ending, at) => `35${at}${ending}`), '7{Enter}', 'skip{Enter}', 'defective{Tab}');
  await page.keyboard.type('7');
  await staysThrough('12{Enter}');
  await value.fill('');
  await page.keyboard.type('7');
  await page.waitForTimeout(200);
  await staysThrough('13{Enter}');
  expect(await value.inputValue()).toBe('7');
  await arriveAt(page, 'Read crosstalk-base');
  // 50 ms a key, with no pause before Enter.
  await scan(page, '5.125{Enter}', 50);
  await station.until(({ light }) => light?.text === '75.125 cd/m²');
  // A meter's own program types as fast as a scanner.
  await page.getByLabel('crosstalk-white, in cd/m²').waitFor();
  await scan(page, '75.5{Enter}');
  await station.until(({ light }) => light?.text === '75.5 cd/m²');

  await arriveAt(page, 'Meter on point');
  await page.keyboard.press('F10');
  await arriveAt(page, 'A1 is defective');
  await staysThrough('C1{Enter}', 'C2{Tab}{Enter}', 'C{Escape}3{Enter}');
  await page.getByRole('button', { name: 'Record it as defective' }).focus();
  await staysThrough(' C 4{Enter}');
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.locator('dialog').waitFor({ state: 'detached' });
  await page.keyboard.press('F6');
  for (const [at, ending] of ENDINGS.entries()) await staysThrough(`R${at}${ending}`);
  await page.getByLabel('Minutes lit').click();
  await page.keyboard.type('70');
  await page.waitForTimeout(200);
  await staysThrough('12{Tab}');
  await page.getByText('12 ready').waitFor();
  await arriveAt(page, 'The rack');
  const { units } = await station.judged(lot);
  expect(units.map(({ serial }) => serial).sort()).toEqual(['12', 'A1', 'R0', 'R1', 'R2', 'R3', 'R4']);
  expect(complaints).toEqual([]);
});

test('a refused or queried scan clears the PASS, and a double read does not answer the query', async () => {
  const { station, page, finishUnit } = await openMeasure('simulated');
  const green = page.locator('.workspace.pass, .result, .value[data-status=pass]');
  for (const [at, [barcode, words]] of [
    ['L2{Tab}', "is the lot's name"],
    [`${'X'.repeat(320)}{Enter}`, 'is too long'],
    ['CARTON9{Enter}CARTON9{Enter}', 'Not taken yet'],
  ].entries()) {
    await scan(page, `CM40A1135A000${at + 1}{Enter}`);
    await finishUnit();
    expect(await green.count()).toBeGreaterThan(2);
    await scan(page, barcode, 1);
    await page.getByText(words).waitFor();
    expect([await green.count(), station.live.session.isIdle]).toEqual([0, true]);
  }
  await arriveAt(page, 'Scan the next unit');
  await page.waitForTimeout(1000);
  await scan(page, 'CARTON9{Enter}');
  await arriveAt(page, 'Meter on point U');
});

test('a full sample points to Look, where scans work in the same way', async () => {
  const form = { lotSize: '8', aql: '6.5', standard: 'standards/ours.yaml' };
  const { station, page, finishUnit } = await openMeasure('simulated', await homeWithStandard(), form);
  const toLook = page.getByRole('link', { name: 'Go to Look' });
  for (const serial of ['A1', 'A2']) {
    expect(await toLook.count()).toBe(0);
    await scan(page, `${serial}{Tab}`);
    await finishUnit();
  }
  await arriveAt(page, 'PASS');
  await toLook.click();
  await page.getByLabel('Simulated source').check();
  await page.getByRole('button', { name: 'Begin looking' }).click();
  await arriveAt(page, 'Scan the first unit');
  await scan(page, '{F4}A1{Tab}{Enter}');
  for (const pattern of ['black', 'white', 'red']) {
    await page.locator('[data-pattern=up]', { hasText: `Look at ${pattern}` }).waitFor();
    await scan(page, ` ${pattern} {Escape}{Tab}{Enter}`);
    await page.getByText(`"${pattern}" was not taken`).waitFor();
    await page.keyboard.press('Space');
  }
  await arriveAt(page, 'PASS');
  await scan(page, 'L2{Tab}');
  await page.getByText("is the lot's name").waitFor();
  expect(await page.locator('.workspace.pass, .result').count()).toBe(0);
  await arriveAt(page, 'Scan the next unit');
  expect(station.live.looking.classes.major.units).toBe(1);
});
