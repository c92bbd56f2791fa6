import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);

/** From key to key, in ms: about 175 words a minute. */
const TYPIST = [45, 60, 100];
const PAUSE_MS = 130;

/** Playwright types as fast as a scanner, and the page would take it for one. `scan` is for that. */
function typeAsAPerson({ keyboard }) {
  const [type, press] = [keyboard.type.bind(keyboard), keyboard.press.bind(keyboard)];
  keyboard.type = async (text) => {
    for (const [at, character] of [...text].entries()) {
      await type(character);
      const isBreak = [character, text[at + 1] ?? '\n'].includes('\n');
      await setTimeout(isBreak ? PAUSE_MS : TYPIST[at % TYPIST.length]);
    }
  };
  keyboard.press = async (key) => {
    await press(key);
    if (key !== 'Tab') await setTimeout(PAUSE_MS);
  };
}

const KEY_CODES = { Tab: 9, Enter: 13, Escape: 27, ' ': 32, ArrowDown: 40, F4: 115, F7: 118, F8: 119 };

/**
 * Types as a scanner does. A key that is no character stands in braces: `A1{Tab}{Enter}`, `{Ctrl+]}`. The keys carry their
 * own times, so a busy computer does not slow the scanner down.
 */
export async function scan(page, barcode, gapMs = 8) {
  const tools = await page.context().newCDPSession(page);
  const began = Date.now();
  const sent = [];
  for (const [at, [character, control, name]] of [...barcode.matchAll(/\{(Ctrl\+)?(.+?)\}|./g)].entries()) {
    const key = name ?? character;
    const text = control ? undefined : key === 'Enter' ? '\r' : name ? undefined : key;
    const event = { key, windowsVirtualKeyCode: KEY_CODES[key] ?? 0, modifiers: control ? 2 : 0 };
    const timestamp = (began + at * gapMs) / 1000;
    if (gapMs > 20) await setTimeout(1000 * timestamp - Date.now());
    sent.push(
      tools.send('Input.dispatchKeyEvent', { ...event, type: text ? 'keyDown' : 'rawKeyDown', text, timestamp }),
    );
    sent.push(tools.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp', timestamp }));
  }
  await Promise.all(sent);
  // Whatever the scan could press has been pressed by then.
  await setTimeout(Math.max(0, began + (sent.length / 2) * gapMs - Date.now()) + 300);
}

/** A page, with all that any of its windows logs or asks of another host. */
export async function openBrowser(args = [], viewport = { width: 1366, height: 768 }) {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', ...args] });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ viewport });
  context.on('page', typeAsAPerson);
  const complaints = [];
  context.on('console', (message) => complaints.push(message.text()));
  context.on('weberror', (error) => complaints.push(error.error().message));
  context.on(
    'request',
    (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || complaints.push(request.url()),
  );
  return { page: await context.newPage(), context, complaints };
}

let shots = 0;

/** Waits for the screen with this heading, and has axe look at it. SCREENSHOTS names a folder to keep its picture in. */
export async function arriveAt(page, heading) {
  await page.getByRole('heading', { name: heading }).first().waitFor();
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${++shots} ${heading.replace(/\W/g, '_')}.png`) });
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ iframes: false }));
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(serious.map(({ id, nodes }) => `${heading}: ${id} ${nodes[0].html}`)).toEqual([]);
}

/** Moves the focus to the control with Tab alone. */
export async function tabTo(page, control) {
  await control.waitFor();
  for (let tabs = 0; !(await control.evaluate((element) => element === document.activeElement)); tabs++) {
    expect(tabs).toBeLessThan(60);
    await page.keyboard.press('Tab');
  }
}

/** Headless Chromium keeps a window's size in full screen, so it is given its device pixels as by a drag. */
export async function resize(window, width, height) {
  const tools = await window.context().newCDPSession(window);
  const { windowId, bounds } = await tools.send('Browser.getWindowForTarget');
  const [across, down, scale] = await window.evaluate(() => [innerWidth, innerHeight, devicePixelRatio]);
  const wanted = {
    width: bounds.width - across + width / scale,
    height: bounds.height - down + Math.round(height / scale),
  };
  await tools.send('Browser.setWindowBounds', { windowId, bounds: wanted });
}
