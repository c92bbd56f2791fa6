import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { SettingsView } from '../server/routes/settings.js';
import type { Live } from '../server/station.js';
import { type Loaded, post, useGet } from './api.js';

const TICK_MS = 30_000;

/** What every screen knows of the lab. */
export interface Lab {
  settings: Loaded<SettingsView>;
  /** Empty until someone has said who they are. */
  operator: string;
  /** Who was at work before a restart or a pause. */
  lastOperator: string;
}

export const LabContext = createContext<Lab>({ settings: {}, operator: '', lastOperator: '' });

export function useLab(): Lab {
  return useContext(LabContext);
}

/** Gives the name as the lab's list of people spells it. */
export async function setOperator(name: string): Promise<string> {
  return (await post<{ name: string }>('operator', {}, { name })).name;
}

/** The files may be changed by hand or by another station, so they are read again on each `screen`, and now and then. */
export function useLabOf(live: Live, screen: string): Lab {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setTicks((last) => last + 1), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const isUnasked = live.operator === undefined;
  useEffect(() => {
    if (isUnasked) post('operator').catch(() => {});
  }, [isUnasked]);
  const settings = useGet<SettingsView>('settings', {}, [live.revision, screen, ticks]);
  const { name = '', until = 0 } = live.operator ?? {};
  return { settings, operator: Date.now() < until ? name : '', lastOperator: name };
}
