import { basename, dirname } from 'node:path';
import { type Problem, quote, refuse } from '../base/problems.js';
import { builtInModels, findPanel, type PanelLocation } from '../panel/built-in.js';
import { readLayer } from '../panel/layer.js';
import type { Panel } from '../panel/panel.js';
import { readMeterFile } from '../workflow/meter-file.js';
import { openPanel } from '../workflow/open-panel.js';
import { readStandardFile } from '../workflow/standard-file.js';
import type { Home, LabFolder } from './home.js';
import { problemsOf } from './page-words.js';
import { type PanelOffer, withVersions } from './panels/versions.js';

/** A panel, a meter file or a standard that a new lot can have. With `trouble`, it does not open, and cannot be chosen. */
export interface Offer {
  id: string;
  label: string;
  trouble?: Problem<string>;
}

function labFile(home: Home, kind: LabFolder, id: string): string {
  if (!home.list(kind).includes(id))
    refuse(`${quote(id)} is not one of the station's ${kind}`, `Choose another, or put its file in "${kind}".`);
  return home.inside(id);
}

/** A built-in model, or a file in panels/ that extends nothing outside HOME. */
export async function panelNamed(home: Home, id: string): Promise<string> {
  if (builtInModels().includes(id)) return id;
  const file = labFile(home, 'panels', id);
  const seen = new Set<string>();
  for (let at: PanelLocation = { file, builtIn: false }; !at.builtIn && !seen.has(at.file); ) {
    seen.add(home.inside(at.file));
    const layer = await readLayer(at);
    if (layer.data.extends !== undefined)
      at = findPanel(layer.data.extends, dirname(at.file), layer.placeOf(['extends']));
  }
  return file;
}

export function meterNamed(home: Home, id: string): string {
  return labFile(home, 'meters', id);
}

export function standardNamed(home: Home, id: string): string {
  return labFile(home, 'standards', id);
}

async function offersIn(home: Home, kind: LabFolder, first: string[], label: (id: string) => Promise<string>) {
  const refused = (id: string, error: unknown): Offer => ({ id, label: id, trouble: problemsOf(error)[0] });
  const offer = (id: string): Promise<Offer> =>
    label(id).then(
      (text) => ({ id, label: text }),
      (error) => refused(id, error),
    );
  const offers = await Promise.all(first.map(offer));
  try {
    return [...offers, ...(await Promise.all(home.list(kind).map(offer)))];
  } catch (error) {
    return [...offers, refused(kind, error)];
  }
}

export async function panelOffers(home: Home): Promise<PanelOffer[]> {
  const panels = new Map<string, Panel>();
  const offers = await offersIn(home, 'panels', builtInModels(), async (id) => {
    panels.set(id, (await openPanel(await panelNamed(home, id))).panel);
    return id;
  });
  return withVersions(offers, panels);
}

/** Two files may hold one name. */
function labelOf(id: string, name?: string): string {
  return name && basename(id) === `${name}.yaml` ? name : [name, basename(id)].filter(Boolean).join(' · ');
}

export function meterOffers(home: Home): Promise<Offer[]> {
  return offersIn(home, 'meters', [], async (id) => {
    const { name } = readMeterFile(meterNamed(home, id)).data;
    return labelOf(id, name);
  });
}

export interface StandardOffer extends Offer {
  name?: string;
  rules?: number;
  hasPlan?: boolean;
}

export async function standardOffers(home: Home): Promise<StandardOffer[]> {
  const facts = new Map<string, Partial<StandardOffer>>();
  const offers = await offersIn(home, 'standards', [], async (id) => {
    const { name, rules, sampling } = readStandardFile(standardNamed(home, id)).data;
    facts.set(id, { name, rules: rules.length, hasPlan: sampling !== undefined });
    return labelOf(id, name);
  });
  return offers.map((offer) => ({ ...offer, ...facts.get(offer.id) }));
}
