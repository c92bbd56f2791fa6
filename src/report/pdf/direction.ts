import { createRequire } from 'node:module';
import type { Bidi } from 'bidi-js';

/** The blocks of Hebrew, Arabic and the other scripts that run from the right. */
const FROM_RIGHT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A word of such a script, or else one character with its marks. */
const PIECE = new RegExp(`(?:(?=\\p{L})${FROM_RIGHT.source}[\\p{M}\\u200c\\u200d]*)+|.[\\p{M}\\u200c\\u200d]*`, 'gsu');

let bidi: Bidi | undefined;

export function runsFromRight(text: string): boolean {
  return FROM_RIGHT.test(text);
}

/** An English sentence that begins with an Arabic name still runs from the left. */
function directionOf(paragraph: string): 'ltr' | 'rtl' {
  const letters = paragraph.match(/\p{L}/gu) ?? [];
  const isMostly = 2 * letters.filter(runsFromRight).length > letters.length;
  return isMostly && runsFromRight(letters[0] ?? '') ? 'rtl' : 'ltr';
}

/**
 * A line in pieces, as they stand from left to right, by Unicode's bidirectional algorithm.
 * A word keeps its letters as they were typed, since fontkit must join them before it turns them round.
 */
export function fromLeftToRight(line: string, paragraph: string): string[] {
  if (!runsFromRight(paragraph)) return [line];
  bidi ??= (createRequire(import.meta.url)('bidi-js') as () => Bidi)();
  const levels = bidi.getEmbeddingLevels(line, directionOf(paragraph));
  const mirrored = bidi.getMirroredCharactersMap(line, levels.levels);
  const pieces = new Map([...line.matchAll(PIECE)].map(({ 0: text, index }) => [index, mirrored.get(index) ?? text]));
  return bidi.getReorderedIndices(line, levels).flatMap((index) => pieces.get(index) ?? []);
}
