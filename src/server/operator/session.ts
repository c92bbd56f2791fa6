import type { Message } from '../../base/message.js';
import { InputError, refuse } from '../../base/problems.js';
import { Stopped } from '../../bench/operator.js';
import { Run } from '../../bench/run.js';
import { STILL_WARM_MS } from '../../bench/warm-up.js';
import { browserSource } from '../../devices/sources/browser.js';
import type { LotSummary } from '../../history/lot-summary.js';
import { findRepeats } from '../../history/serials.js';
import type { Author } from '../../lot/entries.js';
import { voidUnit } from '../../workflow/lot/corrections.js';
import { Lot, type LotContext } from '../../workflow/lot/lot.js';
import { enterSettings } from '../../workflow/lot/settings.js';
import { type BenchChoice, BROWSER, deviceTexts, type StationFlags } from '../device-choice.js';
import type { Home } from '../home.js';
import { meterNamed } from '../lab-files.js';
import type { Memory } from '../memory.js';
import { problemsOf } from '../page-words.js';
import type { PatternWindow } from '../pattern-window.js';
import type { OnDuty } from '../settings/on-duty.js';
import { darkView } from './dark-view.js';
import { PageOperator } from './page-operator.js';

/** What a session needs of the station. */
export interface SessionHost {
  home: Home;
  flags: StationFlags;
  memory: Memory;
  onDuty: OnDuty;
  window: PatternWindow;
  lotContext: LotContext;
  lotsAsLastSeen: LotSummary[] | undefined;
  publish(): void;
  warn(lot: string, words: Message): void;
  warningsOf(lot: string): string[];
  forgetWarnings(): void;
  inTurn(work: () => unknown): Promise<unknown>;
  /** What no further try can mend ends the run. */
  onError(session: Session, error: unknown): void;
}

export interface Start {
  /** It goes back to the unit that was left, whose first reading proves the path. */
  resumes: boolean;
  /** Only a client that knows the prompt `dark` asks for this. */
  checksDark: boolean;
}

/** A run that goes on in the background while the page comes and goes, and is remembered over a restart. */
export class Session {
  readonly run: Run;
  readonly usesWindow: boolean;
  private task: Promise<void> | undefined;
  private readonly setUpFor: string;

  static async open(host: SessionHost, name: string, choice: BenchChoice): Promise<Session> {
    const stop = new AbortController();
    const operator = new PageOperator(stop.signal, () => host.publish());
    const warn = (words: Message): void => host.warn(name, words);
    const lot = await Lot.open(host.home.lot(name), { ...host.lotContext, warn });
    try {
      lot.checkHasVerdict();
      lot.checkIsNotSigned();
      const meter = choice.meterFile ? meterNamed(host.home, choice.meterFile) : undefined;
      if (meter !== undefined) await lot.change(() => enterSettings(lot, { meter }, {}));
      for (const text of lot.notices) warn(text);
      return new Session(host, name, lot, operator, stop, choice);
    } catch (error) {
      await lot.closeQuietly();
      throw error;
    }
  }

  private constructor(
    readonly host: SessionHost,
    readonly name: string,
    readonly lot: Lot,
    readonly operator: PageOperator,
    private readonly stop: AbortController,
    choice: BenchChoice,
  ) {
    const { flags, memory, window } = host;
    const { instrument, source } = deviceTexts(choice, flags);
    this.usesWindow = source === BROWSER;
    this.setUpFor = this.needs();
    this.run = new Run(
      lot,
      {
        instrument,
        source: this.usesWindow ? (context) => browserSource(window.ask, context) : source,
        ...{ settleMs: choice.settleMs, trace: flags.trace, timeLimitMs: flags.timeLimitMs },
        ...{ operator, signal: stop.signal, meter: choice.meterFile || undefined },
        whoIsAtWork: () => host.onDuty.nameForWork(),
      },
      () => host.publish(),
    );
    operator.watched = () => (memory.data.handsFree && this.canBeHandsFree ? this.run.bench : undefined);
    // The question may have stood on the panel. Showing the picture anew takes it away, and lets the panel settle.
    if (this.usesWindow) operator.onAnswer = () => this.run.bench.devices.forgetPicture();
  }

  get canBeHandsFree(): boolean {
    return this.run.bench.identities?.instrument.kind !== 'typed';
  }

  get isCheckingDark(): boolean {
    const { state } = this.run;
    return (state.is === 'preparing' && state.stage === 'dark') || (state.is === 'checking' && state.what === 'dark');
  }

  /** The lot has been signed, or has another panel or meter file than the bench was set up for. */
  get isOutdated(): boolean {
    return this.needs() !== this.setUpFor;
  }

  /** The run says this only as the unit is scanned, when the operator is not looking at the screen. */
  alsoElsewhere(serial: string): string | undefined {
    return findRepeats(this.host.lotsAsLastSeen ?? [], this.lot.record.made.id, [serial]);
  }

  prepare({ resumes, checksDark }: Start): void {
    const { run } = this;
    const earlier = this.host.memory.data.run?.lot === this.name ? this.host.memory.data.run : undefined;
    if (earlier !== undefined && Date.now() - earlier.at < STILL_WARM_MS) run.bench.warmedUp ??= earlier.warmedUp;
    const serial = resumes && run.lot.unit(earlier?.serial ?? '') ? earlier?.serial : undefined;
    this.remember(serial);
    this.start(async () => {
      await run.prepare({ zeroes: true, provesPath: !resumes, checksDark });
      this.remember(serial);
      // It is refused only if another window was quicker.
      if (serial !== undefined) this.host.inTurn(() => this.scan(serial)).catch(() => {});
    });
  }

  async scan(typed: string): Promise<void> {
    this.run.checkIdle();
    // Those of the set-up stay through the first unit.
    if (this.run.state.is === 'idle' && this.run.state.last !== undefined) this.host.forgetWarnings();
    try {
      this.measure(await this.run.scan(typed));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The scanner may have typed into the pattern window, which can show nothing.
      this.operator.refuseScan(problemsOf(error));
    }
  }

  async putOnRack(typed: string, minutes: number): Promise<void> {
    try {
      await this.run.putOnRack(typed, minutes);
      this.operator.tellOfRack();
    } catch (error) {
      if (error instanceof InputError) this.operator.tellOfRack(problemsOf(error));
      throw error;
    }
  }

  async retake(serial: string, points: readonly string[], author: Author): Promise<void> {
    await this.run.checkLot();
    this.run.askRetake(serial, author, points);
    this.measure(serial);
  }

  async undo(author: Author): Promise<void> {
    if (this.run.serial !== undefined) this.checkIsAsking();
    const serial = await this.run.undo(author);
    if (serial !== undefined) this.measure(serial);
  }

  check(what: 'zero' | 'dark'): void {
    this.run.checkIdle();
    this.operator.beginAnew();
    const { bench } = this.run;
    const before = bench.dark;
    this.start(async () => {
      await this.run.check(what);
      if (bench.dark !== before) this.operator.tell({ event: 'notice', text: darkView(bench).text });
    });
  }

  leave(reason?: string): void {
    this.checkIsAsking();
    this.run.leave(reason);
    // They went with the question, as they do when it is answered.
    this.operator.told.notices = [];
  }

  /** Leaves the unit that is on the bench, and takes it out of the sample. */
  async leaveAndVoid(serial: string, author: Author): Promise<void> {
    if (this.run.serial !== serial) refuse(`${serial} is not on the bench`, 'Void it under Record.');
    this.leave();
    await this.task;
    await voidUnit(this.lot, serial, author);
    this.operator.beginAnew();
    this.operator.tell({ event: 'notice', text: `${serial} is no longer in the sample.` });
    this.run.forgetLastUnit();
  }

  /** Between units, takes in what others have done to the folder. */
  async refresh(): Promise<void> {
    const { record } = this.lot;
    if (this.run.state.is === 'idle') await this.lot.refresh();
    if (record !== this.lot.record) this.run.forgetLastUnit();
  }

  async close(): Promise<void> {
    this.stop.abort(new Stopped());
    await this.task;
    await this.run.close();
    await this.lot.closeQuietly();
  }

  private needs(): string {
    const { settings, signed } = this.lot.record;
    return JSON.stringify([settings.panel, settings.judging.require, settings.meterFiles, signed?.seal]);
  }

  private checkIsAsking(): void {
    if (this.operator.prompt === undefined) refuse('the bench is busy', 'Wait for its next question.');
  }

  private measure(serial: string): void {
    this.operator.beginAnew();
    this.remember(serial);
    // Another unit may have come with a display of its own, which has not been sent the picture.
    this.run.bench.devices.forgetPicture();
    this.start(() => this.run.measure(serial).then(() => this.remember()));
  }

  private remember(serial?: string): void {
    this.host.memory.update({ run: { lot: this.name, serial, warmedUp: this.run.bench.warmedUp, at: Date.now() } });
  }

  private start(work: () => Promise<void>): void {
    this.task = work()
      .catch((error) => {
        if (!this.stop.signal.aborted) this.host.onError(this, error);
      })
      .finally(() => {
        this.operator.told.step = undefined;
        this.host.publish();
      });
  }
}
