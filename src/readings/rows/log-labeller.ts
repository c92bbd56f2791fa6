import { refuse } from '../../base/problems.js';
import { count } from '../../base/words.js';
import { describeStep, type Step } from '../../panel/channels.js';
import type { FileContext } from '../context.js';
import type { Reading } from '../reading.js';
import { Counter } from './counter.js';

/**
 * Gives the readings of a log their labels, from --order. One reading short would shift every label after it,
 * so the count must fit exactly and each reading must look like its pattern.
 */
export class LogLabeller {
  private readonly order: readonly Step[];
  /** Readings of unfinished units, by the serial that the log gives, or '' if it gives none. */
  private readonly waiting = new Map<string, Reading[]>();
  private readonly counter = new Counter();
  private readonly tasks = new Map<string, ((serial: string) => void)[]>();
  private last: { key: string; serial?: string } = { key: '' };
  /** A serial in the text names one unit. */
  private heading: string | undefined;
  private readings = 0;
  private units = 0;
  private lastLine = 0;
  private firstSurplus: number | undefined;
  private slipped = false;
  private readonly problemsBefore: number;

  constructor(
    private readonly context: FileContext,
    line?: number,
  ) {
    const { run, file } = context;
    const remedy =
      'Add a "pattern" column, or give the order of the readings with --order worksheet or --order white:1,white:2,…';
    this.order = run.order ?? refuse('the readings have no pattern column or other labels', remedy, { file, line });
    run.orderUsed = true;
    this.problemsBefore = run.problems.count;
  }

  /** `number` is the log's own count of the reading. */
  add(reading: Reading, number?: number): void {
    const { run, file, margin } = this.context;
    if (reading.serial === '' && run.options.serials === undefined) {
      this.heading = margin.units.take() ?? this.heading;
      reading.serial = this.heading ?? '';
    }
    // The order, and no text, says where a unit ends.
    margin.gaps.close();
    this.last = { key: reading.serial };
    const unit = this.waiting.get(reading.serial) ?? [];
    if (number !== undefined) this.counter.see(reading, number);
    Object.assign(reading, this.order[unit.length]);
    unit.push(reading);
    this.readings++;
    this.lastLine = reading.line;
    this.waiting.set(reading.serial, unit);
    if (unit.length < this.order.length) return;
    this.waiting.delete(reading.serial);
    this.look(unit);
    this.heading = undefined;
    const serial = reading.serial || run.unitNames.next(file);
    const tasks = this.tasks.get(reading.serial) ?? [];
    this.tasks.delete(reading.serial);
    const slip = this.counter.finish(reading.serial);
    if (slip !== undefined) run.doubt({ id: 'counter', serial, file, ...slip });
    if (serial === undefined) this.firstSurplus ??= unit[0]?.line;
    else {
      this.units++;
      for (const labelled of unit) this.context.emit(Object.assign(labelled, { serial }));
      for (const task of tasks) task(serial);
      this.last.serial = serial;
    }
  }

  /** Runs the task once the unit of the last reading has its name. */
  whenNamed(task: (serial: string) => void): void {
    const { key, serial } = this.last;
    if (serial !== undefined) task(serial);
    else if (this.waiting.has(key)) this.tasks.set(key, [...(this.tasks.get(key) ?? []), task]);
  }

  end(): void {
    const { run, file } = this.context;
    // A line that could not be read has already thrown the count out.
    if (!this.slipped && run.problems.count > this.problemsBefore) return;
    const [serial, unfinished] = [...this.waiting][0] ?? [];
    if (unfinished !== undefined) this.look(unfinished);
    if (unfinished === undefined && this.firstSurplus === undefined) return;
    const length = this.order.length;
    const units = run.options.serials?.length ?? 1;
    const cause = serial
      ? `unit ${serial} has ${count(unfinished?.length ?? 0, 'reading')} where the order has ${length}`
      : `the log has ${count(this.readings, 'reading')}, but the order has ${length} for each of ${count(Math.max(units, this.units), 'unit')}`;
    const remedy = 'Find the reading that is lacking or extra, or correct --order or --serials.';
    run.problems.add({ file, line: this.firstSurplus ?? this.lastLine, cause, remedy });
  }

  private look(unit: readonly Reading[]): void {
    const { run, file } = this.context;
    if (run.problems.count > this.problemsBefore) return;
    const misfit = run.findMisfit(unit);
    if (misfit === undefined) return;
    const { reading, fault } = misfit;
    this.slipped = true;
    run.problems.add({
      file,
      line: reading.line,
      cause: `by the order this reading is ${describeStep(reading)}, but ${fault}`,
      remedy: 'A reading may be lacking or extra at or before this line. Correct the log, or --order.',
    });
  }
}
