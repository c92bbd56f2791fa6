import { InputError, type Problem, quote, refuse } from '../../base/problems.js';
import { BenchLot } from '../../bench/bench-lot.js';
import type { Author } from '../../lot/entries.js';
import { IN_LOT } from '../../lot/layout.js';
import { isSimulated } from '../../lot/record.js';
import type { Panel } from '../../panel/panel.js';
import type { JudgedLook } from '../../visual/judge-look.js';
import { checkMark, type Mark } from '../../visual/mark.js';
import type { Standard } from '../../visual/standard.js';
import { enterMark, enterUnmark } from '../../workflow/lot/looks.js';
import { Lot } from '../../workflow/lot/lot.js';
import { type SourceChoice, sourceText } from '../device-choice.js';
import type { Sound } from '../operator/page-operator.js';
import type { SessionHost } from '../operator/session.js';
import { problemsOf } from '../page-words.js';
import { checkHasValues, isSameFault, readTypedMark, type TypedMark } from './mark-form.js';
import { PatternShow } from './pattern-show.js';
import { attachPhoto } from './photo.js';
import { keptInside, type PanelPixel, placeOfPixel } from './places.js';

export function standardOf(lot: Lot): Standard {
  return (
    lot.judge.criteria.job.rules.standard ??
    refuse('this lot has no visual standard', 'Choose one in “Lot details”, under Files.')
  );
}

/** An inspector's run through a lot's units. It holds the lot, and the panel, until it is closed. */
export class Looking {
  readonly checks: BenchLot;
  readonly standard: Standard;
  readonly panel: Panel;
  readonly show: PatternShow;
  /** The unit on the screen. `at` is its pattern, while it is being looked at. */
  unit: { serial: string; at?: number; wasLookedAt?: boolean } | undefined;
  /** A fault that has been seen, and is not entered yet. */
  fault: { pixel?: PanelPixel } | undefined;
  refusedScan: Problem<string>[] | undefined;
  tone: { id: string; tone: Sound } | undefined;
  /** What was refused only to ask again. */
  private queried: string | undefined;
  private readonly setUpFor: string;

  static async open(host: SessionHost, name: string, choice: SourceChoice): Promise<Looking> {
    const lot = await Lot.open(host.home.lot(name), { ...host.lotContext, warn: (words) => host.warn(name, words) });
    try {
      lot.checkIsNotSigned();
      const looking = new Looking(host, name, lot, choice);
      if (looking.show.kind === 'manual') await looking.show.writeFiles();
      return looking;
    } catch (error) {
      await lot.closeQuietly();
      throw error;
    }
  }

  private constructor(
    readonly host: SessionHost,
    readonly name: string,
    readonly lot: Lot,
    choice: SourceChoice,
  ) {
    this.checks = new BenchLot(lot);
    this.standard = standardOf(lot);
    this.panel = this.checks.criteria.opened.panel;
    this.setUpFor = this.needs();
    this.show = new PatternShow(this.panel, this.standard.patterns, {
      ...{ source: sourceText(choice, host.flags), settleMs: choice.settleMs, askWindow: host.window.ask },
      ...{ trace: host.flags.trace, timeLimitMs: host.flags.timeLimitMs },
      ...{ folder: lot.pathOf(IN_LOT.patterns), onChange: () => host.publish() },
    });
    // Nothing in the ledger would tell that no panel was looked at.
    if (this.show.kind === 'simulated' && !isSimulated(lot.record))
      refuse('a simulated panel is only for a lot of simulated units', 'Choose the source that drives the real panel.');
    const { cannotDraw } = this.show;
    if (cannotDraw !== undefined) refuse(cannotDraw, 'Choose “Any other generator” as the source.');
  }

  /** The unit that is on the panel. */
  get serial(): string | undefined {
    return this.unit?.at === undefined ? undefined : this.unit.serial;
  }

  /** The lot has been signed, or has another panel or standard than this was set up for. */
  get isOutdated(): boolean {
    return this.needs() !== this.setUpFor;
  }

  /** Undefined for a unit that is not in the visual sample. */
  lookOf(serial: string): (JudgedLook & { isFinished: boolean }) | undefined {
    const { units } = this.checks.judge.inspect();
    const row = units.rowOf(serial);
    const values = row === undefined ? undefined : units.values(row);
    const look = values && units.judged(values).look;
    return look && { ...look, isFinished: values.store.looks.get(values.unit)?.isFinished === true };
  }

  checkIsBetweenUnits(): void {
    if (this.serial !== undefined)
      refuse(`${this.serial} is being looked at, in ${this.name}`, 'Finish it or leave it under Look first.');
  }

  /** A refusal goes to every window, since the scanner may have typed into the one on the panel. */
  async scan(typed: string): Promise<void> {
    this.refusedScan = undefined;
    try {
      if (this.serial === undefined) await this.take(typed);
      else if (typed !== this.serial)
        refuse(
          `${quote(typed)} was not taken, because ${this.serial} is not finished`,
          `If ${this.serial} is still on the panel, go on with it. If not, press Esc to leave it, and scan again.`,
        );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusedScan = problemsOf(error);
      this.sound('retry');
    }
  }

  async lookAgain(serial: string): Promise<void> {
    this.checkIsBetweenUnits();
    this.checkIsShown(serial);
    await this.begin(serial);
  }

  /** The inspector has looked at the pattern of this id. After trouble, it is shown again instead. */
  async step(id: string): Promise<void> {
    const { show, unit } = this;
    if (unit?.at === undefined || show.state.is === 'changing' || show.state.id !== id) return;
    if (show.state.is === 'troubled') return this.goTo(unit.at);
    if (this.fault !== undefined || !(await show.hasStayedUp())) return this.sound('retry');
    // A pattern is reached only from the one before or after it, so at the last one all have been seen.
    if (unit.at + 1 < show.patterns.length) return this.goTo(unit.at + 1);
    const { serial } = unit;
    await this.change(() => this.lot.enter({ kind: 'looked', serial, patterns: this.standard.patterns, ...this.who }));
    [this.unit, this.refusedScan] = [{ serial }, undefined];
    const status = this.lookOf(serial)?.status;
    this.sound(status === 'pass' || status === 'fail' ? status : 'retry');
  }

  back(): void {
    if (this.unit?.at) this.goTo(this.unit.at - 1);
  }

  /** The unit stays in the sample. A fault that was seen is not dropped unasked. */
  leave(): void {
    if (this.fault !== undefined) refuse('a mark is not saved yet', 'Save it or cancel it first.');
    this.unit &&= { serial: this.unit.serial };
    this.refusedScan = undefined;
  }

  /** With `by`, it moves from where it stands, or else from `at`. With neither, the fault has no place. */
  point(at?: PanelPixel, by?: PanelPixel): void {
    if (this.serial === undefined) return;
    const centre = { x: this.panel.width >> 1, y: this.panel.height >> 1 };
    const from = this.fault?.pixel ?? at ?? centre;
    const pixel = by ? { x: from.x + by.x, y: from.y + by.y } : at;
    this.fault = { pixel: pixel && keptInside(pixel, this.panel) };
  }

  async mark(serial: string, typed: TypedMark): Promise<void> {
    const { fault, unit, standard, panel } = this;
    if (fault === undefined || unit?.at === undefined || unit.serial !== serial)
      refuse(`no fault of ${serial} is pointed at`, 'Point at it again.');
    const mark = readTypedMark(typed, fault.pixel ? placeOfPixel(fault.pixel, panel) : {}, standard);
    const problem = checkMark(mark, panel.activeAreaMm);
    if (problem !== undefined) throw new InputError(problem);
    checkHasValues(mark, standard, panel.activeAreaMm);
    if (this.lookOf(serial)?.marks.some((other: Mark) => isSameFault(mark, other)))
      this.query(
        JSON.stringify([serial, mark]),
        `this unit already has a mark “${mark.kind}” here`,
        'If it is the same fault, cancel: a fault is marked only once. If it is another, save it again.',
      );
    const pattern = standard.patterns[unit.at];
    await this.change(() => enterMark(this.lot, serial, mark, { pattern, ...this.who }));
    this.fault = undefined;
    this.sound(this.lookOf(serial)?.status === 'fail' ? 'fail' : 'taken');
  }

  unmark(serial: string, id: number, author: Author): Promise<void> {
    return this.change(() => enterUnmark(this.lot, serial, id, author));
  }

  async addPhoto(serial: string, name: string, bytes: Uint8Array): Promise<void> {
    this.checkIsShown(serial);
    await attachPhoto(this.lot, serial, name, bytes, this.who);
  }

  async close(): Promise<void> {
    await this.show.close();
    await this.lot.closeQuietly();
  }

  private get who(): Author {
    return { by: this.host.onDuty.nameForWork() ?? this.lot.record.settings.fields.operator };
  }

  private async take(typed: string): Promise<void> {
    const serial = await this.change(() => this.checks.checkSerials([typed])[0] as string);
    if (this.checks.isOfOtherForm(serial))
      this.query(
        serial,
        `${quote(serial)} does not have the form of the lot's other serials`,
        "Check that it is from the unit's own label. To go on with it all the same, scan it again.",
      );
    this.host.forgetWarnings();
    if (this.lookOf(serial)?.isFinished) this.unit = { serial, wasLookedAt: true };
    else await this.begin(serial);
  }

  private async begin(serial: string): Promise<void> {
    await this.change(() => this.lot.record.looks.has(serial) || this.lot.enter({ kind: 'look', serial, ...this.who }));
    this.unit = { serial };
    this.goTo(0);
    this.sound('taken');
  }

  private goTo(at: number): void {
    this.unit &&= { serial: this.unit.serial, at };
    this.refusedScan = undefined;
    this.show.show(at);
  }

  private change<Result>(work: () => Result): Promise<Result> {
    return this.lot.change(() => {
      this.lot.checkHasVerdict();
      this.lot.checkIsNotSigned();
      return work();
    });
  }

  /** A window that is behind the times must not work on another unit than it shows. */
  private checkIsShown(serial: string): void {
    if (this.unit?.serial !== serial || this.lookOf(serial) === undefined)
      refuse(`${serial} is no longer on the screen`, 'Scan it again.');
  }

  private query(what: string, cause: string, remedy: string): void {
    this.queried = this.queried === what ? undefined : what;
    if (this.queried !== undefined) refuse(cause, remedy, { code: 'queried' });
  }

  private sound(tone: Sound): void {
    this.tone = { id: crypto.randomUUID(), tone };
  }

  private needs(): string {
    const { settings, signed } = this.lot.record;
    return JSON.stringify([settings.panel, settings.standard, signed?.seal]);
  }
}
