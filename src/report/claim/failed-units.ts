import { groupBy } from '../../base/lists.js';
import { quote } from '../../base/problems.js';
import { listSome } from '../../base/words.js';
import { type ItemColumn, statusAt } from '../../inspect/item-column.js';
import type { Item } from '../../inspect/items.js';
import type { JudgedItem, JudgedUnit } from '../../inspect/judge.js';
import { channelsRead } from '../../inspect/methods/method.js';
import { CLASSES, type ClassName } from '../../inspect/result.js';
import { whenMade } from '../../inspect/serial-code.js';
import type { UnitValues } from '../../inspect/unit-values.js';
import { quantityOf, stepOf } from '../../panel/channels.js';
import type { Panel } from '../../panel/panel.js';
import type { Breach } from '../../visual/judge-look.js';
import { describeMark } from '../../visual/mark.js';
import type { Pin } from '../charts/mark-maps.js';
import { looksOf } from '../looks.js';
import type { Report } from '../report.js';
import { boundSign, formatExcess, formatLimit, formatMade, formatValue, withUnit } from '../wording/values.js';

// What is held against each failed unit. What is only undecided is not claimed.

const MOST_READINGS_A_POINT = 8;

export interface ClaimFinding {
  class: ClassName;
  /** In a few words, for a list of units. */
  subject: string;
  found: string;
  limit: string;
  /** The names of its places. */
  places: string[];
}

/** A mark, or a measuring point. */
export interface ClaimPlace extends Pin {
  name: string;
  what: string;
  pixel?: [x: number, y: number];
}

export interface FailedUnit {
  serial: string;
  /** Empty if its serial does not tell. */
  made: string;
  /** Those that it is counted in. */
  classes: ClassName[];
  findings: ClaimFinding[];
  places: ClaimPlace[];
}

/** Counted from 0. A place on the border of two pixels is in the later one, whatever binary fractions make of it. */
export function pixelAt(mm: number, sizeMm: number, pixels: number): number {
  return Math.min(pixels - 1, Math.max(0, Math.floor((mm / sizeMm) * pixels + 1e-9)));
}

function placed({ activeAreaMm, width, height }: Panel, x?: number, y?: number): Pick<ClaimPlace, 'x' | 'y' | 'pixel'> {
  if (x === undefined || y === undefined) return {};
  return { x, y, pixel: [pixelAt(x, activeAreaMm.width, width), pixelAt(y, activeAreaMm.height, height)] };
}

/** In the order of their serials. */
export function failedUnits(report: Report, most?: number): FailedUnits {
  const { units } = report;
  const rows = [...units.serials.keys()].filter((row) => units.verdict(row) === 'fail');
  return new FailedUnits(report, rows.slice(0, most));
}

/** Each is worked out when it is asked for, since a large lot's would fill the memory. */
export class FailedUnits implements Iterable<FailedUnit> {
  readonly serials: string[];

  constructor(
    private readonly report: Report,
    private readonly rows: readonly number[],
  ) {
    this.serials = rows.map((row) => report.units.serials[row] as string);
  }

  get length(): number {
    return this.rows.length;
  }

  *[Symbol.iterator](): Generator<FailedUnit> {
    for (const row of this.rows) yield failedUnit(this.report, row);
  }

  slice(start: number, end: number): FailedUnit[] {
    return this.rows.slice(start, end).map((row) => failedUnit(this.report, row));
  }

  some(test: (unit: FailedUnit) => boolean): boolean {
    return this.rows.some((row) => test(failedUnit(this.report, row)));
  }

  /** Whether a mark is held against any. */
  get hasFailedMarks(): boolean {
    const looks = looksOf(this.report);
    return this.rows.some((row) => looks.get(row)?.marks.some(({ status }) => status === 'fail'));
  }

  /** The items that any of them fails in. */
  failedItems(): Item[] {
    const { units } = this.report;
    const failsIn = (column: ItemColumn, row: number): boolean =>
      statusAt(column, row) === 'fail' &&
      failedItemsOf(units.judged(units.values(row))).some(({ item }) => item === column.item);
    return units.columns.filter((column) => this.rows.some((row) => failsIn(column, row))).map(({ item }) => item);
  }
}

function failedItemsOf({ items }: JudgedUnit): JudgedItem[] {
  return items.filter((judged): judged is JudgedItem => judged?.blocks === true && judged.status === 'fail');
}

function failedUnit(report: Report, row: number): FailedUnit {
  const [{ units }, { panel }] = [report, report.rules];
  const values = units.values(row);
  const judgedUnit = units.judged(values);
  const [{ defect, look }, failed] = [judgedUnit, failedItemsOf(judgedUnit)];
  const channelsOf = ({ item }: JudgedItem): string[] =>
    channelsRead(item.method, values).filter((channel) => Number.isFinite(values.value(channel)));
  const marks = looksOf(report).get(row)?.marks ?? [];
  const ofBreach = ({ class: name, rule, found, limit, marks: meant }: Breach): ClaimFinding => ({
    class: name,
    subject: [...new Set(meant.map((at) => marks[at]?.kind))].join(', '),
    found,
    limit: `${limit} (rule ${rule})`,
    places: meant.toSorted((a, b) => a - b).map((at) => String(at + 1)),
  });
  const made = whenMade(values.serial, panel);
  return {
    serial: values.serial,
    made: made ? formatMade(made) : '',
    classes: CLASSES.filter((name) => units.verdictIn(name, row) === 'fail'),
    findings: [
      ...(defect === undefined ? [] : [ofDefect(defect, look === undefined ? 'optical' : 'major')]),
      ...failed.map((judged) => ofItem(judged, pointPlaces(channelsOf(judged), values, panel))),
      ...(look?.breaches ?? []).filter(({ rule }) => rule !== undefined).map(ofBreach),
    ],
    places: [
      ...marks.map(({ x, y, status, ...mark }, at) => ({
        ...{ name: String(at + 1), what: describeMark(mark), status },
        ...placed(panel, x, y),
      })),
      ...pointPlaces([...new Set(failed.flatMap(channelsOf))], values, panel),
    ],
  };
}

function ofDefect(seen: string, name: ClassName): ClaimFinding {
  const found = `It cannot be measured. The operator saw ${quote(seen)}.`;
  return { class: name, subject: 'does not work', found, limit: 'it must work', places: [] };
}

function ofItem({ item, outcome }: JudgedItem, places: readonly ClaimPlace[]): ClaimFinding {
  const value = withUnit(boundSign(outcome.bound) + formatValue(outcome.value, item), item.unit);
  const part = outcome.lacking === undefined ? '' : ', even on part of its readings';
  return {
    class: 'optical',
    subject: item.title,
    found: `${item.title} ${value}: ${formatExcess(outcome.value, item)}${part}`,
    limit: withUnit(formatLimit(item.limit), item.unit),
    places: places.map(({ name }) => name),
  };
}

/** Where these were read, and what, so that the supplier can measure the same. */
function pointPlaces(channels: readonly string[], values: UnitValues, panel: Panel): ClaimPlace[] {
  const byPoint = groupBy(channels, (channel) => stepOf(channel).point);
  const describe = (channel: string): string => {
    const [quantity, value] = [quantityOf(channel), Number(values.value(channel).toPrecision(5))];
    const reading = quantity === 'Lv' ? withUnit(value, values.relative ? '' : 'cd/m²') : `${quantity} ${value}`;
    return `${stepOf(channel).pattern} ${reading}`;
  };
  const { width, height } = panel.activeAreaMm;
  return panel.points
    .filter(({ id }) => byPoint.has(id))
    .map(({ id, x, y }) => ({
      name: `point ${id}`,
      what: listSome((byPoint.get(id) ?? []).map(describe), MOST_READINGS_A_POINT),
      status: 'measured',
      ...placed(panel, x * width, y * height),
    }));
}
