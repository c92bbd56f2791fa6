import { type Dirent, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Progress } from '../base/events.js';
import { tryFile } from '../base/file-errors.js';
import { VERSION } from '../base/package-files.js';
import { InputError } from '../base/problems.js';
import { writeDurably } from '../base/whole-files.js';
import type { DamagedLot, LotPlace, LotSummary } from '../history/lot-summary.js';
import { summariseStored } from '../history/stored-result.js';
import { stampOf } from '../lot/folder.js';
import { ADDED_PARTS, IN_LOT } from '../lot/layout.js';
import { isLink } from '../lot/links.js';
import { damagedBy, lotInHistory } from './lot/lot-in-history.js';

const REPORT = 'report.json';
const CACHE = '.panelcheck-index.json';
/** With fewer lots than this, judging them all again is quick, and HOME is left as it is. */
const LEAST_LOTS_CACHED = 30;
const MOST_DEPTH = 8;
/** A lot that is measured at a terminal may lie in any large folder, so its neighbours are not looked for as deep. */
const DEPTH_BESIDE = 2;
/** A damaged lot that takes this long to read is tried again only now and then, or every list would wait for it. */
const SLOW_MS = 1000;
const SLOW_FAULT_KEPT_MS = 60_000;
const CACHE_FORMAT = `${VERSION} with classes`;
const JUDGED_PARTS: string[] = [IN_LOT.ledger, IN_LOT.readings, IN_LOT.panel, ...ADDED_PARTS];

export type FoundLot = LotSummary | DamagedLot;

export function isSound(found: FoundLot): found is LotSummary {
  return !('damaged' in found);
}

/** All that count in a history: one that is damaged does so by its last verdict. */
export function countedLots(found: readonly FoundLot[]): LotSummary[] {
  return found.flatMap((lot) => (isSound(lot) ? lot : (lot.lastKnown ?? [])));
}

/** Gives the way to the other lots in the folder that holds this one. They are read once, when first asked for. */
export function lotsBeside(path: string): () => Promise<LotSummary[]> {
  const own = resolve(path);
  let lots: Promise<LotSummary[]> | undefined;
  const quietly = (error: unknown): LotSummary[] => {
    if (!(error instanceof InputError)) throw error;
    return [];
  };
  return () => {
    lots ??= new LotIndex(dirname(own), { mostDepth: DEPTH_BESIDE, leftOut: basename(own) })
      .lots()
      .then(countedLots, quietly);
    return lots;
  };
}

export async function summariseAt(home: string, place: LotPlace): Promise<FoundLot | undefined> {
  const whole = resolve(home, place.path);
  try {
    return place.isFolder ? await lotInHistory(whole, place) : summariseStored(whole, place);
  } catch (error) {
    return damagedBy(error, whole, place);
  }
}

interface StampedPlace extends Omit<LotPlace, 'name'> {
  stamp: string;
}

interface IndexOptions {
  mostDepth?: number;
  leftOut?: string;
  /** `summariseAt`, in another thread. */
  summarise?: typeof summariseAt;
}

/** Every lot folder and report.json under HOME. Each is judged again only when one of its files has changed. */
export class LotIndex {
  private readonly known: Map<string, { stamp: string; found: FoundLot | undefined; isFinalUntil?: number }>;
  /** The lots that are being changed. Until that is done, each counts as it was before, with its stamp of then. */
  private readonly held = new Map<string, string>();

  constructor(
    private readonly home: string,
    private readonly options: IndexOptions = {},
  ) {
    this.known = new Map(Object.entries(this.readCache()));
  }

  async lots(onProgress?: Progress): Promise<FoundLot[]> {
    const places = tryFile('read', this.home, () => [...this.walk('', 0)]);
    let changes = 0;
    for (const [at, place] of places.entries()) {
      if (this.isKnown(place)) continue;
      onProgress?.(`Reading ${place.path}`, at / places.length);
      const found = await this.read(place, this.options.summarise);
      changes += Number(found === undefined || isSound(found));
      await setImmediate();
    }
    const present = new Set(places.map(({ path }) => path));
    for (const path of this.known.keys()) if (!present.has(path) && !this.held.has(path)) this.known.delete(path);
    if (changes > places.length / 100 && places.length >= LEAST_LOTS_CACHED) this.writeCache();
    return places.flatMap(({ path }) => this.known.get(path)?.found ?? []);
  }

  /** Brings one lot up to date, by its folder. With `holds`, it then stays as it is until `release`. */
  async update(folder: string, summarise: typeof summariseAt, holds: boolean): Promise<void> {
    const place = this.placeOf(folder);
    if (this.known.get(place.path)?.stamp !== place.stamp) await this.read(place, summarise);
    if (holds) this.held.set(place.path, place.stamp);
  }

  /** Gives the lot as it was last read. */
  release(folder: string): FoundLot | undefined {
    const path = this.pathOf(folder);
    this.held.delete(path);
    return this.known.get(path)?.found;
  }

  /** Changes with anything that a lot is judged by. */
  stampOf(folder: string): string {
    return this.placeOf(folder).stamp;
  }

  /** The stamp that a lot had before, if it is being changed. */
  heldStampOf(folder: string): string | undefined {
    return this.held.get(this.pathOf(folder));
  }

  private pathOf(folder: string): string {
    return relative(this.home, folder).replaceAll(sep, '/');
  }

  private placeOf(folder: string): StampedPlace {
    const names = listQuietly(folder).map(({ name }) => name);
    return { path: this.pathOf(folder), isFolder: true, stamp: stampOfLot(folder, names) };
  }

  private isKnown({ path, stamp }: StampedPlace): boolean {
    const { found, isFinalUntil = 0, stamp: last } = this.known.get(path) ?? {};
    // A fault may pass, as when Excel lets a file go.
    return (
      this.held.has(path) || (last === stamp && (found === undefined || isSound(found) || Date.now() < isFinalUntil))
    );
  }

  private async read({ stamp, ...place }: StampedPlace, summarise = summariseAt): Promise<FoundLot | undefined> {
    const [started, whole] = [Date.now(), resolve(this.home, place.path)];
    const found = await summarise(this.home, { ...place, name: basename(place.isFolder ? whole : dirname(whole)) });
    const isFinalUntil = Date.now() - started > SLOW_MS ? Date.now() + SLOW_FAULT_KEPT_MS : undefined;
    this.known.set(place.path, { stamp, found, isFinalUntil });
    return found;
  }

  /** Links are not followed, so nothing outside HOME is read. */
  private *walk(path: string, depth: number): Generator<StampedPlace> {
    const { mostDepth = MOST_DEPTH, leftOut } = this.options;
    const folder = join(this.home, path);
    const entries = depth === 0 ? readdirSync(folder, { withFileTypes: true }) : listQuietly(folder);
    const inside = (name: string): string => (path === '' ? name : `${path}/${name}`);
    const names = entries.map(({ name }) => name);
    const has = (name: string): boolean => names.includes(name);
    if (has(IN_LOT.lotFile) || has(IN_LOT.ledger) || (has(IN_LOT.readings) && has(IN_LOT.panel))) {
      if (path !== leftOut) yield { path: path || '.', isFolder: true, stamp: stampOfLot(folder, names) };
      return;
    }
    for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
      if (entry.isFile() && entry.name === REPORT)
        yield { path: inside(REPORT), isFolder: false, stamp: stampOfEach(folder, [REPORT]) };
      else if (entry.isDirectory() && depth < mostDepth) yield* this.walk(inside(entry.name), depth + 1);
    }
  }

  // The cache only saves time: if it cannot be read or written, the lots are judged again.

  private readCache(): Record<string, { stamp: string; found: FoundLot | undefined }> {
    try {
      if (isLink(join(this.home, CACHE))) return {};
      const { version, lots } = JSON.parse(readFileSync(join(this.home, CACHE), 'utf8'));
      return version === CACHE_FORMAT && lots instanceof Object ? lots : {};
    } catch {
      return {};
    }
  }

  private writeCache(): void {
    try {
      writeDurably(
        join(this.home, CACHE),
        JSON.stringify({ version: CACHE_FORMAT, lots: Object.fromEntries(this.known) }),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

function stampOfEach(folder: string, names: readonly string[]): string {
  return names.map((name) => `${name} ${stampOf(join(folder, name))}`).join();
}

function stampOfLot(folder: string, names: readonly string[]): string {
  return stampOfEach(
    folder,
    names.filter((name) => JUDGED_PARTS.includes(name) || name.endsWith('.yaml')),
  );
}

function listQuietly(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
