import { isPossibleColour } from '../color/locus.js';
import { describeChannel, type Quantity, quantityOf, spotChannel } from '../panel/channels.js';
import { isAbove } from '../panel/limits.js';
import type { Panel } from '../panel/panel.js';
import type { ChannelStore, Sample } from '../readings/channel-store.js';
import { UNUSABLE } from '../readings/reading.js';
import { ABSOLUTE, RELATIVE, type ReadingStore, type SpotStore } from '../readings/store.js';
import { findMisfits, lookOf, type Sight } from './doubts/look.js';
import type { Meter } from './meter.js';
import { describeLines, UnitValues } from './unit-values.js';

export const REPEAT_RULES = ['mean', 'last'] as const;
export type RepeatRule = (typeof REPEAT_RULES)[number];

const REPEAT_SPREAD = 0.1;
const REPEAT_SPREAD_XY = 0.01;
/** No module comes near this, in cd/m²; an overflowing meter does. */
const BRIGHTEST = 100_000;
/** A liquid crystal's time outside these was written in another unit. */
const QUICKEST_MS = 0.1;
const SLOWEST_MS = 1000;

/** Turns a unit's stored samples into values: merges repeats, and spoils whatever cannot be true. */
export class UnitLoader {
  private readonly channels: { store: ChannelStore; quantity: Quantity }[];
  private readonly blank: number[];
  /** One for each spot, filled afresh for each unit. */
  private readonly sights: Sight[];

  constructor(
    readonly store: ReadingStore,
    panel: Panel,
    private readonly repeats: RepeatRule,
    private readonly meter: Meter = {},
  ) {
    this.channels = [...store.channels.values()]
      .filter((channel) => !channel.isEmpty)
      .map((channel) => ({ store: channel, quantity: quantityOf(channel.name) }));
    this.blank = [...store.channels.keys()].map(() => Number.NaN);
    this.sights = store.spots.map(({ pattern }) => ({
      look: lookOf(pattern, panel),
      Lv: Number.NaN,
      x: Number.NaN,
      y: Number.NaN,
    }));
  }

  load(unit: number): UnitValues {
    const values = new UnitValues(this.store, unit, this.blank.slice(), this.meter.luminanceFloor);
    for (const { store, quantity } of this.channels) {
      const value = store.first(unit);
      values.numbers[store.index] = value;
      const plain = !isImpossible(value, quantity) && (store.repeats.size === 0 || !store.repeats.has(unit));
      if (!plain) this.merge(values, store.name, store.samples(unit));
    }
    for (const [channel, samples] of this.store.sweeps.get(unit) ?? []) this.merge(values, channel, samples);
    if (this.store.scales[unit] === (ABSOLUTE | RELATIVE)) this.spoilMixedScales(values);
    if (this.meter.correction !== undefined) this.correct(values, this.meter.correction);
    this.look(values);
    return values;
  }

  private merge(values: UnitValues, channel: string, all: readonly Sample[]): void {
    const quantity = quantityOf(channel);
    const samples = this.repeats === 'last' ? all.slice(-1) : all;
    const where = (some: readonly Sample[]): string =>
      describeLines(some.map(({ origin }) => this.store.placeOf(origin)));
    // Sorted, so that the order of the rows cannot move the last digit of the mean.
    const sorted = samples.toSorted((a, b) => a.value - b.value);
    const [least, most] = [sorted[0], sorted.at(-1)] as [Sample, Sample];
    const bad = sorted.find(({ value }) => isImpossible(value, quantity));
    const retest = 'If the later one is a retest, add --repeats last; otherwise correct the wrong one.';
    if (bad !== undefined) {
      const error = this.store.faults.get(bad.origin) ?? 'the meter wrote an error value';
      const cause = bad.value === UNUSABLE ? `is unusable: ${error}` : `reads ${bad.value}, which is not possible`;
      const remedy =
        samples.length > 1 ? `It is read more than once (${where(samples)}). ${retest}` : 'Measure it again.';
      values.spoil(channel, `${describeChannel(channel)} ${cause} (${where([bad])}). ${remedy}`);
    } else if (differ(least.value, most.value, quantity) && !(quantity === 'Lv' && most.value < values.floor)) {
      values.spoil(
        channel,
        `${describeChannel(channel)} reads both ${least.value} and ${most.value} (${where([least, most])}). ${retest}`,
      );
    } else {
      const excess = sorted.reduce((sum, { value }) => sum + (value - least.value), 0);
      values.set(channel, least.value + excess / sorted.length);
    }
  }

  private spoilMixedScales(values: UnitValues): void {
    const channels = [...this.store.spots.map(({ Lv }) => Lv.name), ...(values.sweeps?.keys() ?? [])];
    for (const channel of channels.filter((name) => values.has(name))) {
      values.spoil(
        channel,
        "some of the unit's luminances are in cd/m² and some on an unknown scale. Use files of one kind.",
      );
    }
  }

  /** A reading with no colour of its own takes the luminance factor of the unit's white, so that ratios stay true. */
  private correct(values: UnitValues, correction: NonNullable<Meter['correction']>): void {
    const white = {
      x: values.value(spotChannel('white', undefined, 'x')),
      y: values.value(spotChannel('white', undefined, 'y')),
    };
    const whiteGain = correction(white).gain || correction.whiteGain;
    const { numbers } = values;
    for (const { Lv, x, y } of this.store.spots) {
      const own = correction({ x: numbers[x.index] as number, y: numbers[y.index] as number });
      numbers[Lv.index] = (numbers[Lv.index] as number) * (own.gain > 0 ? own.gain : whiteGain);
      // Half a colour cannot be corrected, and so counts as not measured.
      numbers[x.index] = own.x;
      numbers[y.index] = own.y;
    }
    for (const [channel, value] of values.sweeps ?? []) values.set(channel, value * whiteGain);
  }

  private look(values: UnitValues): void {
    const { spots } = this.store;
    const spoil = (channels: ChannelStore[], spot: SpotStore, fault: string, remedy: string): void => {
      const names = channels.map(({ name }) => name).filter((name) => values.has(name));
      const reason = `${describeChannel(spot.Lv.name)} ${fault} (${values.whereRead(names)}). ${remedy}`;
      for (const name of names) values.spoil(name, reason);
    };
    for (let at = 0; at < spots.length; at++) {
      const spot = spots[at] as SpotStore;
      const sight = this.sights[at] as Sight;
      sight.Lv = values.numbers[spot.Lv.index] as number;
      sight.x = values.numbers[spot.x.index] as number;
      sight.y = values.numbers[spot.y.index] as number;
      if (Number.isNaN(sight.x + sight.y) || isPossibleColour(sight)) continue;
      const fault = `has a colour outside the spectral locus: x ${sight.x.toFixed(4)}, y ${sight.y.toFixed(4)}`;
      spoil([spot.x, spot.y], spot, fault, "Check the meter's calibration, and measure it again.");
    }
    const misfits = findMisfits(this.sights);
    if (misfits === undefined) return;
    for (const [at, fault] of misfits) {
      const spot = spots[at] as SpotStore;
      spoil(
        [spot.Lv, spot.x, spot.y],
        spot,
        `does not look like its pattern: ${fault}`,
        'Check for swapped labels, and measure it again.',
      );
    }
  }
}

/** False for NaN, which is a value that was not measured. A colour's range is judged later, on x and y together. */
function isImpossible(value: number, quantity: Quantity): boolean {
  if (quantity === 'x' || quantity === 'y') return value < -0.01 || value > 1;
  if (quantity === 'ms') return value < QUICKEST_MS || value > SLOWEST_MS;
  return value <= 0 || value > BRIGHTEST;
}

function differ(least: number, most: number, quantity: Quantity): boolean {
  return quantity === 'x' || quantity === 'y'
    ? isAbove(most, least + REPEAT_SPREAD_XY)
    : isAbove(most, least * (1 + REPEAT_SPREAD));
}
