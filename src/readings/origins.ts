import type { Place } from '../base/problems.js';
import type { Reading } from './reading.js';

/** As an enum, these are compiled to plain numbers. */
enum LinePage {
  Bits = 12,
  Mask = (1 << Bits) - 1,
}

/** Texts that each hold from one origin up to the next one's. */
class TextRanges {
  private readonly starts: number[] = [];
  private readonly texts: (string | undefined)[] = [];

  add(origin: number, text: string | undefined): void {
    this.starts.push(origin);
    this.texts.push(text);
  }

  at(origin: number): string | undefined {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.starts[middle] as number) <= origin) low = middle + 1;
      else high = middle;
    }
    return this.texts[low - 1];
  }
}

/** Numbers the readings from 1 as they come, and leads back from a number to its file, line and date. */
export class Origins {
  private page = new Uint32Array(LinePage.Mask + 1);
  private readonly lines = [this.page];
  private readonly files = new TextRanges();
  private readonly dates = new TextRanges();
  private readonly attempts = new TextRanges();
  private readonly meters = new TextRanges();
  private meter = 0;
  private attempt: number | undefined;
  private count = 0;
  private file: string | undefined;
  private date: string | undefined;

  /** A log may have a time on every row, so dates are kept only when they are needed. */
  constructor(private readonly keepsDates: boolean) {}

  add(reading: Reading): number {
    const { file, line } = reading;
    const origin = ++this.count;
    if (this.keepsDates) this.addDate(origin, reading);
    if (file !== this.file) {
      this.file = file;
      this.files.add(origin, file);
    }
    if ((origin & LinePage.Mask) === 0) {
      this.page = new Uint32Array(LinePage.Mask + 1);
      this.lines.push(this.page);
    }
    this.page[origin & LinePage.Mask] = line;
    return origin;
  }

  private addDate(origin: number, { file, date, attempt }: Reading): void {
    // A date that was typed once fills down, to the end of its file.
    if (date !== this.date && (date !== undefined || file !== this.file)) {
      this.date = date;
      this.dates.add(origin, date);
    }
    if (attempt !== this.attempt) {
      this.attempt = attempt;
      this.attempts.add(origin, attempt?.toString());
    }
  }

  /** The readings that come from now on were taken with this meter, of several. */
  useMeter(index: number): void {
    if (index !== this.meter) this.meters.add(this.count + 1, String(index));
    this.meter = index;
  }

  meterOf(origin: number): number {
    return Number(this.meters.at(origin) ?? 0);
  }

  placeOf(origin: number): Required<Place> {
    return {
      file: this.files.at(origin) ?? '',
      line: this.lines[origin >> LinePage.Bits]?.[origin & LinePage.Mask] ?? 0,
    };
  }

  /** NaN if the file gives none. */
  attemptOf(origin: number): number {
    return Number(this.attempts.at(origin));
  }

  dateOf(origin: number): string | undefined {
    return this.dates.at(origin);
  }
}
