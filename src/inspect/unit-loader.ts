import { type Message, message } from '../base/message.js';
import type { Correction } from '../color/four-colour.js';
import { spotChannel } from '../panel/channels.js';
import type { ChannelStore, Sample } from '../readings/channel-store.js';
import type { ReadingStore } from '../readings/store.js';
import type { Evidence, RaiseOnReadings, ReadingTest } from './doubts/doubt.js';
import { type Doubter, entriesOf, isOpen, reasonOf } from './doubts/doubts.js';
import { RETEST } from './doubts/table.js';
import { type Meter, worstOfMeters } from './meter.js';
import { sum } from './methods/method.js';
import type { Doubt } from './result.js';
import { UnitValues } from './unit-values.js';

export const REPEAT_RULES = ['mean', 'last'] as const;
export type RepeatRule = (typeof REPEAT_RULES)[number];

interface Check {
  test: ReadingTest;
  raise: RaiseOnReadings;
}

/** Turns a unit's stored samples into values: merges repeats, corrects them, and spoils whatever is doubted. */
export class UnitLoader {
  readonly store: ReadingStore;
  private readonly meters: readonly Meter[];
  private readonly channels: ChannelStore[];
  private readonly blank: number[];
  /** Of the readings as the meter gave them, and as corrected. */
  private readonly checks: Record<'raw' | 'corrected', Check[]> = { raw: [], corrected: [] };
  /** The unit that is being loaded. */
  private values!: UnitValues;

  constructor(
    evidence: Evidence,
    private readonly doubter: Doubter,
    /** The doubts of units as such, which spoil all of their readings. */
    readonly unitDoubts: ReadonlyMap<number, Doubt[]> = new Map(),
  ) {
    this.store = evidence.store;
    this.meters = evidence.meters;
    this.channels = [...this.store.channels.values()].filter((channel) => !channel.isEmpty);
    this.blank = [...this.store.channels.keys()].map(() => Number.NaN);
    for (const [id, entry] of entriesOf('reading')) {
      const test = entry.test(evidence);
      const raise: RaiseOnReadings = (channels, cause, remedy) =>
        this.raise(id, channels, cause, remedy ?? entry.remedy, entry.meaningless);
      if (test !== undefined) this.checks[entry.raw ? 'raw' : 'corrected'].push({ test, raise });
    }
  }

  /** With the same serial's readings in the baseline, if there is one. */
  loadBeside(baseline: UnitLoader | undefined, unit: number): UnitValues {
    if (baseline === undefined) return this.load(unit);
    const earlier = baseline.store.unitOf(this.store.serials[unit] as string);
    return this.load(unit, earlier === undefined ? null : baseline.load(earlier));
  }

  private load(unit: number, earlier?: UnitValues | null): UnitValues {
    const { store } = this;
    const meters = this.meters.length === 1 ? this.meters : this.metersOf(unit);
    const values = new UnitValues(store, unit, this.blank.slice(), worstOfMeters(meters));
    this.values = values;
    values.earlier = earlier;
    fill(values, this.channels);
    if (store.sweeps.size > 0) mergeSweeps(values);
    if (store.bounds.size > 0) values.findBounds();
    check(values, this.checks.raw);
    if (meters.some(hasCorrection)) this.correctAll(values);
    check(values, this.checks.corrected);
    const ofUnit = this.unitDoubts.size === 0 ? undefined : this.unitDoubts.get(unit);
    if (ofUnit !== undefined) this.doubtUnit(values, ofUnit);
    return values;
  }

  private meterAt({ origin }: Sample): Meter {
    return this.meters[this.store.origins.meterOf(origin)] as Meter;
  }

  private metersOf(unit: number): Meter[] {
    return [...new Set(this.store.samplesOf(unit).map((sample) => this.meterAt(sample)))];
  }

  private doubtUnit(values: UnitValues, doubts: readonly Doubt[]): void {
    values.doubts = [...doubts, ...(values.doubts ?? [])];
    values.unitDoubt = doubts.find(isOpen);
    if (values.unitDoubt === undefined) return;
    const reason = reasonOf(values.unitDoubt);
    for (const channel of values.channelsMeasured())
      if (values.whyInvalid(channel) === undefined) values.withhold(channel, reason);
  }

  private raise(id: string, channels: readonly string[], cause: string, remedy: Message, meaningless = false): void {
    const { values } = this;
    const touched = channels.filter((channel) => !Number.isNaN(values.value(channel)));
    if (touched.length === 0) return;
    const isRepeated = touched.some((channel) => values.repeats?.has(channel));
    const advice = isRepeated ? message`It is read more than once. ${RETEST}` : remedy;
    const doubt = this.doubter.doubt(id, values.serial, message`${cause} (${values.whereRead(touched)})`, advice);
    values.addDoubt(doubt, touched);
    if (isOpen(doubt))
      for (const channel of touched) values[meaningless ? 'spoil' : 'withhold'](channel, reasonOf(doubt));
  }

  /** Each attempt is corrected as a whole too, since a reading's factor depends on its own colour, and on its meter. */
  private correctAll(values: UnitValues): void {
    const repeats = [...(values.repeats ?? [])];
    const rounds = repeats.reduce((most, [, attempts]) => Math.max(most, attempts.length), 0);
    const corrected = Array.from({ length: rounds }, (_, round) => {
      const attempt = values.copy();
      for (const [channel, attempts] of repeats) {
        if (values.whyInvalid(channel) === undefined)
          attempt.set(channel, (attempts[round] ?? attempts.at(-1)) as number);
      }
      return this.correct(attempt, round);
    });
    this.correct(values, 0);
    for (const [channel, { length }] of repeats) {
      const attempts = corrected.map((attempt) => attempt.value(channel));
      values.repeats?.set(channel, attempts);
      // The mean of two meters' readings has no one correction.
      if (this.meters.length > 1 && values.whyInvalid(channel) === undefined)
        values.set(channel, sum(attempts.slice(0, length)) / length);
    }
  }

  /** A reading with no colour of its own takes the luminance factor of the unit's white, so that ratios stay true. */
  private correct(values: UnitValues, round: number): UnitValues {
    const white = {
      x: values.value(spotChannel('white', undefined, 'x')),
      y: values.value(spotChannel('white', undefined, 'y')),
    };
    const whiteGain = (correction: Correction): number => correction(white).gain || correction.whiteGain;
    const correctionOf = (channel: string, otherwise = channel): Correction | undefined => {
      if (this.meters.length === 1) return this.meters[0]?.correction;
      const samples = values.samples(values.has(channel) ? channel : otherwise);
      const sample = samples[round] ?? samples.at(-1);
      return sample && this.meterAt(sample).correction;
    };
    const { numbers } = values;
    for (const { Lv, x, y } of this.store.spots) {
      const correction = correctionOf(Lv.name, x.name);
      if (correction === undefined) continue;
      const own = correction({ x: numbers[x.index] as number, y: numbers[y.index] as number });
      numbers[Lv.index] = (numbers[Lv.index] as number) * (own.gain > 0 ? own.gain : whiteGain(correction));
      // Half a colour cannot be corrected, and so counts as not measured.
      numbers[x.index] = own.x;
      numbers[y.index] = own.y;
    }
    for (const [channel, value] of values.sweeps ?? []) {
      const correction = correctionOf(channel);
      if (correction !== undefined) values.set(channel, value * whiteGain(correction));
    }
    return values;
  }
}

function fill(values: UnitValues, channels: readonly ChannelStore[]): void {
  const { unit, numbers } = values;
  for (let at = 0; at < channels.length; at++) {
    const channel = channels[at] as ChannelStore;
    numbers[channel.index] = channel.first(unit);
    if (channel.repeats.size > 0 && channel.repeats.has(unit)) merge(values, channel.name, channel.samples(unit));
  }
}

function mergeSweeps(values: UnitValues): void {
  for (const [channel, samples] of values.store.sweeps.get(values.unit) ?? []) merge(values, channel, samples);
}

function check(values: UnitValues, checks: readonly Check[]): void {
  for (const { test, raise } of checks) test(values, raise);
}

function hasCorrection({ correction }: Meter): boolean {
  return correction !== undefined;
}

function merge(values: UnitValues, channel: string, samples: readonly Sample[]): void {
  const attempts = samples.map(({ value }) => value);
  // Sorted, so that the order of the rows cannot move the last digit of the mean.
  const sorted = attempts.toSorted((a, b) => a - b);
  const least = sorted[0] as number;
  values.set(channel, least + sorted.reduce((sum, value) => sum + (value - least), 0) / sorted.length);
  if (attempts.length > 1) values.repeats = (values.repeats ?? new Map()).set(channel, attempts);
}
