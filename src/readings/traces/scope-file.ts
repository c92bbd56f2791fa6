import { quote, refuse } from '../../base/problems.js';
import { findMeasure, splitMeasure } from '../cells/measures.js';
import { roughNumber } from '../cells/numbers.js';
import type { RowReader } from '../context.js';
import type { Trace } from './step-time.js';

/** More numeric rows than this in a run are data, not preamble. */
const LONGEST_PREAMBLE_RUN = 16;
const LONGEST_SECONDS = 30;

/** An oscilloscope's file: time and one channel in the last two columns, under any preamble. */
export class ScopeFile implements RowReader {
  private times: number[] = [];
  private volts: number[] = [];
  /** What the time column counts in: its header's unit, or the Increment where it holds sample numbers. */
  private seconds = 1;
  private incrementAt = -1;
  private width = 0;
  private extraChannelAt: number | undefined;
  private interruption: { line: number; text: string } | undefined;

  constructor(private readonly file: string) {}

  row(cells: string[], line: number): void {
    const last = cells.findLastIndex((cell) => cell !== '');
    if (last < 0) return;
    if (this.incrementAt >= 0) {
      this.seconds = roughNumber(cells[this.incrementAt]) ?? this.refuse('the Increment is not a number', line);
      this.incrementAt = -1;
      return;
    }
    const [time, volts] = [roughNumber(cells[last - 1]), roughNumber(cells[last])];
    const inData = this.times.length > LONGEST_PREAMBLE_RUN;
    if (
      time === undefined ||
      volts === undefined ||
      !Number.isFinite(time + volts) ||
      (inData && last !== this.width)
    ) {
      // Text may follow the data, but not break into it.
      if (inData) this.interruption ??= { line, text: cells.join(',') };
      else this.readPreamble(cells);
      return;
    }
    if (this.interruption !== undefined)
      this.refuse(`${quote(this.interruption.text)} is not a time and a voltage`, this.interruption.line);
    if (time < (this.times.at(-1) ?? time) || last !== this.width) {
      if (inData) this.refuse('time runs backwards here', line);
      this.restart();
    }
    this.width = last;
    if (roughNumber(cells[last - 2]) !== undefined && roughNumber(cells[0]) !== undefined) this.extraChannelAt ??= line;
    this.times.push(time);
    this.volts.push(volts);
  }

  end(): void {
    const { file } = this;
    if (this.extraChannelAt !== undefined)
      refuse('the trace has more than one channel', "Save the sensor's channel alone.", {
        file,
        line: this.extraChannelAt,
      });
    const span = ((this.times.at(-1) ?? 0) - (this.times[0] ?? 0)) * this.seconds;
    if (!(span > 0))
      refuse(
        'the file has no rows of time and voltage',
        "Save the waveform as CSV, with the time and the sensor's channel.",
        { file },
      );
    if (span > LONGEST_SECONDS)
      refuse(
        `the trace would be ${Math.round(span)} s long`,
        'Give the unit of time in its header, as in "Time (ms)".',
        { file },
      );
  }

  trace(): Trace {
    return { times: this.times.map((time) => time * this.seconds), volts: this.volts };
  }

  private readPreamble(cells: readonly string[]): void {
    this.restart();
    this.incrementAt = cells.length > 2 ? cells.findIndex((cell, at) => at > 0 && /^increment$/i.test(cell)) : -1;
    const [first = ''] = cells;
    const unit = /^(time|t|x|zeit)?$/i.test(splitMeasure(first)[0])
      ? splitMeasure(first)[1]
      : first.replace(/^time[ _/]*/i, '');
    const milliseconds = findMeasure('ms', unit ?? '')?.factor;
    if (milliseconds !== undefined) this.seconds = milliseconds / 1000;
  }

  private restart(): void {
    [this.times, this.volts, this.extraChannelAt] = [[], [], undefined];
  }

  private refuse(cause: string, line: number): never {
    return refuse(cause, 'Save the trace again from the oscilloscope.', { file: this.file, line });
  }
}
