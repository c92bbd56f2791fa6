import { message, option } from '../../base/message.js';
import { BadCell } from '../cells/bad-cell.js';
import type { FileContext } from '../file-context.js';
import { cellAt, hasColumn, NAME_COLUMNS, refuseColumn, UNDER_PATTERN } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import { StepLabels } from '../rows/step-labels.js';
import { SummaryFinder } from '../rows/summaries.js';
import { TableReader } from '../rows/table.js';

/** A row a unit: each column's header names its pattern and point. */
export class WideTable extends TableReader {
  private readonly steps = new StepLabels(this.columnMap, this.context);
  /** With a point, direction or gray level column, a unit takes several rows, and its serial fills down. */
  private readonly rowsShareUnits = hasColumn(this.columnMap.columns, 'point', 'direction', 'level');
  private readonly summaries = new SummaryFinder();
  private fileUnit: string | undefined;

  constructor(columnMap: ColumnMap, context: FileContext) {
    super(columnMap, context);
    const unlabelled = columnMap.columns.find(({ field, pattern }) => UNDER_PATTERN.includes(field) && !pattern);
    const remedy = message`Put the pattern in its header, as in "White Lv", or ${NAME_COLUMNS}.`;
    if (unlabelled) refuseColumn(unlabelled, 'names no pattern, though other columns do', remedy, 'no-pattern');
  }

  protected read(cells: readonly string[], line: number): boolean {
    const readings: Reading[] = [];
    for (const group of this.groups) {
      const reading = this.newReading('', line, group);
      if (group.fill(reading, cells) && this.steps.label(reading, cells, group)) readings.push(reading);
    }
    if (readings.length === 0) return this.steps.ramp?.hasLevel(cells) || this.emitBareUnit(cells, line);
    const serial = this.serialOfRow(cells);
    const statistic = this.rowsShareUnits ? undefined : this.summaries.add(readings, serial);
    if (statistic !== undefined) {
      const remedy = 'Call the row "Average", "Min" or the like if it is a summary, or delete it.';
      const why = `has the ${statistic} of the rows above it, so it may be no unit`;
      this.context.doubt({ text: serial, line: readings[0]?.line }, why, remedy, { serial });
    }
    for (const reading of readings) {
      reading.serial = serial;
      this.emit(reading, cells);
    }
    return true;
  }

  override end(): void {
    super.end();
    this.steps.report();
  }

  private serialOfRow(cells: readonly string[]): string {
    const { job, file } = this.context;
    const isSerialOfRow = this.rowsShareUnits || this.isUnderHeading || cellAt(cells, this.at.serial) !== '';
    if (this.serial !== undefined && isSerialOfRow) return this.serial;
    if (this.at.serial >= 0) {
      const remedy = 'Fill in its serial, or delete it if it is a summary.';
      throw new BadCell('the row has readings but no serial', remedy, this.at.serial);
    }
    this.fileUnit = (this.rowsShareUnits && this.fileUnit) || job.unitNames.next(file);
    if (this.fileUnit !== undefined) return this.fileUnit;
    const remedy = message`Head the serials' column "serial", point to it with ${option('columns')}, or list a serial for each row in ${option('serials')}.`;
    throw new BadCell('each row is a unit, but this one has no serial', remedy, undefined, 'unnamed-units');
  }
}
