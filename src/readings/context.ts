import type { Progress, Warn } from '../base/events.js';
import type { Message } from '../base/message.js';
import { describeProblem, InputError, type Problem } from '../base/problems.js';
import type { Step } from '../panel/channels.js';
import type { Panel } from '../panel/panel.js';
import { BadCell } from './cells/bad-cell.js';
import type { Labels } from './cells/labels.js';
import type { DecimalMark } from './cells/numbers.js';
import type { FileDoubt, MisfitFinder, Sink } from './reading.js';
import type { UnitNames } from './unit-names.js';
import type { LimitedItem } from './unread/similar-items.js';

/** The options that settle how files are read. */
export interface ReadOptions {
  encoding?: string;
  /** `point` or `comma`. */
  decimal?: string;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  /** What each column is, left to right, in place of the header. */
  columns?: readonly string[];
  /** The labels of a log's readings, or `['worksheet']`. */
  order?: readonly string[];
  /** The units of files that have no serials. */
  serials?: readonly string[];
  /** `['9']`, or our point for each of the lab's numbers. */
  points?: readonly string[];
  /** The channel of an oscilloscope's files that holds the light, by name or by number from 1. */
  channel?: string;
}

/** What a workbook does to a cell besides holding it. `unsaved` is a formula with no result. */
export type CellMark = 'hidden' | 'struck out' | 'unsaved';
export type CellMarks = readonly (CellMark | undefined)[];

export interface FileRow {
  cells: readonly string[];
  line: number;
  marks?: CellMarks;
}

/** Takes a file's rows in order. The array of cells may be used again for the next row: copy it to keep it. */
export interface RowReader {
  row(cells: readonly string[], line: number, marks?: CellMarks): void;
  end(): void;
}

/** All that one file left unused for one reason. */
export interface PassedOver {
  reason: Message;
  count: number;
  /** The first ten. A sheet, or a column of a table, has no line. */
  places: { line?: number; text: string }[];
}

/** What was made of one file, for `panelcheck read`. */
export interface Understanding {
  file: string;
  facts: [name: string, value: string][];
  passedOver: PassedOver[];
}

export interface ReadJob {
  panel: Panel;
  /** The panel's items that have a limit. */
  limited: readonly LimitedItem[];
  options: ReadOptions;
  /** The default worksheet's steps, for the order "worksheet". */
  worksheet: readonly Step[];
  /** For a baseline, which shares the options of the main files but may have no use for them. */
  secondary?: boolean;
  /** The name that a lone file came under, where it is kept under another. A unit with no serial is named after it. */
  ownName?: string;
  emit: Sink;
  doubt(found: FileDoubt): void;
  findMisfit: MisfitFinder;
  warn: Warn;
  onProgress?: Progress;
}

/** What all the files of one job share. */
export interface JobContext extends ReadJob {
  /** `options.decimal` and `options.encoding`, checked. */
  decimal: DecimalMark | undefined;
  encoding: string | undefined;
  labels: Labels;
  order: readonly Step[] | undefined;
  /** Whether any file was a log, and so had a use for `order`. */
  orderUsed: boolean;
  unitNames: UnitNames;
  problems: ProblemList;
}

const MOST_PROBLEMS = 20;

/** Gathers problems, so that one job reports the first twenty. */
export class ProblemList {
  private readonly found: Problem[] = [];

  get count(): number {
    return this.found.length;
  }

  add(...problems: readonly Problem[]): void {
    // One cell may be met twice.
    const textOf = (problem: Problem): string => String(describeProblem(problem));
    const known = new Set(this.found.map(textOf));
    this.found.push(...problems.filter((problem) => !known.has(textOf(problem))));
    if (this.count >= MOST_PROBLEMS) this.check();
  }

  /** Records a caught BadCell; anything else is thrown on. */
  addCaught(error: unknown, file: string, line?: number): void {
    if (!(error instanceof BadCell)) throw error;
    this.add(error.at({ file, line }));
  }

  /** Records what stops the reading of one file, so that the next file is still read. */
  async during(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError) || this.count >= MOST_PROBLEMS) throw error;
      this.add(...error.raised);
    }
  }

  check(): void {
    if (this.count > 0) throw new InputError(this.found.slice(0, MOST_PROBLEMS));
  }
}
