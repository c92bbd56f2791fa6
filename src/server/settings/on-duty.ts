import type { Memory } from '../memory.js';

const LONG_PAUSE_MS = 60 * 60_000;
/** A night shift that works on through midnight is not stopped by it. */
const PAUSE_ON_NEW_DAY_MS = 10 * 60_000;

export interface OnDutyView {
  /** Empty for nobody. */
  name: string;
  /** In ms since 1970. From then on the name is only a guess, which must be confirmed. */
  until: number;
}

/** Who works the station. The name outlasts a restart, but the word that it is right does not. */
export class OnDuty {
  private until = 0;
  private midnight = 0;

  constructor(
    private readonly memory: Pick<Memory, 'data' | 'update'>,
    private readonly now: () => number = Date.now,
  ) {}

  get view(): OnDutyView | undefined {
    const { operator: name } = this.memory.data;
    return name === undefined ? undefined : { name, until: this.until };
  }

  confirm(name: string): void {
    this.memory.update({ operator: name });
    this.midnight = new Date(this.now()).setHours(24, 0, 0, 0);
    this.extend();
  }

  /** From now on, work is no longer put under the name of the lot's operator. */
  askForNames(): void {
    if (this.view === undefined) this.memory.update({ operator: '' });
  }

  /** Empty if no name is confirmed. Undefined for a client that never gives one, whose lots name their own operator. */
  nameForWork(): string | undefined {
    const { operator } = this.memory.data;
    if (this.now() >= this.until) return operator && '';
    this.extend();
    return operator;
  }

  private extend(): void {
    const now = this.now();
    this.until = Math.min(now + LONG_PAUSE_MS, Math.max(this.midnight, now + PAUSE_ON_NEW_DAY_MS));
  }
}
