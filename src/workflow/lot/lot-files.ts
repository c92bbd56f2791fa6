import { join } from 'node:path';
import type { Message } from '../../base/message.js';
import type { Problem } from '../../base/problems.js';
import { compareNaturally } from '../../base/words.js';
import type { Result } from '../../inspect/result.js';
import type { EnteredDoubt } from '../../lot/entries.js';
import type { AddedPart } from '../../lot/layout.js';
import { type AddedFile, keyOf, type LotRecord, serialNow } from '../../lot/record.js';
import type { FileDoubt, Reading } from '../../readings/reading.js';
import type { Criteria } from '../criteria.js';
import {
  asInputs,
  checkBaselineSheet,
  type FileRead,
  type GatherOptions,
  haveOneSheet,
  panelInputs,
} from '../gather.js';
import type { OpenPanel } from '../open-panel.js';
import type { KnownReads } from './known-reads.js';
import { judgedFiles } from './own-criteria.js';
import { PackedReadings } from './packed-readings.js';
import { cutOffAdditions, type FilesRead, type HowToRead, nameInLot, readAdded } from './read-added.js';

export interface FileReading extends Reading {
  position: number;
  meter: string | undefined;
  isRetest: boolean;
}

type PlaceInLot = Omit<FileReading, keyof Omit<Reading, 'file'>>;

/** What one reading of files gave, under the serials that its units now have. */
interface FilesTaken extends FilesRead {
  /** By a reading's `file`. */
  placeOf(file: string): PlaceInLot;
}

/** The readings of several files, by unit. They stay packed until a unit's are asked for. */
class ReadingsByUnit {
  private readonly sources = new Map<string, readonly FilesTaken[]>();

  add(taken: FilesTaken): void {
    const alone = [taken];
    for (const serial of taken.readings.serials)
      this.sources.set(serial, this.sources.get(serial)?.concat(taken) ?? alone);
  }

  keys(): Iterable<string> {
    return this.sources.keys();
  }

  get(serial: string): FileReading[] {
    const readings: FileReading[] = [];
    for (const taken of this.sources.get(serial) ?? [])
      for (const reading of taken.readings.ofUnit(serial)) readings.push(placed(reading, taken));
    // Retests replace what came before them.
    return readings.some(({ isRetest }) => isRetest) ? readings.sort((a, b) => a.position - b.position) : readings;
  }
}

function placed(reading: Reading, { placeOf }: FilesTaken): FileReading {
  const [own, { file, position, meter, isRetest }] = [reading as FileReading, placeOf(reading.file)];
  own.file = file;
  own.position = position;
  own.meter = meter;
  own.isRetest = isRetest;
  return own;
}

const ROLES: Record<AddedPart, string> = { files: 'readings', traces: 'trace', baseline: 'baseline', marks: 'marks' };

/** What a lot's files, traces and baseline say, with the corrections that were made since each came in. */
export class LotFiles {
  readonly byUnit = new ReadingsByUnit();
  /** The inspectors' rows, by unit. */
  readonly looks = new ReadingsByUnit();
  readonly doubts: FileDoubt[] = [];
  baseline: { readings: Iterable<FileReading>; doubts: FileDoubt[] } | undefined;
  readonly warnings: Message[] = [];
  readonly problems: Problem[] = [];
  /** What each of those in files/ and marks/ gave, by its `keyOf`. */
  readonly byKey = new Map<string, FilesRead>();
  private readonly read: Record<AddedPart, FileRead[]> = { files: [], traces: [], baseline: [], marks: [] };

  /** `beside` holds files and options that are not the lot's own. */
  static async read(
    path: string,
    record: LotRecord,
    { opened, job: { rules } }: Criteria,
    beside: GatherOptions & { files?: readonly string[] },
    known: KnownReads,
  ): Promise<LotFiles> {
    const all = new LotFiles(path, record, opened);
    const { onProgress, files = [] } = beside;
    const { standard } = rules;
    const { channel, baselineSheet } = record.settings.judging;
    const options = {
      ...beside,
      channel: beside.channel ?? channel,
      baselineSheet: beside.baselineSheet ?? baselineSheet,
    };
    const own = (part: AddedPart): AddedFile[] =>
      judgedFiles(record)
        .filter((file) => file.part === part)
        .sort((a, b) => compareNaturally(a.name, b.name));
    const pathsOf = (some: AddedFile[]): string[] => some.map((file) => join(path, keyOf(file)));
    if (own('baseline').length === 0) checkBaselineSheet(beside);
    const take = async (paths: readonly string[], how: HowToRead): Promise<FilesRead> =>
      all.take(how.part, await readAdded(paths, opened, { ...how, onProgress }));

    all.problems.push(...cutOffAdditions(path));
    all.doubts.push(...((record.made.doubts ?? []) as FileDoubt[]));
    for (const file of own('files')) {
      const how = { part: file.part, options: file.options ?? {}, ownName: file.ownName, onProgress };
      all.byKey.set(
        keyOf(file),
        all.take('files', await known.read(join(path, keyOf(file)), file.sha256, opened, how)),
      );
    }
    if (files.length > 0) await take(files, { part: 'files', options });
    for (const file of own('marks'))
      all.byKey.set(keyOf(file), await take(pathsOf([file]), { part: 'marks', options: file.options ?? {}, standard }));
    if (beside.marks !== undefined) await take(beside.marks, { part: 'marks', options, standard });
    for (const part of ['traces', 'baseline'] as const) {
      const paths = beside[part] === undefined ? pathsOf(own(part)) : [beside[part]];
      const labels = new Map(own(part).map((file) => [join(path, keyOf(file)), file.options]));
      if (paths.length > 0) await take(paths, { part, options, folder: beside[part], labels });
    }
    return all;
  }

  private constructor(
    private readonly path: string,
    private readonly record: LotRecord,
    private readonly opened: OpenPanel,
  ) {}

  get baselineIsReadings(): boolean {
    return haveOneSheet(this.read.baseline, this.read.files);
  }

  get inputs(): Result['inputs'] {
    const of = (part: AddedPart): Result['inputs'] => asInputs(ROLES[part], this.read[part]);
    return [...of('files'), ...of('traces'), ...of('marks'), ...panelInputs(this.opened.panel), ...of('baseline')];
  }

  private take(part: AddedPart, read: FilesRead): FilesRead {
    this.read[part].push(...read.files);
    this.warnings.push(...read.warnings);
    this.problems.push(...read.problems);
    const names = new Map<string, string>();
    for (const [at, { file }] of read.files.entries())
      for (const path of [file, read.readAs[at] as string]) names.set(path, nameInLot(this.path, file));
    const entryOf = (file = ''): AddedFile | undefined => this.record.files.get(names.get(file) ?? '');
    const renamed = <Named extends { serial?: string }>(named: Named, entry?: AddedFile): Named[] => {
      if (entry === undefined || named.serial === undefined) return [named];
      const serial = serialNow(entry, named.serial);
      return serial === undefined ? [] : [serial === named.serial ? named : { ...named, serial }];
    };
    const placeOf = (file: string): PlaceInLot => {
      const entry = entryOf(file);
      const {
        position = this.record.entries,
        role,
        meter = entry ? undefined : (this.record.settings.meter ?? undefined),
      } = entry ?? {};
      return { file: names.get(file) ?? file, position, meter, isRetest: role === 'retest' };
    };
    const places = new Map(read.readAs.map((file) => [file, placeOf(file)]));
    const taken: FilesTaken = { ...read, placeOf: (file) => places.get(file) ?? placeOf(file) };
    if (
      read.readAs.some((file) => [...(entryOf(file)?.serials.keys() ?? [])].some((serial) => read.readings.has(serial)))
    ) {
      taken.readings = new PackedReadings();
      for (const reading of read.readings)
        for (const now of renamed(reading, entryOf(reading.file))) taken.readings.add(now);
    }
    const doubts = [
      ...read.doubts.flatMap((doubt) => renamed(doubt, entryOf(doubt.file))),
      ...read.files.flatMap(({ file }) =>
        (entryOf(file)?.doubts ?? []).flatMap((doubt: EnteredDoubt) => renamed(doubt as FileDoubt, entryOf(file))),
      ),
    ];
    if (part === 'baseline') this.baseline = { readings: { [Symbol.iterator]: () => allOf(taken) }, doubts };
    else {
      (part === 'marks' ? this.looks : this.byUnit).add(taken);
      // A file that was copied from another lot has a doubt a unit, which is too many to spread.
      for (const doubt of doubts) this.doubts.push(doubt);
    }
    return taken;
  }
}

function* allOf(taken: FilesTaken): Generator<FileReading> {
  for (const reading of taken.readings) yield placed(reading, taken);
}
