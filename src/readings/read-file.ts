import { choose, refuse } from '../base/problems.js';
import { DECIMAL_MARKS, NumberReader } from './cells/numbers.js';
import type { FileContext, Run, Understanding } from './context.js';
import { HEAD_ROWS, holdsReadings, LayoutFinder } from './find-layout.js';
import { meaningOf } from './header/column.js';
import { ca410 } from './logs/ca410.js';
import { cgats } from './logs/cgats.js';
import { spotread } from './logs/spotread.js';
import { type LogFormat, lineReader } from './rows/log-format.js';
import type { ByteSource } from './text/bytes.js';
import { checkEncoding } from './text/encoding.js';
import { readText } from './text/read-text.js';
import { findSeparator, nameOfSeparator, statedSeparator } from './text/separator.js';

const LOG_FORMATS: LogFormat[] = [cgats, spotread, ca410];
const ZIP = '504b0304';
const OLD_OFFICE = 'd0cf11e0';

/** Reads one file into `run.emit`. Its bytes say what it is, not its name: an .xls is often text. */
export async function readFile(source: ByteSource, run: Run): Promise<Understanding> {
  const { file } = source;
  const { options, labels, warn } = run;
  const decimal = options.decimal === undefined ? undefined : choose('decimal mark', options.decimal, DECIMAL_MARKS);
  const context: FileContext = {
    file,
    facts: [],
    run,
    emit: run.emit,
    numbers: new NumberReader(decimal, 'workbook'),
    isEncodingGuessed: () => false,
  };
  const magic = (await source.head()).toString('hex', 0, 4);

  if (magic === OLD_OFFICE) {
    refuse(
      'the file is an old binary workbook, or one with a password',
      'Open it in Excel, and save it as .xlsx or CSV.',
      { file },
    );
  } else if (magic === ZIP) {
    const { readWorkbook } = await import('./workbook/read-workbook.js');
    const sheet = await readWorkbook(source.chunks(), {
      file,
      sheet: options.sheet,
      headRows: HEAD_ROWS,
      holdsReadings: (head) => holdsReadings(head, labels),
      reader: new LayoutFinder(context),
      warn,
    });
    context.facts.unshift(['sheet', sheet]);
  } else {
    const encoding = await readText(
      file,
      source.chunks(),
      options.encoding && checkEncoding(options.encoding),
      (head, decoder) => {
        const format =
          options.columns === undefined ? LOG_FORMATS.find((candidate) => candidate.recognises(head)) : undefined;
        const isName = (cell: string): boolean => !/^\d+$/.test(cell) && meaningOf(cell, labels) !== undefined;
        context.separator = format ? undefined : (statedSeparator(head) ?? findSeparator(head, isName));
        context.numbers = new NumberReader(decimal, context.separator ?? '');
        context.isEncodingGuessed = () => decoder.guessed;
        context.facts.push(
          format ? ['shape', format.name] : ['separator', nameOfSeparator(context.separator as string)],
        );
        return {
          separator: context.separator,
          reader: format ? lineReader(format, context) : new LayoutFinder(context),
        };
      },
    );
    context.facts.unshift(['encoding', context.isEncodingGuessed() ? `${encoding} (a guess)` : encoding]);
  }
  const doubt = context.numbers.doubt();
  if (doubt !== undefined) run.problems.addCaught(doubt, file);
  return { file, facts: context.facts };
}
