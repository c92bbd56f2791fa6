import { message, option } from '../../base/message.js';
import { quote } from '../../base/problems.js';
import type { CellMarks } from '../context.js';
import { cellAt } from '../header/column.js';
import type { Reading } from '../reading.js';
import type { ColumnGroup } from '../rows/column-group.js';
import { StepLabels } from '../rows/step-labels.js';
import { TableReader } from '../rows/table.js';
import { WorksheetBlocks } from '../rows/worksheet-blocks.js';

/** What a meter writes where it has no value, as for the colour temperature of red. */
const NO_SERIAL = /^(?:-\d+(?:[.,]\d+)?|0[.,]0+|-{2,}|nan)$/i;

/** A row a reading: its pattern and point are in its own cells. */
export class LongTable extends TableReader {
  private readonly steps = new StepLabels(this.columnMap, this.context);
  private readonly worksheet = new WorksheetBlocks(this.columnMap, this.context);
  private unnamed: { serial: string; line: number; steps: Set<string>; repeated: boolean } | undefined;
  /** For each ignored column of a file with no serials: whether it changes in blocks, as serials would. */
  private readonly blocks = new Map<number, { last: string; repeats: boolean; changes: boolean }>();

  protected read(cells: readonly string[], line: number): boolean {
    let hasValues = false;
    for (let at = 0; at < this.groups.length; at++) {
      const group = this.groups[at] as ColumnGroup;
      const reading = this.newReading(this.serial ?? '', line, group);
      if (!group.fill(reading, cells)) continue;
      hasValues = true;
      if (!this.steps.label(reading, cells, group)) continue;
      if (this.serial === undefined) this.nameAfterFile(reading, cells);
      this.emit(reading, cells);
    }
    return hasValues || this.readBlank(cells, line);
  }

  private readBlank(cells: readonly string[], line: number): boolean {
    if (!this.steps.isLabelled(cells)) return cellAt(cells, this.at.pattern) === '' && this.emitBareUnit(cells, line);
    const blank = this.newReading(this.serial ?? '', line);
    if (this.serial === undefined) this.nameAfterFile(blank, cells);
    this.emit(blank, cells);
    return true;
  }

  override row(cells: readonly string[], line: number, marks?: CellMarks): void {
    if (this.worksheet.admits(cells, line)) super.row(cells, line, marks);
  }

  override end(): void {
    super.end();
    this.steps.report();
    if (this.unnamed === undefined) return;
    if (this.serial !== undefined) {
      const remedy = 'Fill it in, or put each serial above its own rows.';
      this.context.addProblem('this row has no serial, though later rows have', remedy, { line: this.unnamed.line });
    }
    // Averaging several units into one could hide a bad one.
    const suspect = this.columnMap.ignored.find(
      ({ index }) => this.blocks.get(index)?.repeats && this.blocks.get(index)?.changes,
    );
    if (suspect !== undefined && this.unnamed.repeated) {
      const cause = `readings repeat and there are no serials, but column ${quote(suspect.header)} may tell units apart`;
      const remedy = message`Head it "serial", or say what it is with ${option('columns')} ("-" skips it).`;
      this.context.addProblem(cause, remedy, { code: 'unnamed-units' });
    }
  }

  private nameAfterFile(reading: Reading, cells: readonly string[]): void {
    const { file, job } = this.context;
    this.unnamed ??= { serial: job.unitNames.single(file), line: reading.line, steps: new Set(), repeated: false };
    reading.serial = this.unnamed.serial;
    const step = [reading.pattern, reading.point, reading.direction, reading.angle, reading.from, reading.to].join();
    this.unnamed.repeated ||= this.unnamed.steps.has(step);
    this.unnamed.steps.add(step);
    for (const { index, idle } of this.columnMap.ignored) {
      const cell = cellAt(cells, index);
      const seen = this.blocks.get(index);
      if (idle || NO_SERIAL.test(cell)) continue;
      if (seen === undefined) {
        if (cell !== '') this.blocks.set(index, { last: cell, repeats: false, changes: false });
      } else if (cell === '' || cell === seen.last) seen.repeats = true;
      else [seen.last, seen.changes] = [cell, true];
    }
  }
}
