import type { Progress } from '../base/events.js';
import { compareNaturally } from '../base/words.js';
import { VISUAL_CLASSES } from '../visual/standard.js';
import { verdictInClass } from './classes.js';
import { codeOf, type ItemColumn, rowsHolding, statisticsOf } from './item-column.js';
import { isInLot } from './items.js';
import { type Doubting, isUndecidedPart, type JudgedUnit, judgeUnit } from './judge.js';
import {
  CLASSES,
  type ClassName,
  type Doubt,
  type Summary,
  type UnitResult,
  VERDICTS,
  type Verdict,
} from './result.js';
import type { Rules } from './rules.js';
import { margin, RunningStatistics } from './statistics.js';
import type { UnitLoader } from './unit-loader.js';
import { unitResult } from './unit-result.js';
import type { UnitValues } from './unit-values.js';

const PROGRESS_STEP = 4096;
/** Added to a class's code for a unit that is doubted as a unit. */
const NOT_COUNTED = 4;

/** An earlier judgement of the same store under the same job, and the serials whose readings have changed since. */
export interface EarlierTable {
  table: UnitTable;
  changed: ReadonlySet<string>;
}

/** `sorted` is the order of the first units, where that is known. */
function inNaturalOrder(serials: readonly string[], sorted: readonly number[]): number[] {
  const order = sorted.slice();
  for (let unit = order.length; unit < serials.length; unit++) order.push(unit);
  const compare = (a: number, b: number): number => compareNaturally(serials[a] as string, serials[b] as string);
  // Most files are in order already, and a plain loop finds that sooner than a sort.
  for (let at = 1; at < order.length; at++)
    if (compare(order[at - 1] as number, order[at] as number) > 0) return order.sort(compare);
  return order;
}

/** Every unit's verdicts, in columns of numbers. Reasons are worked out again for the few units that are asked about. */
export class UnitTable {
  /** In natural order, so that the order of the files' rows changes nothing. */
  readonly serials: string[];
  /** The items that any unit has. */
  readonly columns: ItemColumn[];
  /** Those in which some value is only a bound. */
  readonly boundedColumns: ItemColumn[];
  readonly summary: Summary;
  /** Those of each unit and its readings, in the order of the units. */
  readonly doubts: Doubt[] = [];
  /** The rows in which repeats were averaged. */
  readonly averaged: number[] = [];
  /** The rows that fail because they cannot be measured, with what the operator saw. */
  readonly defective: { row: number; seen: string }[] = [];
  /** Each row's unit in the store. */
  private readonly order: number[];
  /** Each unit's row. */
  private readonly rows: Uint32Array;
  private readonly verdicts: Uint8Array;
  /** For each row, a code a class: one more than the index in VERDICTS, or 0 if it is not in that sample. */
  private readonly inClasses: Uint8Array;
  /** 1 for a row with no doubt and no repeat, whose judgement rests on its own readings alone. */
  private readonly isPlain: Uint8Array;
  private readonly allColumns: ItemColumn[];
  private readonly rules: Rules;

  constructor(
    private readonly loader: UnitLoader,
    private readonly baseline: UnitLoader | undefined,
    allRules: Rules,
    private readonly doubting: Doubting,
    { onProgress, earlier }: { onProgress?: Progress; earlier?: EarlierTable },
  ) {
    const { store } = loader;
    this.order = inNaturalOrder(store.serials, earlier?.table.order ?? []);
    this.serials = this.order.map((unit) => store.serials[unit] as string);
    const count = this.serials.length;
    this.rows = new Uint32Array(count);
    this.isPlain = new Uint8Array(count);
    // Items that no file touches are left out here, and not unit by unit.
    const items = allRules.items.filter(
      (item) => item.judged === 'always' || allRules.required.has(item) || isInLot(item, store, baseline !== undefined),
    );
    this.rules = { ...allRules, items };
    this.verdicts = new Uint8Array(count);
    this.inClasses = new Uint8Array(count * CLASSES.length);
    this.summary = { units: count, pass: 0, fail: 0, incomplete: 0 };
    const columns = items.map(
      (item): ItemColumn => ({
        item,
        values: new Float64Array(count).fill(Number.NaN),
        statuses: new Uint8Array(count),
        bounds: new Int8Array(count),
        statistics: new RunningStatistics().statistics({}),
      }),
    );
    this.allColumns = columns;
    const isComparable =
      earlier?.table.rules.items.length === items.length &&
      (earlier.table.doubting.setUp === undefined) === (doubting.setUp === undefined);
    this.order.forEach((unit, row) => {
      this.rows[unit] = row;
    });
    this.judgeAll(isComparable ? earlier : undefined, onProgress);
    this.columns = columns.filter(({ statuses }) => statuses.some(Boolean));
    this.boundedColumns = this.columns.filter(({ bounds }) => bounds.includes(1) || bounds.includes(-1));
    for (const column of this.columns) column.statistics = statisticsOf(column);
  }

  rowOf(serial: string): number | undefined {
    return this.rows[this.loader.store.unitOf(serial) ?? -1];
  }

  verdict(row: number): Verdict {
    return VERDICTS[this.verdicts[row] as number] as Verdict;
  }

  /** Undefined if the unit is not in that class's sample. */
  verdictIn(name: ClassName, row: number): Verdict | undefined {
    return VERDICTS[((this.inClasses[row * CLASSES.length + CLASSES.indexOf(name)] as number) % NOT_COUNTED) - 1];
  }

  countsOf(name: ClassName): Summary & { counted: number } {
    const counts = { units: 0, pass: 0, fail: 0, incomplete: 0, counted: 0 };
    for (let at = CLASSES.indexOf(name); at < this.inClasses.length; at += CLASSES.length) {
      const code = this.inClasses[at] as number;
      if (code === 0) continue;
      counts.units++;
      counts[VERDICTS[(code % NOT_COUNTED) - 1] as Verdict]++;
      if (code < NOT_COUNTED) counts.counted++;
    }
    return counts;
  }

  values(row: number): UnitValues {
    return this.loader.loadBeside(this.baseline, this.order[row] as number);
  }

  judged(values: UnitValues): JudgedUnit {
    return judgeUnit(values, this.rules, this.doubting);
  }

  result(row: number): UnitResult {
    const values = this.values(row);
    return unitResult(values, this.judged(values), this.rules);
  }

  column(id: string): ItemColumn | undefined {
    return this.columns.find(({ item }) => item.id === id);
  }

  /** Rows from the worst: failed, incomplete, then passed, each by how near it is to a limit or how far past. */
  worstFirst(most: number): number[] {
    const limited = this.columns.filter(({ item }) => item.limited);
    const leastMargin = (row: number): number =>
      limited.reduce((least, { item, values }) => {
        const { min, max } = item.limit;
        const share =
          margin(values[row] as number, item.limit) /
          (Math.abs(min !== undefined && max !== undefined ? max - min : (min ?? max ?? 1)) || 1);
        return Number.isNaN(share) ? least : Math.min(share, least);
      }, Number.MAX_VALUE);
    let worst: number[] = [];
    for (const verdict of VERDICTS.toReversed()) {
      if (worst.length >= most) break;
      const rows = rowsHolding(this.verdicts, VERDICTS.indexOf(verdict)).map((row) => ({
        row,
        margin: leastMargin(row),
      }));
      worst = worst.concat(rows.sort((a, b) => a.margin - b.margin).map(({ row }) => row));
    }
    return worst.slice(0, most);
  }

  private judgeAll(earlier: EarlierTable | undefined, onProgress: Progress | undefined): void {
    const count = this.order.length;
    for (let row = 0; row < count; row++) {
      if (earlier !== undefined) row = this.takeOver(row, earlier);
      if (row === count) break;
      if (row % PROGRESS_STEP === 0) onProgress?.('Judging', row / count);
      const values = this.values(row);
      const judged = this.judged(values);
      this.record(row, judged);
      this.recordClasses(row, judged, values);
      this.recordDoubts(row, values);
    }
  }

  /**
   * Copies the rows from `start` on that nothing can have changed, so that a lot on the bench is not judged whole
   * after each unit. Gives the first row that is to be judged.
   */
  private takeOver(start: number, { table, changed }: EarlierTable): number {
    const from = table.rows[this.order[start] as number] ?? 0;
    let end = start;
    for (; end < this.order.length; end++) {
      const [unit, old] = [this.order[end] as number, from + end - start];
      if (table.order[old] !== unit || table.isPlain[old] === 0) break;
      if (changed.has(this.serials[end] as string) || this.loader.unitDoubts.has(unit)) break;
      this.summary[table.verdict(old)]++;
    }
    const to = from + end - start;
    for (const [at, column] of end === start ? [] : this.allColumns.entries()) {
      const { values, statuses, bounds } = table.allColumns[at] as ItemColumn;
      column.values.set(values.subarray(from, to), start);
      column.statuses.set(statuses.subarray(from, to), start);
      column.bounds.set(bounds.subarray(from, to), start);
    }
    this.verdicts.set(table.verdicts.subarray(from, to), start);
    this.isPlain.fill(1, start, end);
    this.inClasses.set(table.inClasses.subarray(from * CLASSES.length, to * CLASSES.length), start * CLASSES.length);
    return end;
  }

  private recordDoubts(row: number, { doubts, earlier, unitDoubt, repeats, defect }: UnitValues): void {
    this.isPlain[row] = Number((doubts ?? repeats ?? defect ?? earlier?.doubts) === undefined);
    if (defect !== undefined && unitDoubt === undefined) this.defective.push({ row, seen: defect });
    if (repeats !== undefined && unitDoubt === undefined) this.averaged.push(row);
    if (doubts !== undefined) this.doubts.push(...doubts);
    if (earlier?.doubts === undefined) return;
    for (const doubt of earlier.doubts) this.doubts.push({ ...doubt, cause: `in the baseline, ${doubt.cause}` });
  }

  private recordClasses(row: number, { optical, look, serialDoubt }: JudgedUnit, { unitDoubt }: UnitValues): void {
    if (optical !== undefined) this.enterInClass(row, 'optical', optical, unitDoubt);
    if (look === undefined) return;
    for (const name of VISUAL_CLASSES) this.enterInClass(row, name, verdictInClass(name, look), serialDoubt);
  }

  private enterInClass(row: number, name: ClassName, verdict: Verdict, doubt: Doubt | undefined): void {
    this.inClasses[row * CLASSES.length + CLASSES.indexOf(name)] =
      VERDICTS.indexOf(verdict) + 1 + (doubt === undefined ? 0 : NOT_COUNTED);
  }

  private record(row: number, { verdict, items }: JudgedUnit): void {
    this.verdicts[row] = VERDICTS.indexOf(verdict);
    this.summary[verdict]++;
    for (let at = 0; at < items.length; at++) {
      const judged = items[at];
      if (judged === undefined) continue;
      const { outcome, status } = judged;
      const column = this.allColumns[at] as ItemColumn;
      column.statuses[row] = codeOf(status);
      if (isUndecidedPart(judged)) continue;
      column.values[row] = outcome.value;
      if (outcome.bound !== undefined) column.bounds[row] = outcome.bound === 'lower' ? 1 : -1;
    }
  }
}
