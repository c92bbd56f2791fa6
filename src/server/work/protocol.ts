import type { LotPlace, LotSummary } from '../../history/lot-summary.js';
import type { FoundLot } from '../../workflow/history.js';
import type { LotRequest } from '../lot-access.js';

// What the station and a worker say to each other.

export interface PlainRequest {
  home: string;
  method: string;
  url: string;
  body?: string;
  given: LotRequest['Bindings'];
  /** The bench holds the lot's lock, so nothing may be entered. */
  isOnBench: boolean;
}

export interface PlainAnswer {
  status: number;
  headers: [string, string][];
  body: ArrayBuffer;
}

export interface WorkerCalls {
  /** Of one of a lot's routes. */
  answer(request: PlainRequest): Promise<PlainAnswer>;
  summarise(home: string, place: LotPlace): Promise<FoundLot | undefined>;
  /** The bytes that it has in use. */
  size(): number;
}

export interface StationCalls {
  progress(text: string, share: number): void;
  warn(text: string): void;
  otherLots(): Promise<LotSummary[]>;
  findRepeats(lotId: string, serials: string[]): string | undefined;
}
