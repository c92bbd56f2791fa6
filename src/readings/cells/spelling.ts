import { NOT_MEASURED } from '../names.js';

/** Folds the ways of typing one character: full-width forms, primes, dashes. */
export function foldCharacters(text: string): string {
  if (/^[ -_a-~]*$/.test(text)) return text;
  return text
    .replace(/[´′’‘`ʹ]/g, "'")
    .normalize('NFKC')
    .replace(/[−–—‐]/g, '-')
    .replace(/\p{Cf}/gu, '');
}

/** The form in which names are compared. */
export function nameKey(text: string): string {
  return foldCharacters(text)
    .toLowerCase()
    .replace(/[\s_.:-]/g, '');
}

export function isOneOf(names: readonly string[]): (text: string) => boolean {
  const keys = new Set(names.map(nameKey));
  return (text) => keys.has(nameKey(text));
}

/** From the key of each spelling to what it means. */
export function lookupOf<Meaning extends string>(table: Record<Meaning, readonly string[]>): Map<string, Meaning> {
  const meanings = Object.keys(table) as Meaning[];
  return new Map(meanings.flatMap((meaning) => table[meaning].map((name) => [nameKey(name), meaning] as const)));
}

/** Includes a cell of dashes alone, whose key is empty. */
export const isNotMeasured = isOneOf(['', ...NOT_MEASURED]);

/** A long slice would keep its whole chunk of the file alive, so text that is kept is copied. */
export function detached(text: string): string {
  return text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);
}
