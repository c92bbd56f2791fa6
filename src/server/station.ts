import { EventEmitter } from 'node:events';
import type { Message } from '../base/message.js';
import { type Problem, refuse } from '../base/problems.js';
import type { LotSummary } from '../history/lot-summary.js';
import { findRepeats } from '../history/serials.js';
import { type Series, seriesOf } from '../history/series.js';
import { countedLots, type FoundLot, LotIndex } from '../workflow/history.js';
import type { Lot, LotContext } from '../workflow/lot/lot.js';
import type { BenchChoice, SourceChoice, StationFlags } from './device-choice.js';
import type { Home } from './home.js';
import { type LookView, lookView } from './look/look-view.js';
import { Looking } from './look/looking.js';
import { Memory } from './memory.js';
import { Session, type Start } from './operator/session.js';
import { type SessionView, sessionView } from './operator/session-view.js';
import { noticeOnPage, PAGE, problemsOf } from './page-words.js';
import { PatternWindow } from './pattern-window.js';
import { OnDuty, type OnDutyView } from './settings/on-duty.js';
import { Jobs, type WorkView } from './work/jobs.js';
import { summariseInWorker } from './work/threads.js';

/** Sent whole to every window at each change. The windows hold nothing else that matters. */
export interface Live {
  demo: boolean;
  /** HOME, if nothing can be written there. */
  readOnly?: string;
  work: WorkView[];
  /** Changes whenever a lot was made or changed by anything but a reading. */
  revision: string;
  /** From 0 to 1, while lots are judged for the first time. */
  indexing?: number;
  operator?: OnDutyView;
  session?: SessionView;
  looking?: LookView;
  /** A run that ended without being finished. */
  interrupted?: { lot: string; serial?: string };
  /** What the last change or unit gave that is no refusal, but must be read. */
  warned?: { lot: string; texts: string[] };
  /** Why the last run ended by itself. */
  ended?: { lot: string; troubles: Problem<string>[] };
}

const MOST_WARNINGS = 4;

/** All the state behind the page: the lots of one HOME, and one bench. */
export class Station {
  readonly memory: Memory;
  readonly onDuty: OnDuty;
  readonly window = new PatternWindow(() => this.publish());
  readonly changes = new EventEmitter().setMaxListeners(0);
  readonly lotContext: LotContext = { frontEnd: PAGE, otherLots: async () => countedLots(await this.lots()) };
  /** For a notice, which is not worth looking through HOME again. */
  lotsAsLastSeen: LotSummary[] | undefined;
  session: Session | undefined;
  /** Never beside a session, since both need the panel. */
  looking: Looking | undefined;
  readonly index: LotIndex;
  readonly jobs = new Jobs(() => this.publish());
  readonly isReadOnly: boolean;
  private readonly shown: Pick<Live, 'revision' | 'indexing' | 'ended' | 'warned'> = { revision: crypto.randomUUID() };
  private lastTurn: Promise<unknown> = Promise.resolve();
  private lastIndexing: Promise<unknown> = Promise.resolve();
  private isPublishing = false;

  constructor(
    readonly home: Home,
    readonly flags: StationFlags,
  ) {
    this.memory = new Memory(home);
    this.onDuty = new OnDuty(this.memory);
    this.index = new LotIndex(home.path, { summarise: summariseInWorker });
    this.isReadOnly = !home.canBeWritten();
  }

  get live(): Live {
    const { session, looking, memory } = this;
    const now = session ? { session: sessionView(session) } : { interrupted: memory.data.run };
    const readOnly = this.isReadOnly ? this.home.path : undefined;
    return {
      demo: this.flags.demo === true,
      readOnly,
      operator: this.onDuty.view,
      work: this.jobs.shown,
      ...this.shown,
      ...now,
      looking: looking && lookView(looking),
    };
  }

  publish(): void {
    if (this.isPublishing) return;
    this.isPublishing = true;
    setImmediate(() => {
      this.isPublishing = false;
      this.changes.emit('live', JSON.stringify(this.live));
    });
  }

  revise(): void {
    this.shown.revision = crypto.randomUUID();
    this.publish();
  }

  warn(lot: string, words: Message): void {
    const texts = [...new Set([...this.warningsOf(lot), noticeOnPage(words, this.home.inside(lot))])];
    this.shown.warned = { lot, texts: texts.slice(-MOST_WARNINGS) };
    this.publish();
  }

  warningsOf(lot: string): string[] {
    return this.shown.warned?.lot === lot ? this.shown.warned.texts : [];
  }

  forgetWarnings(): void {
    this.shown.warned = undefined;
  }

  /** Says which of the lot's units are also in another. It does not wait for the first look through HOME. */
  findRepeats(lotId: string, serials: readonly string[]): string | undefined {
    const among = (lots: LotSummary[]): string | undefined => findRepeats(lots, lotId, serials);
    if (this.lotsAsLastSeen !== undefined) return among(this.lotsAsLastSeen);
    this.lots().then(
      (lots) => among(countedLots(lots)) && this.revise(),
      () => {},
    );
    return undefined;
  }

  /** Changes from two windows go one after the other. */
  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  lots(): Promise<FoundLot[]> {
    const tell = (share?: number): void => {
      if (share === this.shown.indexing) return;
      this.shown.indexing = share;
      this.publish();
    };
    const found = this.lastIndexing.then(() => this.index.lots((_, share) => tell(Number(share.toFixed(2)))));
    const remember = (lots: FoundLot[]): void => {
      this.lotsAsLastSeen = countedLots(lots);
    };
    this.lastIndexing = found.then(remember, () => {}).then(() => tell());
    return found;
  }

  async series(): Promise<Series[]> {
    return seriesOf(countedLots(await this.lots()), this.flags.demo);
  }

  /** The run or the inspector that has this lot, and its lock. */
  holderOf(path: string): Session | Looking | undefined {
    return [this.session, this.looking].find((holder) => holder?.lot.path === path);
  }

  checkIsBetweenUnits(path: string): void {
    if (this.session?.lot.path === path && this.session.run.serial !== undefined)
      refuse(`${this.session.run.serial} is on the bench`, 'Finish it or leave it, and then do this again.');
    if (this.looking?.lot.path === path) this.looking.checkIsBetweenUnits();
  }

  /** Takes in what others have done to the folder, if the lot is held here. */
  async refreshHeld(path: string): Promise<void> {
    const holder = this.holderOf(path);
    await (holder instanceof Session ? holder : holder?.lot)?.refresh();
  }

  /** Changes the lot that the bench holds, under the bench's lock. */
  async changeHeld<Result>(name: string, change: (lot: Lot) => Promise<Result>): Promise<Result> {
    const path = this.home.lot(name);
    const holder = this.holderOf(path) as Session | Looking;
    this.checkIsBetweenUnits(path);
    await this.jobs.finished(path);
    this.forgetWarnings();
    try {
      return await change(holder.lot);
    } finally {
      this.session?.run.forgetLastUnit();
      if (holder.isOutdated) await this.end();
      this.afterChange(name, holder.lot.record.signed !== undefined);
    }
  }

  afterChange(name: string, isSigned: boolean): void {
    if (isSigned && this.memory.data.run?.lot === name) this.memory.update({ run: undefined });
    this.revise();
  }

  async begin(name: string, choice: BenchChoice, start: Start): Promise<void> {
    await this.freeBench(name);
    this.session = await Session.open(this, name, choice);
    this.shown.ended = undefined;
    // A meter file stays with its lot.
    this.memory.update({ bench: { ...choice, meterFile: undefined } });
    this.session.prepare(start);
  }

  async beginLooking(name: string, choice: SourceChoice): Promise<void> {
    await this.freeBench(name);
    this.looking = await Looking.open(this, name, choice);
    this.memory.update({ look: choice });
    this.publish();
  }

  private async freeBench(name: string): Promise<void> {
    if (this.session?.run.serial !== undefined)
      refuse(`${this.session.run.serial} is on the bench, in ${this.session.name}`, 'Finish it or leave it first.');
    this.looking?.checkIsBetweenUnits();
    await this.end();
    await this.jobs.finished(this.home.lot(name));
    this.forgetWarnings();
  }

  onError(session: Session, error: unknown): void {
    void this.inTurn(() => (this.session === session ? this.end(problemsOf(error)) : undefined));
  }

  /** The devices and the lot are let go. With `troubles`, the run ended by itself, and the page says why. */
  async end(troubles?: Problem<string>[]): Promise<void> {
    const holder = this.session ?? this.looking;
    if (holder === undefined) return;
    await holder.close();
    [this.session, this.looking] = [undefined, undefined];
    this.shown.ended = troubles && { lot: holder.name, troubles };
    this.revise();
  }

  /** A change that has begun is finished. */
  async close(): Promise<void> {
    await this.inTurn(() => this.end());
    for (const { lot, isChange } of this.jobs.shown) if (!isChange) await this.jobs.cancel(this.home.inside(lot));
    await this.jobs.finished();
  }
}
