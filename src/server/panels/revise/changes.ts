import type { Item } from '../../../inspect/items.js';
import { isAbove, isBelow, isBounded } from '../../../panel/limits.js';
import { CONDITIONS, type Limit } from '../../../panel/panel.js';
import { formatLimit } from '../../../report/wording/values.js';
import type { OpenPanel } from '../../../workflow/open-panel.js';
import { inWords, isChanged, type PanelChange, type PanelWork } from '../form.js';
import { inFormOrder, keyOf, RANGE } from '../keys.js';
import { keptRows } from '../row-problems.js';

const NOTHING = 'none';
const RISKS: PanelChange['risk'][] = ['dropped', 'looser', 'redefined', undefined];
const NEW_HISTORY = 'With another name, each supplier’s history begins again.';

function riskOf(before: Limit, after: Limit): PanelChange['risk'] {
  if (isBounded(before) && !isBounded(after)) return 'dropped';
  const isLower = before.min !== undefined && (after.min === undefined || isBelow(after.min, before.min));
  const isHigher = before.max !== undefined && (after.max === undefined || isAbove(after.max, before.max));
  return isLower || isHigher ? 'looser' : undefined;
}

function rangeInWords(limit: Limit, unit = ''): string {
  const range = isBounded(limit) ? `${formatLimit(limit)} ${unit}`.trim() : 'not judged';
  return limit.typ === undefined ? range : `${range}, Typ ${limit.typ}`;
}

function rangeChange(label: string, limits: (Limit | undefined)[], units: (string | undefined)[]): PanelChange[] {
  const [before = {}, after = {}] = limits;
  const words = { before: rangeInWords(before, units[0]), after: rangeInWords(after, units[1]) };
  // Numbers in two different measures cannot be compared.
  const risk = units[0] !== units[1] && isBounded(before) && isBounded(after) ? 'redefined' : riskOf(before, after);
  return words.before === words.after ? [] : [{ label, ...words, risk }];
}

/** From the two panels as they open, so that it shows what a lot will really get. */
function limitChanges(versions: [OpenPanel, OpenPanel]): PanelChange[] {
  const panels = versions.map(({ panel }) => panel);
  const limits = [...new Set(panels.flatMap((panel) => Object.keys(panel.limits)))].flatMap((id) => {
    const items = versions.map((version) => version.items.find((item) => item.id === id));
    const label = items[0]?.title ?? keyOf(`limits.${id}`).label;
    const ranges = panels.map((panel) => panel.limits[id]);
    const units = items.map((item) => item?.unit);
    return [...rangeChange(label, ranges, units), ...methodChange(label, items)];
  });
  const conditions = CONDITIONS.flatMap((id) => {
    const { label, unit } = keyOf(`conditions.${id}`);
    const ranges = panels.map((panel) => panel.conditions[id]);
    return rangeChange(label, ranges, [unit, unit]);
  });
  return [...limits, ...conditions];
}

function methodChange(label: string, [before, after]: (Item | undefined)[]): PanelChange[] {
  if (!before?.limited || !after?.limited || before.method.definition === after.method.definition) return [];
  return [{ label, before: before.method.definition, after: after.method.definition, risk: 'redefined' }];
}

function riskOfKey(path: string, [{ panel: before }, { panel: after }]: [OpenPanel, OpenPanel]): PanelChange['risk'] {
  if (path === 'warmUpMinutes') return riskOf({ min: before.warmUpMinutes }, { min: after.warmUpMinutes });
  const [was, now] = [before.viewingAngle, after.viewingAngle];
  if (
    path === 'viewingAngle' &&
    was &&
    now &&
    (now.contrast < was.contrast || (now.contrast === was.contrast && was.exclusive && !now.exclusive))
  )
    return 'looser';
  return keyOf(path).group === 'How it is measured' ? 'redefined' : undefined;
}

function otherChanges(work: PanelWork, versions: [OpenPanel, OpenPanel]): PanelChange[] {
  const kept = keptRows(work);
  const paths = new Set([...work.given, ...kept].sort(inFormOrder).map(({ path }) => path));
  return [...paths].flatMap((path) => {
    const [given, row] = [work.given.find((each) => each.path === path), kept.find((each) => each.path === path)];
    if (keyOf(path).cells === RANGE || path === 'notCovered' || (given && row && !isChanged(row, given))) return [];
    const [before, after] = [(given && inWords(given)) || NOTHING, (row && inWords(row)) || NOTHING];
    const note = path === 'model' ? NEW_HISTORY : undefined;
    return { label: keyOf(path).label, before, after, risk: riskOfKey(path, versions), note };
  });
}

function listChange(label: string, [before = [], after = []]: string[][]): PanelChange[] {
  const only = (lines: string[], others: string[]): string => lines.filter((line) => !others.includes(line)).join('\n');
  const [gone, added] = [only(before, after), only(after, before)];
  return gone || added ? [{ label, before: gone || '–', after: added || '–' }] : [];
}

/** What may let a bad unit pass comes first. */
export function changesOf(work: PanelWork, ...versions: [before: OpenPanel, after: OpenPanel]): PanelChange[] {
  const notCovered = versions.map(({ panel }) => panel.notCovered);
  const assumed = versions.map(({ panel }) => panel.assumed.map(({ note }) => note));
  return [
    ...limitChanges(versions),
    ...otherChanges(work, versions),
    ...listChange('Not covered', notCovered),
    ...listChange('Assumed', assumed),
  ].sort((a, b) => RISKS.indexOf(a.risk) - RISKS.indexOf(b.risk));
}
