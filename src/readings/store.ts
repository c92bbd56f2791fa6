import type { Place } from '../base/problems.js';
import { type Direction, spotChannel, supplyChannel, sweepChannel, switchChannel } from '../panel/channels.js';
import { CENTRE, CONDITIONS, type Condition } from '../panel/panel.js';
import { ChannelStore, type Sample } from './channel-store.js';
import type { FileDoubt, Reading } from './reading.js';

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

/** A condition is often on every row, so only its extremes are kept. */
export interface Extremes {
  lowest: ChannelStore;
  highest: ChannelStore;
}

export const ABSOLUTE = 1;
export const RELATIVE = 2;
const MOST_NOTES = 1000;

/** All the readings of a lot, in a compact record a unit. Rows may come in any order. */
export class ReadingStore {
  readonly serials: string[] = [];
  /** For each unit, ABSOLUTE, RELATIVE or both: the scales that its luminances are on. */
  readonly scales: number[] = [];
  readonly channels = new Map<string, ChannelStore>();
  readonly spots: SpotStore[] = [];
  /** Kept by unit, since each may have its own angles. */
  readonly sweeps = new Map<number, Map<string, Sample[]>>();
  readonly conditions = new Map<Condition, Extremes>();
  /** Why the values from one origin are unusable. */
  readonly faults = new Map<number, string>();
  readonly fileDoubts: FileDoubt[] = [];
  readonly lots = new Set<string>();
  readonly dates = new Set<string>();

  private readonly units = new Map<string, number>();
  private readonly spotsByLabel = new Map<string, Map<string, SpotStore>>();
  /** Origins count lines on through all files; each file starts after the last origin of the one before. */
  private readonly files: { file: string; start: number }[] = [];
  private lastFile: string | undefined;
  private fileStart = 0;
  private lastOrigin = 0;
  private lastSerial: string | undefined;
  private lastUnit = 0;
  private lastSpot: SpotStore | undefined;
  private readonly indexLists = new Map<readonly string[], number[]>();

  add(reading: Reading): void {
    const unit = reading.serial === this.lastSerial ? this.lastUnit : this.enter(reading.serial);
    const origin = this.originOf(reading);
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
    if (reading.fault !== undefined) this.faults.set(origin, reading.fault);
    if (reading.lot !== undefined && this.lots.size < MOST_NOTES) this.lots.add(reading.lot);
    if (reading.date !== undefined && this.dates.size < MOST_NOTES) this.dates.add(reading.date);
  }

  /** The index of each channel, or -1; for use once all readings are in. */
  indexesOf(channels: readonly string[]): number[] {
    let indexes = this.indexLists.get(channels);
    if (indexes === undefined) {
      indexes = channels.map((channel) => this.channels.get(channel)?.index ?? -1);
      this.indexLists.set(channels, indexes);
    }
    return indexes;
  }

  unitOf(serial: string): number | undefined {
    return this.units.get(serial);
  }

  placeOf(origin: number): Required<Place> {
    const { file = '', start = 0 } = this.files.findLast((entry) => entry.start < origin) ?? {};
    return { file, line: origin - start };
  }

  private enter(serial: string): number {
    let unit = this.units.get(serial);
    if (unit === undefined) {
      unit = this.serials.length;
      // A long slice would keep its whole chunk of the file alive, so it is copied.
      const own = serial.length < 13 ? serial : (JSON.parse(JSON.stringify(serial)) as string);
      this.units.set(own, unit);
      this.serials.push(own);
      this.scales.push(0);
    }
    this.lastSerial = serial;
    this.lastUnit = unit;
    return unit;
  }

  private originOf({ file, line }: Reading): number {
    if (file !== this.lastFile) {
      this.lastFile = file;
      this.fileStart = this.lastOrigin;
      this.files.push({ file, start: this.fileStart });
    }
    const origin = this.fileStart + line;
    if (origin > this.lastOrigin) this.lastOrigin = origin;
    return origin;
  }

  private channel(name: string): ChannelStore {
    if (!this.channels.has(name)) this.channels.set(name, new ChannelStore(name, this.channels.size));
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
    const samples = sweeps.get(name) ?? [];
    samples.push({ value: Lv, origin });
    this.sweeps.set(unit, sweeps.set(name, samples));
  }

  private addExtras(unit: number, { extras = {}, pattern, from, to }: Reading, origin: number): void {
    for (const quantity of ['current', 'power'] as const) {
      const value = extras[quantity];
      if (value !== undefined) this.channel(supplyChannel(pattern as string, quantity)).add(unit, value, origin);
    }
    if (extras.ms !== undefined) this.channel(switchChannel(from as number, to as number)).add(unit, extras.ms, origin);
    for (const condition of CONDITIONS) {
      const value = extras[condition];
      if (value === undefined) continue;
      if (!this.conditions.has(condition)) {
        this.conditions.set(condition, {
          lowest: new ChannelStore(condition, 0),
          highest: new ChannelStore(condition, 0),
        });
      }
      const { lowest, highest } = this.conditions.get(condition) as Extremes;
      if (!(lowest.first(unit) <= value)) lowest.set(unit, value, origin);
      if (!(highest.first(unit) >= value)) highest.set(unit, value, origin);
    }
  }
}
