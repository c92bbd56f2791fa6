import { addTo } from '../base/lists.js';
import type { Place } from '../base/problems.js';
import { quantityOf } from '../panel/channels.js';
import type { Sample } from '../readings/channel-store.js';
import type { BenchFacts } from '../readings/reading.js';
import { RELATIVE, type ReadingStore } from '../readings/store.js';
import type { Meter } from './meter.js';
import type { Doubt } from './result.js';

/** One unit's readings, merged and checked. This is all that an item sees. */
export class UnitValues {
  sweeps: Map<string, number> | undefined;
  invalid: Map<string, string> | undefined;
  /** Each attempt at the channels that were read more than once. Their value is the mean. */
  repeats: Map<string, number[]> | undefined;
  /** The channels that were typed as a bound, such as "<0.01". */
  bounds: Set<string> | undefined;
  /** All that were raised on this unit, accepted or not. */
  doubts: Doubt[] | undefined;
  /** Set if the unit is doubted as a unit, and so does not count toward the sample. */
  unitDoubt: Doubt | undefined;
  /** The same serial in the baseline: undefined with no baseline, null if the baseline lacks it. */
  earlier: UnitValues | null | undefined;
  /** Luminance is on an unknown scale. */
  readonly relative: boolean;
  readonly floor: number;
  /** The channels that each doubt of a reading is about. */
  doubted: Map<Doubt, readonly string[]> | undefined;
  private withheld: Map<string, number> | undefined;

  constructor(
    readonly store: ReadingStore,
    readonly unit: number,
    /** By the store's channel index; NaN where there is no usable value. */
    readonly numbers: number[],
    /** What is known of the meter that read it. */
    readonly meter: Meter,
  ) {
    this.relative = store.scales[unit] === RELATIVE;
    this.floor = this.relative ? 0 : (meter.luminanceFloor ?? 0);
  }

  get serial(): string {
    return this.store.serials[this.unit] as string;
  }

  copy(): UnitValues {
    const copy = new UnitValues(this.store, this.unit, this.numbers.slice(), this.meter);
    copy.sweeps = this.sweeps && new Map(this.sweeps);
    return copy;
  }

  channelsMeasured(): string[] {
    return [...this.store.channels.keys(), ...(this.sweeps?.keys() ?? [])].filter((channel) => this.has(channel));
  }

  findBounds(): void {
    const isBound = (channel: string): boolean =>
      quantityOf(channel) === 'Lv' && this.samples(channel).some(({ origin }) => this.store.bounds.has(origin));
    this.bounds = new Set(this.channelsMeasured().filter(isBound));
  }

  /** Whether a black's true value is only known to be at most the larger of its reading and the floor. */
  isUnderFloor(channel: string, value: number): boolean {
    return value < this.floor || this.bounds?.has(channel) === true;
  }

  addDoubt(doubt: Doubt, channels?: readonly string[]): void {
    this.doubts ??= [];
    if (this.doubts.some(({ id, cause }) => id === doubt.id && cause === doubt.cause)) return;
    this.doubts.push(doubt);
    if (channels !== undefined) this.doubted = (this.doubted ?? new Map()).set(doubt, channels);
  }

  /** NaN if the channel was not measured or is invalid. */
  value(channel: string): number {
    const index = this.store.channels.get(channel)?.index;
    return index === undefined ? (this.sweeps?.get(channel) ?? Number.NaN) : (this.numbers[index] as number);
  }

  whyInvalid(channel: string): string | undefined {
    return this.invalid?.get(channel);
  }

  /** Measured, well or badly. */
  has(channel: string): boolean {
    return !Number.isNaN(this.value(channel)) || this.whyInvalid(channel) !== undefined;
  }

  set(channel: string, value: number): void {
    const index = this.store.channels.get(channel)?.index;
    if (index === undefined) this.sweeps = (this.sweeps ?? new Map()).set(channel, value);
    else this.numbers[index] = value;
  }

  /** The first reason found stands. */
  spoil(channel: string, reason: string): void {
    this.set(channel, Number.NaN);
    this.invalid ??= new Map();
    if (!this.invalid.has(channel)) this.invalid.set(channel, reason);
  }

  /** Spoils a channel, but keeps its value to be shown beside the doubt. */
  withhold(channel: string, reason: string): void {
    this.withheld = (this.withheld ?? new Map()).set(channel, this.value(channel));
    this.spoil(channel, reason);
  }

  /** The unit as it would be if what is withheld were believed; undefined if nothing is. */
  asRead(): UnitValues | undefined {
    if (this.withheld === undefined) return undefined;
    const believed = Object.assign(this.copy(), {
      earlier: this.earlier,
      bounds: this.bounds,
      invalid: new Map(this.invalid),
    });
    for (const [channel, value] of this.withheld) {
      believed.set(channel, value);
      believed.invalid.delete(channel);
    }
    return believed;
  }

  samples(channel: string): Sample[] {
    return this.store.channels.get(channel)?.samples(this.unit) ?? this.store.sweeps.get(this.unit)?.get(channel) ?? [];
  }

  benchFacts(channel: string): BenchFacts | undefined {
    const { benchFacts } = this.store;
    return benchFacts.size === 0 ? undefined : benchFacts.get(this.samples(channel)[0]?.origin ?? 0);
  }

  /** What the operator saw, if the unit cannot be measured. */
  get defect(): string | undefined {
    return this.store.defects.size === 0 ? undefined : this.store.defects.get(this.unit)?.seen;
  }

  /** "lot.csv, lines 3, 9": where these channels were read. */
  whereRead(channels: readonly string[]): string {
    const places: Required<Place>[] = [];
    for (const channel of channels)
      for (const { origin } of this.samples(channel)) places.push(this.store.origins.placeOf(origin));
    return describeLines(places);
  }

  /** Whether the channel is a luminance that has no scale. */
  isUnscaled(channel: string): boolean {
    return this.relative && quantityOf(channel) === 'Lv';
  }
}

const MOST_FILES = 3;
const MOST_RUNS = 6;

export function describeLines(places: readonly Required<Place>[]): string {
  const byFile = new Map<string, number[]>();
  for (const { file, line } of places) addTo(byFile, file, line);
  const parts: string[] = [];
  for (const [file, lines] of byFile) parts.push(parts.length < MOST_FILES ? `${file}, ${describeRuns(lines)}` : '…');
  return parts.slice(0, MOST_FILES + 1).join('; ');
}

/** "lines 3, 4, 9–12". */
function describeRuns(unsorted: number[]): string {
  const lines = unsorted.sort((a, b) => a - b).filter((line, at) => at === 0 || line !== unsorted[at - 1]);
  const runs: string[] = [];
  for (let start = 0, end = 1; start < lines.length && runs.length <= MOST_RUNS; start = end++) {
    while (end < lines.length && lines[end] === (lines[end - 1] as number) + 1) end++;
    if (runs.length === MOST_RUNS) runs.push('…');
    else runs.push(end - start > 2 ? `${lines[start]}–${lines[end - 1]}` : lines.slice(start, end).join(', '));
  }
  return `${lines.length > 1 ? 'lines' : 'line'} ${runs.join(', ')}`;
}
