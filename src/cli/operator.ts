import { createInterface, type Interface } from 'node:readline';
import { refuse } from '../base/problems.js';
import type { Operator, Question } from '../devices/device.js';
import { printAside } from './output.js';

export function wordQuestion(question: Question): string {
  if (question.ask === 'zero') return `${question.text} Then press Enter.`;
  if (question.ask === 'show') return `Show ${question.file} on the panel. Then press Enter.`;
  const { pattern, point, needsColour, problem } = question;
  return problem ?? `Read ${pattern} at point ${point}, and type Lv x y${needsColour ? '' : ', or Lv alone'} (cd/m²).`;
}

/** A person at the terminal. Standard input is left alone until the first question. */
export function terminalOperator(signal: AbortSignal): Operator & { close(): void } {
  let input: Interface | undefined;
  let lines: AsyncIterator<string> | undefined;
  return {
    say: printAside,
    async ask(question) {
      signal.throwIfAborted();
      input ??= createInterface({ input: process.stdin, signal });
      lines ??= input[Symbol.asyncIterator]();
      printAside(wordQuestion(question));
      const { done, value } = await lines.next();
      signal.throwIfAborted();
      return done ? refuse('the input ended before the question was answered', 'Run it in a terminal.') : value;
    },
    close: () => input?.close(),
  };
}
