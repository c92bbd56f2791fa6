import { type FrontEnd, say, TERMINAL } from '../base/message.js';
import { citePlace } from '../base/problems.js';
import { isWithin } from '../panel/limits.js';
import { CONDITIONS, type Condition, type Limit, type Panel } from '../panel/panel.js';
import type { ReadingStore } from '../readings/store.js';

const CONDITION_UNITS: Record<Condition, string> = { temperature: '°C', humidity: '%RH', voltage: 'V' };

function describeRange({ min, max }: Limit, unit: string): string {
  if (min !== undefined && max !== undefined) return `${min === max ? min : `${min} to ${max}`} ${unit}`;
  return min === undefined ? `at most ${max} ${unit}` : `at least ${min} ${unit}`;
}

/** "23 to 27 °C", and so on for each condition that has a range. */
export function describeRanges(ranges: Partial<Record<Condition, Limit>>): string[] {
  return CONDITIONS.flatMap((name) => (ranges[name] ? describeRange(ranges[name], CONDITION_UNITS[name]) : []));
}

/** Why a unit's recorded test conditions do not count, if they are out of range. */
export function outOfConditions(
  panel: Panel,
  store: ReadingStore,
  unit: number,
  frontEnd: FrontEnd = TERMINAL,
): string | undefined {
  if (store.conditions.size === 0 || keepsConditions(panel, store, unit)) return undefined;
  const reasons = [...store.conditions].flatMap(([condition, { lowest, highest }]) => {
    const range = panel.conditions[condition] ?? {};
    const outside = [...lowest.samples(unit), ...highest.samples(unit)].find(({ value }) => !isWithin(value, range));
    if (outside === undefined) return [];
    const [value, name] = [Number(outside.value.toPrecision(10)), CONDITION_UNITS[condition]];
    return `${condition} was ${value} ${name}, but must be ${describeRange(range, name)} (${say(citePlace(store.origins.placeOf(outside.origin)), frontEnd)})`;
  });
  return `${reasons.sort().join('; ')}. Measure the unit again under the test conditions.`;
}

function keepsConditions(panel: Panel, store: ReadingStore, unit: number): boolean {
  for (const [condition, { lowest, highest }] of store.conditions) {
    const range = panel.conditions[condition] ?? {};
    if (lowest.has(unit) && !(isWithin(lowest.first(unit), range) && isWithin(highest.first(unit), range)))
      return false;
  }
  return true;
}

/** The lowest and highest of each condition over the whole lot. */
export function recordedConditions(store: ReadingStore): Partial<Record<Condition, Limit>> {
  const ranges = [...store.conditions].map(([condition, { lowest, highest }]) => {
    const range = { min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY };
    for (const unit of store.serials.keys()) {
      if (Number.isNaN(lowest.first(unit))) continue;
      range.min = Math.min(range.min, lowest.first(unit));
      range.max = Math.max(range.max, highest.first(unit));
    }
    return [condition, { min: Number(range.min.toPrecision(6)), max: Number(range.max.toPrecision(6)) }];
  });
  return Object.fromEntries(ranges);
}
