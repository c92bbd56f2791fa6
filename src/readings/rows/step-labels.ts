import { describePlace, quote } from '../../base/problems.js';
import { count, listSome } from '../../base/words.js';
import { CENTRE, topCode } from '../../panel/panel.js';
import { BadCell } from '../cells/bad-cell.js';
import { roughNumber } from '../cells/numbers.js';
import { isNotMeasured } from '../cells/spelling.js';
import type { FileContext } from '../context.js';
import { type Column, cellAt, type Field, indexOfField } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import type { Group } from './group.js';
import { Ramp } from './ramp.js';

export const UNUSED_PATCH = 'a patch that no item uses';

/** Says what a reading is of, from its columns' headers and its row's label cells. */
export class StepLabels {
  private readonly pattern: number;
  private readonly point: number;
  private readonly direction: number;
  private readonly angle: Column | undefined;
  private readonly from: Column | undefined;
  private readonly to: Column | undefined;
  private readonly codes: Column[];
  private readonly fullScale: number;
  private readonly ramp: Ramp | undefined;
  /** Rows whose codes make none of the panel's patterns. */
  private readonly otherPatchLines: number[] = [];

  constructor(
    { columns, sample }: ColumnMap,
    private readonly context: FileContext,
  ) {
    const find = (field: Field): Column | undefined => columns.find((column) => column.field === field);
    const indexOf = (field: Field): number => indexOfField(columns, field);
    [this.pattern, this.point, this.direction] = [indexOf('pattern'), indexOf('point'), indexOf('direction')];
    [this.angle, this.from, this.to] = [find('angle'), find('from'), find('to')];
    this.codes = (['R', 'G', 'B'] as const).flatMap((field) => find(field) ?? []);
    const highest = Math.max(
      0,
      ...sample.flatMap(({ cells }) => this.codes.map(({ index }) => roughNumber(cells[index]) ?? 0)),
    );
    this.fullScale = highest === 255 ? 255 : topCode(context.run.panel);
    const level = find('level');
    this.ramp = level && new Ramp(level, sample, context.run);
  }

  /** After the last row. */
  report(): void {
    const { file, run } = this.context;
    const lines = this.otherPatchLines;
    if (lines.length === 0) return;
    const some = listSome([...new Set(lines)].map(String), 6);
    run.warn(`${file}: passed over ${count(lines.length, 'patch', 'patches')} that no item uses (line ${some}).`);
  }

  hasLevel(cells: readonly string[]): boolean {
    return this.ramp?.hasLevel(cells) ?? false;
  }

  /** Whether the row names a known pattern or a switch, as a worksheet's rows do before they are filled in. */
  isLabelled(cells: readonly string[]): boolean {
    return (
      this.context.run.labels.findSpot(cellAt(cells, this.pattern)) !== undefined ||
      cellAt(cells, this.from?.index ?? -1) !== ''
    );
  }

  hasPatternCell(cells: readonly string[]): boolean {
    return cellAt(cells, this.pattern) !== '';
  }

  /** False if the reading is of a patch that the panel has no use for. */
  label(reading: Reading, cells: readonly string[], group: Group): boolean {
    const { extras } = reading;
    if (extras?.ms !== undefined && !this.labelSwitch(reading, cells)) return false;
    const optical = reading.Lv !== undefined || reading.x !== undefined || reading.y !== undefined;
    if (!optical && extras?.current === undefined && extras?.power === undefined) return true;

    const { labels } = this.context.run;
    let { pattern, point } = group;
    const patternCell = cellAt(cells, this.pattern);
    if (pattern === undefined && patternCell !== '' && !(this.ramp && /^gr[ae]y$/i.test(patternCell))) {
      const spot = labels.spot(patternCell, this.pattern);
      pattern = spot.pattern;
      point ??= spot.point;
    } else if (pattern === undefined && this.codes.length === 3) {
      pattern = this.patternOfCodes(cells);
      if (pattern === undefined) return this.passOver(reading, cells);
    }
    if (this.ramp?.hasLevel(cells)) {
      pattern = this.ramp.patternAt(cells, pattern ?? 'white');
      if (pattern === undefined) return this.passOver(reading, cells);
    }
    if (pattern === undefined)
      throw new BadCell('the row has a reading but no pattern', 'Fill in its pattern.', this.pattern);

    const pointCell = cellAt(cells, this.point);
    if (pointCell !== '' && (pointCell.length < 2 ? pointCell !== '-' : !this.isBlank(pointCell))) {
      const own = labels.point(pointCell, this.point);
      if (point !== undefined && point !== own)
        throw new BadCell(`the reading is labelled both point ${point} and point ${own}`, 'Keep one.', this.point);
      point = own;
    }
    reading.pattern = pattern;
    reading.point = point ?? CENTRE;
    if (optical && (this.direction >= 0 || this.angle !== undefined)) this.labelSweep(reading, cells);
    return true;
  }

  private passOver({ line }: Reading, cells: readonly string[]): false {
    this.otherPatchLines.push(line);
    this.context.ledger.add(UNUSED_PATCH, cells, line);
    return false;
  }

  private isBlank(cell: string): boolean {
    return /^[-#nN]/.test(cell) && !/\d$/.test(cell) && isNotMeasured(cell);
  }

  private patternOfCodes(cells: readonly string[]): string | undefined {
    const codes = this.codes.map((column) => this.context.numbers.read(cells, column) ?? Number.NaN);
    if (codes.every((code) => Number.isInteger(code) && code >= 0 && code <= this.fullScale)) {
      return this.context.run.labels.patternOfCodes(codes, this.fullScale);
    }
    throw new BadCell(
      `R, G and B are not whole codes from 0 to ${this.fullScale}`,
      "Give the panel's own codes, or a pattern column.",
    );
  }

  private labelSweep(reading: Reading, cells: readonly string[]): void {
    const cell = cellAt(cells, this.direction);
    const angle = this.context.numbers.read(cells, this.angle);
    if (isNotMeasured(cell)) {
      if (angle)
        throw new BadCell(
          `the angle ${angle}° has no direction`,
          'Fill in the direction: x+, x-, y+ or y-.',
          this.angle?.index,
        );
      return;
    }
    const direction = this.context.run.labels.direction(cell, this.direction);
    if (angle === undefined || Math.abs(angle) > 90 || (angle < 0 && direction.endsWith('+'))) {
      throw new BadCell(
        `direction ${direction} has no angle from 0 to 90°`,
        'Fill in the angle from the normal.',
        this.angle?.index,
      );
    }
    if (reading.point !== CENTRE)
      throw new BadCell(
        `a sweep is read at the centre, not at point ${reading.point}`,
        'Leave the point empty.',
        this.point,
      );
    Object.assign(reading, { direction, angle: Math.abs(angle), point: undefined });
  }

  private labelSwitch(reading: Reading, cells: readonly string[]): boolean {
    const { panel, warn } = this.context.run;
    const level = (column: Column | undefined, name: string): number => {
      const code = this.context.numbers.read(cells, column);
      if (code !== undefined && panel.grayLevels.includes(code)) return code;
      const cause =
        code === undefined
          ? `the time has no ${quote(name)} level`
          : `${code} is not a gray-to-gray level of ${panel.model}`;
      throw new BadCell(cause, levelRemedy(panel.grayLevels), column?.index);
    };
    [reading.from, reading.to] = [level(this.from, 'from'), level(this.to, 'to')];
    if (reading.from !== reading.to) return true;
    warn(`${describePlace(reading)}: skipped ${reading.from}→${reading.to}, which is no switch.`);
    this.context.ledger.add('no switch', cells, reading.line);
    return false;
  }
}

export function levelRemedy(levels: readonly number[]): string {
  return levels.length === 0 ? 'Add grayLevels to the panel file.' : `Use the levels ${levels.join(', ')}.`;
}
