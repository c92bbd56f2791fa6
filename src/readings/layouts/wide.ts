import { quote } from '../../base/problems.js';
import { BadCell } from '../cells/bad-cell.js';
import type { FileContext } from '../context.js';
import { cellAt, indexOfField, UNDER_PATTERN } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { StepLabels } from '../rows/step-labels.js';
import { Tallies } from '../rows/summaries.js';
import { TableReader } from '../rows/table.js';

/** A row a unit: each column's header names its pattern and point. */
export class WideTable extends TableReader {
  private readonly steps: StepLabels;
  /** With a point, direction or gray level column, a unit takes several rows, and its serial fills down. */
  private readonly rowsShareUnits: boolean;
  private readonly tallies = new Tallies();
  private fileUnit: string | undefined;

  constructor(columnMap: ColumnMap, context: FileContext) {
    super(columnMap, context);
    const unlabelled = columnMap.columns.find(
      ({ field, pattern }) => UNDER_PATTERN.includes(field) && pattern === undefined,
    );
    if (unlabelled !== undefined) {
      const remedy = 'Put the pattern in its header, as in "White Lv", or name the columns with --columns.';
      throw new BadCell(
        `column ${quote(unlabelled.header)} names no pattern, though other columns do`,
        remedy,
        unlabelled.index,
      );
    }
    this.steps = new StepLabels(columnMap, context);
    this.rowsShareUnits = (['point', 'direction', 'level'] as const).some(
      (field) => indexOfField(columnMap.columns, field) >= 0,
    );
  }

  protected read(cells: string[], line: number): boolean {
    const readings = this.groups.flatMap((group) => {
      const reading = this.newReading('', line, group);
      return group.fill(reading, cells) && this.steps.label(reading, cells, group) ? [reading] : [];
    });
    if (readings.length === 0) return this.steps.hasLevel(cells) || this.emitBareUnit(cells, line);
    const serial = this.serialOfRow(cells);
    const statistic = this.rowsShareUnits ? undefined : this.tallies.add(readings, serial);
    if (statistic !== undefined) {
      const remedy = 'Call the row "Average", "Min" or the like if it is a summary, or delete it.';
      this.context.margin.account.doubt(
        { text: serial, line: readings[0]?.line },
        `has the ${statistic} of the rows above it, so it may be no unit`,
        remedy,
        { serial },
      );
    }
    for (const reading of readings) this.emit(Object.assign(reading, { serial }), cells);
    return true;
  }

  override end(): void {
    super.end();
    this.steps.report();
  }

  private serialOfRow(cells: readonly string[]): string {
    const { run, file } = this.context;
    if (
      this.serial !== undefined &&
      (this.rowsShareUnits || this.isUnderHeading || cellAt(cells, this.serialAt) !== '')
    )
      return this.serial;
    if (this.serialAt >= 0)
      throw new BadCell(
        'the row has readings but no serial',
        'Fill in its serial, or delete it if it is a summary.',
        this.serialAt,
      );
    this.fileUnit = (this.rowsShareUnits && this.fileUnit) || run.unitNames.next(file);
    if (this.fileUnit !== undefined) return this.fileUnit;
    const remedy =
      'Head the serials\' column "serial", point to it with --columns, or list a serial for each row in --serials.';
    throw new BadCell('each row is a unit, but this one has no serial', remedy);
  }
}
