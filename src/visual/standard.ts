import { InputError, type Problem, quote, suggest } from '../base/problems.js';
import { folded } from '../base/words.js';
import type { KeyPath, YamlFile } from '../base/yaml-file.js';
import { VISUAL_CLASSES, type VisualClass } from './classes.js';
import { type Distance, parseCondition, parseDistance } from './conditions.js';
import { type MarkMeasure, MEASURES, NO_MARK } from './mark.js';
import { ANY, describeRange, type ExactRange, intersect, isEmpty } from './range.js';
import type { StandardFile } from './standard-schema.js';

export { type StandardFile, VISUAL_CLASSES, type VisualClass };

/** All that lies in none of a standard's zones. */
export const OUTER = 'outer';
export const DEFAULT_PATTERNS = ['black', 'white', 'red', 'green', 'blue', 'gray'];

/** Kinds and zones are `folded`. */
export interface VisualRule {
  /** Its place in the file, from 1. */
  number: number;
  of: string[];
  when: Partial<Record<MarkMeasure, ExactRange>>;
  zone?: string;
  /** Infinite for "any". */
  max: number;
  countsDots: boolean;
  apart?: Distance;
  class: VisualClass;
  /** It only renames what it selects. */
  as?: string;
}

export interface Standard extends Pick<StandardFile, 'name' | 'source' | 'sampling'> {
  conditions: string[];
  assumed: string[];
  /** The ids of those that each unit is looked at on. */
  patterns: string[];
  diameter: 'mean' | 'max';
  /** Left, top, right and bottom, as shares of the active area. */
  zones: Map<string, [number, number, number, number]>;
  rules: VisualRule[];
  /** Each kind as the file first spells it, by its folded name. */
  kinds: Map<string, string>;
}

type Complain = (path: KeyPath, cause: string, remedy: string) => void;

/** Checks what the schema cannot. Its patterns are as the file names them. */
export function makeStandard({ data, placeOf }: Pick<YamlFile<StandardFile>, 'data' | 'placeOf'>): Standard {
  const problems: Problem[] = [];
  const complain: Complain = (path, cause, remedy) => void problems.push({ ...placeOf(path), cause, remedy });
  const standard = draftStandard(data, complain);
  if (problems.length > 0) throw new InputError(problems.slice(0, 20));
  return standard;
}

/** For a form, which shows each problem at its row. Nothing may be judged by a standard that was complained of. */
export function draftStandard(data: StandardFile, complain: Complain): Standard {
  const zones: Standard['zones'] = new Map();
  for (const [zone, edges] of Object.entries(data.zones ?? {})) {
    const [left, top, right, bottom] = edges;
    if (folded(zone) === OUTER || zones.has(folded(zone)))
      complain(['zones', zone], `the name ${quote(zone)} is taken`, 'Give this zone another name.');
    if (left >= right || top >= bottom)
      complain(['zones', zone], `the zone ${quote(zone)} has no area`, 'Give its left, top, right and bottom.');
    zones.set(folded(zone), edges);
  }
  const rules = data.rules.map((rule, at) => makeRule(rule, at, [...zones.keys()], complain));
  const kinds: Standard['kinds'] = new Map();
  for (const kind of data.rules.flatMap(({ of }) => of)) if (!kinds.has(folded(kind))) kinds.set(folded(kind), kind);
  const judged = [...new Set(rules.flatMap(({ of, as }) => (as === undefined ? of : [])))];
  for (const { as, number } of rules)
    if (as !== undefined && !judged.includes(as))
      complain(
        ['rules', number - 1, 'as'],
        `no rule gives a limit for ${quote(as)}`,
        judged.length > 0 ? suggest(as, judged) : 'Add a rule that does.',
      );
  const { name, source, sampling, conditions = [], assumed = [], diameter = 'mean' } = data;
  const { patterns = DEFAULT_PATTERNS } = data;
  return { name, source, sampling, conditions, assumed, patterns, diameter, zones, rules, kinds };
}

function makeRule(rule: StandardFile['rules'][number], at: number, zones: string[], complain: Complain): VisualRule {
  const wrong = (key: string, cause: string, remedy: string): void =>
    complain(['rules', at, key], `rule ${at + 1} ${cause}`, remedy);
  const when: VisualRule['when'] = {};
  for (const text of rule.when ?? []) {
    const [measure, range] = parseCondition(text) ?? [];
    const form = `Write it like "d > 0.2" or "0.1 < d <= 0.2", with ${MEASURES.join(', ')}.`;
    if (measure === undefined) wrong('when', `has the condition ${quote(text)}, which cannot be read or met`, form);
    else when[measure] = intersect(when[measure] ?? ANY, range as ExactRange);
  }
  if (Object.values(when).some(isEmpty))
    wrong('when', 'has conditions that no mark can meet', 'All of them must hold. For "or", write two rules.');
  const [of, zone] = [rule.of.map(folded), rule.zone && folded(rule.zone)];
  if (of.includes(NO_MARK)) wrong('of', `names the kind "${NO_MARK}"`, 'That means no mark. Give it another name.');
  if (zone !== undefined && zone !== OUTER && !zones.includes(zone))
    wrong('zone', `names the unknown zone ${quote(zone)}`, suggest(zone, [...zones, OUTER]));
  const apart = rule.apart === undefined ? undefined : parseDistance(rule.apart);
  if (rule.apart !== undefined && apart === undefined)
    wrong('apart', `has the distance ${quote(rule.apart)}`, 'Write it with its sign as printed: ">= 5" or "> 5".');
  if (rule.as !== undefined && (rule.max ?? rule.apart ?? rule.count ?? rule.class) !== undefined)
    wrong('as', 'both renames marks and limits them', 'Write two rules.');
  if ((rule.as ?? rule.max ?? rule.apart) === undefined)
    wrong('max', 'has no limit', 'Say how many are allowed: a number, or "any".');
  const max = typeof rule.max === 'number' ? rule.max : Number.POSITIVE_INFINITY;
  const [countsDots, as] = [rule.count === 'dots', rule.as && folded(rule.as)];
  return { number: at + 1, of, when, zone, max, countsDots, apart, class: rule.class ?? 'minor', as };
}

export function keyOfKind(kind: string, { kinds }: Standard): string {
  return kinds.has(kind) ? kind : folded(kind);
}

/** "spot with 0.1 < d ≤ 0.2 in the zone centre": the marks that a rule selects. */
export function describeSelection(
  { of, when, zone }: Pick<VisualRule, 'of' | 'when' | 'zone'>,
  { kinds }: Standard,
): string {
  const ranges = MEASURES.flatMap((measure) => (when[measure] ? describeRange(measure, when[measure]) : []));
  const names = of.map((kind) => kinds.get(kind) ?? kind).join(' or ');
  return `${names}${ranges.length > 0 ? ` with ${ranges.join(' and ')}` : ''}${zone ? ` in the zone ${quote(zone)}` : ''}`;
}

export function describeMax({ max, countsDots }: VisualRule): string {
  if (max === 0) return 'none allowed';
  return Number.isFinite(max) ? `at most ${max}${countsDots ? (max === 1 ? ' dot' : ' dots') : ''}` : 'any number';
}

export function describeDistance({ mm, isIncluded }: Distance): string {
  return `${isIncluded ? 'at least' : 'more than'} ${mm} mm apart`;
}

/** A rule that allows any number, or hands its marks to another kind, fails no unit, and so has no class to show. */
export function canBeBroken(rule: VisualRule): boolean {
  return rule.as === undefined && (Number.isFinite(rule.max) || rule.apart !== undefined);
}

/** What a rule allows of the marks that it selects. */
export function describeLimit(rule: VisualRule, { kinds }: Standard): string {
  if (rule.as !== undefined) return `judged as ${kinds.get(rule.as)}`;
  return `${describeMax(rule)}${rule.apart ? `, ${describeDistance(rule.apart)}` : ''}`;
}
