/** Gives numbers from −1 to 1, the same ones for the same seed: FNV-1a, then a linear congruential generator. */
export function seeded(seed: string): () => number {
  let state = 0x811c9dc5;
  for (let at = 0; at < seed.length; at++) state = Math.imul(state ^ seed.charCodeAt(at), 0x01000193);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    // Seeds that differ in one digit start close together, so the output is scrambled.
    const mixed = Math.imul(state ^ (state >>> 15), 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) / 2 ** 31;
  };
}
