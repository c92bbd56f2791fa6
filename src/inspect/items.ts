import { flag, inTerminal, message } from '../base/message.js';
import { quote, refuse, suggest } from '../base/problems.js';
import { isBounded } from '../panel/limits.js';
import type { Limit, Panel, Uniformity } from '../panel/panel.js';
import type { ReadingStore } from '../readings/store.js';
import { ITEM_TABLE, type ItemEntry } from './item-table.js';
import { formula } from './methods/formula.js';
import { UNIFORMITY_KINDS, uniformity } from './methods/luminance.js';
import type { Method } from './methods/method.js';

/** An item as one panel defines and limits it. */
export interface Item extends Omit<ItemEntry, 'method'> {
  id: string;
  method: Method;
  limit: Limit;
  limited: boolean;
}

/** The columns before and after the items in a unit's row of the CSV and the workbook. No item may take their names. */
const FIRST_HEADINGS = ['serial', 'verdict'];
const REMARK_HEADINGS = ['failed', 'incomplete', 'bounds', 'findings'];

/** Panel files of the first release could give these names to items of their own, which keep their meaning. */
const MAY_BE_REDEFINED = [
  'gamma',
  'riseTime',
  'fallTime',
  'riseFallTime',
  'viewingAngleHorizontal',
  'viewingAngleVertical',
];

export function rowHeadings(itemHeadings: readonly string[]): string[] {
  return [...FIRST_HEADINGS, ...itemHeadings, ...REMARK_HEADINGS];
}

/** All of a panel's items. Refuses a limit that no item would apply. */
export function itemsOf(panel: Panel): Item[] {
  const entries = new Map(Object.entries(ITEM_TABLE));
  const checkFree = (section: string, id: string): void => {
    if (MAY_BE_REDEFINED.includes(id) && entries.get(id) === ITEM_TABLE[id]) return;
    if (!entries.has(id) && !rowHeadings([]).includes(id) && !(id in {})) return;
    refuse(`${section}.${id} has a name that is already taken`, 'Give it another name.', panel.placeOf(section, id));
  };
  for (const [id, set] of Object.entries(panel.uniformity)) {
    const builtIn = id.startsWith('whiteVariation') ? entries.get(id) : undefined;
    if (builtIn === undefined) checkFree('uniformity', id);
    const { unit, digits } = UNIFORMITY_KINDS[set.method];
    const title =
      builtIn !== undefined && set.method === 'maxOverMin' ? builtIn.title : `Uniformity, ${set.points.length} points`;
    entries.set(id, { title, unit, digits, judged: 'always', method: () => uniformity(set) });
    checkUniformityLimit(panel, id, set);
  }
  for (const [id, own] of Object.entries(panel.formulas)) {
    checkFree('items', id);
    entries.set(id, {
      title: own.title ?? id,
      unit: own.unit,
      digits: 3,
      judged: 'always',
      method: () => formula(own),
    });
  }

  const items = [...entries].flatMap(([id, entry]): Item[] => {
    const method = entry.method(panel, id);
    // Every item, method and limit gets the same shape, which keeps the loop over a large lot fast.
    const { min, typ, max } = panel.limits[id] ?? {};
    const limit = { min, typ, max };
    const { title, unit, digits, judged } = entry;
    if (method === undefined) return [];
    return [{ id, title, unit, digits, judged, method: inOneShape(method), limit, limited: isBounded(limit) }];
  });
  for (const id of Object.keys(panel.limits)) {
    const place = panel.placeOf('limits', id);
    if (!entries.has(id))
      refuse(`there is a limit on the unknown item ${quote(id)}`, suggest(id, [...entries.keys()]), place);
    // A typical value alone is never judged, so it needs no way to be measured.
    if (items.some((item) => item.id === id) || !isBounded(panel.limits[id] as Limit)) continue;
    const how = /^(rise|fall)Time$/.test(id)
      ? 'Add "response: { rise: blackToWhite }" or whiteToBlack'
      : message`Define it${inTerminal` (see "panelcheck panels ${flag('new', 'FILE')}")`}`;
    const remedy = message`${how}, or take the limit away with "${id}: none" under limits.`;
    refuse(`there is a limit on ${id}, but the panel does not say how to measure it`, remedy, place);
  }
  return items;
}

function inOneShape(method: Method): Method {
  const { definition, channels, channelsOf, isBegun, isInLot, readsBaseline, measure, uncertainty } = method;
  return { definition, channels, channelsOf, isBegun, isInLot, readsBaseline, measure, uncertainty } satisfies Record<
    keyof Method,
    unknown
  >;
}

/** A limit written for one definition would pass everything, or nothing, under another. */
function checkUniformityLimit(panel: Panel, id: string, { method }: Uniformity): void {
  const { min, max } = panel.limits[id] ?? {};
  const isPercentAtLeast = max === undefined && (min === undefined || (min > 1 && min <= 100));
  const fits = {
    maxOverMin: (min ?? 0) < 10 && (max === undefined || (max >= 1 && max < 10)),
    minOverMax: isPercentAtLeast,
    minOverMean: isPercentAtLeast,
    spreadOverMax: min === undefined && (max === undefined || (max > 2 && max < 100)),
  };
  if (fits[method]) return;
  const [bound, removal, measure] = {
    maxOverMin: ['max: 1.3', '', 'a ratio'],
    minOverMax: ['min: 75', ', max: none', 'in %'],
    minOverMean: ['min: 80', ', max: none', 'in %'],
    spreadOverMax: ['max: 25', '', 'in %'],
  }[method] as [string, string, string];
  refuse(
    `the limit on ${id} does not suit its method, ${method}`,
    message`Write it like ${inTerminal`{ ${bound}${removal} }`.otherwise(bound)}, ${measure}.`,
    panel.placeOf('limits', id),
  );
}

/** Items by id. A name that several ids start with, such as `power` or `viewingAngle`, means all of them. */
export function pickItems(items: readonly Item[], names: readonly string[]): Item[] {
  const picked = names.flatMap((name) => {
    const typed = name.toLowerCase();
    const exact = items.filter(({ id }) => id.toLowerCase() === typed);
    const family = items.filter(({ id }) => id.toLowerCase().startsWith(typed) && /[A-Z]/.test(id[typed.length] ?? ''));
    if (exact.length + family.length === 0)
      refuse(
        `unknown item ${quote(name)}`,
        suggest(
          name,
          items.map(({ id }) => id),
        ),
      );
    return exact.length > 0 ? exact : family;
  });
  return items.filter((item) => picked.includes(item));
}

export function requiredByDefault(items: readonly Item[]): Item[] {
  return items.filter(({ judged, limited }) => limited && judged === 'always');
}

/** Whether any unit may have begun the item. */
export function isInLot({ method }: Item, store: ReadingStore, hasBaseline: boolean): boolean {
  return method.isInLot?.(store, hasBaseline) ?? method.channels.some((channel) => store.channels.has(channel));
}
