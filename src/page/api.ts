import { useEffect, useRef, useState } from 'preact/hooks';
import type { Problem } from '../base/problems.js';

type Query = Record<string, string | undefined>;

export const TOKEN = new URLSearchParams(location.search).get('token') ?? '';

export class Refusal extends Error {
  constructor(readonly problems: Problem<string>[]) {
    super(problems[0]?.cause);
  }
}

export function urlOf(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => pair[1] !== undefined);
  return `/api/${path}?${new URLSearchParams([['token', TOKEN], ...given])}`;
}

export async function request(path: string, query: Query, init?: RequestInit): Promise<Response> {
  const response = await fetch(urlOf(path, query), init).catch(() => undefined);
  const isJson = response?.headers.get('Content-Type')?.includes('json');
  const { refused } = response && isJson ? await response.clone().json() : { refused: undefined };
  if (refused !== undefined) throw new Refusal(refused);
  if (response?.ok) return response;
  throw new Refusal([{ cause: 'The station does not answer.', remedy: 'Start it again. Nothing is lost.' }]);
}

export async function post<Answer>(path: string, query: Query = {}, body: object = {}): Promise<Answer> {
  return (
    await request(path, query, { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) })
  ).json();
}

export async function download(path: string, query: Query): Promise<void> {
  const response = await request(`download/${path}`, query, { method: 'POST' });
  const name = decodeURIComponent(response.headers.get('Content-Disposition')?.split("''")[1] ?? '');
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function problemsOf(error: unknown): Problem<string>[] {
  if (error instanceof Refusal) return error.problems;
  return [{ cause: `The page met a fault: ${error}.`, remedy: 'Reload it. Nothing is lost.' }];
}

export interface Loaded<Data> {
  data?: Data;
  problems?: Problem<string>[];
  /** A newer answer is on its way. */
  isOld?: boolean;
}

/** Asks again when `key` changes. The last answer stays up until the next one comes. */
export function useAnswer<Data>(key: unknown, ask: (signal: AbortSignal) => Promise<Data>): Loaded<Data> {
  const [loaded, setLoaded] = useState<Loaded<Data> & { asked?: string }>({});
  const asked = JSON.stringify(key);
  useEffect(() => {
    // A browser has six connections to a server, and requests that wait for a large lot must not use them up.
    const stale = new AbortController();
    ask(stale.signal).then(
      (data) => stale.signal.aborted || setLoaded({ data, asked }),
      (error) => stale.signal.aborted || setLoaded({ problems: problemsOf(error), asked }),
    );
    return () => stale.abort();
  }, [asked]);
  return { ...loaded, isOld: loaded.asked !== asked };
}

export function useGet<Data>(path: string, query: Query = {}, revision?: unknown): Loaded<Data> {
  return useAnswer([path, query, revision], async (signal) => (await request(path, query, { signal })).json());
}

export interface Action {
  /** Does nothing while earlier work is still going on. */
  run(work: () => Promise<unknown>): Promise<void>;
  isBusy: boolean;
  problems?: Problem<string>[];
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const isRunning = useRef(false);
  async function run(work: () => Promise<unknown>): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    const problems = await work().then(() => undefined, problemsOf);
    isRunning.current = false;
    setState({ isBusy: false, problems });
  }
  return { ...state, run };
}
