import { compareNaturally, listSome } from '../../base/words.js';
import { quantityOf } from '../../panel/channels.js';
import { CENTRE } from '../../panel/panel.js';
import type { ChannelStore } from '../../readings/channel-store.js';
import { type Reading, UNUSABLE } from '../../readings/reading.js';
import type { ReadingStore } from '../../readings/store.js';
import { groupsAlike } from './alike.js';
import { chanceOfSameDigits, RARE } from './chance.js';
import type { Evidence, RaiseOnUnit, ReadingTest } from './doubt.js';

/** From one unit to the next, a reading varies by at least this share of itself. */
const UNIT_SPREAD = 0.01;
/** From one sitting to the next, on one unit. */
const SITTING_SPREAD = 0.002;
/** A colour may be steady to its last digit across a whole lot, so it is weak evidence. */
const SAME_COORDINATE = 0.7;

function chanceOfSame(channel: string, value: number, spread: number): number {
  if (Number.isNaN(value) || value === UNUSABLE) return 1;
  return ['x', 'y'].includes(quantityOf(channel)) ? SAME_COORDINATE : chanceOfSameDigits(value, spread);
}

/** The colorimeter's readings, which are pasted as a block; in a lot with none, whatever there is. */
function comparedChannels(store: ReadingStore): ChannelStore[] {
  const optical = store.spots.flatMap(({ Lv, x, y }) => [Lv, x, y]).filter(({ isEmpty }) => !isEmpty);
  return optical.length > 0 ? optical : [...store.channels.values()];
}

/** Units whose readings are all alike, where the meter shows enough digits for that to be no accident. */
export function copiedUnits({ store, rules }: Evidence, raise: RaiseOnUnit): void {
  const all = comparedChannels(store);
  const units = store.serials.length;
  // A cell that one copy has and another lacks must not hide them, so they are found by what every whole unit has.
  const needed = new Set([...rules.required].flatMap(({ method }) => method.channels));
  const core = all.some(({ name }) => needed.has(name)) ? all.filter(({ name }) => needed.has(name)) : all;
  const sums = new Float64Array(units);
  for (const [at, channel] of core.entries()) channel.addTo(sums, Math.sqrt(at + Math.PI));
  const keyOf = (channels: readonly ChannelStore[], unit: number): string =>
    channels.map((channel) => channel.first(unit)).join();
  const groups = groupsAlike(hashesOf(sums), (unit) => keyOf(core, unit)).flatMap((suspects) => {
    const channels = all.filter((channel) => suspects.every((unit) => !Number.isNaN(channel.first(unit))));
    const alike = groupsAlike(new Int32Array(suspects.length), (at) => keyOf(channels, suspects[at] as number));
    return alike.map((group) => ({ channels, group: group.map((at) => suspects[at] as number) }));
  });
  for (const { channels, group } of groups) {
    const [first = 0] = group;
    const pair = channels.reduce(
      (all, channel) => all * chanceOfSame(channel.name, channel.first(first), UNIT_SPREAD),
      1,
    );
    if (!(chanceOfGroup(pair, group.length, units) < RARE)) continue;
    const serials = group.map((unit) => store.serials[unit] as string).sort(compareNaturally);
    for (const unit of group) raise(unit, `${listSome(serials, 5)} have the same readings, to the last digit`);
  }
}

/** Each number's two halves, as one. */
function hashesOf(numbers: Float64Array): Int32Array {
  const halves = new Int32Array(numbers.buffer);
  const hashes = new Int32Array(numbers.length);
  for (let at = 0; at < hashes.length; at++) hashes[at] = (halves[2 * at] as number) ^ (halves[2 * at + 1] as number);
  return hashes;
}

/** That one unit has as many twins among the others: at most C(units − 1, twins) × pair^twins. */
function chanceOfGroup(pair: number, size: number, units: number): number {
  let logarithm = 0;
  for (let twin = 1; twin < size; twin++) logarithm += Math.log((pair * (units - twin)) / twin);
  return Math.exp(logarithm);
}

/** A copy that was saved again has other bytes, so the readings themselves are compared. */
export function sameAsBaseline({ store, baselineIsReadings }: Evidence): ReadingTest | undefined {
  if (baselineIsReadings) return undefined;
  const channels = comparedChannels(store).map(({ name }) => name);
  return (values, raise) => {
    const { earlier } = values;
    if (!earlier) return;
    const common = channels.filter((channel) => !Number.isNaN(values.value(channel) + earlier.value(channel)));
    if (common.some((channel) => values.value(channel) !== earlier.value(channel))) return;
    const read = (channel: string): number => values.samples(channel)[0]?.value as number;
    if (common.reduce((all, channel) => all * chanceOfSame(channel, read(channel), SITTING_SPREAD), 1) < RARE)
      raise(common, 'the readings are those of the baseline, to the last digit');
  };
}

/** About as many units as a lab's folder of lots may hold. */
const UNITS_IN_HOME = 100_000;
const LEAST_READINGS_MATCHED = 3;

/**
 * A text that two units share only if one's readings are a copy of the other's: its whites and blacks, with its serial
 * where those alone could agree by chance. Undefined with too few of them.
 */
export function fingerprintOf(serial: string, readings: readonly Reading[]): string | undefined {
  const values = new Map<string, number>();
  for (const { pattern, point = CENTRE, direction, Lv = 0 } of readings)
    if ((pattern === 'white' || pattern === 'black') && direction === undefined && Lv > 0)
      values.set(`${pattern} ${point}`, Lv);
  if (values.size < LEAST_READINGS_MATCHED) return undefined;
  const chance = [...values.values()].reduce((all, Lv) => all * chanceOfSameDigits(Lv, UNIT_SPREAD), 1);
  return `${chance * UNITS_IN_HOME < RARE ? '' : serial} ${[...values].sort()}`;
}
