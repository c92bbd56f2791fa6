import type { DeviceContext } from '../device.js';

export function timeLimit(context: DeviceContext, usualMs: number): number {
  return context.timeLimitMs ?? usualMs;
}

export function inSeconds(ms: number): string {
  return `${Number((ms / 1000).toPrecision(3))} s`;
}

/** The work's result, or undefined once the time is up. An abort throws its reason. */
export function within<Result>(work: Promise<Result>, ms: number, signal?: AbortSignal): Promise<Result | undefined> {
  let tidy = (): void => {};
  return new Promise<Result | undefined>((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), ms);
    const abort = (): void => reject(signal?.reason);
    tidy = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    };
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    work.then(resolve, reject);
  }).finally(() => tidy());
}
