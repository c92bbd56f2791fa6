import { DIRECTIONS, spotChannel, sweepChannel } from '../../panel/channels.js';
import { crosstalkPatterns } from '../../panel/fields.js';
import { CENTRE } from '../../panel/panel.js';
import { sweepOf } from '../methods/sweep.js';
import type { UnitValues } from '../unit-values.js';
import { chanceOfSameDigits, RARE } from './chance.js';
import { brief, type Evidence, type ReadingTest } from './doubt.js';

/** Fewer than these can agree by chance on a meter with three digits. */
const LEAST_WHITES = 5;
const LEAST_GRAYS = 6;
/** Of a good meter on a steady picture. */
const REPEATABILITY = 0.001;
/** Every LCD dims, or leaks, by far more than this over such a turn. */
const LEAST_TURN = 30;
const STILL = 0.03;

function areAlike({ numbers }: UnitValues, indexes: readonly number[]): boolean {
  const first = numbers[indexes[0] as number];
  for (const index of indexes) if (numbers[index] !== first) return false;
  return true;
}

export function frozenWhites({ store, rules }: Evidence): ReadingTest {
  const sets = Object.values(rules.panel.uniformity)
    .map(({ points }) => points.map((point) => spotChannel('white', point)))
    .map((channels) => ({ channels, indexes: store.indexesOf(channels) }))
    .filter(({ indexes }) => indexes.length >= LEAST_WHITES && !indexes.includes(-1));
  return (values, raise) => {
    for (const { channels, indexes } of sets) {
      if (areAlike(values, indexes))
        raise(channels, `all ${channels.length} whites read exactly ${brief(values.value(channels[0] as string))}`);
    }
  };
}

export function frozenGrays({ store, rules: { panel } }: Evidence): ReadingTest | undefined {
  const byPattern = crosstalkPatterns(panel).map((pattern) =>
    (panel.crosstalk?.points ?? []).map((point) => spotChannel(pattern, point)),
  );
  const [channels, [flat = [], ...windows]] = [byPattern.flat(), byPattern.map((some) => store.indexesOf(some))];
  const indexes = store.indexesOf(channels);
  if (indexes.length === 0 || indexes.includes(-1)) return undefined;
  return (values, raise) => {
    const { numbers } = values;
    if (indexes.length >= LEAST_GRAYS && areAlike(values, indexes))
      return raise(channels, `every gray and window reads exactly ${brief(values.value(channels[0] as string))}`);
    for (const window of windows) {
      let chance = 1;
      for (let at = 0; at < flat.length && chance <= 1; at++) {
        const gray = numbers[flat[at] as number] as number;
        chance *= gray === numbers[window[at] as number] ? chanceOfSameDigits(gray, REPEATABILITY) : Number.NaN;
      }
      if (chance < RARE) return raise(channels, 'at every point, the window reads as its gray does, to the last digit');
    }
  };
}

export function frozenAngles({ store }: Evidence): ReadingTest | undefined {
  if (store.sweeps.size === 0) return undefined;
  const isStill = (levels: number[]): boolean => Math.max(...levels) <= Math.min(...levels) * (1 + STILL);
  return (values, raise) => {
    for (const direction of DIRECTIONS) {
      const angles = sweepOf(values, direction)
        .filter(({ contrast }) => !Number.isNaN(contrast))
        .map(({ angle }) => angle);
      const [first = 0, last = 0] = [angles[0], angles.at(-1)];
      const channelsOf = (pattern: string): string[] => angles.map((angle) => sweepChannel(pattern, direction, angle));
      // A short sweep is held against the centre, which is its 0°.
      const isShort = last - first < LEAST_TURN;
      const levelsOf = (pattern: string): number[] =>
        [...channelsOf(pattern), ...(isShort ? [spotChannel(pattern, CENTRE)] : [])].map((name) => values.value(name));
      if (last < LEAST_TURN || !isStill(levelsOf('white')) || !isStill(levelsOf('black'))) continue;
      const cause = `white and black read alike from ${isShort ? 0 : first}° to ${last}° towards ${direction}`;
      raise([...channelsOf('white'), ...channelsOf('black')], cause);
    }
  };
}
