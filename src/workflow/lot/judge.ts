import { firstDay, withoutTime } from '../../base/dates.js';
import { type Progress, withProgress } from '../../base/events.js';
import { groupBy } from '../../base/lists.js';
import { type FrontEnd, flag, inTerminal, type Message } from '../../base/message.js';
import { InputError, type Problem } from '../../base/problems.js';
import {
  type Inspection,
  type InspectionJob,
  inspect,
  previewUnit,
  type UnitPreview,
} from '../../inspect/inspection.js';
import { keepLast } from '../../inspect/repeats/keep-last.js';
import type { StationRecord } from '../../inspect/result.js';
import { IN_LOT } from '../../lot/layout.js';
import { type BenchReading, type LotRecord, meterOf } from '../../lot/record.js';
import { believed, oneAttempt, replacedBy, standing } from '../../lot/standing.js';
import { ReadingStore } from '../../readings/store.js';
import { type Criteria, type JudgingOptions, NO_STANDARD, openCriteria } from '../criteria.js';
import { argumentFinder, type GatherOptions } from '../gather.js';
import { KnownReads } from './known-reads.js';
import { type FileReading, LotFiles } from './lot-files.js';
import { lastFileDay, lastUsed, metersInUse, ownCriteria } from './own-criteria.js';

const MARK_RETEST =
  inTerminal`Mark the later file with "panelcheck lot mark LOT FILE ${flag('as', 'retest')}", or withdraw the wrong one.`.otherwise(
    'Mark the later file as a retest under Files, or take the wrong one out.',
  );

/** Other options and files than the lot's own. */
export type WhatIf = JudgingOptions & GatherOptions & { files?: readonly string[] };

/**
 * Gives a lot's record to the one judge, `inspect`, for the bench, the reports and history alike. While a lot is
 * measured, only the units that have changed are put in anew.
 */
export class LotJudge {
  /** Why the lot can have no verdict yet. What can be read is judged all the same, so that no failure goes unrecorded. */
  readonly problems: Problem[] = [];
  /** Those of the last judgement. */
  warnings: Message[] = [];
  private readonly store: ReadingStore;
  private readonly job: Omit<InspectionJob, 'warn'>;
  /** The meter files, in the order of the job's meters. */
  private readonly meters: (string | undefined)[];
  private readonly repeatWarnings: Message[] = [];
  private readonly changed = new Set<string>();
  private last: Inspection | undefined;

  static async open(
    path: string,
    record: LotRecord,
    { frontEnd, onProgress }: { frontEnd: FrontEnd; onProgress?: Progress },
    whatIf: WhatIf = {},
    known = new KnownReads(),
  ): Promise<LotJudge> {
    const criteria = await openCriteria({ ...whatIf, frontEnd }, ownCriteria(path, record));
    // A signature fixes the day too, or a calibration that ends later would raise a doubt.
    criteria.job.today = record.signed?.at.slice(0, 10) ?? criteria.job.today;
    const files = await LotFiles.read(path, record, criteria, { ...whatIf, onProgress }, known);
    return new LotJudge(record, criteria, files, whatIf, onProgress);
  }

  private constructor(
    private readonly record: LotRecord,
    readonly criteria: Criteria,
    readonly files: LotFiles,
    private readonly whatIf: WhatIf,
    private readonly onProgress?: Progress,
  ) {
    const keepsAttempts = criteria.job.repeats === 'last';
    this.meters = whatIf.meter === undefined ? metersInUse(record) : [];
    this.problems.push(...files.problems);
    this.store = new ReadingStore(keepsAttempts);
    for (const doubt of files.doubts) this.store.fileDoubts.push(doubt);
    const serials = [record.units, files.byUnit, record.looks, files.looks].flatMap((units) => [...units.keys()]);
    for (const serial of withProgress([...new Set(serials)], 'Sorting the readings by unit', onProgress))
      this.addUnit(serial, this.readingsOf(serial));
    if (this.store.looks.size > 0 && criteria.job.rules.standard === undefined) this.problems.push(NO_STANDARD);
    this.settleRepeats(this.store);

    const baseline = files.baseline && new ReadingStore(keepsAttempts);
    if (baseline !== undefined) {
      baseline.fileDoubts.push(...(files.baseline?.doubts ?? []));
      for (const reading of files.baseline?.readings ?? []) this.add(baseline, reading.serial, [reading]);
      this.settleRepeats(baseline);
    }
    const meters = criteria.job.meters.map((meter, at) =>
      at === 0 ? meter : { ...meter, lastUsed: lastUsed(record, this.meters[at]) },
    );
    // Files with no date were measured by the day that they came in. A calibration that ends later casts no doubt on them.
    const today = (whatIf.files?.length ? undefined : lastFileDay(record)) ?? criteria.job.today;
    const firstDays = meters.map(({ calibratedOn }, at) => calibratedOn && this.firstDayOf(at));
    this.job = { ...criteria.job, today, meters, firstDays, baseline, baselineIsReadings: files.baselineIsReadings };
  }

  /** Of a meter's readings that count. One that has read nothing yet can begin today. */
  private firstDayOf(meter: number): string {
    const { today, statedDate } = this.criteria.job;
    const dates = new Set<string>();
    for (const serial of this.store.serials)
      for (const reading of this.readingsOf(serial).filter((each) => this.meterIndex(each) === meter)) {
        // A file with no dates was measured by the day that it came in.
        const date =
          withoutTime(reading.date ?? '') || statedDate || this.record.files.get(reading.file)?.at.slice(0, 10);
        if (date !== undefined) dates.add(date);
      }
    return firstDay([...dates], today) ?? today;
  }

  /** The unit's readings on the bench have changed. */
  update(serial: string): void {
    this.put(serial, this.readingsOf(serial));
    this.changed.add(serial);
  }

  inspect(): Inspection {
    if (this.last !== undefined && this.changed.size === 0) return this.last;
    const earlier = this.last && { table: this.last.units, changed: this.changed };
    const warnings: Message[] = [];
    this.last = inspect(
      this.store,
      { ...this.job, warn: (words) => warnings.push(words), onProgress: earlier ? undefined : this.onProgress },
      earlier,
    );
    this.warnings = [...this.files.warnings, ...this.repeatWarnings, ...warnings];
    this.changed.clear();
    return this.last;
  }

  /** With `more`, as it would be if these readings were kept too. */
  preview(serial: string, more: readonly BenchReading[] = []): UnitPreview | undefined {
    if (more.length > 0)
      this.put(serial, this.readingsOf(serial, [...standing(this.record.units.get(serial)), ...more]));
    const preview = previewUnit(this.store, { ...this.job, warn() {} }, serial);
    if (more.length > 0) this.update(serial);
    return preview;
  }

  /** Whether a unit would have passed if none of its readings had been taken again. */
  passesAtFirstTry(serial: string): boolean {
    const store = new ReadingStore(this.job.repeats === 'last');
    this.add(
      store,
      serial,
      this.readingsOf(serial, oneAttempt(this.record.units.get(serial)?.readings ?? [], 'first')),
    );
    this.settleRepeats(store);
    const rules = { ...this.job.rules, standard: undefined, plans: { optical: {} } };
    return inspect(store, { ...this.job, rules, sampling: undefined, warn() {} }).verdict === 'pass';
  }

  /** All that counts of one unit, from the bench and from files. */
  readingsOf(serial: string, fromBench = believed(this.record.units.get(serial))): (BenchReading | FileReading)[] {
    const fromFiles = this.files.byUnit.get(serial);
    let readings = [...fromBench, ...fromFiles];
    for (const [position, retest] of groupBy(
      fromFiles.filter(({ isRetest }) => isRetest),
      ({ position }) => position,
    )) {
      const earlier = readings.filter((reading) => reading.position < position);
      readings = [...replacedBy(earlier, retest), ...readings.filter((reading) => reading.position >= position)];
    }
    return readings;
  }

  private put(serial: string, readings: readonly (BenchReading | FileReading)[]): void {
    this.store.forget(serial);
    this.addUnit(serial, readings);
    this.settleRepeats(this.store);
  }

  private addUnit(serial: string, readings: readonly (BenchReading | FileReading)[]): void {
    const { record, files, store } = this;
    if (record.units.has(serial) || readings.length > 0) this.add(store, serial, readings);
    for (const row of files.looks.get(serial)) store.add(row);
    const { marks = [], patterns, at } = record.looks.get(serial) ?? {};
    if (patterns === undefined) return;
    const isFinished = this.criteria.job.rules.standard?.patterns.every((id) => patterns.includes(id)) === true;
    // A lot that is measured keeps the readings' dates, which its meter's calibration is held against.
    const date = this.criteria.job.rules.required.size === 0 ? at?.slice(0, 10) : undefined;
    store.add({ serial, file: IN_LOT.ledger, line: 1, date, look: { isFinished } });
    // A mark's id is the place of its entry.
    for (const { id, mark } of marks)
      store.add({ serial, file: IN_LOT.ledger, line: id + 1, look: { mark, isFinished } });
  }

  /** Undefined unless the readings that count are of more than one meter file. */
  unitsByMeter(): StationRecord['unitsByMeter'] {
    if (this.meters.length < 2) return undefined;
    const { serials } = this.inspect().units;
    const used = serials.map((serial) => [
      ...new Set(this.readingsOf(serial).map((reading) => this.meterIndex(reading))),
    ]);
    const all = this.job.meters
      .map(({ name, serial }, at) => ({
        file: this.meters[at],
        name,
        serial,
        units: serials.filter((_, row) => used[row]?.includes(at)),
      }))
      .filter(({ units }) => units.length > 0);
    return all.length < 2 ? undefined : all;
  }

  private meterIndex(reading: BenchReading | FileReading): number {
    return Math.max(0, this.meters.indexOf('isRetest' in reading ? reading.meter : meterOf(this.record, reading)));
  }

  private add(store: ReadingStore, serial: string, readings: readonly (BenchReading | FileReading)[]): void {
    store.add({ serial, file: IN_LOT.lotFile, line: 1 });
    const { defect } = (store === this.store && this.record.units.get(serial)) || {};
    if (defect !== undefined)
      store.defects.set(store.unitOf(serial) as number, {
        seen: defect.seen,
        isBenchProved: this.record.provedRuns.has(defect.run),
      });
    for (const reading of readings) {
      store.origins.useMeter(this.meterIndex(reading));
      store.add(reading);
    }
  }

  private settleRepeats(store: ReadingStore): void {
    if (this.criteria.job.repeats !== 'last') return;
    try {
      keepLast(store, argumentFinder(this.whatIf.files ?? []), (words) => this.repeatWarnings.push(words));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A lot's own files are on no command line.
      const isOfLot = ({ code }: Problem): boolean => code === 'no-order' && !this.whatIf.files?.length;
      this.problems.push(...error.raised.map((each) => (isOfLot(each) ? { ...each, remedy: MARK_RETEST } : each)));
    }
  }
}
