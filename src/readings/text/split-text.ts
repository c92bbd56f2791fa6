import { refuse } from '../../base/problems.js';
import { StreamDecoder } from './encoding.js';
import type { SplitRows } from './rows.js';
import { statedSeparator } from './separator.js';
import { RowSplitter } from './splitter.js';

/** How to decode a file. */
export interface TextForm {
  file: string;
  encoding: string | undefined;
  /** Further words that the file may hold. */
  ownNames?: readonly string[];
}

/** What is known of a file's encoding so far. */
export type EncodingFound = Pick<StreamDecoder, 'encoding' | 'guessed'>;

/** From the start of the text. With no separator, each row is one whole line. */
export type SeparatorFinder = (head: string, found: EncodingFound) => string | undefined;

/** The rows that end in one chunk. */
export interface SplitPiece extends SplitRows, EncodingFound {}

const SIGNS_OF_OTHER_FILES: [sign: RegExp, what: string][] = [
  [/^\s*<(\?xml|!doctype|html|table)/i, 'is a web page or XML, whatever its name says'],
  [/^%PDF/, 'is a PDF'],
  [/\0/, 'is not text'],
];

/** Decodes and splits. Each piece is valid only until the next is asked for. */
export async function* splitText(
  chunks: AsyncIterable<Buffer>,
  { file, encoding, ownNames }: TextForm,
  separatorOf: SeparatorFinder,
): AsyncGenerator<SplitPiece, void> {
  const decoder = new StreamDecoder(file, encoding, ownNames);
  const pieceOf = ({ text, cuts }: SplitRows): SplitPiece => ({
    text,
    cuts,
    encoding: decoder.encoding,
    guessed: decoder.guessed,
  });
  let splitter: RowSplitter | undefined;
  for await (const chunk of chunks) {
    let text = decoder.decode(chunk, splitter?.line ?? 1);
    if (splitter === undefined) {
      const other = SIGNS_OF_OTHER_FILES.find(([sign]) => sign.test(text));
      if (other !== undefined)
        refuse(`the file ${other[1]}`, 'Open it in the program that made it, and save it as CSV or .xlsx.', { file });
      splitter = new RowSplitter(file, separatorOf(text.slice(0, 1 << 16), decoder));
      // The hint's line is emptied, not cut, so that line numbers hold.
      if (statedSeparator(text) !== undefined) text = text.slice(text.search(/[\r\n]/));
    }
    yield pieceOf(splitter.write(text));
    splitter.check();
  }
  decoder.end();
  if (splitter !== undefined) yield pieceOf(splitter.end());
  splitter?.check();
}
