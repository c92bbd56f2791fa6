import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { tryFile } from '../../base/file-errors.js';
import { count } from '../../base/words.js';
import type { Item } from '../../inspect/items.js';
import { textOf } from '../../lot/folder.js';
import type { Limit, Panel } from '../../panel/panel.js';
import { placePoints } from '../../panel/points.js';
import { panelFacts } from '../../report/terminal/panel.js';
import { openPanel } from '../../workflow/open-panel.js';
import type { Home } from '../home.js';
import { panelNamed, panelOffers } from '../lab-files.js';
import { keyOf } from './keys.js';
import { numberOf, type PanelOffer, replaces } from './versions.js';

export interface ViewedItem extends Limit {
  id: string;
  title: string;
  unit: string;
  definition: string;
  judged: Item['judged'] | 'never';
}

export interface ViewedVersion {
  id: string;
  file: string;
  number: number;
  /** Who and when, in words. */
  confirmed: string;
  reason?: string;
  opens: boolean;
}

export interface PanelView extends Pick<Panel, 'model' | 'assumed' | 'notCovered'> {
  number: number;
  replacedBy?: PanelOffer['replacedBy'];
  facts: [name: string, value: string][];
  items: ViewedItem[];
  points: { id: string; x: number; y: number; xMm: number; yMm: number }[];
  /** The newest first. */
  versions: ViewedVersion[];
}

/** Before files had `version`, the station wrote this comment. */
const EARLIER_HEAD = /^# Made in the station, and confirmed by (.+) on (\d{4}-\d\d-\d\d)\.$/m;

function confirmationOf({ version, imported, sources: [own] }: Panel): string {
  if (version) return `by ${version.by} on ${version.date}`;
  if (own === undefined || own.builtIn) return 'built in, from the maker’s datasheet';
  const [, by, date] = EARLIER_HEAD.exec(textOf(tryFile('read', own.file, () => readFileSync(own.file))) ?? '') ?? [];
  if (by !== undefined) return `by ${by} on ${date}`;
  return imported ? `by ${imported.confirmedBy}, with no date on record` : 'written by hand, with no name on record';
}

function itemsOfView({ limits, formulas }: Panel, items: readonly Item[]): ViewedItem[] {
  const defined = items
    .filter(({ id }) => id in limits || id in formulas)
    .map(({ id, title, unit, limit, limited, judged, method: { definition } }): ViewedItem => {
      return { id, title, unit, ...limit, definition, judged: limited ? judged : 'never' };
    });
  // A typical value alone needs no way to be measured.
  const typical = Object.entries(limits)
    .filter(([id]) => !items.some((item) => item.id === id))
    .map(([id, limit]): ViewedItem => {
      const { label, unit = '' } = keyOf(`limits.${id}`);
      return { id, title: label, unit, ...limit, definition: '', judged: 'never' };
    });
  return [...defined, ...typical];
}

export async function panelView(home: Home, id: string): Promise<PanelView> {
  const open = async (each: string): ReturnType<typeof openPanel> => openPanel(await panelNamed(home, each));
  const [{ panel, items }, offers] = [await open(id), await panelOffers(home)];
  const own = offers.find((offer) => offer.id === id) ?? { id, label: id };
  const versions: ViewedVersion[] = [];
  for (const offer of offers.filter((other) => other === own || replaces(other, own) || replaces(own, other))) {
    const { trouble, version } = offer;
    const confirmed = trouble ? `${trouble.cause} ${trouble.remedy}` : confirmationOf((await open(offer.id)).panel);
    const [file, number] = [basename(offer.id), numberOf(offer)];
    versions.push({ id: offer.id, file, number, confirmed, reason: version?.reason, opens: !trouble });
  }
  const bases = panel.sources.slice(1).map(({ file, builtIn }) => {
    const name = basename(file, builtIn ? '.yaml' : '');
    const newer = offers.find((offer) => basename(offer.id) === name)?.replacedBy;
    const isOwnLine = versions.some((version) => version.file === name);
    return newer && !isOwnLine ? `${name} (its version ${newer.number} does not reach this panel)` : name;
  });
  const facts = panelFacts(panel, items);
  if (bases.length > 0) facts.unshift(['Based on', bases.join(', which extends ')]);
  if (panel.warmUpMinutes) facts.push(['Warm-up', count(panel.warmUpMinutes, 'minute')]);
  return {
    ...{ model: panel.model, assumed: panel.assumed, notCovered: panel.notCovered },
    ...{ number: numberOf(own), replacedBy: own.replacedBy, facts },
    items: itemsOfView(panel, items),
    points: placePoints(panel),
    versions: versions.sort((a, b) => b.number - a.number),
  };
}
