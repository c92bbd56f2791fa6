import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folder } from '../support/scratch.js';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, resize, scan } from '../support/station-browser.js';
import { HEIGHT, homeWithStandard, MM, recordOf, WIDTH } from '../support/station-look.js';

function inspector(station, page) {
  const until = (test) => expect.poll(() => Boolean(test(station.live.looking ?? {})), { timeout: 15_000 }).toBe(true);
  // Each window hears of a pattern in its own time, and drops a key that comes before.
  const whenUp = async (window = page) => {
    await until(({ step }) => step?.is === 'up');
    await window.locator(`[data-pattern=up][data-at="${station.live.looking.step.at}"]`).waitFor();
  };
  async function step(window, times) {
    for (let done = 0; done < times; done++) {
      await whenUp(window);
      const { id } = station.live.looking.step;
      await window.keyboard.press('Space');
      await until(({ step }) => step?.id !== id);
    }
  }
  async function save(kind) {
    const before = station.live.looking.unit.marks.length;
    await page.getByRole('button', { name: kind }).click();
    await page.keyboard.press('Enter');
    await until(({ unit }) => unit.marks.length > before);
  }
  async function claim() {
    await page.getByRole('link', { name: 'Results', exact: true }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Claim PDF' }).click(),
    ]);
    await arriveAt(page, 'Rejected');
    if (process.env.SCREENSHOTS) await download.saveAs(`${process.env.SCREENSHOTS}/${download.suggestedFilename()}`);
    return execFileSync('pdftotext', ['-layout', await download.path(), '-'], { encoding: 'utf8' }).replace(
      /\s+/g,
      ' ',
    );
  }
  return { until, whenUp, step, save, claim };
}

test.each([1, 1.5])('at a scaling of %d, a lot fails on two dots that are too close', async (scale) => {
  const station = await spawnStation(await homeWithStandard());
  const { page, complaints } = await openBrowser(
    [`--force-device-scale-factor=${scale}`, '--screen-info={2400x1500}{800x600}', '--window-size=1366,900'],
    null,
  );
  const { until, whenUp, step, save, claim } = inspector(station, page);
  await page.goto(station.url.href);
  await page.getByRole('link', { name: 'L1', exact: true }).click();
  await arriveAt(page, 'Choose the source');
  await page.getByText('200 lx, eyes 35 cm away').waitFor();
  await page.getByRole('button', { name: 'Begin looking' }).click();
  const [window] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('button', { name: 'Open the pattern window' }).click(),
  ]);
  await window.getByRole('heading', { name: 'Move this window onto the panel' }).waitFor();
  const whileResized = async () => {
    if (station.live.looking.windowTrouble) await resize(window, WIDTH, HEIGHT);
    return station.live.looking.windowTrouble;
  };
  await expect.poll(whileResized, { interval: 500, timeout: 15_000 }).toBeUndefined();

  await page.keyboard.type('A1\n');
  await whenUp();
  await page.getByRole('button', { name: 'Next pattern' }).click();
  await until(({ step }) => step.at === 1);
  await step(page, 1);
  await whenUp();
  // The button has the focus, and one more step would pass the unit.
  for (const each of [page, window]) await scan(each, ' B  2 {Enter}{Enter}');
  await page.getByText('was not taken, because A1 is not finished').waitFor();
  await whenUp();
  expect(station.live.looking.step.at).toBe(2);
  await step(page, 1);
  await arriveAt(page, 'PASS');

  await window.keyboard.type('A2\n');
  await whenUp(window);
  await window.mouse.click(300 / scale, 201 / scale);
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp']) await window.keyboard.press(key);
  await page.getByText('Pixel 302, 200').waitFor();
  await arriveAt(page, 'Mark the fault');
  await save('bright dot');
  await page.getByText('Within the limits so far').waitFor();
  // The saved mark's cross-hair must not be taken for the mouse's.
  await window.locator('.cross-hair').waitFor({ state: 'detached' });
  await window.mouse.move(321 / scale, 210 / scale);
  await window.locator('.cross-hair').waitFor({ state: 'attached' });
  await window.keyboard.press('ArrowLeft');
  await page.getByText('Pixel 320, 210').waitFor();
  await page.keyboard.press('Shift+ArrowDown');
  await page.getByText('Pixel 320, 220').waitFor();
  await save('bright dot');
  await page.getByText('3.45 mm apart. Rule 2: at least 5 mm apart.').waitFor();
  await arriveAt(page, 'Look at black');
  await step(window, 3);
  await arriveAt(page, 'FAIL');
  await page.keyboard.press('F4');
  await until(({ lot }) => lot === undefined);

  const { marks } = (await recordOf(station.home)).looks.get('A2');
  const pixels = marks.map(({ mark }) => [(mark.x / MM.width) * WIDTH, (mark.y / MM.height) * HEIGHT].map(Math.floor));
  expect(pixels).toEqual([
    [302, 200],
    [320, 220],
  ]);
  expect(await station.judged('L1')).toMatchObject({
    verdict: 'fail',
    lot: { classes: { minor: { pass: 1, fail: 1 } } },
  });

  await page.getByRole('link', { name: 'Go to sign' }).click();
  await page.getByRole('button', { name: 'Sign the lot' }).click();
  await page.getByLabel('Your name').fill('Inspector');
  await page.keyboard.press('Enter');
  await arriveAt(page, 'Signed by Inspector');
  const text = await claim();
  expect(text).toMatch(/Unit A2.*3\.45 mm apart.* 302 200 defect .* 320 220 defect/);
  expect(text).not.toMatch(/DRAFT|SIMULATED/);
  expect(complaints).toEqual([]);
});

test('the demo has simulated dots to find, which reject its lot', async () => {
  const station = await spawnStation(folder(), '--demo');
  const { page, complaints } = await openBrowser();
  const { until, whenUp, step, save, claim } = inspector(station, page);
  await page.goto(station.url.href);
  await page.getByRole('link', { name: 'DEMO-111' }).click();
  await page.getByRole('button', { name: 'Begin looking' }).click();
  await arriveAt(page, 'Scan the first unit');
  const [window] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('button', { name: 'Open the pattern window' }).click(),
  ]);
  await window.getByText('Simulated panel').waitFor();
  await window.keyboard.type('DOTS11106\n');
  await whenUp(window);
  for (const at of [0, 1]) {
    const { x, y, width, height } = await window.locator('circle[cx]').nth(at).boundingBox();
    await window.mouse.click(x + width / 2, y + height / 2);
    await until(({ fault }) => fault);
    await save('bright dot');
  }
  await step(window, 5);
  await page.getByText('The lot is decided: reject it.').waitFor();
  expect(await claim()).toMatch(/SIMULATED: no real panel was inspected.*Unit DOTS11106/);
  expect(complaints).toEqual([]);
});
