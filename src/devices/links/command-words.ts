import { statSync } from 'node:fs';
import { quote, refuse } from '../../base/problems.js';

/** Splits at spaces outside quotes. A backslash is never an escape, and an apostrophe inside a word is no quote. */
export function splitWords(text: string): string[] {
  const words: string[] = text.match(/'[^']*'(?=\s|$)|(?:"[^"]*"|[^\s"])+|"/g) ?? [];
  if (words.includes('"')) refuse(`a quote is not closed in ${quote(text)}`, 'Close it.');
  return words.map((word) => (/^'[^']*'$/.test(word) ? word.slice(1, -1) : word.replaceAll('"', '')));
}

/** A program and its arguments. The shell has often taken away the quotes around a path that has spaces. */
export function commandWords(text: string): [program: string, ...args: string[]] {
  const words = splitWords(text);
  const pathOf = (count: number): string => words.slice(0, count).join(' ');
  const first = pathOf(1);
  if (first === '') refuse(`${quote(text)} names no program`, 'Write the program first, then its arguments.');
  const found = /[\\/]/.test(first) ? words.findIndex((_, at) => isProgram(pathOf(at + 1))) : 0;
  const count = Math.max(0, found) + 1;
  return [pathOf(count), ...words.slice(count)];
}

function isProgram(path: string): boolean {
  return [path, `${path}.exe`].some((file) => {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  });
}
