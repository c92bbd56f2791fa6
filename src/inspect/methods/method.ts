import type { Message } from '../../base/message.js';
import { listSome } from '../../base/words.js';
import { describeChannel } from '../../panel/channels.js';
import type { Limit } from '../../panel/panel.js';
import type { ReadingStore } from '../../readings/store.js';
import type { Uncertainty } from '../meter.js';
import type { UnitValues } from '../unit-values.js';

/** What the readings say about one item, before any limit is applied. */
export interface ItemValue {
  /** NaN if there is none. */
  value: number;
  /** The true value is at least (`lower`) or at most (`upper`) this one. */
  bound?: 'lower' | 'upper';
  /** The channels still to measure. With any, the item cannot pass. */
  lacking?: string[];
  /** Why the readings cannot be used. */
  invalid?: string;
  /** Why the value is a bound, or why there is none. */
  note?: Message;
}

/** A class for the reason that JudgedItem is one. */
class ExactValue implements ItemValue {
  constructor(readonly value: number) {}
}

/** How one item is worked out for one panel. */
export interface Method {
  /** In words, for `panels` and the report. */
  definition: string;
  /** What a worksheet asks for, in measuring order. */
  channels: readonly string[];
  /** The channels that a unit really has, where they need not be the worksheet's. */
  channelsOf?(values: UnitValues): readonly string[];
  /** Whether a unit shows that this item was attempted; by default, if it has any of the channels. */
  isBegun?(values: UnitValues): boolean;
  /** Whether any unit might have begun it; by default, if the lot has any of the channels. */
  isInLot?(store: ReadingStore, hasBaseline: boolean): boolean;
  /** Set where it reads the same channels of the baseline too. */
  readsBaseline?: boolean;
  measure(values: UnitValues, limit: Limit): ItemValue;
  /** The item's expanded uncertainty. By default it is found by moving each reading by its own. */
  uncertainty?(value: number, stated: Uncertainty, values: UnitValues): number | undefined;
}

export function channelsRead(method: Method, values: UnitValues): readonly string[] {
  return method.channelsOf?.(values) ?? method.channels;
}

export function invalid(reason: string): ItemValue {
  return { value: Number.NaN, invalid: reason };
}

export function missing(note: Message): ItemValue {
  return { value: Number.NaN, note };
}

interface FromChannels {
  /** From all the channels' values, in their order; by default, the one channel's own. */
  whole?(numbers: number[], values: UnitValues): number | ItemValue;
  /** From part of a set, with NaN for the rest: a bound on what the whole would give. */
  part?(numbers: number[]): ItemValue;
  /** Set where luminance must be in cd/m², and a ratio will not do. */
  needsScale?: boolean;
}

const NO_SCALE = 'the file gives luminance on an unknown scale. Measure it in cd/m².';

/** The usual way to measure: an invalid reading makes the item invalid, and a gap makes it missing. */
export function fromChannels(
  channels: readonly string[],
  { whole, part, needsScale }: FromChannels,
): (values: UnitValues) => ItemValue {
  const numbers = channels.map(() => Number.NaN);
  let store: ReadingStore | undefined;
  let indexes: number[] = [];

  const withGaps = (values: UnitValues): ItemValue => {
    const lacking: string[] = [];
    for (let at = 0; at < channels.length; at++) {
      if (!Number.isNaN(numbers[at])) continue;
      const reason = values.whyInvalid(channels[at] as string);
      if (reason !== undefined) return invalid(reason);
      lacking.push(channels[at] as string);
    }
    if (values.relative && lacksScale(values)) return missing(NO_SCALE);
    const bound = lacking.length < channels.length ? part?.(numbers) : undefined;
    return { value: bound?.value ?? Number.NaN, bound: bound?.bound, lacking };
  };
  const lacksScale = (values: UnitValues): boolean | undefined =>
    needsScale && channels.some((channel) => values.isUnscaled(channel));

  return (values) => {
    if (values.store !== store) {
      store = values.store;
      indexes = store.indexesOf(channels);
    }
    if (!pick(values.numbers, indexes, numbers)) return withGaps(values);
    if (values.relative && lacksScale(values)) return missing(NO_SCALE);
    const result = whole === undefined ? (numbers[0] as number) : whole(numbers, values);
    if (typeof result !== 'number') return result;
    return Number.isFinite(result) ? new ExactValue(result) : notFinite(channels, values);
  };
}

/** False if any of them has no value. */
function pick(all: readonly number[], indexes: readonly number[], picked: number[]): boolean {
  let isWhole = true;
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at] as number;
    const value = index < 0 ? Number.NaN : (all[index] as number);
    picked[at] = value;
    if (Number.isNaN(value)) isWhole = false;
  }
  return isWhole;
}

function notFinite(channels: readonly string[], values: UnitValues): ItemValue {
  const read = `${listSome(channels.map(describeChannel), 4)} (${values.whereRead(channels)})`;
  return invalid(`it gives no finite number from ${read}. Check those readings.`);
}

/** Of the ratio of two luminances, as a share of it. Unless the lab states it, the two are taken as independent. */
export function ratioUncertainty({ ratioPercent, luminancePercent }: Uncertainty): number | undefined {
  const percent = ratioPercent ?? (luminancePercent === undefined ? undefined : Math.SQRT2 * luminancePercent);
  return percent === undefined ? undefined : percent / 100;
}

export function times(factor: number, share: number | undefined): number | undefined {
  return share === undefined ? undefined : factor * share;
}

/** Of the values that are there. */
export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, value) => total + (value || 0), 0);
}
