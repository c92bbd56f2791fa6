import { choose, quote, refuse } from '../../base/problems.js';
import type { Standard } from '../../visual/standard.js';
import { DECIMAL_MARKS, NumberReader } from '../cells/numbers.js';
import { ProblemList, type ReadJob } from '../context.js';
import { expandInputs } from '../inputs.js';
import { isWorkbook } from '../read-file.js';
import type { InputFile } from '../reading.js';
import { InputBytes } from '../text/bytes.js';
import { checkEncoding } from '../text/encoding.js';
import { type OpenText, readText } from '../text/read-text.js';
import { findSeparator, statedSeparator } from '../text/separator.js';
import { isMarkHeading } from './mark-columns.js';
import { MarkRows, type MarksJob } from './mark-rows.js';

/** Reads an inspector's tables into `job.emit`, a row a mark. Throws their first twenty problems together. */
export async function readMarks(names: readonly string[], job: ReadJob, standard?: Standard): Promise<InputFile[]> {
  const kinds = [...(standard?.kinds.keys() ?? [])];
  const shared: MarksJob = { ...job, problems: new ProblemList(), amounts: new Map(), kinds };
  const files: InputFile[] = [];
  for (const path of await expandInputs(names, job.warn)) {
    const before = shared.problems.count;
    await shared.problems.during(async () => {
      const input = new InputBytes(path, (fraction) => job.onProgress?.(`Reading ${path}`, fraction));
      const tables = await readTables(input, shared).finally(() => input.close());
      const { file } = input;
      if (shared.problems.count === before && !tables.some(({ columns }) => columns))
        refuse('no row has the headings "serial" and "kind"', 'Give the table of marks a header with both.', { file });
      if (shared.problems.count === before && !tables.some(({ rows }) => rows > 0))
        refuse('there are no rows of marks', 'Fill them in under the header. For a clean unit, the kind is "none".', {
          file,
        });
      files.push({ file, sha256: input.sha256() });
    });
  }
  shared.problems.check();
  return files;
}

/** Each sheet of a workbook that has a table of marks is read, so that no failure stays on one that was not chosen. */
async function readTables(input: InputBytes, job: MarksJob): Promise<MarkRows[]> {
  const { kinds } = job;
  const { file } = input;
  const { decimal, encoding } = job.options;
  const tables: MarkRows[] = [];
  const begin = (separator: string): MarkRows => {
    const numbers = new NumberReader(
      decimal === undefined ? undefined : choose('decimal mark', decimal, DECIMAL_MARKS),
      separator,
    );
    return tables[tables.push(new MarkRows(file, job, numbers)) - 1] as MarkRows;
  };
  if (!(await isWorkbook(input))) {
    let isGuessed = (): boolean => false;
    const open: OpenText = (head, found) => {
      const separator = statedSeparator(head) ?? findSeparator(head, isMarkHeading);
      isGuessed = () => found.guessed;
      return { separator, reader: begin(separator) };
    };
    await readText(input, encoding ? checkEncoding(encoding) : undefined, open, kinds);
    if (isGuessed() && kinds.length > 0)
      job.warn(`${file}: its encoding is not known, so names may be garbled. Save it as UTF-8.`);
    return tables;
  }
  const { openSheets } = await import('../workbook/read-workbook.js');
  const read: string[] = [];
  for (const sheet of await openSheets(file, input.chunks())) {
    const table = begin('workbook');
    sheet.read(({ cells, line, marks }) => table.row(cells, line, marks));
    table.end();
    if (table.columns === undefined && table.strayLine !== undefined)
      job.warn(
        `${file}: passed over the sheet ${quote(sheet.name)}, though its row ${table.strayLine} names a kind of mark. If it holds marks, head its columns "serial" and "kind".`,
      );
    if (table.rows > 0) read.push(quote(sheet.name));
    if (table.rows > 0 && sheet.hidden)
      refuse(`the hidden sheet ${quote(sheet.name)} holds marks`, 'If they count, show the sheet. If not, delete it.', {
        file,
      });
  }
  if (read.length > 1)
    job.warn(`${file}: read the marks of the sheets ${read.join(' and ')}. Delete any that is only a copy.`);
  return tables;
}
