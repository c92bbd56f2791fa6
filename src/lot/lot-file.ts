import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import * as z from 'zod';
import { instantOf } from '../base/dates.js';
import { readYamlFile, type YamlFile } from '../base/yaml-file.js';
import { VERDICTS } from '../inspect/result.js';
import type { Info } from '../report/report.js';
import {
  FILE_ROLES,
  infoSchema,
  judgingSchema,
  ownFile,
  planSchema,
  readOptionsSchema,
  runSchema,
  text,
  texts,
} from './entries.js';
import { IN_LOT } from './layout.js';
import { type LotRecord, revisionOf } from './record.js';
import { verdictOf } from './reversals.js';
import { unfinishedRetakes } from './standing.js';

// With `schemaVersion` 1, lot.yaml is the lot. With 2, it is written from the ledger, for people and their programs.

const lotSchema = z.strictObject({
  schemaVersion: z.literal([1, 2], 'This lot was written by a later panelcheck. Open it with that one.'),
  id: text.optional(),
  created: text,
  model: text.optional(),
  verdict: z.enum(VERDICTS).optional(),
  /** It was rejected, and no signature has reversed that. */
  rejected: z.boolean().optional(),
  signed: z.strictObject({ by: text, at: text, seal: text }).optional(),
  revisions: z.int().optional(),
  archived: z.boolean().optional(),
  /** In panel/: the panel file, then each one that it extends. */
  panel: z.array(ownFile).min(1),
  meter: ownFile.optional(),
  standard: ownFile.optional(),
  logo: ownFile.optional(),
  plan: planSchema.optional(),
  judging: judgingSchema.default({}),
  fields: infoSchema.default({}),
  resubmitted: z.boolean().optional(),
  accepted: z
    .array(z.strictObject({ id: text, serial: text.optional(), by: text.optional(), reason: text.optional() }))
    .default([]),
  /** How each of the files in files/ is read, where that needs saying. */
  files: z.record(z.string(), readOptionsSchema.extend({ role: z.enum(FILE_ROLES).optional() })).default({}),
  withdrawn: z.array(z.strictObject({ file: text, by: text.optional(), reason: text })).default([]),
  /** Units that were named and may have no readings yet. They must not drop out of the sample. */
  awaited: texts.default([]),
  setAside: z.array(z.strictObject({ serial: text, cause: text })).default([]),
  /** With a ledger, only those that are not finished: readings.csv has the others. */
  retakes: z.array(z.strictObject({ serial: text, attempt: z.int().min(2), points: texts, reason: text })).default([]),
  /** A record of the devices. Nothing is ever started from it. */
  runs: z.array(runSchema).default([]),
  /** The entry that it was written after. A ledger that lacks it has been shortened. */
  ledger: z.strictObject({ entries: z.int().min(1), hash: text }).optional(),
});

export type LotFile = z.infer<typeof lotSchema>;
export type Anchor = NonNullable<LotFile['ledger']>;

/** One that was written from a ledger stays so, whatever its number has been changed to. */
export function isOlderFormat({ schemaVersion, id, verdict, rejected, ledger }: LotFile): boolean {
  return schemaVersion === 1 && (id ?? verdict ?? rejected ?? ledger) === undefined;
}

export function readInfoFile(file: string): YamlFile<Info> {
  return readYamlFile(file, infoSchema);
}

export function readLotFile(file: string): YamlFile<LotFile> {
  return readYamlFile(file, lotSchema);
}

/** What lot.yaml says of a lot, but for its anchor. */
function lotFileOf(record: LotRecord): LotFile {
  const { made, settings, signed, accepted, withdrawn, runs } = record;
  const units = [...record.units];
  const files = [...record.files.values()]
    .filter(
      ({ part, role, options = {} }) =>
        part === IN_LOT.files && (role !== 'readings' || Object.keys(options).length > 0),
    )
    .map(({ name, role, options }) => [name, { ...options, ...(role !== 'readings' && { role }) }]);
  const view: LotFile = {
    ...{ schemaVersion: 2, id: made.id, created: made.created, model: settings.model, verdict: verdictOf(record) },
    rejected: record.rejection && true,
    signed: signed && { by: signed.by, at: signed.at, seal: signed.seal },
    revisions: revisionOf(record) - Number(signed === undefined) || undefined,
    archived: record.isArchived || undefined,
    panel: settings.panel.map(({ name }) => name),
    meter: settings.meter ?? undefined,
    standard: settings.standard?.name,
    logo: settings.logo?.name,
    plan: settings.plan ?? undefined,
    ...{ judging: settings.judging, fields: settings.fields, resubmitted: settings.resubmitted || undefined },
    ...{ accepted, files: Object.fromEntries(files), withdrawn },
    awaited: units.filter(([, { readings }]) => readings.length === 0).map(([serial]) => serial),
    setAside: units.flatMap(([serial, { setAside: cause }]) => (cause === undefined ? [] : { serial, cause })),
    retakes: units.flatMap(([serial, unit]) => unfinishedRetakes(unit).map((retake) => ({ serial, ...retake }))),
    runs,
  };
  // The reader takes a no-break space for a space, and must find what was written.
  return JSON.parse(JSON.stringify(view).replaceAll('\u00a0', ' '));
}

function withInstants(file: LotFile): Partial<Record<keyof LotFile, unknown>> {
  const { created, signed, runs } = file;
  return {
    ...file,
    created: instantOf(created),
    signed: signed && { ...signed, at: instantOf(signed.at) },
    runs: runs.map((run) => ({ ...run, started: instantOf(run.started) })),
  };
}

/** The keys whose values are not those that were written for this lot. */
export function editedKeys(stated: LotFile, record: LotRecord): (keyof LotFile)[] {
  const written = lotFileOf(record);
  const [found, wanted] = [withInstants(stated), withInstants(written)];
  const keys = new Set([...Object.keys(written), ...Object.keys(stated)] as (keyof LotFile)[]);
  return [...keys].filter((key) => key !== 'ledger' && !isDeepStrictEqual(found[key], wanted[key]));
}

export function lotFileBody(record: LotRecord): string {
  const isEmpty = (value: unknown): boolean => typeof value === 'object' && Object.keys(value ?? {}).length === 0;
  const filled = Object.fromEntries(Object.entries(lotFileOf(record)).filter(([, value]) => !isEmpty(value)));
  const heading = `# A panelcheck lot, written from ${IN_LOT.ledger}. Change it with "panelcheck lot", or at the station.`;
  return `${heading}\n${stringify(filled, { lineWidth: 120 })}`;
}

export function anchorLine({ entries, hash }: Anchor): string {
  return `ledger: { entries: ${entries}, hash: "${hash}" }\n`;
}
