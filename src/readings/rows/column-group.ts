import { message, option } from '../../base/message.js';
import { quote } from '../../base/problems.js';
import { type Xy, type Xyz, xyFromUv1960, xyFromUv1976, xyFromXyz } from '../../color/chromaticity.js';
import type { RiseOrFall } from '../../panel/fields.js';
import type { NumberReader } from '../cells/numbers.js';
import type { FileContext } from '../file-context.js';
import {
  type Column,
  type Field,
  findColumn,
  MEASURED,
  NAME_COLUMNS,
  OPTICAL,
  refuseColumn,
} from '../header/column.js';
import { type Extra, type Reading, UNUSABLE } from '../reading.js';
import { spectrumReader } from './spectra.js';

/** The colour's other coordinates, and how they give x and y. */
const UV_FORMS = [
  { fields: ["u'", "v'"], toXy: xyFromUv1976 },
  { fields: ['u1960', 'v1960'], toXy: xyFromUv1960 },
] as const;
const TOGETHER: (readonly Field[])[] = [['x', 'y'], ...UV_FORMS.map(({ fields }) => fields)];

/** Fills in what a reading still lacks from tristimulus values. */
export function takeXyz(reading: Reading, xyz: Xyz): void {
  const failed = xyz.includes(UNUSABLE);
  reading.Lv ??= failed ? UNUSABLE : xyz[1];
  takeColour(reading, failed || !(xyz[0] + xyz[1] + xyz[2] > 0) ? undefined : xyFromXyz(xyz));
}

export function hasLight({ Lv, x, y }: Reading): boolean {
  return Lv !== undefined || x !== undefined || y !== undefined;
}

function takeColour(reading: Reading, colour: Xy | undefined): void {
  if (reading.x !== undefined || reading.y !== undefined) return;
  const usable = colour !== undefined && Number.isFinite(colour.x + colour.y);
  reading.x = usable ? colour.x : UNUSABLE;
  reading.y = usable ? colour.y : UNUSABLE;
}

/** The columns that make one reading. The meter's own Lv, x and y win over anything worked out. */
export class ColumnGroup {
  readonly pattern: string | undefined;
  readonly point: string | undefined;
  readonly edge: RiseOrFall | undefined;
  /** The column that stands for the reading, where it has to be traced to one. */
  readonly mainColumn: number | undefined;
  private readonly numbers: NumberReader;
  private readonly Lv: Column | undefined;
  private readonly x: Column | undefined;
  private readonly y: Column | undefined;
  private readonly extras: Column[];
  private readonly fallbacks: ((reading: Reading, cells: readonly string[]) => void)[] = [];

  constructor(
    private readonly columns: readonly Column[],
    private readonly context: FileContext,
  ) {
    this.numbers = context.numbers;
    this.pattern = columns[0]?.pattern;
    this.edge = columns[0]?.edge as RiseOrFall | undefined;
    this.point = columns.find((column) => column.point !== undefined)?.point;
    [this.Lv, this.x, this.y] = [this.find('Lv'), this.find('x'), this.find('y')];
    this.mainColumn = (this.Lv ?? this.find('Y') ?? columns[0])?.index;
    this.extras = columns.filter(({ field }) => MEASURED.includes(field) && !OPTICAL.includes(field));
    this.check();
    this.addFallbacks();
  }

  /** Puts the row's values into the reading; false if it has none. */
  fill(reading: Reading, cells: readonly string[]): boolean {
    const { numbers } = this;
    numbers.sawBound = false;
    reading.Lv = numbers.read(cells, this.Lv);
    reading.x = numbers.read(cells, this.x);
    reading.y = numbers.read(cells, this.y);
    if (this.fallbacks.length > 0) this.fallBack(reading, cells);
    if (numbers.sawBound) reading.atMost = true;
    if (this.extras.length > 0) this.fillExtras(reading, cells);
    return hasLight(reading) || reading.extras !== undefined;
  }

  private fallBack(reading: Reading, cells: readonly string[]): void {
    for (const fallback of this.fallbacks) fallback(reading, cells);
  }

  private fillExtras(reading: Reading, cells: readonly string[]): void {
    for (const column of this.extras) {
      const value = this.numbers.read(cells, column);
      if (value === undefined) continue;
      reading.extras ??= {};
      reading.extras[column.field as Extra] = value;
    }
  }

  private find(field: Field): Column | undefined {
    return findColumn(this.columns, field);
  }

  private check(): void {
    const bare = this.find('u') ?? this.find('v');
    if (bare !== undefined) {
      const remedy = message`Name the columns u' and v', or u1960 and v1960, in the header or with ${option('columns')}.`;
      refuseColumn(bare, 'may be CIE 1976 or CIE 1960', remedy, 'unclear-uv');
    }
    for (const fields of TOGETHER) {
      const present = fields.map((field) => this.find(field)).find(Boolean);
      const lacking = fields.find((field) => this.find(field) === undefined);
      const remedy = message`Add it, or ${NAME_COLUMNS}. Y is luminance, never y.`;
      if (present && lacking) refuseColumn(present, `has no ${lacking} column beside it`, remedy, 'lone-column');
    }
    const Y = this.find('Y');
    if (Y !== undefined && this.Lv !== undefined && this.find('X') === undefined) {
      const remedy = message`Say which to use with ${option('columns')}.`;
      refuseColumn(Y, `and column ${quote(this.Lv.header)} are both luminance`, remedy, 'twin-columns');
    }
  }

  private addFallbacks(): void {
    const read = (cells: readonly string[], column: Column | undefined): number | undefined =>
      this.numbers.read(cells, column);
    const [X, Y, Z, relative] = [this.find('X'), this.find('Y'), this.find('Z'), this.find('relativeLv')];
    if (relative !== undefined) {
      this.fallbacks.push((reading, cells) => {
        const value = read(cells, relative);
        if (value !== undefined && reading.Lv === undefined) Object.assign(reading, { Lv: value, relative: true });
      });
    }
    for (const { fields, toXy } of UV_FORMS) {
      const [uColumn, vColumn] = fields.map((field) => this.find(field));
      if (uColumn === undefined) continue;
      this.fallbacks.push((reading, cells) => {
        const typed = [read(cells, uColumn), read(cells, vColumn)];
        if (typed.every((value) => value === undefined)) return;
        const [u = UNUSABLE, v = UNUSABLE] = typed;
        takeColour(reading, u === UNUSABLE || v === UNUSABLE ? undefined : toXy(u, v));
      });
    }
    if (Y !== undefined) {
      this.fallbacks.push((reading, cells) => {
        const xyz = [read(cells, X), read(cells, Y), read(cells, Z)] as const;
        if (!xyz.includes(undefined)) takeXyz(reading, xyz as Xyz);
        else if (xyz[0] !== undefined || xyz[2] !== undefined) takeColour(reading, undefined);
        reading.Lv ??= xyz[1];
      });
    }
    const spectrum = spectrumReader(this.columns, this.context);
    if (spectrum !== undefined) {
      this.fallbacks.push((reading, cells) => {
        const { xyz, isRadiance } = spectrum(cells) ?? {};
        if (xyz === undefined) return;
        const { Lv } = reading;
        takeXyz(reading, xyz);
        if (isRadiance || Lv !== undefined) return;
        reading.Lv = undefined;
        this.context.warn(
          'the spectra are relative, so they give a colour but no luminance. Export them in W/(sr·m²·nm).',
        );
      });
    }
  }
}
