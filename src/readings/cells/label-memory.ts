interface KnownLabel<Meaning> {
  text: string;
  meaning: Meaning;
  /** The label that came after this one last time. */
  next: KnownLabel<Meaning> | undefined;
}

/** What labels mean. They come in runs, and in the same order for each unit, so most need no look-up. */
export class LabelMemory<Meaning> {
  private readonly known = new Map<string, KnownLabel<Meaning>>();
  private last: KnownLabel<Meaning> | undefined;

  get(text: string): Meaning | undefined {
    const { last } = this;
    if (last !== undefined && last.text === text) return last.meaning;
    const expected = last?.next;
    const label = expected !== undefined && expected.text === text ? expected : this.known.get(text);
    if (label === undefined) return undefined;
    // The rest of the run is this very string, which is quicker to compare than its like.
    label.text = text;
    if (last !== undefined) last.next = label;
    this.last = label;
    return label.meaning;
  }

  add(text: string, meaning: Meaning): Meaning {
    this.known.set(text, { text, meaning, next: undefined });
    return meaning;
  }
}
