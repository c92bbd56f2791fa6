import { expect, test } from 'vitest';
import { spawnStation } from '../support/station.js';
import { arriveAt, openBrowser, resize, scan } from '../support/station-browser.js';
import { homeWithStandard } from '../support/station-look.js';
import { HEIGHT, openWindow, PATTERNS, WIDTH, wrongPixels } from '../support/station-window.js';

const ONE_SCREEN = '{2400x1500}';
const shoot = (window, name) =>
  process.env.SCREENSHOTS && window.screenshot({ path: `${process.env.SCREENSHOTS}/panel ${name}.png` });

const showKeyNotice = () =>
  void document.body.append(Object.assign(document.createElement('p'), { className: 'key-notice', textContent: '!' }));

/** Outside the crosstalk window's rows and columns, and a quarter of the panel from the point's. */
function expectClearOf({ xMm, yMm }, millimetres, pixels) {
  const [across, down] = [xMm / millimetres.width, yMm / millimetres.height];
  const isClear = (share, point) => Math.abs(share - 0.5) > 0.25 && Math.abs(share - point) > 0.25;
  expect(pixels.find(({ x, y }) => !isClear(x / WIDTH, across) || !isClear(y / HEIGHT, down))).toBeUndefined();
}

test('a whole unit is typed on the panel, and no prompt lights a reading or comes near its point', async () => {
  const { station, lot, page, window, complaints } = await openWindow(1, 'typed', ONE_SCREEN);
  const { keyboard } = window;
  await page.close();
  await arriveAt(window, 'Scan the first unit');
  await window.getByRole('button', { name: 'Who is operating?' }).click();
  await keyboard.type('Night shift\n');
  await window.getByRole('button', { name: 'Operator: Night shift' }).waitFor();
  await window.locator('dialog').waitFor({ state: 'detached' });
  await scan(window, 'A1{Tab}');
  await window.locator('.corner').getByText('Operator: Night shift').waitFor();
  const seen = new Set();
  for (let last = ''; ; ) {
    const { prompt, unit, millimetres } = await station.until(
      ({ prompt, result }) => result || (prompt && prompt.id !== last),
    );
    if (prompt === undefined) break;
    last = prompt.id;
    const point = unit.points.find(({ id }) => id === prompt.point);
    if (prompt.ask === 'place') {
      await window.getByRole('heading', { name: `Meter on point ${point.id}` }).waitFor();
      await shoot(window, `point ${point.id}`);
      await keyboard.press('Space');
      continue;
    }
    expect(prompt.cause ?? prompt.ask).toBe('value');
    await window.getByLabel(`${prompt.pattern}, in cd/m²`).waitFor({ state: 'attached' });
    const [pixelAt, usual] = PATTERNS[prompt.pattern];
    // The same value at every point would be doubted.
    const reading = usual.replace(/^(350|75)\b(?!\.)/, (Lv) =>
      (Number(Lv) + unit.points.indexOf(point) / 50).toFixed(2),
    );
    if (seen.has(prompt.pattern) && prompt.pattern !== 'crosstalk-white') {
      await keyboard.type(`${reading}\n`);
      continue;
    }
    seen.add(prompt.pattern);
    const isPlain = !['black', 'hstripe'].includes(prompt.pattern);
    // Its notice must not show on the panel.
    if (prompt.pattern === 'black') await window.evaluate(showKeyNotice);
    const before = await wrongPixels(window, pixelAt);
    await shoot(window, `${prompt.pattern} ${point.id}`);
    expect(before.length > 0, prompt.pattern).toBe(isPlain);
    if (prompt.pattern === 'red') {
      await scan(window, '70{Enter}');
      await window.getByText('"70" was not taken').waitFor();
    }
    await window.evaluate(() => document.querySelector('.key-notice')?.remove());
    await keyboard.type(reading);
    const typed = await wrongPixels(window, pixelAt);
    await shoot(window, `${prompt.pattern} ${point.id} typed`);
    expect(typed.length).toBeGreaterThan(200);
    expectClearOf(point, millimetres, [...before, ...typed]);
    // On a lit ground it only takes light away. Otherwise it is dim: code 96 is an eighth of white.
    const isTooBright = ({ x, y, codes }) => codes.some((code, at) => code > (isPlain ? pixelAt(x, y)[at] : 96));
    expect(typed.find(isTooBright)).toBeUndefined();
    await keyboard.press('Enter');
  }
  expect([...seen].sort()).toEqual(
    Object.keys(PATTERNS)
      .filter((id) => id !== 'crosstalk-black')
      .sort(),
  );
  await arriveAt(window, 'PASS');
  await window.getByText('This verdict is only for A1').waitFor();
  expect((await station.judged(lot)).station.testers).toEqual([{ name: 'Night shift', units: ['A1'] }]);

  await scan(window, 'TBD{Enter}');
  await window.getByText('is no serial').waitFor();
  await arriveAt(window, 'Scan the next unit');
  expect(await window.locator('.pass').count()).toBe(0);

  await window.getByRole('button', { name: 'Dark check' }).click();
  await arriveAt(window, 'Switch the unit off');
  await keyboard.press('Space');
  await window.getByLabel('With the unit off').waitFor({ state: 'attached' });
  expect(await window.locator('.corner').evaluate((corner) => getComputedStyle(corner).opacity)).toBe('0');
  await keyboard.type('0.001\n');
  await window.getByText('Dark enough').waitFor();
  expect([station.live.session.tone.tone, await window.locator('.pass').count()]).toEqual(['taken', 0]);

  await scan(window, 'A2{Enter}');
  await arriveAt(window, 'Meter on point U');
  await keyboard.press('F1');
  await window.locator('.corner').waitFor({ state: 'detached' });
  await keyboard.press('F1');
  await keyboard.press('F6');
  await scan(window, 'A3{Tab}');
  await window.getByText('A3 in 60 minutes').waitFor();
  await arriveAt(window, 'The rack');
  await keyboard.press('Escape');
  await window.locator('dialog').waitFor({ state: 'detached' });
  await keyboard.press('F10');
  await arriveAt(window, 'A2 is defective');
  await keyboard.type('Dark\n');
  await arriveAt(window, 'FAIL');
  expect(complaints).toEqual([]);
  await keyboard.press('F4');
  await window.getByRole('button', { name: 'Download the PDF' }).waitFor();
}, 400_000);

test('nothing is drawn while an automatic meter reads, and trouble is told on the panel', async () => {
  const { station, window, complaints } = await openWindow(1, 'simulated', ONE_SCREEN);
  // The station asks for the window's state after each picture and after each reading.
  await window.evaluate(() => {
    const send = fetch;
    globalThis.answers = [];
    globalThis.fetch = (url, init) => {
      if (url.startsWith('/api/window') && JSON.parse(init.body).request)
        globalThis.answers.push({
          isCovered: document.querySelector('main').children.length > 1,
          isIntact: JSON.parse(init.body).state.isIntact,
        });
      return send(url, init);
    };
  });
  await scan(window, 'A1{Enter}');
  await arriveAt(window, 'Meter on point U');
  await window.keyboard.press('Space');
  await arriveAt(window, 'Meter on point 2');
  // As from the main window.
  await station.answer('place');
  await arriveAt(window, 'Meter on point R');
  await window.keyboard.press('F8');
  await window.keyboard.press('Space');
  await window.getByRole('heading', { name: 'PASS' }).waitFor({ timeout: 150_000 });
  const answers = await window.evaluate(() => globalThis.answers);
  expect(answers.length).toBeGreaterThan(100);
  // Only hands-free's first look, as F8 was pressed, came after a prompt, and it was not believed.
  expect(answers.filter(({ isCovered, isIntact }) => isCovered || !isIntact)).toMatchObject([{ isIntact: false }]);

  await scan(window, 'DEAD2{Enter}');
  await arriveAt(window, 'Meter on point U');
  await window.keyboard.press('Space');
  await arriveAt(window, 'does not see the spot');
  const { id } = station.live.session.prompt;
  await window.keyboard.press('Space');
  await station.until(({ prompt }) => prompt && prompt.id !== id);
  expect(complaints).toEqual([]);
}, 400_000);

test('a unit is looked at and marked on the panel, and no pattern is passed with something over it', async () => {
  const station = await spawnStation(await homeWithStandard());
  const { page, complaints } = await openBrowser([`--screen-info=${ONE_SCREEN}`], null);
  await page.goto(`${station.url}#/lot/L1/look`);
  await page.getByRole('button', { name: 'Begin looking' }).click();
  const [window] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('button', { name: 'Open the pattern window' }).click(),
  ]);
  await arriveAt(window, 'Move this window onto the panel');
  const whileResized = async () => {
    if (station.live.looking.windowTrouble) await resize(window, WIDTH, HEIGHT);
    return station.live.looking.windowTrouble;
  };
  await expect.poll(whileResized, { interval: 500, timeout: 15_000 }).toBeUndefined();
  await page.close();
  const whenUp = (at) => window.locator(`[data-pattern=up][data-at="${at}"]`).waitFor();

  await arriveAt(window, 'Scan the first unit');
  await scan(window, 'A1{Tab}');
  await whenUp(0);
  await scan(window, 'B 2{Tab}{Enter}');
  await window.getByText('A1 is not finished').waitFor();
  await shoot(window, 'look refusal');
  await window.keyboard.press('Space');
  for (const [at, pattern] of ['black', 'white', 'red'].entries()) {
    await whenUp(at);
    if (pattern === 'white') {
      await window.mouse.click(300, 200);
      await window.getByRole('button', { name: 'bright dot' }).click();
      await arriveAt(window, 'What is it?');
      await scan(window, '2{Enter}');
      expect(await window.getByLabel('Dots that touch').inputValue()).toBe('1');
      await window.keyboard.press('Enter');
      await window.locator('.mark-form').waitFor({ state: 'detached' });
      await window.locator('.cross-hair').waitFor({ state: 'detached' });
      await window.getByText('"2" was not taken').waitFor();
      await window.keyboard.press('Space');
    }
    await window.locator('.corner').waitFor({ state: 'detached' });
    expect((await wrongPixels(window, PATTERNS[pattern][0])).length).toBe(0);
    await window.keyboard.press('Space');
  }
  await arriveAt(window, 'PASS');
  await window.getByText('Marks on A1').waitFor();
  await scan(window, 'PO-77{Enter}');
  await window.getByText("is the lot's order").waitFor();
  expect(await window.locator('.workspace.pass, .result').count()).toBe(0);
  expect(complaints).toEqual([]);
}, 400_000);
