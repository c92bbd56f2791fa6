import { distance } from 'fastest-levenshtein';
import { type FrontEnd, inTerminal, type Message, message, optionsIn, type Phrase, say, TERMINAL } from './message.js';

/** A place in an input. */
export interface Place {
  file?: string;
  line?: number;
}

/** Something that is wrong, and what to do about it. The cause has no full stop; the remedy is whole sentences. */
export interface Problem<Words extends Message = Message> extends Place {
  /** What code branches on, and never the wording. Most problems need no other than the general `bad-input`. */
  code?: string;
  cause: Words;
  remedy: Words;
  /** The key of the option that settles it, and the values that it may have, as far as they are known. */
  option?: string;
  choices?: readonly string[];
}

export function inWordsOf(problem: Problem, frontEnd: FrontEnd): Problem<string> & { code: string } {
  const { cause, remedy, code = 'bad-input' } = problem;
  const [named] = [...optionsIn(remedy, frontEnd), ...optionsIn(cause, frontEnd)];
  return {
    ...(named && { option: named.key }),
    ...(named?.choices && { choices: named.choices }),
    ...problem,
    code,
    cause: say(cause, frontEnd),
    remedy: say(remedy, frontEnd),
  };
}

/** Bad input or usage. Any other error is a defect in panelcheck. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** In the terminal's words. */
  readonly problems: readonly ReturnType<typeof inWordsOf>[];
  /** The same as they were raised, for another front end to put into words, or to be thrown on. */
  readonly raised: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const list = 'cause' in problems ? [problems] : problems;
    super(list.map(describeProblem).join('\n'));
    this.raised = list;
    this.problems = list.map((problem) => inWordsOf(problem, TERMINAL));
  }
}

export function refuse(cause: Message, remedy: Message, facts: Omit<Problem, 'cause' | 'remedy'> = {}): never {
  throw new InputError({ ...facts, cause, remedy });
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? (file ?? '') : `${file}, line ${line}`;
}

/** Only a terminal needs the whole path. */
export function citePlace({ file = '', line }: Place): Phrase {
  return inTerminal`${describePlace({ file, line })}`.otherwise(
    describePlace({ file: file.replace(/^.*[\\/]/, ''), line }),
  );
}

export function describeProblem(problem: Problem): Phrase {
  const place = problem.file === undefined ? '' : `${describePlace(problem)}: `;
  return message`${place}${problem.cause}. ${problem.remedy}`;
}

/** Users' text inside a message: quoted, and short enough to read. */
export function quote(text: string): string {
  return `"${text.slice(0, 60).replaceAll('\n', '⏎')}${text.length > 60 ? '…' : ''}"`;
}

export function nearMiss(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase().slice(0, 60);
  let best: string | undefined;
  let least = (typed.length < 3 ? 1 : Math.max(2, Math.ceil(typed.length / 3))) + 1;
  for (const candidate of known) {
    const edits = distance(typed, candidate.toLowerCase());
    if (edits < least && edits < Math.max(typed.length, candidate.length)) [best, least] = [candidate, edits];
  }
  return best;
}

/** The remedy for an unknown name. */
export function suggest(name: string, known: readonly string[]): string {
  const near = nearMiss(name, known);
  return `${near === undefined ? '' : `Did you mean "${near}"? `}Use one of: ${known.join(', ')}.`;
}

/** The known name that was typed, in any letter case. */
export function choose<Name extends string>(what: string, typed: string, known: readonly Name[]): Name {
  const found = known.find((name) => name.toLowerCase() === typed.toLowerCase());
  return (
    found ?? refuse(`unknown ${what} ${quote(typed)}`, suggest(typed, known), { code: 'unknown-name', choices: known })
  );
}
