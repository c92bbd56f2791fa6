import { detached } from './cells/spelling.js';

/** One place that was not used. A sheet, or a column of a table, has no line. */
export interface Omission {
  line?: number;
  text: string;
}

/** All that one file left unused for one reason. */
export interface PassedOver {
  reason: string;
  count: number;
  /** The first ten. */
  places: Omission[];
}

const MOST_PLACES = 10;
const MOST_CHARACTERS = 100;

/** Lists what a file holds that gives no reading, in little memory however large the file is. */
export class Ledger {
  private readonly groups = new Map<string, PassedOver>();

  get entries(): PassedOver[] {
    return [...this.groups.values()];
  }

  add(reason: string, cells: readonly string[], line?: number): void {
    const group = this.groups.get(reason) ?? { reason, count: 0, places: [] };
    this.groups.set(reason, group);
    if (group.count++ >= MOST_PLACES) return;
    const text = cells.filter(Boolean).join(' | ').replace(/\s+/g, ' ');
    group.places.push({
      line,
      text: detached(text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text),
    });
  }
}
