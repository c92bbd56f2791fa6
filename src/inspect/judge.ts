import type { FrontEnd } from '../base/message.js';
import { isAbove, isBelow, isWithin } from '../panel/limits.js';
import type { Limit } from '../panel/panel.js';
import type { FileDoubt } from '../readings/reading.js';
import { type JudgedLook, judgeLook } from '../visual/judge-look.js';
import { worstVerdict } from './classes.js';
import { outOfConditions } from './conditions.js';
import { type Doubter, entriesOf, isOfSerial, isOpen, reasonOf } from './doubts/doubts.js';
import type { WaitingDoubts } from './doubts/if-it-decides.js';
import type { Item } from './items.js';
import { channelsRead, type ItemValue, invalid } from './methods/method.js';
import type { Doubt, Status, Verdict } from './result.js';
import type { Rules } from './rules.js';
import { uncertaintyOf } from './uncertainty.js';
import type { UnitValues } from './unit-values.js';

/** What is doubted beyond a unit's own readings. */
export interface Doubting {
  doubter: Doubter;
  /** An open doubt of the set-up, under which no unit passes. */
  setUp: Doubt | undefined;
  waiting?: WaitingDoubts;
}

/** A class, since V8 may take a literal that is made so often for a long-lived one, at a cost of 50 MB in a large lot. */
export class JudgedItem {
  /** Whether this item keeps its unit from passing. */
  blocks = false;
  uncertainty: number | undefined;
  /** The id of the doubt of this item that makes it invalid. */
  declare doubt?: string;

  constructor(
    readonly item: Item,
    public outcome: ItemValue,
    public status: Status,
  ) {}
}

export interface JudgedUnit {
  /** The worse of the two below. */
  verdict: Verdict;
  /** Each is undefined if the unit is not in that sample. */
  optical: Verdict | undefined;
  look: JudgedLook | undefined;
  /** An open doubt of which unit this is. It then counts in no sample. */
  serialDoubt: Doubt | undefined;
  /** What the operator saw of a unit that cannot be measured, and so fails. */
  defect: string | undefined;
  outOfConditions: string | undefined;
  /** An open doubt of the unit as such, or of the set-up. */
  doubt: Doubt | undefined;
  /** By the item's position; undefined for an item that is judged when measured, and was not. */
  items: (JudgedItem | undefined)[];
  frontEnd: FrontEnd;
}

/** The bound from part of a set says nothing unless it fails, so it is not shown. */
export function isUndecidedPart({ outcome, status }: JudgedItem): boolean {
  return outcome.lacking !== undefined && status === 'missing';
}

function statusOf(outcome: ItemValue, limit: Limit, limited: boolean): Status {
  const { value, bound, lacking, invalid } = outcome;
  if (invalid !== undefined) return 'invalid';
  if (!Number.isFinite(value)) return 'missing';
  if (!limited) return lacking === undefined ? 'info' : 'missing';
  if (bound === undefined) return isWithin(value, limit) ? 'pass' : 'fail';
  return statusOfBound(outcome, limit);
}

function statusOfBound({ value, bound, lacking }: ItemValue, limit: Limit): Status {
  const { min, max } = limit;
  // A bound settles only the side that the true value cannot come back from.
  if (bound === 'lower' ? max !== undefined && isAbove(value, max) : min !== undefined && isBelow(value, min))
    return 'fail';
  const openSide = bound === 'lower' ? max : min;
  return lacking === undefined && openSide === undefined && isWithin(value, limit) ? 'pass' : 'missing';
}

function isBegun({ method }: Item, values: UnitValues): boolean {
  if (method.isBegun !== undefined) return method.isBegun(values);
  return channelsRead(method, values).some((channel) => values.has(channel));
}

function holdsBack(status: Status, item: Item, { required, finishBegun }: Rules): boolean {
  if (required.has(item)) return true;
  return item.limited && (status !== 'missing' || (item.judged === 'whenMeasured' && finishBegun));
}

function judgeItem(item: Item, values: UnitValues, rules: Rules): JudgedItem {
  const { limit, limited } = item;
  const outcome = item.method.measure(values, limit);
  const judged = new JudgedItem(item, outcome, statusOf(outcome, limit, limited));
  const stated = values.meter.uncertainty;
  if (stated !== undefined && (judged.status === 'pass' || judged.status === 'fail')) {
    judged.uncertainty = uncertaintyOf(item, outcome.value, values, stated);
    if (judged.status === 'pass' && rules.decision === 'guarded' && isMarginal(judged)) judged.status = 'marginal';
  }
  return judged;
}

function isMarginal({ item: { limit }, outcome: { value }, uncertainty }: JudgedItem): boolean {
  return uncertainty !== undefined && !(isWithin(value - uncertainty, limit) && isWithin(value + uncertainty, limit));
}

const ITEM_DOUBTS = entriesOf('item');

/** These doubts are about repeats and the bench, and need the item's status to be found again for each. */
function doubtItem(judged: JudgedItem, values: UnitValues, rules: Rules, doubter: Doubter): void {
  const trial = (): { status: Status; value: number } => {
    const { status, outcome } = judgeItem(judged.item, values, rules);
    return { status, value: outcome.value };
  };
  for (const [id, { test }] of ITEM_DOUBTS) {
    const cause = judged.status === 'invalid' ? undefined : test(judged.item, values, trial);
    if (cause === undefined) continue;
    raiseOnItem(judged, values, doubter.doubt(id, values.serial, cause));
  }
}

export function judgeUnit(values: UnitValues, rules: Rules, doubting: Doubting): JudgedUnit {
  const { store, unit, unitDoubt } = values;
  const { standard, plans, required, panel, frontEnd } = rules;
  // With no plan, each unit needs both.
  const isMeasured = !store.onlyLookedAt.has(unit) || (required.size > 0 && plans.optical?.plan === undefined);
  const judged: JudgedUnit = isMeasured
    ? judgeReadings(values, rules, doubting)
    : { ...NOT_MEASURED, doubt: unitDoubt, frontEnd };
  if (standard === undefined) return judged;
  const seen = store.looks.get(unit);
  if (seen === undefined && judged.defect === undefined && plans.major?.plan !== undefined) return judged;
  const look = judgeLook(seen, standard, panel.activeAreaMm, judged.defect);
  const serialDoubt = unitDoubt && values.doubts?.find((doubt) => isOpen(doubt) && isOfSerial(doubt));
  if (serialDoubt !== undefined) {
    look.open.push({ text: `In doubt: ${reasonOf(serialDoubt)}`, marks: [] });
    [look.status, look.class] = ['incomplete', undefined];
  }
  return { ...judged, look, serialDoubt, verdict: worstVerdict([judged.optical, look.status]) };
}

const NOT_MEASURED: Omit<JudgedUnit, 'doubt' | 'frontEnd'> = {
  ...{ verdict: 'incomplete', optical: undefined, look: undefined, serialDoubt: undefined },
  ...{ defect: undefined, outOfConditions: undefined, items: [] },
};

function raiseOnItem(judged: JudgedItem, values: UnitValues, doubt: Doubt): void {
  values.addDoubt(doubt);
  if (!isOpen(doubt)) return;
  const outcome = invalid(reasonOf(doubt));
  Object.assign(judged, { status: 'invalid', outcome, uncertainty: undefined, doubt: doubt.id });
}

/** What a file left unread counts against a pass, unless the unit has each item that it may be. */
function speaksAgainstPass({ id, items: ids }: FileDoubt, items: JudgedUnit['items']): boolean {
  const isPassed = (wanted: string): boolean =>
    items.some((judged) => judged?.item.id === wanted && judged.status === 'pass');
  return id !== 'doubled' && !ids?.every(isPassed);
}

/** Returns the first doubt that is open. */
function doubtPass(
  items: JudgedUnit['items'],
  values: UnitValues,
  ofFiles: readonly FileDoubt[],
  doubter: Doubter,
): Doubt | undefined {
  const raised = ofFiles
    .filter((found) => speaksAgainstPass(found, items))
    .map((found) => doubter.fromFile({ ...found, serial: values.serial }));
  for (const each of raised) values.addDoubt(each);
  return raised.find(isOpen);
}

/** A slip in a file, or a station's error, is not the unit's failure. */
function doubtFailure(
  judged: JudgedItem,
  values: UnitValues,
  ofFiles: readonly FileDoubt[],
  doubter: Doubter,
  outOfConditions: string | undefined,
): void {
  const slip = ofFiles.find(({ id, items: ids }) => id === 'doubled' && ids?.includes(judged.item.id));
  if (slip !== undefined) raiseOnItem(judged, values, doubter.fromFile(slip));
  if (judged.status !== 'fail' || outOfConditions === undefined) return;
  judged.status = 'invalid';
  judged.outcome = {
    ...judged.outcome,
    invalid: 'it is beyond its limit, but was measured outside the test conditions. Measure it again.',
  };
}

/** Gives an invalid item the value that its doubted readings would. */
function showAsRead(judged: JudgedItem, asRead: UnitValues): void {
  const { value, bound, lacking } = judged.item.method.measure(asRead, judged.item.limit);
  if (lacking === undefined) judged.outcome = { ...judged.outcome, value, bound };
}

function judgeReadings(values: UnitValues, rules: Rules, { doubter, setUp, waiting }: Doubting): JudgedUnit {
  const conditions = outOfConditions(rules.panel, values.store, values.unit, rules.frontEnd);
  let doubt = values.unitDoubt ?? setUp;
  const ofFiles = waiting?.of(values.serial) ?? [];
  let verdict: Verdict = conditions === undefined && doubt === undefined ? 'pass' : 'incomplete';
  const asRead = values.asRead();
  const mayBeDoubted = (values.repeats ?? values.earlier?.repeats) !== undefined || values.store.benchFacts.size > 0;
  const items = new Array<JudgedItem | undefined>(rules.items.length);
  for (let at = 0; at < items.length; at++) {
    const item = rules.items[at] as Item;
    const isWanted = item.judged === 'always' || rules.required.has(item) || isBegun(item, values);
    const judged = isWanted ? judgeItem(item, values, rules) : undefined;
    items[at] = judged;
    if (judged === undefined) continue;
    if (asRead !== undefined && judged.status === 'invalid') showAsRead(judged, asRead);
    if (mayBeDoubted) doubtItem(judged, values, rules, doubter);
    if (judged.status === 'fail') doubtFailure(judged, values, ofFiles, doubter, conditions);
    const { status } = judged;
    judged.blocks = status !== 'pass' && status !== 'info' && holdsBack(status, item, rules);
    if (judged.blocks && verdict !== 'fail') verdict = status === 'fail' ? 'fail' : 'incomplete';
  }
  const defect = values.unitDoubt === undefined ? values.defect : undefined;
  if (defect !== undefined) verdict = 'fail';
  if (verdict === 'pass' && ofFiles.length > 0) {
    doubt = doubtPass(items, values, ofFiles, doubter);
    if (doubt !== undefined) verdict = 'incomplete';
  }
  return {
    verdict,
    optical: verdict,
    look: undefined,
    serialDoubt: undefined,
    defect,
    outOfConditions: conditions,
    doubt,
    items,
    frontEnd: rules.frontEnd,
  };
}
