import type { MessagePort, Worker } from 'node:worker_threads';
import { InputError, inWordsOf, type Problem } from '../../base/problems.js';
import { PAGE } from '../page-words.js';

// Calls between two threads. Arguments and results are copied, so they are plain data.

type CallMessage =
  | { id: number; name: string; values: unknown[] }
  | { id: number; result?: unknown; refused?: Problem[]; defect?: string };

/** Each function of the other thread gives a promise here. */
export type Remote<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (...values: infer Values) => infer Result
    ? (...values: Values) => Promise<Awaited<Result>>
    : never;
};

/** Offers `own` to the thread at the other end, and gives that one's functions. `own` is asked anew for each call. */
export function connect<Theirs>(port: MessagePort | Worker, own: () => object | undefined): Remote<Theirs> {
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: unknown): void }>();
  let lastId = 0;

  async function answer(id: number, name: string, values: unknown[]): Promise<void> {
    try {
      const functions = own() as Record<string, (...given: unknown[]) => unknown> | undefined;
      port.postMessage({ id, result: await functions?.[name]?.(...values) });
    } catch (error) {
      if (!(error instanceof InputError)) port.postMessage({ id, defect: String(error) });
      else port.postMessage({ id, refused: error.raised.map((problem) => inWordsOf(problem, PAGE)) });
    }
  }

  port.on('message', (message: CallMessage) => {
    if ('name' in message) return void answer(message.id, message.name, message.values);
    const caller = waiting.get(message.id);
    waiting.delete(message.id);
    if (message.refused !== undefined) caller?.reject(new InputError(message.refused));
    else if (message.defect !== undefined) caller?.reject(new Error(message.defect));
    else caller?.resolve(message.result);
  });

  const call = (name: string, values: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      port.postMessage({ id: lastId, name, values });
    });
  return new Proxy({} as Remote<Theirs>, {
    get:
      (_, name: string) =>
      (...values: unknown[]) =>
        call(name, values),
  });
}
