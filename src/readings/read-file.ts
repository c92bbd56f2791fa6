import { NumberReader } from './cells/numbers.js';
import type { JobContext, Understanding } from './context.js';
import { FileContext } from './file-context.js';
import { LayoutFinder } from './find-layout.js';
import { meaningOf } from './header/column.js';
import { ca410 } from './logs/ca410.js';
import { cgats } from './logs/cgats.js';
import { spotread } from './logs/spotread.js';
import { type LogFormat, lineReader } from './rows/log-format.js';
import type { InputBytes } from './text/bytes.js';
import { readText } from './text/read-text.js';
import { findSeparator, nameOfSeparator, statedSeparator } from './text/separator.js';

const LOG_FORMATS: LogFormat[] = [cgats, spotread, ca410];
/** A zip archive, a compound file, or the bare records of Excel 2 to 97, which meters' programs still write. */
const WORKBOOK = /^(?:504b0304|d0cf11e0|09000400|090[24]0600|0908(?:08|10)00)/;

/** Its bytes say what it is, not its name: an .xls is often text. */
export async function isWorkbook(input: InputBytes): Promise<boolean> {
  return WORKBOOK.test((await input.head()).toString('hex', 0, 4));
}

/** Reads one file into `job.emit`. */
export async function readFile(
  input: InputBytes,
  job: JobContext,
  onProgress: (fraction: number) => void,
): Promise<Understanding> {
  const context = new FileContext(input.file, job);
  if (await isWorkbook(input)) {
    const { readWorkbook } = await import('./workbook/read-workbook.js');
    await readWorkbook(input.chunks(), context, onProgress);
  } else await readTextFile(input, context);

  context.annotations.end();
  const unsettled = context.numbers.unsettledMark();
  if (unsettled !== undefined) job.problems.add(unsettled.at({ file: input.file }));
  return context.understanding();
}

async function readTextFile(input: InputBytes, context: FileContext): Promise<void> {
  const { job, facts } = context;
  const encoding = await readText(input, job.encoding, (head, found, decimals) => {
    const format =
      job.options.columns === undefined ? LOG_FORMATS.find((candidate) => candidate.recognises(head)) : undefined;
    const isName = (cell: string): boolean => !/^\d+$/.test(cell) && meaningOf(cell, job.labels) !== undefined;
    const separator = format ? undefined : (statedSeparator(head) ?? findSeparator(head, isName));
    context.separator = separator;
    context.numbers = new NumberReader(job.decimal, separator ?? '', decimals);
    context.isEncodingGuessed = () => found.guessed;
    facts.push(format ? ['shape', format.name] : ['separator', nameOfSeparator(separator as string)]);
    return { separator, reader: format ? lineReader(format, context, head) : new LayoutFinder(context) };
  });
  facts.unshift(['encoding', context.isEncodingGuessed() ? `${encoding} (a guess)` : encoding]);
}
