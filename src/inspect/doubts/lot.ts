import { quote } from '../../base/problems.js';
import { count, listSome } from '../../base/words.js';
import type { Evidence, Raise } from './doubt.js';

/** With no sampling plan, each unit speaks only for itself, so lots may be judged together. */
export function mixedLots({ store, sampling }: Evidence, raise: Raise): void {
  const lots = store.lots.names();
  if (sampling !== undefined && lots.length > 1)
    raise(`the sample comes from ${count(lots.length, 'lot')}: ${listSome(lots.map(quote), 4)}`);
}

export function sampleOverLot({ sampling }: Evidence, raise: Raise, counted: number): void {
  if (sampling !== undefined && counted > sampling.lotSize)
    raise(`the sample has ${count(counted, 'unit')}, more than the whole lot of ${sampling.lotSize}`);
}
