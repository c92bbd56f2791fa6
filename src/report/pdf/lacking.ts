import { flag, inTerminal, type Message, message } from '../../base/message.js';
import { listSome } from '../../base/words.js';
import { ASCII, type Fonts } from './fonts.js';

/** The screen may lack the glyph too, so the first few also have their number. */
function named(cluster: string, at: number): string {
  const number = (cluster.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
  return at < 2 ? `${cluster} (U+${number})` : cluster;
}

export function describeLacking(lacking: Iterable<string>, otherFormat = 'the HTML report'): Message {
  const install = 'Install a font that has them, or the language pack of Windows for that language.';
  const other = inTerminal`Or add ${flag('font', 'FILE')}.`.otherwise(
    `Or print ${otherFormat} on a computer that shows them.`,
  );
  const characters = listSome([...lacking].map(named), 12);
  return message`This computer has no font for ${characters}. A PDF that is made here shows □ instead. ${install} ${other}`;
}

/** Tries every text that plain data holds, at any depth, as a PDF would. */
export function tryTexts(fonts: Fonts, data: unknown): void {
  if (typeof data === 'string') {
    if (!ASCII.test(data)) for (const paragraph of data.split('\n')) fonts.runs(paragraph, false);
  } else if (typeof data === 'object' && data !== null) for (const part of Object.values(data)) tryTexts(fonts, part);
}
