import { type FrontEnd, flag, inTerminal, type Message, message, say } from '../../base/message.js';
import { choose, citePlace, refuse } from '../../base/problems.js';
import type { FileDoubt } from '../../readings/reading.js';
import type { Doubt } from '../result.js';
import type { DoubtEntry } from './doubt.js';
import { DOUBT_TABLE } from './table.js';

/** An engineer's word that a doubt is unfounded, for one unit or for all. */
export interface Acceptance {
  id: string;
  serial?: string;
  by?: string;
  reason?: string;
}

export function entriesOf<Scope extends DoubtEntry['scope']>(scope: Scope): [string, DoubtEntry & { scope: Scope }][] {
  return Object.entries(DOUBT_TABLE).filter(
    (pair): pair is [string, DoubtEntry & { scope: Scope }] => pair[1].scope === scope,
  );
}

export function doubtTitle(id: string): string {
  return DOUBT_TABLE[id]?.title ?? id;
}

export function canBeAccepted(id: string): boolean {
  return DOUBT_TABLE[id]?.firm !== true;
}

export function isOfSerial({ id }: Doubt): boolean {
  return DOUBT_TABLE[id]?.isOfSerial === true;
}

/** Reads `ID` or `ID:SERIAL`. */
export function parseAcceptance(text: string): Acceptance {
  const [name = '', ...serial] = text.split(':');
  return checkAcceptance({ id: name.trim(), ...(serial.length > 0 && { serial: serial.join(':').trim() }) });
}

export function checkAcceptance(acceptance: Acceptance): Acceptance {
  const id = choose('doubt', acceptance.id, Object.keys(DOUBT_TABLE));
  if (!canBeAccepted(id)) refuse(`the doubt "${id}" cannot be accepted`, DOUBT_TABLE[id]?.remedy as Message);
  return { ...acceptance, id };
}

/** Makes a doubt from a test's finding, and says whether it was accepted. */
export class Doubter {
  constructor(
    readonly acceptances: readonly Acceptance[],
    private readonly frontEnd: FrontEnd,
  ) {}

  doubt(id: string, serial: string | undefined, cause: Message, remedy = DOUBT_TABLE[id]?.remedy ?? ''): Doubt {
    const word = this.acceptances.find((given) => given.id === id && (given.serial ?? serial) === serial);
    return {
      id,
      ...(serial !== undefined && { serial }),
      cause: say(cause, this.frontEnd),
      remedy: say(remedy, this.frontEnd),
      accepted: word !== undefined,
      ...(word?.by !== undefined && { acceptedBy: word.by, acceptedBecause: word.reason }),
    };
  }

  fromFile(found: FileDoubt): Doubt {
    const where = found.file === undefined ? '' : message` (${citePlace(found)})`;
    return this.doubt(found.id, found.serial, message`${found.cause}${where}`, found.remedy);
  }
}

export function isOpen({ accepted }: Doubt): boolean {
  return !accepted;
}

/** Why an item or a unit is invalid. */
export function reasonOf({ cause, remedy }: Doubt): string {
  return `${cause}. ${remedy}`;
}

/** With the way to accept it, which the page gives as a button. */
export function fullRemedy({ id, remedy, accepted }: Doubt, frontEnd: FrontEnd): string {
  if (accepted || !canBeAccepted(id)) return remedy;
  return remedy + say(inTerminal` If it is right as it stands, add ${flag('accept', id)}.`, frontEnd);
}
