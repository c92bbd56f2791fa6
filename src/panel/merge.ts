import { INNER_POINTS } from './layouts.js';
import { NONE } from './panel.js';
import { NINE_POINTS } from './points.js';
import type { MergedFile, PanelFile } from './schema.js';

type Tree = Record<string, unknown>;

const USUAL_POINTS = {
  all: 'points 1–4 are a quarter of the way in from the edges; U, D, L and R an eighth',
  inner: 'points 1–4 are a quarter of the way in from the edges',
  sides: 'points U, D, L and R are an eighth of the way in from the edges',
};

/** What a panel has unless its files say otherwise. */
const DEFAULTS: PanelFile = {
  points: {
    1: ['1/4', '1/4'],
    2: ['3/4', '1/4'],
    3: ['1/4', '3/4'],
    4: ['3/4', '3/4'],
    5: ['1/2', '1/2'],
    U: ['1/2', '1/8'],
    D: ['1/2', '7/8'],
    L: ['1/8', '1/2'],
    R: ['7/8', '1/2'],
  },
  grid: '1/6',
  uniformity: {
    whiteVariation: { method: 'maxOverMin', points: ['1', '2', '3', '4', '5'] },
    whiteVariation9: { method: 'maxOverMin', points: NINE_POINTS },
  },
  stripe: { lines: 1, first: 'white' },
  assumed: {
    points: USUAL_POINTS.all,
    grid: 'the outer points of the nine are a sixth of the way in from the edges',
    'stripe.lines': 'the stripe is one line white, one line black',
    'stripe.first': 'the stripe starts with white',
  },
};

export function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(tree: unknown, path: readonly string[]): unknown {
  return path.reduce((node, key) => (isTree(node) && Object.hasOwn(node, key) ? node[key] : undefined), tree);
}

/** Merges a chain of files, the most basic first, key by key. Lists are replaced whole. */
export function mergeFiles(files: readonly PanelFile[]): MergedFile {
  let merged = DEFAULTS as Tree;
  for (const file of files) {
    // A value that this file states in full is no longer assumed.
    const standing = Object.entries(merged.assumed as Tree).filter(([key]) => !restates(file, merged, key.split('.')));
    merged = mergeTrees({ ...merged, assumed: Object.fromEntries(standing) }, file);
    // One point that is stated here replaces an inherited set.
    if (file.contrast?.point !== undefined && file.contrast.points === undefined) merged.contrast = file.contrast;
  }
  return { ...merged, assumed: stillAssumed(merged as MergedFile, files) } as MergedFile;
}

/** Drops the assumptions about values that someone has since set, even in the file that lists them. */
function stillAssumed(merged: MergedFile, files: readonly PanelFile[]): Tree {
  const { assumed = {}, assumedFor = {}, imported } = merged;
  const arePlaced = (ids: string[]): boolean =>
    ids.every((id) => files.some(({ points }) => points?.[id] !== undefined));
  const [hasInner, hasSides] = [arePlaced(INNER_POINTS), arePlaced(['U', 'D', 'L', 'R'])];
  const notes = Object.entries(assumed).flatMap(([key, note]) => {
    const value = valueAt(merged, key.split('.'));
    if (Object.hasOwn(assumedFor, key) && JSON.stringify(assumedFor[key]) !== JSON.stringify(value)) return [];
    // Of a named set of points, a draft assumes only where points 1–4 lie.
    if (imported !== undefined && hasInner && key.endsWith('.points') && typeof value === 'string') return [];
    if (note !== USUAL_POINTS.all) return [[key, note]];
    return hasInner && hasSides ? [] : [[key, USUAL_POINTS[hasInner ? 'sides' : hasSides ? 'inner' : 'all']]];
  });
  return Object.fromEntries(notes);
}

function restates(value: unknown, inherited: unknown, path: readonly string[]): boolean {
  if (value === undefined) return false;
  if (!isTree(value)) return true;
  const keys = path.length > 0 ? path.slice(0, 1) : Object.keys(isTree(inherited) ? inherited : {});
  return keys.every((key) => restates(value[key], valueAt(inherited, [key]), path.slice(1)));
}

function mergeTrees(inherited: Tree, own: Tree): Tree {
  const merged = new Map(Object.entries(inherited));
  // A new tolerance would have no effect beside inherited bounds.
  if (typeof own.tolerance === 'number') for (const bound of ['min', 'max']) merged.delete(bound);
  for (const [key, value] of Object.entries(own)) {
    const before = merged.get(key);
    if (value !== NONE) merged.set(key, isTree(value) ? mergeTrees(isTree(before) ? before : {}, value) : value);
    // A removed bound is remembered, or an inherited tolerance would bring it back.
    else if (key === 'min' || key === 'max') merged.set(key, Number.NaN);
    else merged.delete(key);
  }
  return Object.fromEntries(merged);
}
