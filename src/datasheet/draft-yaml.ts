import { stringify } from 'yaml';
import { inTerminal } from '../base/message.js';
import { valueAt } from '../panel/merge.js';
import type { Panel } from '../panel/panel.js';
import { type Draft, type DraftQuestion, type PdfSource, withOtherKeys, type YamlValue } from './draft.js';

/** A key of the file: a value, a commented example to fill in, or more keys. */
interface YamlKey {
  value?: string;
  example?: string;
  comment?: string;
  keys: Map<string, YamlKey>;
}

const ORDER = [
  'version',
  'extends',
  'model',
  'maker',
  'pixels',
  'bits',
  'activeAreaMm',
  'conditions',
  'warmUpMinutes',
  'setup',
  'grid',
  'luminance',
  'contrast',
  'uniformity',
  'viewingAngle',
  'response',
  'grayLevels',
  'crosstalk',
  'limits',
];

const HEAD = [
  'A draft, read from a datasheet. It judges nothing until you have:',
  '  1. checked each value against the page that its comment names (rows read: name | min | typ | max | unit);',
  '  2. answered each question, by filling in its key and deleting the question;',
  '  3. put your name after confirmedBy.',
  String(inTerminal`Then check it with "panelcheck panels FILE".`),
];

const oneLine = (text: string): string => text.replace(/[\p{C}\s]+/gu, ' ');
const quoted = (text: string): string => JSON.stringify(oneLine(text));
export const cited = ({ page, row }: Omit<PdfSource, 'box'>): string => `page ${page}: ${row}`;
export const uncovered = ({ page, row }: PdfSource): string => `${row} (page ${page})`;

function inline(value: YamlValue): string {
  if (Array.isArray(value))
    return `[${value.map((item) => (typeof item === 'string' ? quoted(item) : inline(item))).join(', ')}]`;
  if (typeof value !== 'object')
    return stringify(typeof value === 'string' ? oneLine(value) : value, { lineWidth: 0 }).trim();
  return `{ ${Object.entries(value)
    .map(
      ([key, item]) =>
        `${/^\w+$/.test(key) ? key : quoted(key)}: ${typeof item === 'string' && !/^\w+$/.test(item) ? quoted(item) : inline(item)}`,
    )
    .join(', ')} }`;
}

const hasValue = ({ value, keys }: YamlKey): boolean => value !== undefined || [...keys.values()].some(hasValue);

/** A key without a value is commented out, since an empty one is an error. */
function linesOf(name: string, key: YamlKey, indent = ''): string[] {
  const written = key.value ?? (key.keys.size > 0 ? undefined : key.example);
  const line = `${indent}${hasValue(key) ? '' : '# '}${name}:${written === undefined ? '' : ` ${written}`}`;
  const inner = [...key.keys].flatMap(([innerName, innerKey]) => linesOf(innerName, innerKey, `${indent}  `));
  return [key.comment === undefined ? line : `${line} # ${oneLine(key.comment)}`, ...inner];
}

export interface YamlEntry {
  path: string;
  value: YamlValue;
  comment?: string;
}

export interface PanelText {
  /** Comment lines. */
  head: string[];
  imported?: Panel['imported'];
  questions?: DraftQuestion[];
  entries: YamlEntry[];
  notCovered: string[];
  assumed: [path: string, why: string][];
}

/** A panel file with each entry on one line, beside its comment. */
export function panelYaml({ head, imported, questions = [], entries, notCovered, assumed }: PanelText): string {
  const root: YamlKey = { keys: new Map() };
  const keyAt = (path: string): YamlKey =>
    path.split('.').reduce((key, name) => {
      const inner = key.keys.get(name) ?? { keys: new Map() };
      key.keys.set(name, inner);
      return inner;
    }, root);
  for (const { path, value, comment } of entries) Object.assign(keyAt(path), { value: inline(value), comment });
  for (const question of questions)
    for (const { path, example, quotes } of [question, ...(question.also ?? [])]) {
      const key = keyAt(path);
      const see = path === question.path ? 'see the question' : `see the question on ${question.path}`;
      const quote = path === question.path ? undefined : quotes.map(cited).join('; ');
      key.example = example;
      key.comment = [see, key.comment ?? quote].filter(Boolean).join('; ');
    }
  // What a limit means is assumed whatever its numbers are.
  const assumedFor = assumed.flatMap(([path]) => {
    const entry = entries.find((each) => `${path}.`.startsWith(`${each.path}.`));
    const value = entry && valueAt(entry.value, path.split('.').slice(entry.path.split('.').length));
    return value === undefined || path.startsWith('limits.') ? [] : `${path}: ${inline(value as YamlValue)}`;
  });
  const rank = (name: string): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);
  const block = <Item>(name: string, items: Item[], lineOf: (item: Item) => string): string[] =>
    items.length === 0 ? [] : ['', `${name}:`, ...items.map((item) => `  ${lineOf(item)}`)];
  const body = [...root.keys].sort(([a], [b]) => rank(a) - rank(b));
  const signature = Object.entries(imported ?? {}).map(([key, text]) => `${key}: ${quoted(text)}`);
  return [
    ...head.map((line) => `# ${line.replace(/[\p{C}\u2028\u2029]/gu, ' ')}`),
    ...(imported === undefined ? [] : ['', `imported: { ${signature.join(', ')} }`]),
    ...block('questions', questions, (question) => `${question.path}: ${quoted(withOtherKeys(question))}`),
    '',
    ...body.flatMap(([name, key]) => [...(name === 'limits' ? [''] : []), ...linesOf(name, key)]),
    ...block('notCovered', notCovered, (text) => `- ${quoted(text)}`),
    ...block('assumed', assumed, ([path, why]) => `${path}: ${quoted(why)}`),
    ...block('assumedFor', assumedFor, (line) => line),
    '',
  ].join('\n');
}

/** The draft as a panel file. */
export function draftYaml({ file, sha256, facts, questions, notCovered }: Draft): string {
  return panelYaml({
    head: HEAD,
    imported: { file, sha256, confirmedBy: '' },
    questions,
    entries: facts.map((fact) => ({ ...fact, comment: cited(fact) })),
    notCovered: notCovered.map(uncovered),
    assumed: facts.flatMap(({ path, assumed }) => (assumed === undefined ? [] : [[path, assumed]])),
  });
}
