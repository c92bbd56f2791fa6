import { serialMeant } from '../base/full-width.js';
import { groupBy } from '../base/lists.js';
import { quote, refuse } from '../base/problems.js';
import { folded } from '../base/words.js';
import { isOpen } from '../inspect/doubts/doubts.js';
import { lookAlikeKey, looksLike } from '../inspect/doubts/identity.js';
import type { Inspection } from '../inspect/inspection.js';
import type { Doubt } from '../inspect/result.js';
import { whenMade } from '../inspect/serial-code.js';
import type { Author, EnteredReading, NewEntry } from '../lot/entries.js';
import type { BenchUnit, LotRecord } from '../lot/record.js';
import { attemptOf, owesProof, retakeAt, standing } from '../lot/standing.js';
import type { Criteria } from '../workflow/criteria.js';
import { checkIsSerial } from '../workflow/lot/corrections.js';
import type { LotJudge } from '../workflow/lot/judge.js';
import type { Lot } from '../workflow/lot/lot.js';
import { withReversals } from '../workflow/lot/verdict-entry.js';
import { isWayOut } from './operator.js';
import type { ExpectedLight } from './sequence/expected-light.js';
import { type Placement, routeOf } from './sequence/route.js';

const MOST_FORMS_COMPARED = 50;

/** What the bench asks of a lot, and enters in it. It judges nothing. */
export class BenchLot {
  readonly route: Placement[];
  private lastJudge: LotJudge;
  /** Named for this run beforehand. */
  readonly listed = new Set<string>();
  private readonly lookAlikeKeys = new Map<string, string>();

  constructor(readonly lot: Lot) {
    lot.checkHasVerdict();
    this.lastJudge = lot.judge;
    this.route = routeOf(this.criteria.opened.panel, [...this.criteria.job.rules.required]);
  }

  get record(): LotRecord {
    return this.lot.record;
  }

  /** While the folder differs from the ledger, it is the last that there was, for a screen to show. */
  get judge(): LotJudge {
    if (this.lot.differences.length === 0) this.lastJudge = this.lot.judge;
    return this.lastJudge;
  }

  get criteria(): Criteria {
    return this.judge.criteria;
  }

  /** The lot as it stands in mid-unit. Nothing is entered. */
  get inspection(): Inspection {
    return withReversals(this.judge.inspect(), this.record);
  }

  /** Of the lot and the set-up. */
  get doubts(): Doubt[] {
    return this.inspection.doubts.filter((doubt) => doubt.serial === undefined && isOpen(doubt));
  }

  unit(serial: string): BenchUnit | undefined {
    return this.record.units.get(serial);
  }

  hasReadings(serial: string): boolean {
    return (this.unit(serial)?.readings.length ?? 0) > 0;
  }

  /** The serials as they will be kept. A slip is refused now, while the label is at hand. */
  checkSerials(typed: readonly string[]): string[] {
    const isAccepted = (id: string, serial: string): boolean =>
      this.criteria.job.accepted.some((word) => word.id === id && (word.serial ?? serial) === serial);
    const { units } = this.judge.inspect();
    const serials = typed.map((text) =>
      checkIsSerial(serialMeant(text.trim(), units.serials), (serial) => isAccepted('placeholder', serial)),
    );
    for (const serial of serials) this.checkIsNoOtherLabel(serial);
    const keys = new Set(serials.map((serial) => this.lookAlikeKey(serial)));
    const near = [...units.serials.filter((serial) => keys.has(this.lookAlikeKey(serial))), ...serials];
    const byLook = groupBy(near, (serial) => this.lookAlikeKey(serial));
    for (const serial of serials) {
      const twin = byLook.get(this.lookAlikeKey(serial))?.find((other) => looksLike(serial, other));
      if (twin === undefined || units.rowOf(serial) !== undefined || isAccepted('look-alike', serial)) continue;
      const remedy = `If it is that unit, give it as ${quote(twin)}. If it is another, accept the doubt "look-alike" first.`;
      refuse(`${quote(serial)} differs from ${quote(twin)} only in how it is typed`, remedy);
    }
    return serials;
  }

  /** Whether the lot's other serials have the maker's form, and this new one has not. */
  isOfOtherForm(serial: string): boolean {
    const { panel } = this.criteria.opened;
    const { units } = this.judge.inspect();
    if (panel.serialFormat === undefined || units.rowOf(serial) !== undefined || whenMade(serial, panel)) return false;
    const some = units.serials.slice(0, MOST_FORMS_COMPARED);
    return 2 * some.filter((other) => whenMade(other, panel)).length > some.length;
  }

  /** From now on these units are in the sample, whether or not they give a reading. */
  addToSample(serials: readonly string[]): void {
    const fresh = serials.filter((serial) => this.unit(serial) === undefined);
    if (fresh.length > 0) this.lot.enter({ kind: 'scan', serials: fresh });
  }

  setAside(serial: string, cause: string | undefined): void {
    const short = cause?.slice(0, 500);
    if (short !== this.unit(serial)?.setAside) this.lot.enter({ kind: 'set-aside', serial, cause: short });
  }

  /** The verdict is entered first, so that a failure which the retake takes away is on record. */
  askRetake(serial: string, points: readonly string[], { by, reason = '' }: Author): void {
    if (reason.trim() === '') refuse('a retake needs a reason', 'Say why the readings are taken again.');
    const { readings = [], retakes = [] } = this.unit(serial) ?? {};
    const attempt = Math.max(1, ...readings.map(attemptOf), ...retakes.map((retake) => retake.attempt)) + 1;
    this.lot.verdict();
    this.lot.enter({ kind: 'retake', serial, attempt, points: [...points], by, reason: reason.trim().slice(0, 500) });
  }

  /** What is still to be read of a unit, with each retake that was asked for. */
  pending(serial: string): Placement[] {
    const readings = standing(this.unit(serial));
    return this.route.flatMap((placement) => {
      const has = (pattern: string): boolean =>
        readings.some((old) => old.pattern === pattern && old.point === placement.point.id);
      const sets = placement.sets.filter((set) => !set.every(({ pattern }) => has(pattern)));
      return sets.length === 0 ? [] : [{ ...placement, sets }];
    });
  }

  /** The placements that finish a unit: those that are pending, with the proof of the windows wherever crosstalk rests on it. */
  toDo(serial: string, isByEye = false, passedOver: ReadonlySet<string> = new Set()): Placement[] {
    if (this.unit(serial)?.defect !== undefined) return [];
    const isWanted = ({ point }: Placement, set: readonly ExpectedLight[]): boolean =>
      !set.some(({ pattern }) => passedOver.has(`${pattern} ${point.id}`));
    const pending = new Map(
      this.pending(serial).map((each) => [each.point.id, each.sets.filter((set) => isWanted(each, set))]),
    );
    const hasCrosstalk = [...pending.values()].flat(2).some(({ pattern }) => pattern === 'crosstalk-base');
    const needsProof = !isByEye && (hasCrosstalk || owesProof(standing(this.unit(serial))));
    return this.route
      .map((each) => ({
        ...each,
        sets: pending.get(each.point.id) ?? [],
        windows: needsProof && isWanted(each, each.windows) ? each.windows : [],
      }))
      .filter(({ sets, windows }) => sets.length + windows.length > 0);
  }

  isFinished(serial: string): boolean {
    return this.toDo(serial).length === 0;
  }

  /** Enters readings of one point, and gives their attempt. */
  keep(
    serial: string,
    point: string,
    readings: EnteredReading[],
    proofs: NewEntry<'readings'>['proofs'],
    isByEye: boolean,
    by: string | undefined,
  ): number {
    const isDoubled = standing(this.unit(serial)).some(
      (old) => old.point === point && readings.some(({ pattern }) => pattern === old.pattern),
    );
    if (isDoubled)
      this.askRetake(serial, [point], { reason: 'a gray and its window must be read together, and one was lost' });
    const attempt = retakeAt(this.unit(serial), point)?.attempt ?? 1;
    const isUnproved =
      !isByEye &&
      this.route.some(({ windows }) => windows.length > 0) &&
      readings.some(({ pattern }) => pattern === 'crosstalk-base');
    const entered = readings.map((reading) => ({ ...reading, attempt }));
    this.lot.enter({ kind: 'readings', serial, readings: entered, proofs, unproved: isUnproved || undefined, by });
    return attempt;
  }

  /** A carton has many barcodes. */
  private checkIsNoOtherLabel(serial: string): void {
    if (isWayOut(serial) && this.unit(serial) === undefined)
      refuse(
        `${quote(serial)} is an answer about a unit, and no unit is on the bench`,
        "Scan the unit's serial first.",
        { code: 'not-a-serial' },
      );
    const { model, fields } = this.record.settings;
    const bare = (text = ''): string => folded(text).replace(/[^\p{L}\d]/gu, '');
    const labels = {
      "the panel's model": model.replace(/ \(.*\)$/, ''),
      "the lot's order": fields.order,
      "the lot's name": fields.lot,
    };
    const [what] = Object.entries(labels).find(([, text]) => bare(text) !== '' && bare(text) === bare(serial)) ?? [];
    if (what !== undefined && this.unit(serial) === undefined)
      refuse(`${quote(serial)} is ${what}, and not a serial`, "Scan the serial on the unit's own label.", {
        code: 'not-a-serial',
      });
  }

  private lookAlikeKey(serial: string): string {
    if (!this.lookAlikeKeys.has(serial)) this.lookAlikeKeys.set(serial, lookAlikeKey(serial));
    return this.lookAlikeKeys.get(serial) as string;
  }
}
