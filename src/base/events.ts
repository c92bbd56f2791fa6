import { type FrontEnd, type Message, say } from './message.js';

// Only the command line prints. Everything below it reports through these.

export type Warn = (message: Message) => void;

/** What a caller of the library is told. */
export type OnWarning = (text: string) => void;

/** `fraction` runs from 0 to 1 within each stage. */
export type Progress = (label: string, fraction: number) => void;

const PROGRESS_STEP = 2048;

/** The values, with word of how far it has come. A short list has none. */
export function* withProgress<Value>(
  values: Iterable<Value> & { length: number },
  label: string,
  onProgress: Progress | undefined,
): Generator<Value> {
  let done = 0;
  for (const value of values) {
    if (++done % PROGRESS_STEP === 0) onProgress?.(label, done / values.length);
    yield value;
  }
}

export interface Warnings {
  warn: Warn;
  warnings: string[];
}

const MOST_WARNINGS = 50;

/** Passes each warning on once, and keeps it for the report. */
export function recordingWarn(frontEnd: FrontEnd, onWarning?: OnWarning): Warnings {
  const warnings: string[] = [];
  const warn: Warn = (words) => {
    const message = say(words, frontEnd);
    if (warnings.length > MOST_WARNINGS || warnings.includes(message)) return;
    warnings.push(warnings.length < MOST_WARNINGS ? message : 'Further warnings are left out.');
    onWarning?.(warnings.at(-1) as string);
  };
  return { warn, warnings };
}
