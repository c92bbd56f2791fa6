import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromLeftToRight } from '../../src/report/pdf/direction.js';
import { fontFolders } from '../../src/report/pdf/font-folders.js';
import { Fonts } from '../../src/report/pdf/fonts.js';
import { cjkScriptOf } from '../../src/report/pdf/scripts.js';
import { folder } from '../support/scratch.js';

const ttf = (name) => readFileSync(`node_modules/dejavu-fonts-ttf/ttf/${name}.ttf`);
/** Of the DejaVu fonts, only this one has the script capitals 𝒜 and 𝒞. */
const MATH = ttf('DejaVuMathTeXGyre');
const [OWN, OF_MATH] = ['DejaVuSansCondensed', 'DejaVuMathTeXGyre-Regular'];

const recordOf = (font, tag) => font.indexOf(tag, 12, 'latin1');
const tableOf = (font, tag) => font.readUInt32BE(recordOf(font, tag) + 8);
function changed(change) {
  const font = Buffer.from(MATH);
  change(font);
  return font;
}
const withFsType = (bits) => changed((font) => font.writeUInt16BE(bits, tableOf(font, 'OS/2') + 8));
const withTag = (from, to) => changed((font) => font.write(to, recordOf(font, from), 'latin1'));

/** As OpenType lays a collection out: its tables are placed from the start of the file. */
function collectionOf(...fonts) {
  const header = Buffer.alloc(12 + 4 * fonts.length);
  header.write('ttcf\0\x01\0\0', 'latin1');
  header.writeUInt32BE(fonts.length, 8);
  let start = header.length;
  const members = fonts.map((bytes, at) => {
    const font = Buffer.from(bytes);
    header.writeUInt32BE(start, 12 + 4 * at);
    for (let place = 20; place < 12 + 16 * font.readUInt16BE(4); place += 16)
      font.writeUInt32BE(font.readUInt32BE(place) + start, place);
    start += font.length;
    return font;
  });
  return Buffer.concat([header, ...members]);
}

const runsOf = (fonts, text) => fonts.runs(text, false).map((run) => [run.text, run.face.font.postscriptName]);

test('each system has its own folders of fonts', () => {
  expect(fontFolders('win32', { WINDIR: 'D:\\Win' }, 'C:\\Users\\qa')).toEqual([
    'D:\\Win\\Fonts',
    'C:\\Users\\qa\\AppData\\Local\\Microsoft\\Windows\\Fonts',
  ]);
  expect(fontFolders('darwin', {}, '/Users/qa')).toEqual([
    '/System/Library/Fonts',
    '/Library/Fonts',
    '/Users/qa/Library/Fonts',
  ]);
  expect(fontFolders('linux', { XDG_DATA_DIRS: '/opt/share:relative:/usr/share' }, '/home/qa')).toEqual([
    '/opt/share/fonts',
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    '/home/qa/.local/share/fonts',
    '/home/qa/.fonts',
  ]);
});

test('a glyph is found in any member of a collection, in any subfolder, and a mark stays with its base', async () => {
  const place = folder({ 'a/b/pair.TTC': collectionOf(ttf('DejaVuSansMono'), MATH) });
  const fonts = await Fonts.open(undefined, [join(place, 'gone'), place]);
  expect(runsOf(fonts, 'é 𝒜\u0302𝒞\u200b!')).toEqual([
    ['é ', OWN],
    ['𝒜\u0302𝒞', OF_MATH],
    ['!', OWN],
  ]);
  expect([...fonts.lacking]).toEqual([]);
});

test('fonts that cannot or may not be embedded are passed over, and one that is installed later is found', async () => {
  const place = folder({
    'empty.ttf': '',
    'text.otf': 'This is not a font at all.',
    'cut.ttf': MATH.subarray(0, MATH.length / 2),
    'folder.ttf/note.txt': '',
    'restricted.ttf': withFsType(0x2),
    'no-subsets.ttf': withFsType(0x100),
    'bitmaps-only.ttf': withFsType(0x200),
    'no-outlines.ttf': withTag('glyf', 'EBDT'),
    'colour.ttf': withTag('GPOS', 'sbix'),
    'no-post.ttf': withTag('post', 'xxxx'),
    'no-em.ttf': changed((font) => font.writeUInt16BE(0, tableOf(font, 'head') + 18)),
    'blank.ttf': changed((font) => {
      const start = tableOf(font, 'loca');
      font.fill(0, start, start + font.readUInt32BE(recordOf(font, 'loca') + 12));
      font.writeUInt32BE(0, recordOf(font, 'loca') + 4);
    }),
    'one-byte-wrong.ttf': changed((font) => font[tableOf(font, 'glyf') + 99]++),
    'LastResort.ttf': MATH,
  });
  const fonts = await Fonts.open(undefined, [place]);
  expect([runsOf(fonts, '𝒜'), [...fonts.lacking]]).toEqual([[['□', OWN]], ['𝒜']]);
  writeFileSync(join(place, 'to-preview-and-print.ttf'), withFsType(0x4));
  expect(runsOf(await Fonts.open(undefined, [place]), '𝒜')).toEqual([['𝒜', OF_MATH]]);
});

test("the lab's font comes before the system's", async () => {
  const place = folder({ 'math.ttf': MATH, 'lab.font': withFsType(0x8) });
  const [run] = (await Fonts.open(join(place, 'lab.font'), [place])).runs('𝒜', false);
  expect(run.face.font['OS/2'].fsType.editable).toBe(true);
});

test.each([
  ['株式会社シャープ', 'zh-CN', 'yugothr'],
  ['엘지 株式會社', 'ja-JP', 'malgun'],
  ['华星光电', 'en-US', 'msyh'],
  ['友達光電', 'zh-TW', 'msjh'],
  ['東芝', 'ja-JP', 'yugothr'],
])('%s, on a computer set to %s, is first tried in %s', (name, locale, font) => {
  expect(cjkScriptOf(name, locale).likely[0]).toBe(font);
});

test('words of Hebrew stand from the right, with their brackets turned and their numbers not', () => {
  const ordered = (text) => fromLeftToRight(text, text).join('');
  const [one, two] = ['אור', 'צפון'];
  expect(ordered(`${one} (${two}) 12`)).toBe(`12 (${two}) ${one}`);
  expect(ordered(`${one} ${two} is also in the lot.`)).toBe(`${two} ${one} is also in the lot.`);
});
