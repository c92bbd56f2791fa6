// Which characters belong in one font, and the fonts that systems are known to have for them.

export interface Script {
  name: string;
  /** Parts of the names of font files, the best first: of Windows, of macOS, and of Linux. */
  likely: string[];
  /** The member to take of a collection that has one for each language. */
  member?: RegExp;
}

const PAN_CJK = 'notosanscjk sourcehansans';
const OTHER_CJK = 'wqy droidsansfallback';

function cjk(name: string, own: string, member: RegExp): Script {
  return { name, likely: `${own} ${PAN_CJK} ${OTHER_CJK}`.split(' '), member };
}

const SIMPLIFIED = cjk('Chinese', 'msyh deng simhei simsun pingfang hiraginosansgb stheiti notosanssc', /sc\b/i);
const TRADITIONAL = cjk('Chinese', 'msjh mingliu pingfang stheiti notosanstc', /tc\b/i);
const JAPANESE = cjk('Japanese', 'yugothr meiryo msgothic ヒラギノ角ゴシックw3 notosansjp', /jp\b/i);
const KOREAN = cjk('Korean', 'malgun gulim applesdgothicneo applegothic notosanskr nanumgothic', /kr\b/i);

const CJK = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Bopo}\u3000-\u303f\uff00-\uffef]/u;
const INDIC = 'Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala'.split(' ');

const OTHERS = Object.entries({
  Arabic: 'segoeui arial geezapro',
  Hebrew: 'segoeui arial',
  Thai: 'leelawui leelawad tahoma thonburi',
  Lao: 'leelawui',
  Khmer: 'leelawui',
  Myanmar: 'mmrtext',
  Tibetan: 'himalaya kailasa',
  Ethiopic: 'ebrima kefa',
  ...Object.fromEntries(INDIC.map((name) => [name, 'nirmala'])),
}).map(([name, own]) => ({
  name,
  letters: new RegExp(`\\p{sc=${name}}`, 'u'),
  likely: `${own} notosans${name} ${name}`.toLowerCase().split(' '),
}));

/** Latin, symbols, and whatever has no entry above. */
export const ANY_SCRIPT: Script = { name: '', likely: ['segoeui', 'seguisym', 'arial', 'dejavusans', 'notosans'] };

/** The three languages share characters, but draw them differently. With no kana or hangul, the computer's is taken. */
export function cjkScriptOf(text: string, locale: string): Script {
  if (/[\p{sc=Hira}\p{sc=Kana}]/u.test(text)) return JAPANESE;
  if (/\p{sc=Hang}/u.test(text)) return KOREAN;
  if (/^zh-(Hant|TW|HK|MO)/.test(locale)) return TRADITIONAL;
  return { ja: JAPANESE, ko: KOREAN }[locale.split('-')[0] as string] ?? SIMPLIFIED;
}

/** Of a character with its marks. */
export function scriptOf(cluster: string, ofCjk: Script): Script {
  const [base = ''] = cluster;
  // Below this are the Latin signs that Chinese uses too, such as the middle dot.
  if (base < '\u0590') return ANY_SCRIPT;
  return CJK.test(base) ? ofCjk : (OTHERS.find(({ letters }) => letters.test(base)) ?? ANY_SCRIPT);
}
