import { readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { Progress } from '../../base/events.js';
import type { Message } from '../../base/message.js';
import { InputError, type Problem } from '../../base/problems.js';
import { abandonedParts } from '../../base/whole-files.js';
import { namesIn } from '../../lot/folder.js';
import { ADDED_PARTS, type AddedPart } from '../../lot/layout.js';
import { hasReadableName } from '../../readings/inputs.js';
import { type ReadJob, readFiles } from '../../readings/read-files.js';
import type { FileDoubt } from '../../readings/reading.js';
import type { TraceLabel } from '../../readings/traces/switch-of.js';
import type { Standard } from '../../visual/standard.js';
import { asBaseline, type FileRead, type GatherOptions, readJob } from '../gather.js';
import type { OpenPanel } from '../open-panel.js';
import { PackedReadings } from './packed-readings.js';

/** What files give by themselves, or why they give nothing. */
export interface FilesRead {
  files: FileRead[];
  readings: PackedReadings;
  /** What its readings call each of `files`, which may have been copied since. */
  readAs: string[];
  doubts: FileDoubt[];
  warnings: Message[];
  problems: readonly Problem[];
}

export interface HowToRead {
  part: AddedPart;
  options: GatherOptions;
  ownName?: string;
  onProgress?: Progress;
  /** The folder that was named, for traces. */
  folder?: string;
  /** Its kinds tell the encoding of a table of marks. */
  standard?: Standard;
  /** What was said of each trace, by its path. */
  labels?: ReadonlyMap<string, TraceLabel | undefined>;
}

export async function readAdded(paths: readonly string[], opened: OpenPanel, how: HowToRead): Promise<FilesRead> {
  const { part, options, ownName, folder = dirname(paths[0] ?? '') } = how;
  const read: FilesRead = {
    files: [],
    readings: new PackedReadings(),
    readAs: [],
    doubts: [],
    warnings: [],
    problems: [],
  };
  let [lastFile, lastDate]: (string | undefined)[] = [];
  // The readers name a file by its whole path.
  const onProgress: Progress = (label, share) =>
    how.onProgress?.(
      paths.length === 1 ? `Reading ${ownName ?? basename(paths[0] as string)}` : label.replace(folder + sep, ''),
      share,
    );
  const job = readJob(opened, {
    ...{ options, ownName, onProgress, ...(part === 'baseline' && asBaseline(options)) },
    emit(reading) {
      // A date that was typed once fills down. Later the readings are parted by unit, and that could not be seen.
      if (reading.date === undefined && lastDate !== undefined && lastFile === reading.file) reading.date = lastDate;
      lastFile = reading.file;
      lastDate = reading.date;
      read.readings.add(reading);
    },
    doubt: (found) => read.doubts.push(found),
    warn: (words) => read.warnings.push(words),
  });
  try {
    const files = await readPart(paths, job, { ...how, folder });
    return { ...read, files, readAs: files.map(({ file }) => file) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...read, readings: new PackedReadings(), doubts: [], problems: error.raised };
  }
}

async function readPart(
  paths: readonly string[],
  job: ReadJob,
  how: HowToRead & { folder: string },
): Promise<FileRead[]> {
  if (how.part === 'marks')
    return (await import('../../readings/marks/read-marks.js')).readMarks(paths, job, how.standard);
  if (how.part !== 'traces') return readFiles(paths, job);
  return (await import('../../readings/traces/read-traces.js')).readTraces(how.folder, job, [...paths], how.labels);
}

/** JPEG, PNG, GIF, TIFF, BMP, PDF, RTF, RIFF (WebP, AVI), and the MP4 family with HEIC. */
const PICTURE_OR_DOCUMENT =
  /^(ffd8ff|89504e47|47494638|49492a00|4d4d002a|424d.{8}00000000|25504446|7b5c727466|52494646|.{8}66747970)/;
/** These are in the same containers as workbooks, so only the name tells them apart. */
const OFFICE_DOCUMENT = /\.(docx?|pptx?|odt|odp|msg|eml)$/i;

/** A photo or a certificate. Among traces or a baseline, also whatever a folder of them is not read for. */
export function isAttachment(part: AddedPart, name: string, bytes: Uint8Array): boolean {
  const head = Buffer.from(bytes.subarray(0, 12)).toString('hex');
  return PICTURE_OR_DOCUMENT.test(head) || OFFICE_DOCUMENT.test(name) || (part !== 'files' && !hasReadableName(name));
}

/** Each file in one of a lot's folders, at any depth, with forward slashes. */
export function filesUnder(folder: string): string[] {
  const names = namesIn(folder);
  const inner =
    names.length === 0 ? [] : readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return names.flatMap((name) =>
    inner.some((entry) => entry.name === name) ? filesUnder(join(folder, name)).map((own) => `${name}/${own}`) : name,
  );
}

/** A second A1.csv is "A1 (2).csv", here and in Windows. It is still of the unit A1. */
export function ownNameOf(name: string, isThere: (name: string) => boolean): string {
  const first = name.replace(/ \(\d+\)(?=\.\w+$)/, '');
  return basename(isThere(first) ? first : name);
}

/** Where a kill came while files were added. Those that did arrive could pass without the one that fails. */
export function cutOffAdditions(lot: string): Problem[] {
  return ADDED_PARTS.flatMap((part) => abandonedParts(join(lot, part))).map(({ part, name }) => ({
    file: part,
    cause: `panelcheck was stopped while it added ${name}`,
    remedy: 'Add the same files again. If they are not wanted, delete this hidden file.',
  }));
}

/** A lot may be moved or copied, so its own files are named from its folder. */
export function nameInLot(lot: string, file: string): string {
  const name = relative(lot, file);
  return name.startsWith('..') || isAbsolute(name) || file.endsWith('(built in)') ? file : name.replaceAll('\\', '/');
}
