import { parse, stringify } from 'yaml';
import { withPlainDigits } from '../../base/full-width.js';
import { quote, refuse } from '../../base/problems.js';
import type { YamlValue } from '../../datasheet/draft.js';
import { LAYOUTS } from '../../panel/layouts.js';
import { valueAt } from '../../panel/merge.js';
import type { Cells } from './form.js';
import { type FormCell, keyOf } from './keys.js';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;
/** Nobody limits these to a thousandth, so 1.200 is twelve hundred as half of the world writes it. */
const IN_THOUSANDS = /^(limits\.(luminance|contrast|cct)|pixels)$/;

/** A key's value, as the text of its controls. */
export function cellsOf(path: string, value: unknown): Cells {
  const texts = keyOf(path).cells.flatMap(({ name, kind, usual, options = {} }) => {
    const part = name === '' ? value : valueAt(value, [name]);
    if (part === undefined || part === usual) return [];
    // A list of choices has them in one order.
    const reversed = Array.isArray(part) ? part.toReversed().join(', ') : undefined;
    if (reversed !== undefined && Object.hasOwn(options, reversed)) return [[name, reversed]];
    if (kind === 'yaml') return [[name, stringify(part, { collectionStyle: 'flow', lineWidth: 0 }).trim()]];
    return [[name, Array.isArray(part) ? part.join(kind === 'lines' ? '\n' : ', ') : String(part)]];
  });
  return Object.fromEntries(texts);
}

function numberOf(typed: string, path: string): number {
  const text = typed.replace('−', '-');
  if (/\d,\d/.test(text))
    refuse(`${quote(typed)} has a comma`, 'Write a decimal point, and no mark between thousands: 0.31 or 1200.');
  if (!NUMBER.test(text)) refuse(`${quote(typed)} is not a number`, 'Type the number alone, with no unit.');
  if (IN_THOUSANDS.test(path) && /^[1-9]\d?\.\d{3}$/.test(text))
    refuse(`${quote(typed)} may mean ${text.replace('.', '')}`, 'Write it with no mark between thousands.');
  return Number(text);
}

function readCell({ kind }: FormCell, typed: string, path: string): YamlValue {
  const text = kind === 'text' || kind === 'lines' ? typed : withPlainDigits(typed);
  const position = (each: string): YamlValue => (/^[\d.,]+$/.test(each) ? numberOf(each, path) : each);
  // A space inside "1 / 4" or "10 mm" parts nothing.
  const list = text
    .replace(/ *\/ */g, '/')
    .replace(/ +(mm|px)/g, '$1')
    .split(/[\s,;]+/)
    .filter(Boolean);
  switch (kind) {
    case 'number':
      return numberOf(text, path);
    case 'position':
      return position(text);
    case 'positions':
      return list.map(position);
    case 'codes':
      return list.map((code) => numberOf(code, path));
    case 'names':
      return list;
    case 'points':
      return Object.hasOwn(LAYOUTS, text.toLowerCase()) ? text.toLowerCase() : list;
    case 'lines':
      return text.split(/\s*\n\s*/);
    case 'flag':
      return text === 'true';
    case 'yaml':
      return yamlOf(text);
    default:
      return text;
  }
}

function yamlOf(text: string): YamlValue {
  try {
    return JSON.parse(JSON.stringify(parse(text, { logLevel: 'error' }), (_, value) => value ?? ''));
  } catch {
    return refuse(`${quote(text)} is not YAML`, 'Write it as in a panel file.');
  }
}

/** The value that was typed. An empty control gives no key, and never a zero. */
export function readCells(path: string, cells: Cells): YamlValue {
  const parts = keyOf(path).cells.flatMap((cell): [string, YamlValue][] => {
    const text = (cells[cell.name] ?? '').trim();
    if (cell.options && text !== '' && !Object.hasOwn(cell.options, text))
      refuse(`${quote(text)} is not one of the choices`, 'Choose again.');
    const value = text === '' ? cell.usual : readCell(cell, text, path);
    return value === undefined ? [] : [[cell.name, value]];
  });
  return parts[0]?.[0] === '' ? parts[0][1] : Object.fromEntries(parts);
}
