import { nameKey } from './cells/spelling.js';

/** The lots that the files put their units in. Spellings that differ only in case or spacing are one lot. */
export class LotNames {
  /** The units that are in more than one, with two of their lots. */
  readonly twice = new Map<number, [string, string]>();
  private readonly byKey = new Map<string, string>();
  private readonly ofUnit: string[] = [];
  private lastText: string | undefined;
  private lastName = '';

  add(unit: number, text: string): void {
    if (text !== this.lastText) {
      this.lastText = text;
      const key = nameKey(text);
      if (key !== '' && !this.byKey.has(key)) this.byKey.set(key, text);
      this.lastName = this.byKey.get(key) ?? '';
    }
    if (this.lastName === '') return;
    this.ofUnit[unit] ??= this.lastName;
    if (this.ofUnit[unit] !== this.lastName) this.twice.set(unit, [this.ofUnit[unit], this.lastName]);
  }

  names(): string[] {
    return [...this.byKey.values()].sort();
  }
}
