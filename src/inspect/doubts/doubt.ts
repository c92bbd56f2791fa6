import type { Message } from '../../base/message.js';
import type { ReadingStore } from '../../readings/store.js';
import type { Item } from '../items.js';
import type { Meter } from '../meter.js';
import type { Status } from '../result.js';
import type { Rules } from '../rules.js';
import type { LotSampling } from '../sampling.js';
import type { UnitValues } from '../unit-values.js';

/** All that a test may look at. */
export interface Evidence {
  store: ReadingStore;
  rules: Rules;
  /** Each that gave a reading; `store.origins` says which gave which. One with no meter file is empty. */
  meters: readonly Meter[];
  sampling?: LotSampling;
  /** YYYY-MM-DD: the last day of testing, or today. */
  testDate: string;
  /** YYYY-MM-DD for each of `meters`, where it is known: the first day that its calibration must cover. */
  firstDays?: readonly (string | undefined)[];
  /** The baseline is the same sheet of the same bytes as a file of readings. */
  baselineIsReadings?: boolean;
}

/** A cause is a sentence with no full stop. A remedy, if given, replaces the table's. */
export type RaiseOnReadings = (channels: readonly string[], cause: string, remedy?: Message) => void;
export type ReadingTest = (values: UnitValues, raise: RaiseOnReadings) => void;
export type RaiseOnUnit = (unit: number, cause: string) => void;
export type Raise = (cause: Message, remedy?: Message) => void;

/** The status that an item has with the unit's values as they now stand. */
export type Rejudge = () => { status: Status; value: number };

interface Described {
  /** What the page shows in place of its id. */
  title: string;
  /** What to do about it, in whole sentences. */
  remedy: Message;
  /** It cannot be accepted. */
  firm?: boolean;
  /** It asks which unit this is, and so touches what was seen on it too. */
  isOfSerial?: boolean;
}

export type DoubtEntry = Described &
  (
    | {
        scope: 'reading';
        /** It looks at the values before the meter's correction. */
        raw?: boolean;
        /** A value worked out from such a reading means nothing, and is not shown. */
        meaningless?: boolean;
        /** Prepares the test once for the lot; undefined if it has nothing to look at. */
        test(evidence: Evidence): ReadingTest | undefined;
      }
    | { scope: 'item'; test(item: Item, values: UnitValues, trial: Rejudge): string | undefined }
    | { scope: 'unit'; test(evidence: Evidence, raise: RaiseOnUnit): void }
    | { scope: 'lot'; test(evidence: Evidence, raise: Raise, counted: number): void }
    | { scope: 'set-up'; test(evidence: Evidence, raise: Raise): void }
    // A reader finds these, and gives each its own remedy.
    | { scope: 'file' }
    // The lot's record raises this, from its earlier verdicts.
    | { scope: 'record' }
  );

/** A value in a sentence. */
export function brief(value: number): number {
  return Number(value.toPrecision(4));
}
