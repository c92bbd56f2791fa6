// A Chinese, Japanese or Korean keyboard may give ５００ for 500.

const FULL_WIDTH = /[\uff01-\uff5e\u3000]/g;
/** What such a keyboard gives for the keys of a point, a comma, a minus and a slash. */
const KEYS: Record<string, string> = { '。': '.', '、': ',', ー: '-', '−': '-', '・': '/' };

/** With ASCII in place of each full-width form. Unlike NFKC, it leaves ² and ① as they are. */
export function narrowed(text: string): string {
  return text.replace(FULL_WIDTH, (wide) =>
    wide === '\u3000' ? ' ' : String.fromCharCode(wide.charCodeAt(0) - 0xfee0),
  );
}

/**
 * A number, a date, an address or a serial, in ASCII. Anything with no digit, or with a letter of another script, is
 * a name or a sentence, and keeps its own punctuation. The length never changes.
 */
export function withPlainDigits(text: string): string {
  const plain = narrowed(text).replace(/[。、ー−・]/g, (sign) => KEYS[sign] as string);
  return /\d/.test(plain) && /^[ -~\t]*$/.test(plain) ? plain : text;
}

/** A serial as a person gave it: that of a known unit which differs only in width, or else in ASCII. */
export function serialMeant(typed: string, known: readonly string[]): string {
  const plainOf = (serial: string): string => (/^[ -~]*$/.test(serial) ? serial : narrowed(withPlainDigits(serial)));
  const plain = plainOf(typed);
  const alike = known.filter((serial) => plainOf(serial) === plain);
  return [typed, plain].find((serial) => alike.includes(serial)) ?? alike[0] ?? plain;
}
