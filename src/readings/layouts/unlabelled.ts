import { isNumber } from '../cells/numbers.js';
import { isNotMeasured } from '../cells/spelling.js';
import { cellAt } from '../header/column.js';
import type { Reading } from '../reading.js';
import type { ColumnGroup } from '../rows/column-group.js';
import { LogLabeller } from '../rows/log-labeller.js';
import { TableReader } from '../rows/table.js';

/** A table of readings with no labels, such as No.,Lv,x,y. */
export class UnlabelledTable extends TableReader {
  private readonly labeller = new LogLabeller(this.context, this.columnMap.headings.at(-1)?.line);
  /** Before the first reading, a row of dashes is a row of units. */
  private started = false;

  protected read(cells: readonly string[], line: number): boolean {
    const group = this.groups[0] as ColumnGroup;
    const reading = this.newReading(this.serial ?? '', line, group);
    // A numbered row with no values, or a row of dashes, is a reading that was skipped: it keeps its place.
    const counts =
      group.fill(reading, cells) || isNumber(cells[0] ?? '') || (this.started && cells.every(isNotMeasured));
    if (counts) this.emit(reading, cells);
    return counts;
  }

  /** The labeller follows the headings, since it knows where a unit ends. */
  protected override takeHeading(): string | undefined {
    return this.at.serial < 0 ? undefined : super.takeHeading();
  }

  protected override deliver(reading: Reading, cells: readonly string[]): void {
    this.started = true;
    const counter = cellAt(cells, this.columnMap.counterAt);
    this.labeller.add(reading, /^\d+$/.test(counter) ? Number(counter) : undefined);
  }

  protected override whenNamed(task: (serial: string) => void): void {
    this.labeller.whenNamed(task);
  }

  override end(): void {
    super.end();
    this.labeller.end();
  }
}
