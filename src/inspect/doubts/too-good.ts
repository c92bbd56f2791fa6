import { DIRECTIONS, describeChannel, quantityOf, sweepChannel } from '../../panel/channels.js';
import { isAbove, isBelow } from '../../panel/limits.js';
import type { Limit } from '../../panel/panel.js';
import { type Item, isInLot } from '../items.js';
import { sweepOf } from '../methods/sweep.js';
import { brief, type Evidence, type ReadingTest } from './doubt.js';

// Each is far outside what a production line makes, so a bright or a leaky panel is still judged.
const BRIGHTEST = 2;
const DARKEST = 0.01;
const MOST_CONTRAST = 10;
const QUICKEST = 1 / 5;
const LEAST_SUPPLY = 1 / 3;
const MOST_SUPPLY = 10;

interface Expected {
  value: number;
  /** "the typical 350". */
  words: string;
}

/** The typical value, or else the limit; also the limit where a lab has moved it past the typical. */
export function expectedOf({ min, typ, max }: Limit = {}): Expected | undefined {
  const moved = typ !== undefined && (typ < (min ?? typ) || typ > (max ?? typ));
  if (typ !== undefined && !moved) return { value: typ, words: `the typical ${typ}` };
  const value = typ !== undefined && typ > (max ?? typ) ? max : (min ?? max);
  return value === undefined || value <= 0 ? undefined : { value, words: `the limit of ${value}` };
}

export function allDark({ store, rules }: Evidence): ReadingTest | undefined {
  const expected = expectedOf(rules.panel.limits.luminance);
  if (expected === undefined) return undefined;
  const channels = store.spots.flatMap(({ Lv, x, y }) => [Lv.name, x.name, y.name]);
  return ({ numbers, relative }, raise) => {
    let hasWhite = false;
    for (const { pattern, Lv } of store.spots) {
      const value = numbers[Lv.index] as number;
      if (value >= DARKEST * expected.value) return;
      hasWhite ||= pattern === 'white' && !Number.isNaN(value);
    }
    if (hasWhite && !relative) raise(channels, `every reading is under 1 % of ${expected.words} cd/m²`);
  };
}

export function tooBright({ store, rules }: Evidence): ReadingTest | undefined {
  const expected = expectedOf(rules.panel.limits.luminance);
  if (expected === undefined) return undefined;
  const whites = store.spots.filter(({ pattern }) => pattern === 'white').map(({ Lv }) => Lv);
  const most = BRIGHTEST * expected.value;
  return ({ numbers, relative }, raise) => {
    for (const { name, index } of whites) {
      const value = numbers[index] as number;
      if (value > most && !relative && isAbove(value, most))
        raise([name], `${describeChannel(name)} is ${brief(value)} cd/m², over twice ${expected.words}`);
    }
  };
}

export function contrastTooHigh({ store, rules }: Evidence): ReadingTest | undefined {
  const expected = expectedOf(rules.panel.limits.contrast);
  if (expected === undefined) return undefined;
  const pairs = store.spots.flatMap((black) => {
    const white = store.spots.find(({ pattern, point }) => pattern === 'white' && point === black.point);
    return black.pattern === 'black' && white !== undefined ? [{ white: white.Lv, black: black.Lv }] : [];
  });
  const most = MOST_CONTRAST * expected.value;
  const cause = (channel: string, contrast: number): string =>
    `${describeChannel(channel)} gives a contrast of ${brief(contrast)}, over ten times ${expected.words}`;
  return (values, raise) => {
    for (const { white, black } of pairs) {
      const contrast =
        (values.numbers[white.index] as number) / Math.max(values.numbers[black.index] as number, values.floor);
      if (isAbove(contrast, most)) raise([black.name], cause(black.name, contrast));
    }
    if (values.sweeps === undefined) return;
    for (const direction of DIRECTIONS) {
      for (const { angle, contrast } of sweepOf(values, direction)) {
        const black = sweepChannel('black', direction, angle);
        if (isAbove(contrast, most)) raise([black], cause(black, contrast));
      }
    }
  };
}

export function tooQuick(evidence: Evidence): ReadingTest | undefined {
  return farFromExpected(evidence, ['ms'], (share) => isBelow(share, QUICKEST) && 'under a fifth of');
}

export function supplyFarOff(evidence: Evidence): ReadingTest | undefined {
  return farFromExpected(evidence, ['power', 'current'], (share) =>
    isBelow(share, LEAST_SUPPLY) ? 'under a third of' : isAbove(share, MOST_SUPPLY) && 'over ten times',
  );
}

/** For the built-in items that read only these quantities. */
function farFromExpected(
  { store, rules }: Evidence,
  quantities: readonly string[],
  howFar: (share: number) => string | false,
): ReadingTest | undefined {
  const reads = ({ id, method }: Item): boolean =>
    !(id in rules.panel.formulas) && method.channels.every((channel) => quantities.includes(quantityOf(channel)));
  const items = rules.items.filter((item) => reads(item) && isInLot(item, store, false));
  if (items.length === 0) return undefined;
  return (values, raise) => {
    for (const { title, unit, limit, method } of items) {
      const [{ value, lacking }, expected] = [method.measure(values, limit), expectedOf(limit)];
      const far = expected !== undefined && lacking === undefined && howFar(value / expected.value);
      if (far) raise(method.channels, `${title.toLowerCase()} is ${brief(value)} ${unit}, ${far} ${expected.words}`);
    }
  };
}
