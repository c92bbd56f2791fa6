import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { tryFile } from '../../base/file-errors.js';
import { refuse } from '../../base/problems.js';
import { explainBadCell } from '../cells/bad-cell.js';
import { readSerial } from '../cells/serials.js';
import { Problems } from '../context.js';
import { expandInputs } from '../inputs.js';
import type { ReadJob } from '../read-files.js';
import { type Source, UNUSABLE } from '../reading.js';
import { levelRemedy } from '../rows/step-labels.js';
import { ByteSource } from '../text/bytes.js';
import { readText } from '../text/read-text.js';
import { findSeparator, statedSeparator } from '../text/separator.js';
import { ScopeFile } from './scope-file.js';
import { stepTime } from './step-time.js';

/** Works out a gray-to-gray time from each <serial>_<from>_<to>.csv in a folder. */
export async function readTraces(folder: string, job: ReadJob): Promise<Source[]> {
  if (!tryFile('read', folder, () => statSync(folder)).isDirectory())
    refuse('this is not a folder', 'Give --traces the folder that holds the traces.', { file: folder });
  const files = await expandInputs([folder], job.warn);
  const problems = new Problems();
  const sources: Source[] = [];
  for (const [index, file] of files.entries()) {
    job.onProgress?.(`Timing ${file}`, index / files.length);
    await problems.during(async () => {
      const { serial, from, to } = switchOf(file, job.panel.grayLevels);
      if (from === to) return job.warn(`${file}: skipped, since ${from}→${to} is no switch.`);
      const [source, reader] = [new ByteSource(file), new ScopeFile(file)];
      const open = (head: string): { separator: string; reader: ScopeFile } => ({
        separator: statedSeparator(head) ?? findSeparator(head, () => false),
        reader,
      });
      await readText(file, source.chunks(), undefined, open).finally(() => source.close());
      const timed = stepTime(reader.trace());
      job.emit({
        serial,
        file,
        line: 1,
        from,
        to,
        ...('ms' in timed ? { extras: timed } : { extras: { ms: UNUSABLE }, ...timed }),
      });
      sources.push({ file, sha256: source.sha256() });
    });
  }
  problems.check();
  return sources.length > 0
    ? sources
    : refuse('the folder holds no trace of a switch', 'Name each trace <serial>_<from>_<to>.csv.', { file: folder });
}

function switchOf(file: string, levels: readonly number[]): { serial: string; from: number; to: number } {
  const [, serial, ...codes] =
    /^(.+)_(\d+)_(\d+)\.\w+$/.exec(basename(file)) ??
    refuse(
      'the name does not say which switch this is',
      'Name it <serial>_<from>_<to>.csv, or move it out of the folder.',
      { file },
    );
  const [from, to] = codes.map(Number) as [number, number];
  const unknown = [from, to].find((code) => !levels.includes(code));
  if (unknown !== undefined)
    refuse(`${unknown} is not one of the panel's gray-to-gray levels`, levelRemedy(levels), { file });
  return { serial: explainBadCell(() => readSerial(serial as string), '', { file }), from, to };
}
