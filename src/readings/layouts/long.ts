import { quote } from '../../base/problems.js';
import type { FileContext } from '../context.js';
import { cellAt } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import { StepLabels } from '../rows/step-labels.js';
import { TableReader } from '../rows/table.js';

/** A row a reading: its pattern and point are in its own cells. */
export class LongTable extends TableReader {
  private readonly steps: StepLabels;
  private unnamed: { serial: string; line: number; steps: Set<string>; repeated: boolean } | undefined;
  /** For each ignored column of a file with no serials: whether it changes in blocks, as serials would. */
  private readonly blocks = new Map<number, { last: string; repeats: boolean; changes: boolean }>();

  constructor(columnMap: ColumnMap, context: FileContext) {
    super(columnMap, context);
    this.steps = new StepLabels(columnMap, context);
  }

  protected read(cells: string[], line: number): boolean {
    let hasValues = false;
    for (const group of this.groups) {
      const reading = this.newReading(this.serial ?? '', line, group);
      if (!group.fill(reading, cells)) continue;
      hasValues = true;
      if (!this.steps.label(reading, cells, group)) continue;
      if (this.serial === undefined) this.nameAfterFile(reading, cells);
      this.emit(reading, cells);
    }
    if (hasValues) return true;
    if (!this.steps.isLabelled(cells)) return !this.steps.hasPatternCell(cells) && this.emitBareUnit(cells, line);
    const blank = this.newReading(this.serial ?? '', line);
    if (this.serial === undefined) this.nameAfterFile(blank, cells);
    this.emit(blank, cells);
    return true;
  }

  override end(): void {
    super.end();
    const { file, run } = this.context;
    this.steps.report();
    if (this.unnamed === undefined) return;
    if (this.serial !== undefined) {
      run.problems.add({
        file,
        line: this.unnamed.line,
        cause: 'this row has no serial, though later rows have',
        remedy: 'Fill it in, or put each serial above its own rows.',
      });
    }
    // Averaging several units into one could hide a bad one.
    const suspect = this.columnMap.ignored.find(
      ({ index }) => this.blocks.get(index)?.repeats && this.blocks.get(index)?.changes,
    );
    if (suspect !== undefined && this.unnamed.repeated) {
      const cause = `readings repeat and there are no serials, but column ${quote(suspect.header)} may tell units apart`;
      run.problems.add({ file, cause, remedy: 'Head it "serial", or say what it is with --columns ("-" skips it).' });
    }
  }

  private nameAfterFile(reading: Reading, cells: readonly string[]): void {
    const { file, run } = this.context;
    this.unnamed ??= { serial: run.unitNames.single(file), line: reading.line, steps: new Set(), repeated: false };
    reading.serial = this.unnamed.serial;
    const step = [reading.pattern, reading.point, reading.direction, reading.angle, reading.from, reading.to].join();
    this.unnamed.repeated ||= this.unnamed.steps.has(step);
    this.unnamed.steps.add(step);
    for (const { index, idle } of this.columnMap.ignored) {
      const cell = cellAt(cells, index);
      const seen = this.blocks.get(index);
      if (idle || (seen === undefined && cell === '')) continue;
      const changes = seen !== undefined && cell !== '' && cell !== seen.last;
      const repeats = seen !== undefined && (seen.repeats || !changes);
      this.blocks.set(index, {
        last: cell || (seen?.last ?? ''),
        repeats,
        changes: changes || (seen?.changes ?? false),
      });
    }
  }
}
