import type { Table } from '../table/find-tables.js';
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
const BRIGHTEST_MODULE = 1500;

/** A row with empty cells that only names the rows under it, or is the end of a broken word. */
function isHeading({ cells, family, name }: Recognised, rows: readonly Recognised[]): boolean {
  if (Object.keys(cells).length > 0) return name === '' && !/\d/.test(Object.values(cells).join());
  const headed = family ?? (/colou?r coo|chromatic/i.test(name) ? 'coordinate' : undefined);
  return headed === undefined
    ? !/\p{L}{4}/u.test(name.replace(/characteristics/i, ''))
    : rows.some((row) => row.family === headed && valuesOf(row.reading).length > 0);
}

export function opticalRows(tables: readonly Table[]): OpticalRows {
  const optical = new Set<Table | undefined>();
  const found: OpticalRows = { rows: [], elsewhere: [] };
  for (const table of tables) {
    const all = underHeadings(recogniseRows(table.rows));
    const rows = all.filter((row) => !isBlank(row.reading) && !isHeading(row, all));
    const families = new Set(
      rows.flatMap(({ family, reading }) => (family && inRange(family, reading) ? [family] : [])),
    );
    const has = (family: FamilyName): boolean =>
      rows.some((row) => row.family === family && /contrast|C\/?R\b|view|对比|视角/i.test(row.before));
    const ofBacklight =
      BACKLIGHT.test(table.title.slice(-120)) || rows.some(({ name }) => /forward (volt|curr)/i.test(name));
    // A drawing at the back may have a small table of its own.
    const isNear = table.page.number <= (found.rows.at(-1)?.source.page ?? table.page.number) + 2;
    const isOptical =
      ((has('contrast') || has('angle')) && families.size > 1) ||
      (table.continues !== undefined && optical.has(table.continues) && !ofBacklight) ||
      (isNear && rows.filter(({ family }) => family === 'coordinate').length >= 6) ||
      (isNear && families.size > 0 && /optic|光学/i.test(table.title) && !ofBacklight);
    if (isOptical) {
      optical.add(table);
      found.rows.push(...rows);
      continue;
    }
    const isModules = (row: Recognised): boolean =>
      row.family === 'uniformity'
        ? row.units.includes('%')
        : row.family === 'luminance' &&
          row.units.includes('cd/m²') &&
          valuesOf(row.reading).every((value) => value <= BRIGHTEST_MODULE);
    for (const row of rows.filter(isModules)) {
      const mayBeBacklight =
        ofBacklight && row.family === 'luminance' && !WHOLE_MODULE.test(`${row.before} ${row.after}`);
      found.elsewhere.push(
        mayBeBacklight ? { ...row, reading: { ...row.reading, fault: "it may be the backlight's own" } } : row,
      );
    }
  }
  return {
    ...found,
    elsewhere: found.elsewhere.filter(({ family }) => !found.rows.some((row) => row.family === family)),
  };
}
