import type { Condition } from '../panel/panel.js';
import { ChannelStore, type Sample } from './channel-store.js';

/** One test condition of every unit. It is often on every row, so only its extremes are kept, unless all are asked for. */
export class ConditionStore {
  readonly lowest: ChannelStore;
  readonly highest: ChannelStore;
  readonly all: ChannelStore | undefined;

  constructor(condition: Condition, keepsAll: boolean) {
    this.lowest = new ChannelStore(condition, 0);
    this.highest = new ChannelStore(condition, 0);
    this.all = keepsAll ? new ChannelStore(condition, 0) : undefined;
  }

  add(unit: number, value: number, origin: number): void {
    this.all?.add(unit, value, origin);
    this.widen(unit, value, origin);
  }

  /** Forgets the unit's other records. */
  keepOnly(unit: number, kept: readonly Sample[]): void {
    this.lowest.set(unit, Number.NaN, 0);
    this.highest.set(unit, Number.NaN, 0);
    for (const { value, origin } of kept) this.widen(unit, value, origin);
  }

  private widen(unit: number, value: number, origin: number): void {
    if (!(this.lowest.first(unit) <= value)) this.lowest.set(unit, value, origin);
    if (!(this.highest.first(unit) >= value)) this.highest.set(unit, value, origin);
  }
}
