import { expect, test } from 'vitest';
import { resize } from '../support/station-browser.js';
import { HEIGHT, openWindow, PATTERNS, WIDTH, wrongPixels } from '../support/station-window.js';

test.each([1, 1.5])('at a scaling of %d, the pattern window holds exactly the intended codes', async (scale) => {
  const { station, window, complaints } = await openWindow(scale);
  expect(await window.evaluate(() => devicePixelRatio)).toBe(scale);
  await window.keyboard.type('A 1\n');
  expect((await station.until(({ prompt }) => prompt)).prompt).toMatchObject({ ask: 'place', serial: 'A 1' });
  const wrong = {};
  for (;;) {
    const { prompt } = await station.until((session) => session.prompt || session.result);
    if (prompt?.ask === 'place') {
      await station.answer('place', ['U', '5'].includes(prompt.point) ? '' : 'next');
      continue;
    }
    if (prompt?.ask !== 'value') break;
    const [pixelAt, reading = '350'] = PATTERNS[prompt.pattern] ?? [];
    if (pixelAt) wrong[prompt.pattern] ??= (await wrongPixels(window, pixelAt)).length;
    await station.answer('value', reading);
  }
  expect(Object.keys(wrong)).toEqual(expect.arrayContaining(['black', 'red', 'hstripe', 'crosstalk-white']));
  expect(Object.entries(wrong).filter(([, pixels]) => pixels > 0)).toEqual([]);
  expect(complaints).toEqual([]);
});

test('the pattern window draws the spot, the hole and the patch that prove a reading', async () => {
  const { station, window } = await openWindow(1, 'simulated');
  // Each picture is told by its top left corner and its centre, as it is painted.
  await window.evaluate(() => {
    const paint = CanvasRenderingContext2D.prototype.putImageData;
    globalThis.painted = [];
    CanvasRenderingContext2D.prototype.putImageData = function (image, x, y) {
      const { data, width, height } = image;
      const [corner, top, centre] = [0, width / 2, (width * (height + 1)) / 2].map((at) => data[4 * at]);
      globalThis.painted.push(`${corner} ${top} ${centre}`);
      paint.call(this, image, x, y);
    };
  });
  await window.keyboard.type('A1\n');
  while ((await station.until(({ prompt }) => prompt)).prompt.point !== '5') await station.answer('place', 'next');
  await station.answer('place');
  await station.until(({ result }) => result);
  const [spot, hole, patch] = ['0 0 255', '255 255 0', '255 0 0'];
  expect(await window.evaluate(() => globalThis.painted)).toEqual(expect.arrayContaining([spot, hole, patch]));
});

test('a window that was resized during a reading, or is closed, stops the run', async () => {
  const { station, window } = await openWindow(1);
  await window.keyboard.type('A1\n');
  await station.answer('place');
  await station.until(({ prompt }) => prompt?.ask === 'value');
  await resize(window, WIDTH, HEIGHT - 30);
  await station.until((session) => session.window.trouble);
  await resize(window, WIDTH, HEIGHT);
  await station.until((session) => !session.window.trouble);
  await station.answer('value', '350');
  await station.until(({ prompt }) => prompt?.ask === 'retry');
  await window.close();
  await station.until((session) => session.window.trouble?.cause.includes('not open'));
  expect((await station.answer('retry')).cause).toBe('The pattern window was hidden, resized or reloaded.');
  expect((await station.answer('retry')).cause).toBe('The pattern window is not open.');
});
