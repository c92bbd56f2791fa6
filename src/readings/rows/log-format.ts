import { BadCell } from '../cells/bad-cell.js';
import { SAME_MEASURE } from '../cells/measures.js';
import type { FileContext, RowReader } from '../context.js';

/** A form that is read line by line, not as a table. */
export interface LogFormat {
  name: string;
  recognises(head: string): boolean;
  open(context: FileContext): { line(text: string, line: number): void; end(): void };
}

export function lineReader(format: LogFormat, context: FileContext): RowReader {
  const reader = format.open(context);
  return {
    row([text = ''], line) {
      try {
        if (text !== '') reader.line(text, line);
      } catch (error) {
        context.run.problems.addCaught(error, context.file, line);
      }
    },
    end: () => reader.end(),
  };
}

/** The named numbers, all of which must be there. */
export function readNumbers<Names extends readonly string[]>(
  texts: readonly (string | undefined)[],
  names: readonly [...Names],
  { numbers }: FileContext,
): { [At in keyof Names]: number } {
  return names.map((header, index) => {
    const value = numbers.read([texts[index] ?? ''], { index: 0, header, field: header, measure: SAME_MEASURE });
    if (value === undefined)
      throw new BadCell(`the line has no ${header}`, 'It may be cut short: copy the file again.');
    return value;
  }) as { [At in keyof Names]: number };
}
