import type { LookView } from '../../../server/look/look-view.js';
import { post } from '../../api.js';
import { clipped } from '../measure/command.js';

let last: Promise<unknown> = Promise.resolve();

/** One after the other, so that a mark is saved where the last arrow key left it. */
export function lookCommand({ lot }: Pick<LookView, 'lot'>, name: string, body?: object): Promise<unknown> {
  const sent = last.then(() => post(`look/${name}`, { lot }, body));
  last = sent.catch(() => {});
  return sent;
}

/** For what the stream answers: it tells of a refused scan, of a pattern's trouble, and of a station that has gone. */
export function tell(looking: LookView, name: string, body?: object): void {
  lookCommand(looking, name, body).catch(() => {});
}

export function scanToLook(looking: LookView, serial: string): void {
  tell(looking, 'scan', { serial: clipped(serial) });
}
