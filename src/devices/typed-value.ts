import { withPlainDigits } from '../base/full-width.js';
import { quote } from '../base/problems.js';
import { isPossibleColour } from '../color/locus.js';
import { roughNumber } from '../readings/cells/numbers.js';
import { foldCharacters } from '../readings/cells/spelling.js';
import { darkness, LEAST_LV, LEAST_LV_FOR_COLOUR, type Light, MOST_LV } from './light.js';

export type CheckedValue = { light: Light; problem?: undefined } | { light?: undefined; problem: string };

/** What meters and C libraries put in place of an x and y that cannot be worked out. */
const NO_COLOUR = /(?:[\s,;]+(?:[+-]?nan(?:\(\w*\))?|-[-.]*)){2}$/i;

/** Checks `Lv x y`, or Lv alone, in cd/m². A problem is a sentence or two, for the person who typed. */
export function checkTypedValue(typed: string, needsColour = false): CheckedValue {
  const words = wordsOf(foldCharacters(withPlainDigits(typed)).trim().replace(NO_COLOUR, ''));
  const numbers = words.map((word) => roughNumber(word));
  const slip = words.find((_, at) => numbers[at] === undefined);
  if (slip !== undefined) return { problem: `${quote(slip)} is not a number. Give only numbers, with Lv in cd/m².` };
  if (words.length !== 1 && words.length !== 3)
    return { problem: `Give three numbers, Lv x y${needsColour ? '' : ', or Lv alone'}, with spaces between them.` };
  const [first = '', ...others] = words;
  // A comma before three digits marks decimals only if x and y have commas too.
  if (/^[1-9]\d{0,2},\d{3}$/.test(first) && !others.some((word) => word.includes(',')))
    return { problem: `${first} may be ${first.replace(',', '.')} or ${first.replace(',', '')}. Give one of those.` };
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(first) && others.some((word) => word.includes(',')))
    return { problem: `${first} has a point, but x and y have commas. Use one decimal mark, and none for thousands.` };
  const [Lv, x, y] = numbers as [number, number?, number?];
  return checkLight(Lv, x, y, needsColour);
}

export function wrongZero(Lv: number): string {
  return `Lv cannot be ${Lv}: the zero is wrong. Zero the meter in full darkness, and read it again.`;
}

/** Commas part the numbers where they cannot be decimal marks. */
function wordsOf(text: string): string[] {
  const words = text.split(/,?[\s;]+/).filter(Boolean);
  return words.length === 1 && /^[^,]+(,[^,]*\.[^,]+){2}$/.test(text) ? text.split(',') : words;
}

/** Many meters show x and y first. On black both orders can give a colour, but only the right one is near gray. */
function looksTurned(first: number, second: number, third: number): boolean {
  if (!isPossibleColour({ x: second, y: third })) return isPossibleColour({ x: first, y: second });
  const fromGray = (x: number, y: number): number => Math.hypot(x - 0.3, y - 0.31);
  return fromGray(first, second) < 0.08 && fromGray(second, third) > 0.16;
}

function checkLight(Lv: number, x: number | undefined, y: number | undefined, needsColour: boolean): CheckedValue {
  if (Lv < LEAST_LV) return { problem: wrongZero(Lv) };
  if (Lv > MOST_LV) return { problem: `No panel gives ${Lv} cd/m². Check the decimal mark.` };
  if (Lv <= 0) return { light: darkness(Lv) };
  if (x === undefined || y === undefined)
    return needsColour ? { problem: 'The colour is needed here. Give three numbers: Lv x y.' } : { light: { Lv } };
  if (looksTurned(Lv, x, y)) return { problem: 'That looks like x y Lv. Give Lv first: Lv x y.' };
  if (isPossibleColour({ x, y })) return { light: { Lv, x, y } };
  if (Lv < LEAST_LV_FOR_COLOUR && !needsColour) return { light: { Lv } };
  return { problem: `No light has x = ${x} and y = ${y}. Give Lv x y, as in 350.2 0.281 0.292.` };
}
