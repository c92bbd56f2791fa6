import type { Message } from '../base/message.js';
import type { Lot } from '../workflow/lot/lot.js';
import type { Home } from './home.js';

/** All that a lot's routes may use. They run in a worker, which has none of the station's state. */
export interface LotAccess {
  home: Home;
  /** As the folder now is. A file that someone has put in it is entered. */
  readLot(name: string): Promise<Lot>;
  /** Changes a lot under its lock. */
  changeLot<Result>(name: string, change: (lot: Lot) => Promise<Result>): Promise<Result>;
  /** Says which of these units of a lot are also in another. */
  findRepeats(lotId: string, serials: string[]): Promise<string | undefined>;
  warn(lot: string, words: Message): void;
}

/** What a lot's route is given beside its request. */
export interface LotRequest {
  Bindings: {
    /** A folder for this request alone. Large bodies go through it, so that no thread holds them. */
    scratch: string;
    /** The probe that is on the bench for this lot, if one is. */
    apertureMm?: number;
  };
}

/** In the scratch folder: the request's body, and the answer's. */
export const UPLOAD = 'upload';
export const DOWNLOAD = 'download';
