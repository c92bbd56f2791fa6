import { ITEM_TABLE } from '../../inspect/item-table.js';
import { LAYOUTS } from '../../panel/layouts.js';
import type { RISES, UNIFORMITY_METHODS } from '../../panel/panel.js';

/** One control. `name` is its key inside the row's value, or empty where it is the whole value. */
export interface FormCell {
  name: string;
  label: string;
  kind: 'text' | 'lines' | 'number' | 'position' | 'positions' | 'codes' | 'names' | 'points' | 'flag' | 'yaml';
  options?: Record<string, string>;
  isOptional?: boolean;
  /** What its empty choice stands for. */
  usual?: string | boolean;
}

export const GROUPS = ['Panel', 'Limits', 'How it is measured', 'Conditions', 'Not judged'] as const;

/** A key of a panel file, as one row of the form. */
export interface FormKey {
  label: string;
  group: (typeof GROUPS)[number];
  cells: FormCell[];
  unit?: string;
  hint?: string;
}

const METHODS: Record<(typeof UNIFORMITY_METHODS)[number], string> = {
  maxOverMin: 'max ÷ min, a ratio',
  minOverMax: 'min ÷ max, in %',
  minOverMean: 'min ÷ mean, in %',
  spreadOverMax: '(max − min) ÷ max, in %',
};
const RISE: Record<(typeof RISES)[number], string> = { blackToWhite: 'black to white', whiteToBlack: 'white to black' };
const POINTS_HINT = `${Object.keys(LAYOUTS).join(', ')}, or a list such as 1, 2, N3`;
const POSITION_HINT = 'such as 1/6 or 10mm';

const cell = (name: string, label: string, kind: FormCell['kind'], options?: FormCell['options']): FormCell => ({
  name,
  label,
  kind,
  options,
});
const whole = (kind: FormCell['kind'], options?: FormCell['options']): FormCell[] => [cell('', '', kind, options)];
const optional = (each: FormCell, usual?: FormCell['usual']): FormCell => ({ ...each, isOptional: true, usual });
const SIZE = [cell('width', 'Width', 'number'), cell('height', 'Height', 'number')];
export const RANGE = Object.entries({ min: 'Min', typ: 'Typ', max: 'Max', tolerance: 'or ±' }).map(([name, label]) =>
  optional(cell(name, label, 'number')),
);

const inGroup =
  (group: FormKey['group'], note: 'unit' | 'hint') =>
  (label: string, cells: FormCell[], text?: string): FormKey => ({ group, label, cells, [note]: text });
const ofPanel = inGroup('Panel', 'unit');
const method = inGroup('How it is measured', 'hint');
const condition = inGroup('Conditions', 'unit');

const KEYS: Record<string, FormKey> = {
  model: ofPanel('Model', whole('text')),
  maker: ofPanel('Maker', whole('text')),
  pixels: ofPanel('Pixels', SIZE),
  bits: ofPanel(
    'Bits a colour',
    whole('number', Object.fromEntries([6, 7, 8, 9, 10, 11, 12].map((bits) => [bits, `${bits}`]))),
  ),
  activeAreaMm: ofPanel('Active area', SIZE, 'mm'),
  cartonSize: ofPanel('Units a carton', whole('number')),
  // Only a question: the table could not be read.
  limits: { group: 'Limits', label: 'The optical table', cells: [] },
  'luminance.points': method('Luminance: mean of', whole('points'), POINTS_HINT),
  'contrast.point': method('Contrast: at point', whole('text'), '5 is the centre'),
  'contrast.points': method('Contrast: mean of', whole('points'), POINTS_HINT),
  grid: method('Outer points from the edges', whole('position'), POSITION_HINT),
  viewingAngle: method('Viewing angle', [
    cell('contrast', 'At contrast', 'number'),
    optional(cell('exclusive', 'Contrast must be', 'flag', { '': 'at least that', true: 'above that' }), false),
  ]),
  'response.rise': method('A rise goes from', whole('text', RISE)),
  grayLevels: method('Gray-to-gray codes', whole('codes'), 'such as 0, 63, 127, 191, 255'),
  'gamma.levels': method('Gamma codes', whole('codes'), 'such as 32, 64, 128, 192'),
  crosstalk: method(
    'Crosstalk picture',
    [
      cell('gray', 'Gray code', 'number'),
      cell('cases', 'Against', 'names', { white: 'white', black: 'black', 'white, black': 'both' }),
      cell('window', 'Window', 'positions'),
      cell('points', 'Points', 'names'),
      optional(cell('layout', 'Window: gray is', 'text', { '': 'around it', patch: 'inside it' }), 'window'),
      optional(cell('divideBy', 'Divided by', 'text', { '': 'YA', YB: 'YB' }), 'YA'),
    ],
    'The window is left, top, right, bottom, such as 1/4, 1/4, 3/4, 3/4. The usual points are U, D, L, R.',
  ),
  'conditions.temperature': condition('Temperature', RANGE, '°C'),
  'conditions.humidity': condition('Humidity', RANGE, '%'),
  'conditions.voltage': condition('Supply', RANGE, 'V'),
  warmUpMinutes: condition('Warm-up', whole('number'), 'minutes'),
  setup: condition('Set-up, in words', whole('lines')),
  notCovered: {
    group: 'Not judged',
    label: 'More rows',
    cells: whole('lines'),
    hint: 'One a line. Reports list them.',
  },
};

/** No panel is without these. */
export const NEEDED = ['model', 'pixels', 'bits', 'activeAreaMm'];

const UNIFORMITY = /^white(?:Variation(\d*)|Uniformity)$/;
const MORE_UNIFORMITIES = ['whiteVariation13', 'whiteVariation17', 'whiteUniformity'];

/** What the form offers to add, in the order of its rows. */
export const PATHS = [
  ...Object.keys(KEYS),
  ...[...Object.keys(ITEM_TABLE), ...MORE_UNIFORMITIES].map((id) => `limits.${id}`),
  ...['whiteVariation', 'whiteVariation9', ...MORE_UNIFORMITIES].map((id) => `uniformity.${id}`),
];

function itemTitle(id: string): string {
  const [isUniformity, points] = UNIFORMITY.exec(id) ?? [];
  if (isUniformity) return points === undefined ? 'Uniformity' : `Uniformity, ${points || 5} points`;
  return Object.hasOwn(ITEM_TABLE, id) ? (ITEM_TABLE[id]?.title as string) : id;
}

export function knownKey(path: string): FormKey | undefined {
  if (Object.hasOwn(KEYS, path)) return KEYS[path];
  const [, section, id = ''] = /^(limits|uniformity|points)\.(\w{1,40})$/.exec(path) ?? [];
  if (section === 'limits') return { group: 'Limits', label: itemTitle(id), cells: RANGE, unit: ITEM_TABLE[id]?.unit };
  if (section === 'points')
    return method(`Point ${id}`, whole('positions'), 'From the left and from the top, such as 1/4, 10mm');
  const cells = [cell('method', 'Formula', 'text', METHODS), cell('points', 'Points', 'points')];
  return section === undefined ? undefined : method(`${itemTitle(id)} (method)`, cells, `Points: ${POINTS_HINT}`);
}

/** A key that a draft has and the form does not know is still shown, as it would be in the file. */
export function keyOf(path: string): FormKey {
  return knownKey(path) ?? method(path, whole('yaml'), 'As in a panel file');
}

/** The row that says how this limit's item is measured, where that is needed. */
export function definitionOf(path: string): string | undefined {
  const id = /^limits\.(.+)/.exec(path)?.[1] ?? '';
  if (UNIFORMITY.test(id)) return `uniformity.${id}`;
  if (id.startsWith('viewingAngle')) return 'viewingAngle';
  if (/^(rise|fall)Time$/.test(id)) return 'response.rise';
  return id === 'responseTime' ? 'grayLevels' : id === 'crosstalk' ? id : undefined;
}

/** By group, then as offered. What belongs to no row comes last. */
export function inFormOrder(a: { path?: string }, b: { path?: string }): number {
  const rank = (path?: string): number =>
    path === undefined
      ? Number.MAX_SAFE_INTEGER
      : GROUPS.indexOf(keyOf(path).group) * (PATHS.length + 1) + [...PATHS, path].indexOf(path);
  return rank(a.path) - rank(b.path);
}
