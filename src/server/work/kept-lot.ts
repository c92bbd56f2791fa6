import { today } from '../../base/dates.js';
import { Lot, type LotContext } from '../../workflow/lot/lot.js';
import { cutOffAdditions } from '../../workflow/lot/read-added.js';

/** A lot that opens sooner than this is read anew for each request. */
const SLOW_MS = 100;

/** What a verdict rests on that `isTouched` does not see: a calibration ends with the day, and part files are hidden. */
function basisOf(path: string): string {
  return [today(), ...cutOffAdditions(path).map(({ file }) => file)].join();
}

/** Opens lots for a worker. The last one, if it was slow to judge, is used again until anything touches it. */
export class KeptLot {
  private last: { lot: Lot; basis: string } | undefined;

  constructor(private readonly context: LotContext) {}

  async read(path: string, mayEnter: boolean): Promise<Lot> {
    if (this.last?.lot.path === path && this.last.basis === basisOf(path) && !this.last.lot.isTouched())
      return this.last.lot;
    const keep = this.beginAnew(path);
    const lot = await Lot.read(path, this.context);
    if (mayEnter) lot.commitIfFree();
    keep(lot);
    return lot;
  }

  /** A change never rests on what was kept: each file is held against the ledger again. */
  async change<Result>(path: string, work: (lot: Lot) => Promise<Result>): Promise<Result> {
    const keep = this.beginAnew(path);
    const lot = await Lot.open(path, this.context);
    let result: Result;
    try {
      result = await work(lot);
    } finally {
      await lot.closeQuietly();
    }
    // Its notices are of the folder as it was before.
    if (lot.notices.length === 0 && !lot.hasUnwritten) keep(lot);
    return result;
  }

  /** Lets the last lot go before another is read, so that two are never held. */
  private beginAnew(path: string): (lot: Lot) => void {
    const [started, basis] = [performance.now(), basisOf(path)];
    this.last = undefined;
    return (lot) => {
      if (performance.now() - started > SLOW_MS && lot.differences.length === 0) this.last = { lot, basis };
    };
  }
}
