import type { Table } from '../table/find-tables.js';
import { splitLists } from './lists.js';
import { BACKLIGHT, type FamilyName, WHOLE_MODULE } from './names.js';
import { inRange, type Recognised, recogniseRows } from './recognise.js';
import { underHeadings } from './threshold.js';
import { isBlank, valuesOf } from './values.js';

export interface OpticalRows {
  rows: Recognised[];
  /** Rows of other tables, for what the optical table leaves out. */
  elsewhere: Recognised[];
}

/** A backlight alone is brighter than this, and few modules are. */
export const BRIGHTEST_MODULE = 1500;

/** A row with empty cells that only names the rows under it, or is the end of a broken word. */
function isHeading({ cells, family, name }: Recognised, rows: readonly Recognised[]): boolean {
  if (Object.keys(cells).length > 0) return name === '' && !/\d/.test(Object.values(cells).join());
  const headed = family ?? (/colou?r coo|chromatic/i.test(name) ? 'coordinate' : undefined);
  return headed === undefined
    ? !/\p{L}{4}/u.test(name.replace(/characteristics/i, ''))
    : rows.some((row) => row.family === headed && valuesOf(row.reading).length > 0);
}

const isOfBacklight = ({ title, rows }: Table): boolean =>
  BACKLIGHT.test(title.slice(-120)) || rows.some(({ name }) => /forward (volt|curr)/i.test(name));

/** `isNear` is false far behind the optical section, where a drawing may have a small table of its own. */
function looksOptical(table: Table, rows: readonly Recognised[], isNear: boolean): boolean {
  const families = new Set(rows.flatMap(({ family, reading }) => (family && inRange(family, reading) ? [family] : [])));
  const countOf = (family: FamilyName): number => rows.filter((row) => row.family === family).length;
  const isNamed = (family: FamilyName): boolean =>
    rows.some((row) => row.family === family && /contrast|C\/?R\b|view|对比|视角/i.test(row.before));
  if ((isNamed('contrast') || isNamed('angle')) && (families.size > 1 || countOf('angle') > 1)) return true;
  const isTitled = families.size > 0 && /optic|光学/i.test(table.title) && !isOfBacklight(table);
  return isNear && (isTitled || countOf('coordinate') >= 6);
}

/** The rows of another table that may limit the module. */
function strayRows(table: Table, rows: readonly Recognised[]): Recognised[] {
  return rows.flatMap((row): Recognised | Recognised[] => {
    const { family, units, reading } = row;
    if (family === 'uniformity') return units.includes('%') ? row : [];
    // In a cell that lists many names, another line's may hide this one.
    if (family === 'luminance' || (family === undefined && /^(brightness|luminance)( \w+)?$/i.test(row.before))) {
      if (!units.includes('cd/m²') || valuesOf(reading).some((value) => value > BRIGHTEST_MODULE)) return [];
      const isModules = !isOfBacklight(table) || WHOLE_MODULE.test(`${row.before} ${row.after}`);
      const fault = isModules ? reading.fault : "it may be the backlight's own";
      return { ...row, family: 'luminance', reading: { ...reading, fault } };
    }
    const isClear =
      /contrast ratio|viewing angle|response time|gamut|NTSC/i.test(row.name) && !/touch|\bC?TP\b/i.test(table.title);
    return family !== undefined && isClear && !isOfBacklight(table) ? row : [];
  });
}

export function opticalRows(tables: readonly Table[]): OpticalRows {
  const optical = new Set<Table | undefined>();
  const [rows, strays]: [Recognised[], Recognised[]] = [[], []];
  for (const table of tables) {
    const all = underHeadings(recogniseRows(table.rows.flatMap(splitLists)));
    const filled = all.filter((row) => !isBlank(row.reading) && !isHeading(row, all));
    const isNear = table.page.number <= (rows.at(-1)?.source.page ?? table.page.number) + 2;
    if ((optical.has(table.continues) && !isOfBacklight(table)) || looksOptical(table, filled, isNear)) {
      optical.add(table);
      rows.push(...filled);
    } else strays.push(...strayRows(table, filled));
  }
  return { rows, elsewhere: strays.filter(({ family }) => !rows.some((row) => row.family === family)) };
}
