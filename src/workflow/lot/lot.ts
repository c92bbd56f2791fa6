import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { localTime } from '../../base/dates.js';
import type { Progress, Warn } from '../../base/events.js';
import { type FrontEnd, flag, inTerminal, type Message, message } from '../../base/message.js';
import { InputError, refuse } from '../../base/problems.js';
import type { LotSummary } from '../../history/lot-summary.js';
import type { Inspection } from '../../inspect/inspection.js';
import type { Entry, EntryKind, NewEntry } from '../../lot/entries.js';
import { IN_LOT } from '../../lot/layout.js';
import type { ChainLink } from '../../lot/ledger.js';
import { Lock } from '../../lot/lock.js';
import { LotWriter } from '../../lot/lot-writer.js';
import { keyOf, type LotRecord, lastKept } from '../../lot/record.js';
import type { LedgerDifference } from './differences.js';
import { LotJudge } from './judge.js';
import { KnownReads } from './known-reads.js';
import { loadLot, stampOfFiles } from './load.js';
import { newFilesIn } from './new-files.js';
import { judgedFiles } from './own-criteria.js';
import { summaryEntry } from './summary.js';
import { verdictEntry, withReversals } from './verdict-entry.js';

export interface LotContext {
  frontEnd: FrontEnd;
  /** For what happens while the lot is open. What is found as it is read is in `notices`. */
  warn?: Warn;
  onProgress?: Progress;
  /** The lots beside it, whose readings no new file may repeat. */
  otherLots?(): Promise<LotSummary[]>;
}

const WHILE_SIGNED: EntryKind[] = ['verdict', 'summary', 'issued', 'reopen', 'archive', 'restored'];
/** They leave all other units as they were, and need no file to be read again. */
const OF_ONE_UNIT: EntryKind[] = [
  'scan',
  'readings',
  'proof',
  'retake',
  'undo',
  'defective',
  'look',
  'mark',
  'unmark',
  'looked',
];
const OF_NO_UNIT: EntryKind[] = [
  'dropped',
  'set-aside',
  'lit',
  'photo',
  'verdict',
  'summary',
  'issued',
  'archive',
  'restored',
];
/** With one of these, lot.yaml and readings.csv are evidence, and must not be written over. */
const HOLD_VIEWS: LedgerDifference['of'][] = ['ledger', 'lotFile', 'readings'];

/** A lot as its ledger has it, with its judge. An entry counts here at once, and is on the disk after `commit`. */
export class Lot {
  differences: LedgerDifference[] = [];
  notices: Message[] = [];
  private writer!: LotWriter;
  /** Undefined until the lot has been judged once. It is out of date while `isJudged` is false. */
  private lastJudge: LotJudge | undefined;
  private isJudged = false;
  private changed: Set<string> | 'all' = new Set();
  /** It holds a change that failed, so nothing may be written until the folder has been read again. */
  private isAhead = false;
  /** Of its added files and copies, as they were checked. */
  private stamp = '';

  private constructor(
    readonly path: string,
    readonly context: LotContext,
    private lock?: Lock,
    readonly reads = new KnownReads(),
  ) {}

  /** To look at. It changes nothing, unless `commitIfFree` is called. `reads` are those of an earlier look. */
  static async read(path: string, context: LotContext, reads?: KnownReads): Promise<Lot> {
    const lot = new Lot(path, context, undefined, reads);
    await lot.reload();
    // Whoever is writing it may have been half way through a line, or between the ledger and a copy.
    for (let tries = 0; tries < 3 && lot.differences.length + lot.notices.length > 0 && lot.isTouched(); tries++)
      await lot.reload();
    return lot;
  }

  /** To change, until `close`. With `isNew`, it has no entry but its making. */
  static async open(path: string, context: LotContext, isNew = false): Promise<Lot> {
    const lot = new Lot(path, context, new Lock(path));
    try {
      if (!isNew || existsSync(lot.pathOf(IN_LOT.ledger))) await lot.reload();
      else lot.begin([{ kind: 'made', id: randomUUID(), created: localTime(new Date()) }]);
      return lot;
    } catch (error) {
      lot.lock?.release();
      throw error;
    }
  }

  get record(): LotRecord {
    return this.writer.record;
  }

  get links(): ChainLink[] {
    return this.writer.links;
  }

  /** It holds entries that are not on the disk. */
  get hasUnwritten(): boolean {
    return this.writer.hasUnwritten;
  }

  /** It has no ledger yet, since it is of `schemaVersion` 1. */
  get isOlder(): boolean {
    return !this.writer.hasLedger && this.record.made.from?.why === 'older-format';
  }

  /** Throws if the folder differs from the ledger. */
  get judge(): LotJudge {
    this.checkIsAsRecorded();
    return this.lastJudge as LotJudge;
  }

  pathOf(...names: string[]): string {
    return join(this.path, ...names);
  }

  checkIsAsRecorded(): void {
    if (this.differences.length > 0) throw new InputError(this.differences.slice(0, 20));
  }

  /** Throws why the lot has no verdict, if it has none. */
  checkHasVerdict(): void {
    if (this.judge.problems.length > 0) throw new InputError(this.judge.problems.slice(0, 20));
  }

  checkIsNotSigned(): void {
    if (this.record.signed === undefined) return;
    const how = inTerminal`with "panelcheck lot reopen LOT ${flag('by', 'NAME')} ${flag('reason', 'TEXT')}"`;
    const remedy = message`To change it, reopen it ${how.otherwise('under Record')}. Its next report is then a new revision.`;
    refuse(`this lot was signed by ${this.record.signed.by}`, remedy, { code: 'lot-signed' });
  }

  /** The verdict, for the bench, the reports and history alike. Whatever is new in it is entered. */
  verdict(): Inspection {
    const { judge, changed } = this;
    if (!this.isJudged) throw new Error('the lot has changed since it was judged');
    const entry = verdictEntry(
      this.record,
      judge,
      (serial) => changed === 'all' || changed.has(serial),
      changed === 'all' ? this.context.onProgress : undefined,
    );
    this.changed = new Set();
    if (entry !== undefined) this.enter(entry);
    return withReversals(judge.inspect(), this.record);
  }

  enter(entry: NewEntry): void {
    if (!WHILE_SIGNED.includes(entry.kind)) this.checkIsNotSigned();
    const { meter } = this.record.settings;
    const moved = entry.kind === 'undo' ? unitsFromLastKept(this.record, entry.serial) : [];
    const entered = this.writer.add(entry);
    for (const serial of this.isJudged ? moved : []) this.lastJudge?.update(serial);
    if (entry.kind !== 'run' || meter !== this.record.settings.meter) this.tellJudge(entered);
  }

  /** Judges it anew, after entries that are of more than one unit. */
  async rejudge(): Promise<void> {
    if (this.isJudged || this.differences.length > 0 || this.record.settings.panel.length === 0) return;
    this.reads.keepOnly(new Set(judgedFiles(this.record).map((file) => this.pathOf(keyOf(file)))));
    this.lastJudge = await LotJudge.open(this.path, this.record, this.context, {}, this.reads);
    this.isJudged = true;
  }

  /** Reads the folder again if anyone else has touched it. */
  async refresh(): Promise<void> {
    if (!this.isAhead && !this.isTouched()) return this.rejudge();
    // A share that has dropped looks like a folder that has been emptied.
    this.lock?.check();
    await this.reload();
  }

  async reload(): Promise<void> {
    const { writer, differences, notices, newFiles, stamp } = await loadLot(this.path, this.context, this.reads);
    this.reset(writer);
    [this.differences, this.notices, this.stamp] = [differences, notices, stamp];
    // Whoever added a file was stopped before its verdict, so no unit's fingerprint can be trusted.
    if (['file', 'file-change'].includes(this.links.at(-1)?.entry.kind ?? '')) this.changed = 'all';
    for (const entry of newFiles) this.enter(entry);
    await this.judgeAndEnter();
  }

  /** One change, whole or not at all, with the verdicts before and after it on record. */
  async change<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    await this.refresh();
    try {
      await this.judgeAndEnter();
      this.commit();
      const result = await work();
      await this.judgeAndEnter();
      this.commit(true);
      this.noteFiles();
      return result;
    } catch (error) {
      this.isAhead = this.writer.hasUnwritten;
      if (this.isAhead) await this.reload().catch(() => {});
      throw error;
    }
  }

  /** Throws if the ledger cannot be written, and may then be called again. lot.yaml and readings.csv can catch up later. */
  commit(withLotFile = false): void {
    const { writer } = this;
    if (!writer.hasNews || this.isAhead || this.record.settings.panel.length === 0) return;
    writer.writeLedger(this.lock as Lock);
    if (!this.differences.some(({ of }) => HOLD_VIEWS.includes(of))) writer.writeViews(this.lock as Lock, withLotFile);
  }

  /** For one who only looked, and found a new file or verdict. If the lot is in use or read-only, its next writer enters them. */
  commitIfFree(): void {
    if (!this.writer.hasNews || !this.writer.hasLedger || this.differences.length > 0) return;
    try {
      this.lock = new Lock(this.path);
      // Another may have had the lot since it was read.
      if (this.writer.isTouched) this.lock.release();
      else this.close();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** Enters the verdict and a summary, brings the folder up to date, and lets the lock go. */
  close(): void {
    try {
      const isSound = this.isJudged && this.differences.length === 0;
      if (isSound) this.verdict();
      this.commit();
      const lacksSummary = this.writer.hasNews && this.links.at(-1)?.entry.kind !== 'summary';
      // The summary vouches for the folder, so it must be as it was checked.
      if (lacksSummary && isSound && this.judge.problems.length === 0 && !this.isTouched())
        this.enter(summaryEntry(this.path, this.record, this.judge));
      this.commit(true);
    } finally {
      this.lock?.release();
    }
  }

  /** After an error, which is the one to tell. */
  async closeQuietly(): Promise<void> {
    try {
      await this.rejudge().finally(() => this.close());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** The edits in these files have been dealt with, so they may be written over. */
  resolve(differences: readonly LedgerDifference[]): void {
    this.differences = this.differences.filter((each) => !differences.includes(each));
    this.writer.views.release(differences.map(({ name }) => name));
    this.isJudged = false;
  }

  /** Puts a new ledger in place of one that is lost, or begins the first. */
  begin(entries: readonly NewEntry[]): void {
    this.reset(new LotWriter(this.path, this.context.warn));
    for (const entry of entries) this.enter(entry);
    this.writer.look(0);
  }

  private reset(writer: LotWriter): void {
    [this.writer, this.differences, this.changed] = [writer, [], new Set()];
    [this.isJudged, this.isAhead] = [false, false];
  }

  private async judgeAndEnter(): Promise<void> {
    await this.rejudge();
    if (this.differences.length === 0) this.verdict();
  }

  private tellJudge(entry: Entry): void {
    if (OF_NO_UNIT.includes(entry.kind)) return;
    if (!OF_ONE_UNIT.includes(entry.kind)) [this.isJudged, this.changed] = [false, 'all'];
    for (const serial of 'serials' in entry ? entry.serials : 'serial' in entry ? [entry.serial as string] : []) {
      if (this.isJudged) this.lastJudge?.update(serial);
      if (this.changed !== 'all') this.changed.add(serial);
    }
  }

  /** A file that has come meanwhile is not in the ledger, so the folder must then be read again. */
  private noteFiles(): void {
    const stamp = stampOfFiles(this.path, this.record);
    const isExplained = this.differences.length > 0 || this.record.signed !== undefined;
    this.stamp = isExplained || newFilesIn(this.path, this.record).length === 0 ? stamp : '';
  }

  /** Whether anything in the folder that it was read from has changed since. */
  isTouched(): boolean {
    return this.writer.isTouched || this.stamp !== stampOfFiles(this.path, this.record);
  }
}

/** The other units whose rows in readings.csv move up when this one's last value is undone. A doubt names those lines. */
function unitsFromLastKept({ rows, units }: LotRecord, serial: string): string[] {
  const [first] = lastKept(units.get(serial));
  const later = first === undefined ? [] : rows.slice(rows.lastIndexOf(first));
  return [...new Set(later.map((row) => row.serial))].filter((other) => other !== serial);
}
