import { basename } from 'node:path';
import type { Problem } from '../../base/problems.js';
import type { Panel, PanelVersion } from '../../panel/panel.js';

/** A panel among its versions. One that has `trouble` does not open, and has no other facts. */
export interface PanelOffer {
  id: string;
  label: string;
  trouble?: Problem<string>;
  model?: string;
  /** Its file, or a built-in panel's pixels. */
  about?: string;
  version?: PanelVersion;
  /** The newest of the versions that came after it. */
  replacedBy?: { id: string; number: number };
}

const VERSION_NAME = /^(.*?)(?: \(version (\d+)\)(?: \(\d+\))?)?(?:\.(?:ya?ml|json))?$/is;

function readName(id: string): { stem: string; number: number } {
  const [, stem = '', number = 1] = VERSION_NAME.exec(basename(id)) ?? [];
  return { stem, number: Number(number) };
}

/** Every station works out the same name, so only one of them can make the file. */
export function versionId(earlier: string, number: number, copy = 1): string {
  return `panels/${readName(earlier).stem} (version ${number})${copy === 1 ? '' : ` (${copy})`}.yaml`;
}

export function numberOf({ id, version, trouble }: PanelOffer): number {
  return trouble ? readName(id).number : (version?.number ?? 1);
}

/** A version that does not open is known by its name: its fault must not bring the old limits back unseen. */
export function replaces(later: PanelOffer, earlier: PanelOffer): boolean {
  if (numberOf(later) <= numberOf(earlier)) return false;
  if (later.trouble) return readName(later.id).stem === readName(earlier.id).stem;
  return later.version?.replaces?.includes(basename(earlier.id)) === true;
}

function labelOf(offer: PanelOffer): string {
  const { model, about, replacedBy, label, trouble } = offer;
  if (trouble) return label;
  if (replacedBy) return `Replaced: ${model} · version ${numberOf(offer)} · ${about}`;
  return [model, ...(numberOf(offer) > 1 ? [`version ${numberOf(offer)}, newest`] : []), about].join(' · ');
}

/** A newest version takes the place of its first. Those that are replaced come last. */
export function withVersions(files: readonly PanelOffer[], panels: ReadonlyMap<string, Panel>): PanelOffer[] {
  const known = files.map((offer): PanelOffer => {
    const panel = panels.get(offer.id);
    if (panel === undefined) return offer;
    const { model, version, width, height, sources } = panel;
    return { ...offer, model, version, about: sources[0]?.builtIn ? `${width} × ${height}` : basename(offer.id) };
  });
  const newestFirst = known.toSorted((a, b) => numberOf(b) - numberOf(a));
  const offers = known.map((offer) => {
    const newest = newestFirst.find((other) => replaces(other, offer));
    const placed = { ...offer, replacedBy: newest && { id: newest.id, number: numberOf(newest) } };
    return { ...placed, label: labelOf(placed) };
  });
  const rank = ({ id, replacedBy }: PanelOffer): number =>
    replacedBy ? offers.length : offers.findIndex((other) => other.id === id || other.replacedBy?.id === id);
  return offers.toSorted((a, b) => rank(a) - rank(b) || numberOf(b) - numberOf(a));
}
