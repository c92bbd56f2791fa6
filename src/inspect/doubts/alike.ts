import { addTo } from '../../base/lists.js';

/**
 * The groups of two or more units that share a key. Units with one key must have one `hash`. Sorting numbers finds
 * the few that may share one, so that a large lot needs no map of every key.
 */
export function groupsAlike(hashes: Int32Array, keyOf: (unit: number) => string): number[][] {
  const shared = repeatedIn(hashes.slice().sort());
  const groups = new Map<string, number[]>();
  for (let unit = 0; unit < hashes.length && shared.size > 0; unit++) {
    if (shared.has(hashes[unit] as number)) addTo(groups, keyOf(unit), unit);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

function repeatedIn(sorted: Int32Array): Set<number> {
  const repeated = new Set<number>();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) repeated.add(sorted[at] as number);
  return repeated;
}
