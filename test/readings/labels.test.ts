import { expect, test } from 'vitest';
import { luminances, readingsOf } from '../support/forms.js';

const spots = async (content, options) =>
  luminances(await readingsOf(content, options))
    .map(([, pattern, point, Lv]) => `${pattern}:${point}=${Lv}`)
    .join(' ');

test.each([
  [
    "HCFR's gray scale",
    'Measure;0;1;2\n% Gray;0;25;100\nX;0.07;15;337\nY;0.07;16;350\nZ;0.1;23;518\nR;0.07;14.8;297.9\nG;0.07;16.4;351.2\nB;0.1;20.9;495.9\n',
    'black:5=0.07 gray-256:5=16 white:5=350',
  ],
  [
    'a ramp of whites and reds',
    'Gray Level,W_Y (nit),R_Y (nit)\n1023,350,70\n128,4,0.8\n0,0.07,0.07\n',
    'white:5=350 red:5=70 gray-128:5=4 black:5=0.07',
  ],
  ['an 8-bit ramp on a 10-bit panel', 'Level,Lv\n0,0.07\n128,76\n255,350\n', 'black:5=0.07 white:5=350'],
  [
    'a level beside a pattern',
    'pattern,Gray,Lv\nwhite,1023,350\nwhite,256,16\ngray,128,4\n',
    'white:5=350 gray-256:5=16 gray-128:5=4',
  ],
  [
    'places',
    'pattern,point,Lv\nW,Top left,301\nW,右上,302\nW,unten links,303\nW,3 (centre),305\n',
    'white:1=301 white:2=302 white:3=303 white:5=305',
  ],
  [
    'places in a merged header',
    'No.,,WHITE,,,,,\n,,1(左上),,,5(中),,\n,SN,Wx,Wy,LV,Wx,Wy,LV\n1,A1,0.28,0.29,331,0.28,0.29,352\n',
    'white:1=331 white:5=352',
  ],
  [
    'places on a nine-point grid',
    'pattern,point,Lv\nW,3 (top right),303\nW,5 (centre),305\n',
    'white:N3=303 white:5=305',
    { points: ['9'] },
  ],
  [
    'colour-rendering rows',
    `Luminance\t350\nx\t0.28\ny\t0.29\nRa\t81\n${[1, 2, 9].map((at) => `R${at}\t8${at}.0\n`).join('')}`,
    'white:5=350',
    { order: ['white'] },
  ],
])('%s', async (_, content, expected, options) => expect(await spots(content, options)).toBe(expected));

test.each(['7 (bottom left)', '2 (top)'])('point %s may be of a nine-point grid', (point) =>
  expect(spots(`pattern,point,Lv\nwhite,${point},300\n`)).rejects.toThrow('--points 9'),
);

test.each(['<0.01', '< 0,01', '≤0.01', '＜0.01 cd/m²'])('%s is a bound, and the next reading is not', async (cell) => {
  const { readings } = await readingsOf(`pattern;Lv\nblack;${cell}\nwhite;350\n`);
  expect(readings.map(({ Lv, atMost }) => [Lv, atMost])).toEqual([
    [0.01, true],
    [350, undefined],
  ]);
});
