import { quote } from '../../base/problems.js';
import {
  type BenchEvent,
  type BenchOperator,
  DEFECTIVE,
  isWayOut,
  NEXT,
  type Prompt,
  SKIP,
  Stopped,
  Undo,
} from '../../bench/operator.js';
import type { Item } from '../../inspect/items.js';
import { describeItem, describeLight, describeProgress, sentence } from '../../report/wording/bench.js';
import { EVENTS, print } from '../output.js';
import type { InputLines } from './input-lines.js';
import { wordQuestion } from './terminal-operator.js';

const UNDO = 'undo';
const CAN_UNDO_AT = ['value', 'place', 'serial'];
const TAKES_ENTER = ['place', 'show', 'retry', 'dark'];
const WAYS_OUT = `type ${NEXT} to go on without this reading, ${DEFECTIVE} if the fault is the unit's, or ${SKIP} to leave this unit`;

function wordPrompt(prompt: Prompt, hasUnit: boolean): string {
  switch (prompt.ask) {
    case 'serial':
      if (prompt.isForRack) return 'Scan each unit that is lit now. Then press Enter alone to begin the warm-up.';
      return '\nScan or type the next serial, or press Enter alone to finish.';
    case 'place':
      return `Put the meter on the spot at point ${prompt.point} (${prompt.xMm} mm from the left, ${prompt.yMm} mm from the top). Then press Enter.`;
    case 'retry':
      return prompt.doubt === undefined
        ? `${sentence(String(prompt.cause))} ${prompt.remedy}\nPress Enter to try again, or ${hasUnit ? WAYS_OUT : `type ${SKIP}`}.`
        : `In doubt: ${prompt.cause}. ${prompt.remedy}\nPress Enter to retake it, or type ${SKIP} to leave it as it is.`;
    case 'dark':
      return `Dark check: switch the unit off, and put the meter on its middle. Then press Enter, or type ${SKIP}.`;
    case 'reason':
      return `${prompt.serial} is already measured. To measure it again, type the reason; otherwise press Enter.`;
    default:
      return wordQuestion(prompt);
  }
}

/** Someone at the terminal. A simulated meter needs nobody to move it. */
export function personOperator(input: InputLines, items: () => readonly Item[], instrument: string): BenchOperator {
  const [movesItself, isTyped] = [instrument === 'simulated', instrument.trim().toLowerCase() === 'typed'];
  const askFor = async (question: string, wanted?: Prompt['ask']): Promise<string> => {
    const takesScan = wanted === 'serial';
    for (;;) {
      print(`${question}\n`);
      const answer = await input.nextOfPerson();
      if (answer === undefined) throw new Stopped();
      const { text, typist } = answer;
      // A barcode may spell a value, or a word that a question takes.
      if (typist === 'person' || (typist === 'meter' && wanted === 'value')) return text;
      if (takesScan && text !== '' && text.toLowerCase() !== UNDO && !isWayOut(text)) return text;
      print(
        `The scan ${quote(text)} was not used, since ${takesScan ? 'it is no serial' : 'no serial is asked for now'}.\n`,
      );
    }
  };
  let unit = '';
  const announce = (serial: string): void => {
    // A typed meter has no proof that fails, so nothing else would name the ways out.
    const help = `. After a slip, type ${UNDO}.\nIf you cannot take a reading, ${WAYS_OUT}.`;
    if (serial !== unit) print(`\nUnit ${serial}${isTyped ? help : ''}\n`);
    unit = serial;
  };
  return {
    isPerson: true,
    async ask(prompt) {
      if (prompt.ask === 'place') announce(prompt.serial);
      if (prompt.ask === 'place' && movesItself) return '';
      // Piped lines were written for the questions that follow.
      if (prompt.ask === 'serial' && prompt.isForRack)
        return process.stdin.isTTY ? askFor(wordPrompt(prompt, false), 'serial') : '';
      for (;;) {
        const answer = await askFor(wordPrompt(prompt, unit !== ''), prompt.ask);
        const canUndo = CAN_UNDO_AT.includes(prompt.ask) || (prompt.ask === 'show' && unit !== '');
        if (isTyped && answer.toLowerCase() === UNDO && canUndo) {
          const by = await askFor('To undo the last value, type your name; to keep it, press Enter.');
          const reason = by && (await askFor('Type the reason.'));
          if (reason === '') continue;
          throw new Undo({ by, reason });
        }
        if ((unit !== '' || prompt.ask === 'show') && prompt.ask !== 'reason' && answer.toLowerCase() === DEFECTIVE) {
          const seen = await askFor('Type what you see, such as "no picture". To go back, press Enter.');
          if (seen === '') continue;
          return `${DEFECTIVE} ${seen}`;
        }
        if (!TAKES_ENTER.includes(prompt.ask)) return answer;
        // A stray scan must not pass for "the meter is there".
        if (answer === '' || isWayOut(answer)) return answer;
        print(`${quote(answer)} was not used, since no serial or value is asked for now.\n`);
      }
    },
    tell(event: BenchEvent) {
      if (event.event === 'notice') print(`${sentence(String(event.text))}\n`);
      else if (event.event === 'warm-up') showWarmUp(event.seconds);
      else if (event.event === 'reading') {
        const lines = items().flatMap((item) =>
          item.limited && event.items[item.id] ? `    ${describeItem(item, event.items[item.id])}` : [],
        );
        print(`${[`  ${event.pattern} at ${event.point}: ${describeLight(event)}`, ...lines].join('\n')}\n`);
      } else if (event.event === 'unit') {
        unit = '';
        print(
          `${[`${event.verdict.toUpperCase()}  ${event.serial}`, ...event.findings.map((text) => `  ${text}`), describeProgress(event.lot)].join('\n')}\n`,
        );
      }
    },
  };
}

let warmUpSeconds: number | undefined;

function showWarmUp(seconds: number): void {
  const left = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  if (warmUpSeconds === undefined)
    print(
      `Warming up for ${left}. This counts for the units that are named by now. After it, type "lit" and a serial as you light another.\nIf all are warm already, stop with Ctrl-C and give --lit-for with the minutes.\n`,
    );
  warmUpSeconds ??= seconds;
  EVENTS.onProgress(`Warming up: ${left} left`, 1 - seconds / warmUpSeconds);
}
