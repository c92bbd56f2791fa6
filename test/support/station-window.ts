import sharp from 'sharp';
import { expect } from 'vitest';
import { folder } from './scratch.js';
import { spawnStation } from './station.js';
import { openBrowser, resize } from './station-browser.js';
import { PANEL } from './units.js';

/** At 150 %, this height is no whole number of CSS pixels. */
export const [WIDTH, HEIGHT] = [1200, 752];
/** Stripes of one line show any scaling, and the gray of 515 is 128 when shifted but 129 when rounded up. */
const PANEL_FILE = `extends: ${PANEL}
model: Small
pixels: { width: ${WIDTH}, height: ${HEIGHT} }
interface: none
stripe: { lines: 1, first: white }
crosstalk: { gray: 515, window: [1/4, 1/4, 3/4, 3/4] }
items:
  stripes: { formula: Lv(hstripe) }
limits:
  stripes: { min: 1 }
`;

/** With a second screen, the window draws no prompt. */
export async function openWindow(scale, meter = 'typed', screens = '{2400x1500}{800x600}') {
  const station = await spawnStation(folder({ 'panels/small.yaml': PANEL_FILE }));
  const made = await station.post('lots', {}, { panel: 'panels/small.yaml' });
  expect(made.refused).toBeUndefined();
  const { lot } = made;
  const { page, complaints } = await openBrowser(
    [`--force-device-scale-factor=${scale}`, `--screen-info=${screens}`],
    null,
  );
  await page.goto(`${station.url}#/lot/${lot}/bench`);
  await station.post('bench/begin', { lot }, { meter, source: 'browser', settleMs: 0 });
  const [window] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('button', { name: 'Open the pattern window' }).click(),
  ]);
  await window.getByRole('heading', { name: 'Move this window onto the panel' }).waitFor();
  const whileResized = async () => {
    if (station.live.session.window.trouble) await resize(window, WIDTH, HEIGHT);
    return station.live.session.window;
  };
  await expect.poll(whileResized, { interval: 500, timeout: 15_000 }).toEqual({});
  await window.keyboard.press('Space');
  await station.until(({ stage, prompt }) => stage === 'path' && prompt);
  await station.post('bench/leave', { lot });
  await station.post('bench/cut-warm-up', { lot });
  await station.until(({ isIdle }) => isIdle);
  return { station, lot, page, window, complaints };
}

const gray = (code) => [code, code, code];
const inWindow = (x, y) => x >= WIDTH / 4 && x < (3 * WIDTH) / 4 && y >= HEIGHT / 4 && y < (3 * HEIGHT) / 4;
/** Each pattern's pixels, and a reading that suits it. */
export const PATTERNS = {
  black: [() => gray(0), '0.07'],
  white: [() => gray(255), '350 0.28 0.29'],
  red: [() => [255, 0, 0], '70 0.67 0.308'],
  green: [() => [0, 255, 0], '245 0.266 0.655'],
  blue: [() => [0, 0, 255], '35 0.151 0.052'],
  hstripe: [(_, y) => gray(y % 2 === 0 ? 255 : 0), '175'],
  'crosstalk-base': [() => gray(128), '75'],
  'crosstalk-white': [(x, y) => gray(inWindow(x, y) ? 255 : 128), '75.5'],
  'crosstalk-black': [(x, y) => gray(inWindow(x, y) ? 0 : 128), '74.5'],
};

/** Those of the window's pixels that are not the pattern's. */
export async function wrongPixels(window, pixelAt) {
  const { data: png } = await (await window.context().newCDPSession(window)).send('Page.captureScreenshot');
  const { data, info } = await sharp(Buffer.from(png, 'base64'))
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  expect([info.width, info.height]).toEqual([WIDTH, HEIGHT]);
  const wrong = [];
  for (let at = 0; at < WIDTH * HEIGHT; at++) {
    const [x, y] = [at % WIDTH, Math.floor(at / WIDTH)];
    if (pixelAt(x, y).some((code, part) => code !== data[3 * at + part]))
      wrong.push({ x, y, codes: [...data.subarray(3 * at, 3 * at + 3)] });
  }
  return wrong;
}
