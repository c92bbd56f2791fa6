import { RowDecimals } from '../cells/plain-decimal.js';
import type { RowReader } from '../context.js';
import type { InputBytes } from './bytes.js';
import { passOnRows } from './rows.js';
import { type EncodingFound, splitText } from './split-text.js';

/** How to take a text, once its start has been seen. With no separator, each row is one whole line. */
export type OpenText = (
  head: string,
  found: EncodingFound,
  decimals: RowDecimals,
) => { separator: string | undefined; reader: RowReader };

/** A smaller file is read before a second thread has paid for its start. */
const LEAST_BYTES_FOR_WORKER = 16 << 20;

/** Streams text through a row reader. Returns its encoding. */
export async function readText(
  input: InputBytes,
  encoding: string | undefined,
  open: OpenText,
  ownNames?: readonly string[],
): Promise<string> {
  const form = { file: input.file, encoding, ownNames };
  const found = { encoding: 'utf-8', guessed: false };
  const note = (latest: EncodingFound): EncodingFound =>
    Object.assign(found, { encoding: latest.encoding, guessed: latest.guessed });
  const decimals = new RowDecimals();
  let opened: ReturnType<OpenText> | undefined;
  const split = input.size < LEAST_BYTES_FOR_WORKER ? undefined : (await import('./split-ahead.js')).splitAhead;
  const separatorOf = (head: string, first: EncodingFound): string | undefined => {
    opened = open(head, note(first), decimals);
    return opened.separator;
  };
  for await (const piece of split?.(input, form, separatorOf) ?? splitText(input.chunks(), form, separatorOf)) {
    note(piece);
    passOnRows(piece, opened?.reader as RowReader, decimals);
  }
  opened?.reader.end();
  return found.encoding;
}
