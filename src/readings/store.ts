import { addTo } from '../base/lists.js';
import { type Direction, spotChannel, supplyChannel, sweepChannel, switchChannel } from '../panel/channels.js';
import { CENTRE, type Condition } from '../panel/panel.js';
import type { Look } from '../visual/mark.js';
import { ChannelStore, type Sample } from './channel-store.js';
import { ConditionStore } from './condition-store.js';
import { LotNames } from './lot-names.js';
import { Origins } from './origins.js';
import type { BenchFacts, FileDoubt, Reading, TraceFacts } from './reading.js';
import { SerialIndex } from './serial-index.js';
import { TestDays } from './test-days.js';

/** The three channels of one pattern at one point. */
export interface SpotStore {
  pattern: string;
  point: string;
  /** The spot that came after this one last time. Units are measured in one order, so it spares a look-up. */
  next: SpotStore | undefined;
  Lv: ChannelStore;
  x: ChannelStore;
  y: ChannelStore;
}

export const ABSOLUTE = 1;
export const RELATIVE = 2;

/** All the readings of a lot, in a compact record a unit. Rows may come in any order. */
export class ReadingStore {
  private readonly units = new SerialIndex();
  private readonly days = new TestDays();
  readonly serials = this.units.serials;
  /** For each unit, ABSOLUTE, RELATIVE or both: the scales that its luminances are on. */
  readonly scales: number[] = [];
  readonly channels = new Map<string, ChannelStore>();
  readonly spots: SpotStore[] = [];
  /** Kept by unit, since each may have its own angles. */
  readonly sweeps = new Map<number, Map<string, Sample[]>>();
  readonly conditions = new Map<Condition, ConditionStore>();
  /** Why the values from one origin are unusable. */
  readonly unusable = new Map<number, NonNullable<Reading['unusable']>>();
  /** By origin. */
  readonly benchFacts = new Map<number, BenchFacts>();
  /** By origin. */
  readonly traces = new Map<number, TraceFacts>();
  /** By unit: what the operator saw of one that cannot be measured, and whether another unit worked on that bench. */
  readonly defects = new Map<number, { seen: string; isBenchProved: boolean }>();
  /** By unit. */
  readonly looks = new Map<number, Look>();
  /** The units that nothing but an inspector's rows names. */
  readonly onlyLookedAt = new Set<number>();
  readonly fileDoubts: FileDoubt[] = [];
  /** The origins whose luminance was typed as a bound. */
  readonly bounds = new Set<number>();
  readonly lots = new LotNames();
  readonly origins: Origins;
  /** As they were typed, without the time of day. */
  readonly dates = this.days.all;
  readonly measuredDates = this.days.measured;

  private readonly spotsByLabel = new Map<string, Map<string, SpotStore>>();
  private lastSerial: string | undefined;
  private lastUnit = 0;
  private lastSpot: SpotStore | undefined;
  private readonly indexLists = new Map<readonly string[], number[]>();

  /** With `keepsAttempts`, it keeps what tells one attempt from another: each date, and each record of a condition. */
  constructor(private readonly keepsAttempts = false) {
    this.origins = new Origins(keepsAttempts);
  }

  add(reading: Reading): void {
    const known = this.serials.length;
    const unit = reading.serial === this.lastSerial ? this.lastUnit : this.enter(reading.serial);
    if (reading.look !== undefined) this.addLook(unit, reading, unit === known);
    else if (this.onlyLookedAt.size > 0) this.onlyLookedAt.delete(unit);
    const origin = this.origins.add(reading);
    const { pattern, Lv, x, y } = reading;
    if (Lv !== undefined) this.scales[unit] = (this.scales[unit] as number) | (reading.relative ? RELATIVE : ABSOLUTE);
    if (pattern !== undefined && reading.direction !== undefined) this.addSweep(unit, reading, origin);
    else if (pattern !== undefined) {
      const spot = this.spot(pattern, reading.point ?? CENTRE);
      if (Lv !== undefined) spot.Lv.add(unit, Lv, origin);
      // A black's x and y are noise.
      if (x !== undefined && pattern !== 'black') spot.x.add(unit, x, origin);
      if (y !== undefined && pattern !== 'black') spot.y.add(unit, y, origin);
    }
    if (reading.extras !== undefined) this.addExtras(unit, reading, origin);
    if (reading.unusable !== undefined) this.unusable.set(origin, reading.unusable);
    if (reading.bench !== undefined) this.benchFacts.set(origin, reading.bench);
    if (reading.trace !== undefined) this.traces.set(origin, reading.trace);
    if (reading.atMost) this.bounds.add(origin);
    if (reading.lot !== undefined) this.lots.add(unit, reading.lot);
    if (reading.date !== undefined) this.days.add(unit, reading.date, reading.look === undefined);
  }

  /** Takes out all that was read of a unit, so that it can be added as it now stands. The unit itself stays. */
  forget(serial: string): void {
    const unit = this.units.find(serial);
    if (unit === undefined) return;
    for (const { origin } of this.samplesOf(unit)) this.benchFacts.delete(origin);
    this.defects.delete(unit);
    this.looks.delete(unit);
    for (const channel of this.channels.values()) channel.forget(unit);
    for (const { lowest, highest, all } of this.conditions.values())
      for (const channel of [lowest, highest, all]) channel?.forget(unit);
    this.sweeps.delete(unit);
    this.scales[unit] = 0;
    this.days.forget(unit);
  }

  /** The index of each channel, or -1. The list is kept up to date as channels come. */
  indexesOf(channels: readonly string[]): number[] {
    let indexes = this.indexLists.get(channels);
    if (indexes === undefined) {
      indexes = channels.map((channel) => this.channels.get(channel)?.index ?? -1);
      this.indexLists.set(channels, indexes);
    }
    return indexes;
  }

  unitOf(serial: string): number | undefined {
    return this.units.find(serial);
  }

  /** All that was read of one unit. */
  samplesOf(unit: number): Sample[] {
    const sweeps = [...(this.sweeps.get(unit)?.values() ?? [])];
    return [...[...this.channels.values()].map((channel) => channel.samples(unit)), ...sweeps].flat();
  }

  private enter(serial: string): number {
    const unit = this.units.enter(serial);
    if (unit === this.scales.length) this.scales.push(0);
    this.lastSerial = serial;
    this.lastUnit = unit;
    return unit;
  }

  private addLook(unit: number, { look, file, line }: Reading, isNew: boolean): void {
    const all = this.looks.get(unit) ?? { marks: [], isFinished: false };
    if (look?.mark !== undefined) all.marks.push({ file, line, ...look.mark });
    all.isFinished ||= look?.isFinished === true;
    all.isFailedOnForm ||= look?.isFailedOnForm;
    this.looks.set(unit, all);
    if (isNew) this.onlyLookedAt.add(unit);
  }

  private channel(name: string): ChannelStore {
    if (!this.channels.has(name)) {
      const index = this.channels.size;
      this.channels.set(name, new ChannelStore(name, index));
      for (const [names, indexes] of this.indexLists)
        for (const [at, wanted] of names.entries()) if (wanted === name) indexes[at] = index;
    }
    return this.channels.get(name) as ChannelStore;
  }

  private spot(pattern: string, point: string): SpotStore {
    const expected = this.lastSpot?.next;
    const spot = expected?.pattern === pattern && expected.point === point ? expected : this.findSpot(pattern, point);
    if (this.lastSpot !== undefined) this.lastSpot.next = spot;
    this.lastSpot = spot;
    return spot;
  }

  private findSpot(pattern: string, point: string): SpotStore {
    const known = this.spotsByLabel.get(pattern)?.get(point);
    if (known !== undefined) return known;
    const [Lv, x, y] = (['Lv', 'x', 'y'] as const).map((quantity) =>
      this.channel(spotChannel(pattern, point, quantity)),
    );
    const spot = { pattern, point, next: undefined, Lv, x, y } as SpotStore;
    this.spots.push(spot);
    this.spotsByLabel.set(pattern, (this.spotsByLabel.get(pattern) ?? new Map()).set(point, spot));
    return spot;
  }

  private addSweep(unit: number, { pattern, direction, angle, Lv }: Reading, origin: number): void {
    if (Lv === undefined) return;
    const sweeps = this.sweeps.get(unit) ?? new Map<string, Sample[]>();
    const name = sweepChannel(pattern as string, direction as Direction, angle as number);
    addTo(sweeps, name, { value: Lv, origin });
    this.sweeps.set(unit, sweeps);
  }

  private addExtras(unit: number, { extras = {}, pattern, from, to }: Reading, origin: number): void {
    const { current, power, ms, temperature, humidity, voltage } = extras;
    if (current !== undefined) this.channel(supplyChannel(pattern as string, 'current')).add(unit, current, origin);
    if (power !== undefined) this.channel(supplyChannel(pattern as string, 'power')).add(unit, power, origin);
    if (ms !== undefined) this.channel(switchChannel(from as number, to as number)).add(unit, ms, origin);
    if (temperature !== undefined) this.condition('temperature').add(unit, temperature, origin);
    if (humidity !== undefined) this.condition('humidity').add(unit, humidity, origin);
    if (voltage !== undefined) this.condition('voltage').add(unit, voltage, origin);
  }

  private condition(name: Condition): ConditionStore {
    const known = this.conditions.get(name);
    if (known !== undefined) return known;
    const store = new ConditionStore(name, this.keepsAttempts);
    this.conditions.set(name, store);
    return store;
  }
}
