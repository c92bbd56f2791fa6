import { MEASURES } from '../names.js';
import { nameKey } from './spelling.js';

export interface Measure {
  factor: number;
  offset: number;
}

export const SAME_MEASURE: Measure = { factor: 1, offset: 0 };

const KINDS: Record<string, string> = {
  Lv: 'luminance',
  X: 'luminance',
  Y: 'luminance',
  Z: 'luminance',
  x: 'chromaticity',
  y: 'chromaticity',
  z: 'chromaticity',
  "u'": 'chromaticity',
  "v'": 'chromaticity',
};

export function measureNames(field: string): string[] {
  return Object.keys(MEASURES[KINDS[field] ?? field] ?? {});
}

export function findMeasure(field: string, text: string): Measure | undefined {
  const name = measureNames(field).find((known) => nameKey(known) === nameKey(text));
  const scale = name === undefined ? undefined : MEASURES[KINDS[field] ?? field]?.[name];
  if (scale === undefined) return undefined;
  return typeof scale === 'number' ? { factor: scale, offset: 0 } : { factor: scale[0], offset: scale[1] };
}

/** Whether a cell under a header is a unit. A bare letter or number is not: it may be a pattern or a point. */
export function isMeasureName(text: string): boolean {
  return !/^([CFW]|\d)$/i.test(text) && Object.keys(MEASURES).some((kind) => findMeasure(kind, text) !== undefined);
}

/** "Lv (cd/m²)" as "Lv" and "cd/m²". */
export function splitMeasure(header: string): [name: string, measure: string | undefined] {
  const match = /^([^([]*)[([](.*)[)\]]$/s.exec(header);
  if (match !== null) return [(match[1] as string).trim(), (match[2] as string).trim()];
  const bare = /^(.+?)(?:\s+in\s+|[\s_/]+)(cd\/\S+|nits?|ft?-?l|m[AWV]|°[CF]|%\S*)$/i.exec(header);
  return bare === null ? [header, undefined] : [bare[1] as string, bare[2]];
}
