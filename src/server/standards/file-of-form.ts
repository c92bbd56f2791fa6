import { withPlainDigits } from '../../base/full-width.js';
import { quote, suggest } from '../../base/problems.js';
import { folded } from '../../base/words.js';
import { AQLS } from '../../inspect/sampling.js';
import { parseCondition } from '../../visual/conditions.js';
import type { StandardFile } from '../../visual/standard.js';
import {
  type ConditionRow,
  type FormProblem,
  PATTERN_NAMES,
  type RuleRow,
  type StandardForm,
  takesLowerBound,
  ZONE_EDGES,
} from './form.js';

// Reads what was typed. What the rules mean together is left to the standard's own checks.

type Tell = (cause: string, remedy: string, isToDo?: boolean) => void;

const LONGEST_NAME = 80;
const LONGEST_LINE = 1000;
const MOST_LINES = 100;
/** Whether a panel has these is known only once a lot names it. */
const OTHER_PATTERNS = /^(gray-\d+|(mid[- ]?)?gr[ae]y|crosstalk-\w+|uniformity-\d+|spot-.+)$/i;

/** A decimal comma is taken, since no value here reaches a thousand. */
function numberIn(typed: string, what: string, tell: Tell): string {
  const text = withPlainDigits(typed).trim().replace(',', '.');
  if (text === '') tell(`${what} is empty.`, 'Give a number.', true);
  else if (!/^(\d{1,6}(\.\d{1,15})?|\.\d{1,15})$/.test(text))
    tell(`${what} cannot be ${quote(typed)}.`, 'Type only the number, such as 0.15. Sizes and distances are in mm.');
  else return text.replace(/^\./, '0.');
  return '';
}

function namesIn(typed: string[], tell: Tell): string[] {
  const names = typed.map((name) => name.trim()).filter(Boolean);
  for (const name of names.filter(({ length }) => length > LONGEST_NAME))
    tell(`The name ${quote(name)} is too long.`, `Use at most ${LONGEST_NAME} characters.`);
  return names;
}

function linesIn(typed: string, tell: Tell): string[] | undefined {
  const lines = typed.split('\n').flatMap((line) => line.trim() || []);
  if (lines.length > MOST_LINES || lines.some(({ length }) => length > LONGEST_LINE))
    tell('This text is too long.', `Use at most ${MOST_LINES} lines of ${LONGEST_LINE} characters.`);
  return lines.length > 0 ? lines : undefined;
}

function conditionIn(row: ConditionRow, tell: Tell): string {
  const { measure, sign, fromSign } = row;
  const hasFrom = takesLowerBound(row) && row.from.trim() !== '';
  const from = hasFrom ? numberIn(row.from, `The lower bound of ${measure}`, tell) : undefined;
  const value = numberIn(row.value, `The value of ${measure}`, tell);
  const text = `${hasFrom ? `${from} ${fromSign} ` : ''}${measure} ${sign} ${value}`;
  if (from !== '' && value !== '' && parseCondition(text) === undefined)
    tell(`No mark can have ${text.replaceAll('<=', '≤')}.`, 'Put the smaller number first, with at most 9 decimals.');
  return text;
}

function maxIn(typed: string, tell: Tell): number {
  const text = typed.normalize('NFKC').trim();
  if (text === '') tell('The number allowed is empty.', 'Give it. If none is allowed, give 0.', true);
  else if (!/^\d{1,9}$/.test(text))
    tell(`The number allowed cannot be ${quote(typed)}.`, 'Give a whole number, from 0 up.');
  return Number(text);
}

function ruleIn(row: RuleRow, tell: Tell): StandardFile['rules'][number] {
  const of = namesIn(row.of, tell);
  if (of.length === 0) tell('The kind is empty.', 'Name the kind of mark, such as "bright dot".', true);
  const when = row.when.map((condition) => conditionIn(condition, tell));
  const selection = { of, ...(when.length > 0 && { when }), ...(row.zone !== '' && { zone: row.zone.trim() }) };
  if (row.allows === 'as') {
    const [as] = namesIn([row.as], tell);
    if (as === undefined) tell('The kind to judge it as is empty.', 'Choose one that another rule limits.', true);
    return { ...selection, as };
  }
  return {
    ...selection,
    ...(row.count === 'dots' && { count: row.count }),
    max: row.allows === 'any' ? 'any' : maxIn(row.max, tell),
    ...(row.apartSign !== '' && { apart: `${row.apartSign} ${numberIn(row.apart, 'The distance', tell)}` }),
    ...(row.class === 'major' && { class: row.class }),
  };
}

function zonesIn({ zones }: StandardForm, tellAt: (row: string) => Tell): StandardFile['zones'] {
  const entries = zones.map((zone, at) => {
    const tell = tellAt(`zones.${at}`);
    const [name = ''] = namesIn([zone.name], tell);
    if (name === '') tell('The zone has no name.', 'Give it one, such as "centre".', true);
    else if (name === '__proto__' || zones.slice(0, at).some((other) => folded(other.name) === folded(name)))
      tell(`The name ${quote(name)} is taken.`, 'Give this zone another name.');
    const edges = ZONE_EDGES.map((edge) => Number(`${numberIn(zone[edge], `Its ${edge}`, tell) || 0}e-2`));
    if (edges.some((share) => share > 1)) tell('The zone is outside the panel.', 'Give each edge in %, from 0 to 100.');
    return [name, edges];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function samplingIn({ level, major, minor }: StandardForm, tell: Tell): StandardFile['sampling'] {
  if (major === '' && minor === '') return undefined;
  const aql = { major: Number(major), minor: Number(minor) };
  if (AQLS.includes(aql.major) && AQLS.includes(aql.minor)) return { level, aql };
  tell('The plan has only one AQL.', 'Choose one for major and one for minor defects, or none for both.');
  return undefined;
}

function patternsIn(typed: string[], tell: Tell): string[] {
  const patterns = namesIn(typed, tell);
  if (patterns.length === 0) tell('There is no pattern.', 'Add each one that a unit is looked at on.');
  for (const name of patterns)
    if (!PATTERN_NAMES.includes(name.toLowerCase()) && !OTHER_PATTERNS.test(name))
      tell(`There is no pattern ${quote(name)}.`, suggest(name, [...PATTERN_NAMES, 'gray-N']));
  return patterns;
}

/** A row that has a problem is in `data` all the same, so that the others keep their numbers. */
export function fileOfForm(form: StandardForm): { data: StandardFile; problems: FormProblem[] } {
  const problems: FormProblem[] = [];
  const tellAt =
    (row: string): Tell =>
    (cause, remedy, isToDo) =>
      void problems.push({ row, cause, remedy, isToDo });
  const [name, source] = [form.name.trim(), form.source.trim()];
  if (name === '') tellAt('name')('The name is empty.', 'Give the name that reports will show.', true);
  if (name.length > 200) tellAt('name')('The name is too long.', 'Use at most 200 characters.');
  if (source.length > LONGEST_LINE)
    tellAt('source')('This text is too long.', `Use at most ${LONGEST_LINE} characters.`);
  if (form.rules.length === 0) tellAt('rules')('There is no rule.', 'Add one.');
  const data: StandardFile = {
    ...{ name, source: source || undefined, sampling: samplingIn(form, tellAt('sampling')) },
    ...{
      conditions: linesIn(form.conditions, tellAt('conditions')),
      assumed: linesIn(form.assumed, tellAt('assumed')),
    },
    ...{ patterns: patternsIn(form.patterns, tellAt('patterns')), diameter: form.diameter },
    zones: zonesIn(form, tellAt),
    rules: form.rules.map((row, at) => ruleIn(row, tellAt(`rules.${at}`))),
  };
  return { data, problems };
}
