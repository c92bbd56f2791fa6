import { useEffect, useState } from 'preact/hooks';
import type { ToWindow } from '../server/pattern-window.js';
import type { Live } from '../server/station.js';
import { urlOf } from './api.js';
import { useTones } from './tones.js';

export interface Connection {
  /** The last that was heard. */
  live?: Live;
  /** While `lost`, the browser keeps trying. `refused` is for good: another station has the port. */
  link: 'open' | 'lost' | 'refused';
}

/** Listens to the station. The pattern window gives its id, and is sent its own messages too. */
export function useLive(
  isWanted: boolean,
  own?: { id: string; onMessage(message: ToWindow): void; onLive(): void },
): Connection {
  const [connection, setConnection] = useState<Connection>({ link: 'open' });
  useEffect(() => {
    if (!isWanted) return;
    const source = new EventSource(urlOf('live', { window: own?.id }));
    source.addEventListener('live', ({ data }) => {
      setConnection({ live: JSON.parse(data), link: 'open' });
      own?.onLive();
    });
    source.addEventListener('window', ({ data }) => own?.onMessage(JSON.parse(data)));
    source.onerror = () =>
      setConnection(({ live }) => ({ live, link: source.readyState === source.CLOSED ? 'refused' : 'lost' }));
    return () => source.close();
  }, [isWanted]);
  useTones(connection.live);
  return connection;
}

/** A value of the window's, read again at each such event. */
export function useWatched<Value>(target: EventTarget, event: string, read: () => Value): Value {
  const [value, setValue] = useState(read);
  useEffect(() => {
    const update = (): void => setValue(read());
    update();
    target.addEventListener(event, update);
    return () => target.removeEventListener(event, update);
  }, []);
  return value;
}
