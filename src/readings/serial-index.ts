/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** Numbers serials from 0 as they come. On a large lot, a Map takes several times the time and the memory. */
export class SerialIndex {
  readonly serials: string[] = [];
  /** A hash table, never over half full, of pairs: a serial's hash, and one more than its number. */
  private slots = new Int32Array(2 * 64);

  find(serial: string): number | undefined {
    const entry = this.slots[this.slotOf(serial, hashOf(serial)) + 1] as number;
    return entry === 0 ? undefined : entry - 1;
  }

  /** The serial's number, which is the next one if it is new. */
  enter(serial: string): number {
    const { slots, serials } = this;
    const hash = hashOf(serial);
    const slot = this.slotOf(serial, hash);
    if (slots[slot + 1] !== 0) return (slots[slot + 1] as number) - 1;
    // A long slice would keep its whole chunk of the file alive, so it is copied.
    serials.push(serial.length < 13 ? serial : (JSON.parse(JSON.stringify(serial)) as string));
    slots[slot] = hash;
    slots[slot + 1] = serials.length;
    if (4 * serials.length > slots.length) this.grow();
    return serials.length - 1;
  }

  /** Where the serial is, or the empty slot where it would go. */
  private slotOf(serial: string, hash: number): number {
    const { slots, serials } = this;
    const mask = slots.length - 2;
    for (let slot = (hash ^ (hash >> 15)) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1] as number;
      if (entry === 0 || (slots[slot] === hash && serials[entry - 1] === serial)) return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      const hash = old[at] as number;
      const entry = old[at + 1] as number;
      if (entry === 0) continue;
      const slot = this.slotOf(this.serials[entry - 1] as string, hash);
      this.slots[slot] = hash;
      this.slots[slot + 1] = entry;
    }
  }
}
