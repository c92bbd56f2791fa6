import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate, verify } from '../../src/index.js';
import { decodeWithPngjs, deepen } from '../support/pictures.js';
import { file, folder } from '../support/scratch.js';

const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', ...args], { maxBuffer: 1 << 28 });
const same = (code) => code;
const eightToTen = (code) => (code << 2) | (code >> 6);

/** The pixel format that ffmpeg decodes each file to, so that nothing is converted, and what a panel code is in it. */
const PANELS = [
  {
    panel: 'S400DJ1-KS5',
    W: 3840,
    H: 2160,
    top: 1023,
    formats: {
      png: ['rgb48le', deepen],
      tiff: ['rgb48le', deepen],
      bmp: ['rgb24', (code) => code >> 2],
      dpx: ['gbrp10le', same],
      r210: ['gbrp10le', same],
      ppm: ['rgb48le', (code) => Math.round((code * 65535) / 1023)],
      y4m: ['yuv444p10le', same],
    },
  },
  {
    panel: 'V400HJ2-LE1',
    W: 1920,
    H: 1080,
    top: 255,
    formats: {
      png: ['rgb24', same],
      tiff: ['rgb24', same],
      bmp: ['rgb24', same],
      dpx: ['gbrp10le', eightToTen],
      r210: ['gbrp10le', eightToTen],
      ppm: ['rgb24', same],
      y4m: ['yuv444p', same],
    },
  },
];

function decode(path, pixels, W, H) {
  const input = path.endsWith('.r210') ? ['-f', 'image2', '-c:v', 'r210', '-video_size', `${W}x${H}`] : [];
  const bytes = ffmpeg(...input, '-i', path, '-f', 'rawvideo', '-pix_fmt', pixels, '-');
  const data = pixels.endsWith('le') ? new Uint16Array(new Uint8Array(bytes).buffer) : bytes;
  expect(data).toHaveLength(3 * W * H);
  const planes = pixels.startsWith('gbr') ? [2, 0, 1] : [0, 1, 2];
  return pixels.startsWith('rgb')
    ? (x, y, channel) => data[3 * (y * W + x) + channel]
    : (x, y, channel) => data[(planes[channel] * H + y) * W + x];
}

describe.each(PANELS)('$panel', ({ panel, W, H, top, formats }) => {
  const middle = (top + 1) / 2;
  const PATTERNS = {
    'crosstalk-white': (x, y) => (x >= W / 4 && x < (3 * W) / 4 && y >= H / 4 && y < (3 * H) / 4 ? top : middle),
    ramp: (x) => Math.floor((x * (top + 1)) / W),
  };

  test.each(Object.entries(formats))('ffmpeg reads the intended codes from %s', async (format, [pixels, store]) => {
    const { folder: out, written } = await generate({
      panel,
      formats: [format],
      only: [...Object.keys(PATTERNS), 'alignment', 'red'],
      out: folder(),
    });
    const [window, ramp, alignment, red] = written.map((entry) => decode(join(out, entry.file), pixels, W, H));
    const stored = Array.from({ length: top + 1 }, (_, code) => store(code));
    for (const [sample, codeAt] of [
      [window, PATTERNS['crosstalk-white']],
      [ramp, PATTERNS.ramp],
    ]) {
      let wrong = 0;
      for (let y = 0; y < H; y++) {
        for (let x = 0; x < W; x++) {
          const wanted = stored[codeAt(x, y)];
          const others = format === 'y4m' ? middle : wanted;
          if (sample(x, y, 0) !== wanted || sample(x, y, 1) !== others || sample(x, y, 2) !== others) wrong++;
        }
      }
      expect(wrong).toBe(0);
    }
    expect([alignment(40, 40, 0), alignment(40, H - 41, 0)]).toEqual([store(top), 0]);
    // BT.709 red: Y′ = 0.2126, Cb = −0.1146, Cr = 0.5.
    const expected =
      format === 'y4m' ? [Math.round(0.2126 * top), Math.round(middle - 0.11457 * top), top] : [store(top), 0, 0];
    expect([0, 1, 2].map((channel) => red(9, 9, channel))).toEqual(expected);
  });
});

test.each([
  ['full', 'pc', [0, 512, 1023]],
  ['limited', 'tv', [64, 502, 940]],
])('ffmpeg knows that a Y4M is %s range', async (range, name, codes) => {
  const { folder: out } = await generate({ panel: 'S400', formats: ['y4m'], only: ['ramp'], range, out: folder() });
  const path = join(out, 'ramp.y4m');
  expect(
    execFileSync('ffprobe', ['-v', 'error', '-show_entries', 'stream=color_range', '-of', 'csv=p=0', path])
      .toString()
      .trim(),
  ).toBe(name);
  const sample = decode(path, 'yuv444p10le', 3840, 2160);
  expect([0, 1920, 3839].map((x) => sample(x, 0, 0))).toEqual(codes);
});

test.each(['png', 'tiff', 'bmp', 'dpx', 'y4m'])('a %s that ffmpeg saved again still verifies', async (format) => {
  const { folder: out, written } = await generate({ panel: 'S400', formats: [format], only: ['ramp'], out: folder() });
  const [path, copy] = [join(out, written[0].file), join(folder(), written[0].file)];
  ffmpeg('-i', path, '-strict', '-1', copy);
  renameSync(copy, path);
  expect((await verify(out)).faults).toEqual([]);
});

test.each([
  ['alignment', 'rgba', 'paeth', []],
  ['alignment', 'rgb24', 'avg', ['-flags', '+ildct']],
  ['ramp', 'rgba64be', 'mixed', ['-flags', '+ildct']],
  ['hstripe', 'monob', 'none', []],
  ['hstripe', 'ya8', 'sub', []],
  ['hstripe', 'gray', 'up', []],
])('%s verifies as a PNG that ffmpeg encoded in %s with filter %s', async (id, pixels, filter, flags) => {
  const { folder: out } = await generate({ panel: 'V400HJ2', only: [id], out: folder() });
  const { width, height, data } = decodeWithPngjs(join(out, `${id}.png`));
  // Converted here, since ffmpeg's own conversions round.
  const samplesAt = {
    rgba: (at) => data.subarray(at, at + 4),
    rgb24: (at) => data.subarray(at, at + 3),
    rgba64be: (at) => [0, 0, 1, 1, 2, 2, 3, 3].map((channel) => data[at + channel]),
    monob: (at) => (at % 32 === 0 ? [data[at]] : []),
    ya8: (at) => [data[at], 255],
    gray: (at) => [data[at]],
  }[pixels];
  const bytes = Buffer.alloc(8 * width * height);
  let length = 0;
  for (let at = 0; at < data.length; at += 4) for (const byte of samplesAt(at)) bytes[length++] = byte;
  const raw = [
    '-f',
    'rawvideo',
    '-pix_fmt',
    pixels,
    '-s',
    `${width}x${height}`,
    '-i',
    file('raw', bytes.subarray(0, length)),
  ];
  ffmpeg(...raw, '-pred', filter, ...flags, '-y', join(out, `${id}.png`));
  expect((await verify(out)).faults).toEqual([]);
});
