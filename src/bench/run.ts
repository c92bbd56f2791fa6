import { quote, refuse } from '../base/problems.js';
import { count } from '../base/words.js';
import type { LotSummary } from '../history/lot-summary.js';
import { findRepeats } from '../history/serials.js';
import type { Author } from '../lot/entries.js';
import { enterUndo } from '../workflow/lot/corrections.js';
import type { Lot } from '../workflow/lot/lot.js';
import { Bench, type BenchOptions } from './bench.js';
import type { BenchLot } from './bench-lot.js';
import { checkDark } from './dark-check.js';
import { writeDown } from './keep-readings.js';
import { measureUnit, provePath, tellVerdict } from './measure-unit.js';
import { Defective, Left, Undo, type UnitVerdict } from './operator.js';
import { countDown, enterLit, STILL_WARM_MS, secondsUntilWarm } from './warm-up.js';

export type Preparation = 'connect' | 'zero' | 'dark' | 'path' | 'warm-up';

export type RunState =
  | { is: 'preparing'; stage: Preparation }
  /** `wasMeasured`: the unit had all its readings before it was scanned. */
  | { is: 'idle'; last?: UnitVerdict & { wasMeasured: boolean } }
  | { is: 'checking'; what: 'zero' | 'dark' }
  | { is: 'measuring'; serial: string };

export interface RunOptions extends BenchOptions {
  /** In minutes: the operator's word that every unit has been lit for so long. */
  litFor?: number;
}

export interface PrepareOptions {
  /** Without these, the meter is zeroed and the path is proved with the first unit. */
  zeroes?: boolean;
  provesPath?: boolean;
  checksDark?: boolean;
  beforeCountdown?(): Promise<void>;
}

/**
 * One run on one lot, which does one thing at a time. The terminal, a motorised stage and the page all work the bench
 * through this, and differ only in their operator.
 */
export class Run {
  readonly bench: Bench;
  state: RunState = { is: 'idle' };
  /** The serial that was last queried. */
  private queried: string | undefined;
  private otherLots: LotSummary[] | undefined;
  private readonly warmUpCut = new AbortController();

  constructor(
    lot: Lot,
    private readonly options: RunOptions,
    private readonly onState: () => void = () => {},
  ) {
    this.bench = new Bench(lot, options);
  }

  get lot(): BenchLot {
    return this.bench.lot;
  }

  /** The unit that is on the bench. */
  get serial(): string | undefined {
    return this.state.is === 'measuring' ? this.state.serial : undefined;
  }

  checkIdle(): void {
    if (this.state.is !== 'idle')
      refuse(
        this.serial === undefined ? 'the bench is not ready' : `${this.serial} is on the bench`,
        'Finish that first.',
      );
  }

  async prepare({ zeroes, provesPath, checksDark, beforeCountdown }: PrepareOptions = {}): Promise<void> {
    const { bench, options } = this;
    const { rows, runs } = this.lot.record;
    if (Date.now() - Date.parse(rows.at(-1)?.date ?? '') < STILL_WARM_MS) bench.warmedUp ??= runs.at(-1)?.warmUpMinutes;
    const countsDown = options.litFor === undefined && (options.warmUp !== undefined || bench.warmedUp === undefined);
    const isDarkChecked = checksDark || bench.devices.isSimulated;
    const stages: [Preparation, boolean | undefined, () => Promise<void>][] = [
      ['connect', true, () => this.connect()],
      ['zero', zeroes || isDarkChecked, () => bench.persist(() => bench.zero())],
      ['dark', isDarkChecked, () => leavable(checkDark(bench))],
      ['path', provesPath, () => leavable(provePath(bench))],
      ['warm-up', countsDown, () => this.warmUp(beforeCountdown)],
    ];
    for (const [stage, isDue, work] of stages) {
      if (!isDue) continue;
      this.enter({ is: 'preparing', stage });
      await work();
    }
    await writeDown(bench);
    this.enter({ is: 'idle' });
  }

  cutWarmUp(): void {
    this.warmUpCut.abort();
  }

  /** Zeroes the meter, or does the dark check, between units. */
  async check(what: 'zero' | 'dark'): Promise<void> {
    const { bench, state: before } = this;
    this.enter({ is: 'checking', what });
    await leavable(what === 'dark' ? checkDark(bench) : bench.persist(() => bench.zero(true)));
    this.enter(before);
  }

  /** Before each unit: takes in what others have done to the folder, and refuses if the lot then has no verdict. */
  async checkLot(): Promise<void> {
    const lot = this.bench.openLot;
    this.checkIdle();
    await lot.refresh();
    lot.checkHasVerdict();
    lot.checkIsNotSigned();
  }

  /** The serial as it will be kept, unless it or the lot is refused. */
  async scan(typed: string): Promise<string> {
    await this.checkLot();
    const serial = this.checkSerial(typed);
    const seconds = this.lot.isFinished(serial) ? 0 : secondsUntilWarm(this.bench, serial);
    if (seconds)
      this.query(
        serial,
        `${serial} is warm only in ${count(Math.ceil(seconds / 60), 'minute')}`,
        'Take a unit that is ready.',
      );
    this.queried = undefined;
    return serial;
  }

  /** Puts a unit in the sample as it is lit, or as one that has been lit for so long. It may be done at any time. */
  async putOnRack(typed: string, minutes = 0): Promise<void> {
    if (this.state.is === 'idle') await this.checkLot();
    const serial = this.checkSerial(typed);
    if (minutes === 0 && secondsUntilWarm(this.bench, serial) !== undefined)
      this.query(serial, `${serial} is lit already`, 'Its warm-up would begin again.');
    enterLit(this.bench, [serial], minutes);
    this.queried = undefined;
    this.bench.openLot.commit();
    this.onState();
  }

  /** Measures what the unit still lacks, and tells its verdict. */
  async measure(serial: string): Promise<void> {
    const { bench, lot } = this;
    const wasMeasured = lot.isFinished(serial);
    this.enter({ is: 'measuring', serial });
    this.otherLots ??= (await bench.openLot.context.otherLots?.()) ?? [];
    const text = lot.hasReadings(serial) ? undefined : findRepeats(this.otherLots, lot.record.made.id, [serial]);
    if (text !== undefined) bench.operator.tell({ event: 'notice', text });
    const { litFor } = this.options;
    if (litFor !== undefined && !wasMeasured && secondsUntilWarm(bench, serial) === undefined)
      enterLit(bench, [serial], litFor);
    await leavable(measureUnit(bench, serial));
    const verdict = await tellVerdict(bench, serial);
    this.enter({ is: 'idle', last: verdict && { ...verdict, wasMeasured } });
  }

  /** Of all its points, unless some are named. `measure` then takes the readings. */
  askRetake(serial: string, author: Author, points?: readonly string[]): void {
    const { lot } = this;
    const known = lot.route.map(({ point }) => point.id).filter((id) => points?.includes(id) ?? true);
    if (!lot.hasReadings(serial) && !lot.unit(serial)?.defect)
      refuse(`${quote(serial)} has no reading to take again`, 'Scan it.');
    if (known.length === 0) refuse('no point is chosen', 'Choose the points to measure again.');
    lot.askRetake(serial, known, { ...author, by: author.by ?? this.bench.operatorName });
  }

  /** Takes back the last typed value. Between units, it gives the unit that `measure` is then to finish. */
  async undo(author: Author): Promise<string | undefined> {
    if (this.bench.identities?.instrument.kind !== 'typed')
      refuse('only a typed value can be undone', 'To measure a point again, ask for a retake.');
    if (this.state.is === 'measuring') return void this.bench.operator.interrupt?.(new Undo(author));
    await this.checkLot();
    return enterUndo(this.bench.openLot, this.state.is === 'idle' ? this.state.last?.serial : undefined, author);
  }

  /** The lot was corrected, so the last unit's verdict may no longer hold. */
  forgetLastUnit(): void {
    if (this.state.is === 'idle') this.enter({ is: 'idle' });
  }

  /** Breaks off a question. A unit stays in the sample, as incomplete, until it is finished or voided. */
  leave(reason?: string): void {
    const { state, serial, lot } = this;
    if (state.is === 'preparing' && state.stage !== 'path' && state.stage !== 'dark')
      refuse('the bench is busy', 'Wait for its next question.');
    if (serial !== undefined && reason !== undefined) lot.setAside(serial, `the operator noted ${quote(reason)}`);
    this.bench.operator.interrupt?.(new Left());
  }

  close(): Promise<void> {
    return this.bench.devices.close();
  }

  private async connect(): Promise<void> {
    await this.bench.persist(() => this.bench.connect());
    const { setup } = this.lot.criteria.opened.panel;
    if (setup.length > 0) this.bench.operator.tell({ event: 'notice', text: `Check the set-up: ${setup.join(' ')}` });
  }

  private async warmUp(before?: () => Promise<void>): Promise<void> {
    const { bench, lot } = this;
    if (bench.warmUpDue > 0 && before !== undefined) {
      await before();
      // Nobody need wait while a unit on the rack is ready.
      const isReady = (serial: string): boolean => !lot.isFinished(serial) && secondsUntilWarm(bench, serial) === 0;
      if ([...lot.record.units.keys()].some(isReady)) return;
    }
    this.bench.warmedUp = await countDown(this.bench, this.warmUpCut.signal);
  }

  private checkSerial(typed: string): string {
    const serial = this.lot.checkSerials([typed])[0] as string;
    if (this.lot.isOfOtherForm(serial))
      this.query(
        serial,
        `${quote(serial)} does not have the form of the lot's other serials`,
        "Check that it is from the unit's own label.",
      );
    return serial;
  }

  private query(serial: string, cause: string, remedy: string): void {
    const { operator } = this.bench;
    if (!operator.isPerson) operator.tell({ event: 'notice', text: `${cause}. ${remedy}` });
    if (!operator.isPerson || this.queried === serial) return;
    this.queried = serial;
    refuse(cause, `${remedy} To go on with it all the same, scan it again.`, { code: 'queried' });
  }

  private enter(state: RunState): void {
    this.state = state;
    this.onState();
  }
}

async function leavable(work: Promise<void>): Promise<void> {
  await work.catch((error) => {
    if (!(error instanceof Left || error instanceof Undo || error instanceof Defective)) throw error;
  });
}
