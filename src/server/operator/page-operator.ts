import { basename } from 'node:path';
import type { Problem } from '../../base/problems.js';
import type { Bench } from '../../bench/bench.js';
import { awaitSteadySpot } from '../../bench/hands-free.js';
import type { BenchEvent, BenchOperator, Prompt } from '../../bench/operator.js';
import { describeLight, sentence } from '../../report/wording/bench.js';
import { onPage, problemOnPage } from '../page-words.js';

export type Sound = 'taken' | 'retry' | 'pass' | 'fail';

type PagePrompt = Exclude<Prompt, { ask: 'retry' }> | (Prompt & { ask: 'retry' } & Problem<string>);

/** What the bench has told, as far as it still matters. */
export interface Told {
  /** An answer names its prompt, so that a second window or a late key cannot answer the next one. */
  prompt?: PagePrompt & { id: string };
  step?: { point: string; pattern: string; isDark: boolean };
  light?: { pattern: string; text: string };
  /** From 0 to 1, while hands-free watches the meter. */
  steadiness?: number;
  warmUpSeconds?: number;
  notices: string[];
  /** Why the last serial was not taken. */
  refusedScan?: Problem<string>[];
  /** Why the last serial was not put on the rack. */
  refusedRack?: Problem<string>[];
  tone?: { id: string; tone: Sound };
}

interface Waiting {
  prompt: PagePrompt & { id: string };
  resolve(answer: string): void;
  reject(error: unknown): void;
}

/** Whoever stands at the page. A prompt waits here, so no window need stay open for it. */
export class PageOperator implements BenchOperator {
  readonly isPerson = true;
  told: Told = { notices: [] };
  /** The bench whose meter hands-free may watch; undefined while it is off. */
  watched: () => Bench | undefined = () => undefined;
  /** Called before the bench goes on from a question. */
  onAnswer: () => void = () => {};
  /** A scan has been refused since the last verdict, which could now be taken for that of the unit in the hand. */
  isVerdictStale = false;
  /** A meter that hands-free is reading may itself ask to be capped. */
  private readonly waiting: Waiting[] = [];
  private watching: Promise<void> | undefined;
  /** A unit's first placement always takes a key: a scan alone must never start a measurement. */
  private isUnderWay = false;
  private isUnitOff = false;

  constructor(
    private readonly signal: AbortSignal,
    private readonly onChange: () => void,
  ) {
    signal.addEventListener('abort', () => this.interrupt(signal.reason));
  }

  get prompt(): Waiting['prompt'] | undefined {
    return this.waiting.at(-1)?.prompt;
  }

  beginAnew(): void {
    [this.told, this.isUnderWay] = [{ notices: [], tone: this.told.tone }, false];
  }

  async ask(prompt: Prompt): Promise<string> {
    this.signal.throwIfAborted();
    const answer = new Promise<string>((resolve, reject) =>
      this.waiting.push({ prompt: { ...worded(prompt), id: crypto.randomUUID() }, resolve, reject }),
    );
    if (prompt.ask === 'retry' || (prompt.ask === 'value' && prompt.problem)) this.sound('retry');
    if (prompt.ask === 'dark' || prompt.ask === 'place') this.isUnitOff = prompt.ask === 'dark';
    if (prompt.ask === 'place' && this.isUnderWay) this.sound('taken');
    this.show(prompt.ask === 'value' ? {} : { step: undefined });
    if (prompt.ask !== 'place') return answer;
    this.watch();
    try {
      return await answer;
    } finally {
      // Calls on a meter go one at a time.
      await this.watching;
      this.isUnderWay = true;
    }
  }

  answer(id: string, text: string): void {
    if (this.prompt?.id !== id) return;
    this.onAnswer();
    this.waiting.pop()?.resolve(text);
    this.show({ notices: [], steadiness: undefined, refusedScan: undefined });
  }

  /** Whoever waits for an answer gets this error instead. */
  interrupt(error: unknown): void {
    for (const { reject } of this.waiting.splice(0)) reject(error);
  }

  refuseScan(refusedScan: Problem<string>[]): void {
    this.isVerdictStale = true;
    this.sound('retry');
    this.show({ refusedScan });
  }

  /** The operator looks at the rack, so a tone says whether the unit was taken. */
  tellOfRack(refusedRack?: Problem<string>[]): void {
    this.isVerdictStale ||= refusedRack !== undefined;
    this.sound(refusedRack ? 'retry' : 'taken');
    this.show({ refusedRack });
  }

  /** Starts hands-free, if it is on and the meter is being moved. */
  watch(): void {
    const [{ prompt }, bench] = [this, this.watched()];
    if (prompt?.ask !== 'place' || bench === undefined || !this.isUnderWay || this.watching !== undefined) return;
    const goesOn = (): boolean => this.prompt === prompt && this.watched() !== undefined;
    this.show({ steadiness: 0 });
    this.watching = awaitSteadySpot(bench, prompt, goesOn, (steadiness) => goesOn() && this.show({ steadiness }))
      .then(
        (isSteady) => (isSteady ? this.answer(prompt.id, '') : this.show({ steadiness: undefined })),
        (error) => this.interrupt(error),
      )
      .finally(() => {
        this.watching = undefined;
      });
  }

  tell(event: BenchEvent): void {
    const { told } = this;
    // With the unit off, whoever has it as their only screen can be told in no other way that the check is over.
    if (event.event === 'notice' && this.isUnitOff) this.sound('taken');
    if (event.event === 'notice') this.isUnitOff = false;
    if (event.event === 'notice') told.notices = [...told.notices.slice(-1), sentence(onPage(event.text))];
    else if (event.event === 'warm-up') told.warmUpSeconds = event.seconds;
    else if (event.event === 'unit') {
      [this.isVerdictStale, told.refusedScan] = [false, undefined];
      this.sound(event.verdict === 'incomplete' ? 'retry' : event.verdict);
    } else if (event.event === 'step') {
      const { point, pattern, isDark, light } = event;
      told.step = { point, pattern, isDark: isDark && light === undefined };
      if (light !== undefined) told.light = { pattern, text: describeLight(light) };
    }
    this.onChange();
  }

  private sound(tone: Sound): void {
    this.told.tone = { id: crypto.randomUUID(), tone };
  }

  private show(changes: Partial<Told>): void {
    Object.assign(this.told, changes);
    this.onChange();
  }
}

function worded(prompt: Prompt): PagePrompt {
  if (prompt.ask === 'retry') return { ask: 'retry', doubt: prompt.doubt, ...problemOnPage(prompt) };
  return prompt.ask === 'show' ? { ...prompt, file: basename(prompt.file) } : prompt;
}
