import { localTime } from '../base/dates.js';
import { refuse } from '../base/problems.js';
import { DeviceError } from '../devices/device.js';
import type { InstrumentIdentity } from '../devices/instrument.js';
import type { SourceIdentity } from '../devices/source.js';
import { expectedOf } from '../inspect/doubts/too-good.js';
import type { RunRecord } from '../lot/entries.js';
import { IN_LOT } from '../lot/layout.js';
import { isSimulated } from '../lot/record.js';
import type { Lot } from '../workflow/lot/lot.js';
import { type Aperture, apertureFor } from './aperture.js';
import { BenchLot } from './bench-lot.js';
import { type DeviceOptions, DevicesInUse } from './devices-in-use.js';
import { chooseMeterFile, type MeterFile } from './meter-of-run.js';
import { type BenchOperator, isWayOut, Stopped } from './operator.js';
import type { SequenceState } from './sequence/commands.js';

/** In cd/m², for a panel that states no luminance: only the least light of a spot rests on it. */
const ANY_WHITE = 100;

export interface BenchOptions extends DeviceOptions {
  /** A meter file was given for this run, so none of the lot's others will do. */
  meter?: string;
  /** Who works the bench, where that is not the lot's operator. */
  by?: string;
  /** In place of `by`, where the person can change in mid-run. An empty name is someone who has given none. */
  whoIsAtWork?(): string | undefined;
  /** In minutes, in place of the panel's. 0 waives it. */
  warmUp?: number;
}

/** One run on one lot: its devices, and what was done to make them ready. */
export class Bench {
  readonly lot: BenchLot;
  readonly devices: DevicesInUse;
  readonly operator: BenchOperator;
  readonly signal: AbortSignal;
  readonly sequenceState: SequenceState;
  identities: { instrument: InstrumentIdentity; source: SourceIdentity } | undefined;
  /** The minutes of this run's countdown; undefined until that is over or skipped. */
  warmedUp: number | undefined;
  wasZeroed = false;
  /** What the meter read with the unit off; undefined until a dark check. */
  dark: { Lv: number; isDark: boolean } | undefined;
  /** Undefined until the meter is connected. */
  aperture: Aperture | undefined;
  /** The one that applies to this run's readings. */
  meter: MeterFile | undefined;
  /** Its place among the lot's runs, once it has kept a reading. */
  runNumber: number | undefined;

  constructor(
    /** The same lot, for what is not the bench's own business: its folder, its ledger and its verdict. */
    readonly openLot: Lot,
    private readonly options: BenchOptions,
  ) {
    const lot = new BenchLot(openLot);
    this.lot = lot;
    const { panel } = lot.criteria.opened;
    [this.operator, this.signal] = [options.operator, options.signal];
    this.devices = new DevicesInUse(panel, openLot.pathOf(IN_LOT.patterns), options);
    this.devices.checkRoute(lot.route);
    const expected = expectedOf(panel.limits.luminance)?.value ?? ANY_WHITE;
    // The aperture and the meter's kind are known once it is connected.
    const scatter = { dark: [], bright: [] };
    this.sequenceState = { screen: panel, expected, apertureMm: 0, isByEye: false, pathProved: false, scatter };
  }

  /** Undefined for the lot's operator. */
  get tester(): string | undefined {
    return this.options.whoIsAtWork?.() ?? this.options.by;
  }

  get operatorName(): string | undefined {
    return (this.tester ?? this.lot.record.settings.fields.operator) || undefined;
  }

  /** In minutes. A simulated unit is born warm. */
  get warmUpDue(): number {
    return this.options.warmUp ?? (this.devices.isSimulated ? 0 : (this.lot.criteria.opened.panel.warmUpMinutes ?? 0));
  }

  get isWarmUpWaived(): boolean {
    return this.options.warmUp === 0;
  }

  /** In cd/m²: the brightest black that passes. Undefined where no limit rests on a black. */
  get allowedBlack(): number | undefined {
    const least = this.lot.criteria.opened.panel.limits.contrast?.min;
    const hasBlack = this.lot.route.some(({ sets }) => sets.flat().some(({ pattern }) => pattern === 'black'));
    return hasBlack && least !== undefined ? this.sequenceState.expected / least : undefined;
  }

  /** Throws a device's error. */
  async connect(): Promise<void> {
    const { devices, lot } = this;
    const instrument = await devices.instrument.connect();
    this.meter = chooseMeterFile(this.openLot, instrument, this.options.meter !== undefined);
    this.aperture = apertureFor(lot.criteria.opened.panel, lot.route, instrument, this.meter?.data);
    Object.assign(this.sequenceState, { apertureMm: this.aperture.mm, isByEye: instrument.kind === 'typed' });
    const source = await devices.source.connect();
    const simulates = instrument.kind === 'simulated' || source.kind === 'simulated';
    if (lot.record.runs.length > 0 && simulates !== isSimulated(lot.record)) {
      refuse(
        `this lot's readings are ${simulates ? 'real' : 'simulated'}, and this bench is not`,
        'Begin a new lot for it.',
        { file: this.openLot.path },
      );
    }
    if (source.kind === 'manual' || source.kind === 'command') await devices.writeFiles(lot.route, this.sequenceState);
    this.identities = { instrument, source };
  }

  /** Zeroes the meter if it needs it, or `anyway`. Throws a device's error. */
  async zero(anyway = false): Promise<void> {
    const { instrument } = this.devices;
    const { needed, capped } = await instrument.zeroState();
    if (!needed && !anyway) return;
    this.operator.tell({ event: 'notice', text: 'Zeroing the meter.' });
    await instrument.zero();
    this.wasZeroed = true;
    if (capped) this.operator.tell({ event: 'notice', text: "Take the meter's cap off." });
  }

  /** Offers another try after each error of a device. If the operator gives up, the error stands. */
  async persist(work: () => Promise<void>): Promise<void> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof DeviceError)) throw error;
        const answer = await this.operator
          .ask({ ask: 'retry', cause: error.cause, remedy: error.remedy })
          .catch((stop) => {
            throw stop instanceof Stopped && this.identities === undefined ? error : stop;
          });
        if (isWayOut(answer)) throw error;
      }
    }
  }

  /** Before a run's first reading is kept. A run that keeps none leaves no trace in the report. */
  async enterRun(): Promise<void> {
    const { openLot: lot } = this;
    if (this.runNumber !== undefined) return;
    this.runNumber = lot.record.runs.length;
    lot.enter({ kind: 'run', run: this.describe(), by: this.operatorName });
    await lot.rejudge();
  }

  private describe(): RunRecord {
    const { instrument, source } = this.identities as NonNullable<Bench['identities']>;
    const { settleMs } = this.devices;
    const { route, criteria } = this.lot;
    const { isByEye, apertureMm } = this.sequenceState;
    const [asked, due] = [this.warmUpDue, this.devices.isSimulated ? 0 : (criteria.opened.panel.warmUpMinutes ?? 0)];
    const hasWindows = route.some(({ sets }) => sets.some((set) => set.length > 1));
    const unproved = [
      asked < due &&
        (asked === 0 ? `The warm-up of ${due} minutes was skipped.` : `The warm-up was ${asked} of ${due} minutes.`),
      isByEye &&
        'The values were typed, once each. The place and the picture were confirmed by eye; the path, the noise and dimming on black were not checked.',
      this.aperture?.assumption,
      this.allowedBlack !== undefined &&
        this.dark === undefined &&
        'The dark check was skipped, so light from the room or a wrong zero would not have been seen.',
      this.dark?.isDark === false && `With the unit off, the meter read ${this.dark.Lv} cd/m².`,
      source.unproved.length > 0 &&
        `The source could not be asked for its ${source.unproved.join(', ')}${isByEye ? '' : '; only 92 % white was checked against white'}.`,
      source.bits < this.sequenceState.screen.bits &&
        `The source gave ${source.bits} of the panel's ${this.sequenceState.screen.bits} bits.`,
      instrument.serial === undefined && 'The meter could not be asked who it is, or for its unit of luminance.',
      hasWindows &&
        !isByEye &&
        route.every(({ windows }) => windows.length === 0) &&
        'No measured point lies where the crosstalk picture differs from gray, so it was not proved to show.',
    ];
    return {
      started: localTime(new Date()),
      instrument: { kind: instrument.kind, model: instrument.model, serial: instrument.serial },
      source: { kind: source.kind, name: source.name, bits: source.bits },
      meter: this.meter?.name,
      settleMs,
      apertureMm,
      warmUpMinutes: this.warmedUp ?? 0,
      notes: [
        ...instrument.notes,
        ...source.notes,
        `Each picture settled for ${settleMs} ms.`,
        ...(this.aperture?.assumption ? [] : [`The probe's aperture is ${apertureMm} mm.`]),
        ...(this.dark?.isDark ? ['The dark check was passed.'] : []),
      ],
      unproved: unproved.filter((text) => typeof text === 'string'),
    };
  }
}
