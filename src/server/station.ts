import { EventEmitter } from 'node:events';
import type { Message } from '../base/message.js';
import { type Problem, refuse } from '../base/problems.js';
import type { LotSummary } from '../history/lot-summary.js';
import { repeatFinder } from '../history/serials.js';
import { type Series, seriesOf } from '../history/series.js';
import { countedLots, type FoundLot, LotIndex } from '../workflow/history.js';
import { Lot, type LotContext } from '../workflow/lot/lot.js';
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

/** Sent whole to every window at each change. The windows hold nothing else that matters. */
export interface Live {
  demo: boolean;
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
  private readonly index: LotIndex;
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
    this.index = new LotIndex(home.path);
  }

  get live(): Live {
    const { session, looking, memory } = this;
    const now = session ? { session: sessionView(session) } : { interrupted: memory.data.run };
    const operator = this.onDuty.view;
    return { demo: this.flags.demo === true, ...this.shown, ...now, operator, looking: looking && lookView(looking) };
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
  findRepeats({ record }: Lot): string | undefined {
    const among = (lots: LotSummary[]): string | undefined =>
      repeatFinder(lots, record.made.id)([...record.standings.keys()]);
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

  /** As the folder now is. A file that someone has put in it is entered. */
  async readLot(name: string): Promise<Lot> {
    const path = this.home.lot(name);
    await this.inTurn(() => (this.session?.lot.path === path ? this.session.refresh() : undefined));
    await this.inTurn(() => (this.looking?.lot.path === path ? this.looking.lot.refresh() : undefined));
    const lot = await Lot.read(path, this.lotContext);
    await this.inTurn(() => lot.commitIfFree());
    return lot;
  }

  /** Changes a lot under its lock, which the bench may already hold. */
  changeLot<Result>(name: string, change: (lot: Lot) => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      const path = this.home.lot(name);
      const session = this.session?.lot.path === path ? this.session : undefined;
      if (session?.run.serial !== undefined)
        refuse(`${session.run.serial} is on the bench`, 'Finish it or leave it, and then do this again.');
      const looking = this.looking?.lot.path === path ? this.looking : undefined;
      looking?.checkIsBetweenUnits();
      this.forgetWarnings();
      const holder = session ?? looking;
      const lot =
        holder?.lot ?? (await Lot.open(path, { ...this.lotContext, warn: (words) => this.warn(name, words) }));
      try {
        return await change(lot);
      } finally {
        session?.run.forgetLastUnit();
        if (lot.record.signed !== undefined && this.memory.data.run?.lot === name)
          this.memory.update({ run: undefined });
        if (holder === undefined) await lot.closeQuietly();
        else if (holder.isOutdated) await this.end();
        this.revise();
      }
    });
  }

  async begin(name: string, choice: BenchChoice, start: Start): Promise<void> {
    await this.freeBench();
    this.session = await Session.open(this, name, choice);
    this.shown.ended = undefined;
    // A meter file stays with its lot.
    this.memory.update({ bench: { ...choice, meterFile: undefined } });
    this.session.prepare(start);
  }

  async beginLooking(name: string, choice: SourceChoice): Promise<void> {
    await this.freeBench();
    this.looking = await Looking.open(this, name, choice);
    this.memory.update({ look: choice });
    this.publish();
  }

  private async freeBench(): Promise<void> {
    if (this.session?.run.serial !== undefined)
      refuse(`${this.session.run.serial} is on the bench, in ${this.session.name}`, 'Finish it or leave it first.');
    this.looking?.checkIsBetweenUnits();
    await this.end();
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
}
