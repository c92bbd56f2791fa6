import { isNumber } from '../cells/numbers.js';
import { isNotMeasured } from '../cells/spelling.js';
import type { FileContext } from '../context.js';
import { cellAt } from '../header/column.js';
import { type ColumnMap, isCounter } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import type { Group } from '../rows/group.js';
import { LogLabeller } from '../rows/log-labeller.js';
import { TableReader } from '../rows/table.js';

/** A table of readings with no labels, such as No.,Lv,x,y. */
export class UnlabelledTable extends TableReader {
  private readonly labeller: LogLabeller;
  private readonly counterAt: number;
  /** Before the first reading, a row of dashes is a row of units. */
  private started = false;

  constructor(columnMap: ColumnMap, context: FileContext) {
    super(columnMap, context);
    this.labeller = new LogLabeller(context, columnMap.headings.at(-1)?.line);
    this.counterAt = columnMap.ignored.find(({ header }) => isCounter(header))?.index ?? -1;
  }

  protected read(cells: string[], line: number): boolean {
    const group = this.groups[0] as Group;
    const reading = this.newReading(this.serial ?? '', line, group);
    // A numbered row with no values, or a row of dashes, is a reading that was skipped: it keeps its place.
    const counts =
      group.fill(reading, cells) || isNumber(cells[0] ?? '') || (this.started && cells.every(isNotMeasured));
    if (counts) this.emit(reading, cells);
    return counts;
  }

  /** The labeller follows the headings, since it knows where a unit ends. */
  protected override takeHeading(): string | undefined {
    return this.serialAt < 0 ? undefined : super.takeHeading();
  }

  protected override deliver(reading: Reading, cells: readonly string[]): void {
    this.started = true;
    const counter = cellAt(cells, this.counterAt);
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
