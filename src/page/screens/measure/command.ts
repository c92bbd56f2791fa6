import type { SessionView } from '../../../server/operator/session-view.js';
import { type Action, post, useAction } from '../../api.js';

/** Still too long for a serial, so it is refused as one, and not as a bad request that only this window hears of. */
export const clipped = (scanned: string): string => scanned.slice(0, 300);

export function command(lot: string, name: string, body?: object): Promise<unknown> {
  return post(`bench/${name}`, { lot }, body);
}

export function useCommand(lot: string): Action & { send(name: string, body?: object): void } {
  const action = useAction();
  return { ...action, send: (name, body) => void action.run(() => command(lot, name, body)) };
}

/** The station tells of a serial that it refuses in every window. */
export function scan(lot: string, serial: string, name: 'scan' | 'rack' = 'scan'): void {
  command(lot, name, { serial: clipped(serial) }).catch(() => {});
}

/** The station ignores an answer to a prompt that has gone, and the stream tells of a station that has. */
export function answer({ lot, prompt }: SessionView, text = ''): void {
  if (prompt !== undefined) command(lot, 'answer', { id: prompt.id, text }).catch(() => {});
}

/** In mid-unit a scan is a serial, which the station refuses, unless a meter's program has typed its reading. */
export function scanInMidUnit(session: SessionView, text: string, isReading: boolean): void {
  if (session.prompt?.ask === 'value' && isReading) answer(session, text);
  else scan(session.lot, text);
}
