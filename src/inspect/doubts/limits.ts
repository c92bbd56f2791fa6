import { message } from '../../base/message.js';
import { citePlace } from '../../base/problems.js';
import { listSome } from '../../base/words.js';
import { type Item, isInLot } from '../items.js';
import type { Evidence, Raise } from './doubt.js';

/** Against the typical value. */
const LEAST_MINIMUM = 1 / 100;
const MOST_MAXIMUM = 20;
/** Half of the whole diagram's width is within this of any colour. */
const WIDEST_TOLERANCE = 0.15;

/** The side of an item's limit that no real panel could be beyond, if there is one. */
export function idleSide({ id, unit, limit, method }: Item, isFormula: boolean): 'min' | 'max' | undefined {
  const { min, typ, max } = limit;
  if (method.channels.length === 1 && /:[xy]$/.test(method.channels[0] as string) && !isFormula) {
    const middle = typ ?? (min === undefined || max === undefined ? undefined : (min + max) / 2);
    if (max !== undefined && (max >= 1 || max - (middle ?? max) > WIDEST_TOLERANCE)) return 'max';
    const isBeyondZero = min !== undefined && max === undefined && min <= 0;
    return min !== undefined && (isBeyondZero || (middle ?? min) - min > WIDEST_TOLERANCE) ? 'min' : undefined;
  }
  if (id === 'duv') return Math.min(Math.abs(min ?? 1), Math.abs(max ?? 1)) > 0.05 ? (max ? 'max' : 'min') : undefined;
  // "min: 0" beside a maximum only says that the value is positive.
  const minimumIsTheLimit = min !== undefined && (max === undefined || min > 0);
  const hasTypical = typ !== undefined && typ > 0;
  if (minimumIsTheLimit && hasTypical && min < LEAST_MINIMUM * typ && !isFormula) return 'min';
  if (max !== undefined && hasTypical && max > MOST_MAXIMUM * typ && !isFormula) return 'max';
  if (isFormula) return undefined;
  // A share written as a fraction, or a contrast, a luminance or an angle that any lit panel has.
  if (min !== undefined && max === undefined && min <= (unit === 'K' ? 1000 : 1) && !['W', 'A', 'ms'].includes(unit))
    return 'min';
  return max !== undefined && min === undefined && max >= (unit === '%' ? 100 : unit === 'ms' ? 1000 : Infinity)
    ? 'max'
    : undefined;
}

export function limitsThatCannotBite({ store, rules }: Evidence, raise: Raise): void {
  const { panel } = rules;
  for (const item of rules.items.filter(({ limited }) => limited)) {
    // The brightest point over the dimmest is never under 1, so such a minimum was meant for the inverse.
    const { min = 0 } = item.limit;
    const isInverse = panel.uniformity[item.id]?.method === 'maxOverMin' && min > 0 && min < 1;
    const side = isInverse ? 'min' : idleSide(item, item.id in panel.formulas);
    if (side === undefined || !(rules.required.has(item) || isInLot(item, store, true))) continue;
    const limit = `${side === 'min' ? 'minimum' : 'maximum'} of ${item.limit[side]}${item.unit && ` ${item.unit}`}`;
    raise(message`no panel could fail the ${limit} on ${item.id} (${citePlace(panel.placeOf('limits', item.id))})`);
  }
}

export function noLimitRequired({ rules: { required } }: Evidence, raise: Raise): void {
  const items = [...required];
  if (items.length === 0 || items.some(({ limited }) => limited)) return;
  const ids = items.map(({ id }) => id);
  raise(`no required item (${listSome(ids, 4)}) has a limit, so any unit would pass`);
}
