import * as z from 'zod';
import { CLASSES, VERDICTS } from '../inspect/result.js';
import { INFO_LABELS, type Info } from '../report/report.js';
import { ADDED_PARTS } from './layout.js';

// What can stand on a line of the ledger. Kinds and fields may be added; none is renamed or taken away.

export const text = z.string().max(2000);
export const texts = z.array(text);
/** A lot folder may come from anywhere, so it names only files of its own. */
export const ownFile = z.string().regex(/^(?!\.)[^\\/:]{1,200}$/, 'Name a file in this folder, with no path.');
/** It was found in one of the lot's folders, so it may lie deeper, and have a name that panelcheck would not give. */
const foundFile = text.regex(/^[^./\\][^/\\]*(\/[^./\\][^/\\]*)*$/);

export const infoSchema: z.ZodType<Info> = z.strictObject(
  Object.fromEntries(Object.keys(INFO_LABELS).map((key) => [key, text.optional()])),
);

export const readOptionsSchema = z
  .strictObject({
    encoding: text,
    decimal: text,
    sheet: text,
    columns: texts,
    order: texts,
    serials: texts,
    points: texts,
  })
  .partial();

export const planSchema = z.strictObject({
  lotSize: z.number(),
  aql: z.number().optional(),
  level: text.optional(),
  inspection: text.optional(),
});

export const judgingSchema = z
  .strictObject({ require: texts, decision: text, repeats: text, channel: text, baselineSheet: text })
  .partial();

export const runSchema = z.object({
  started: text,
  instrument: z.object({ kind: text, model: text.optional(), serial: text.optional() }),
  source: z.object({ kind: text, name: text, bits: z.int() }),
  /** The meter file that applies to this run's readings. */
  meter: ownFile.optional(),
  apertureMm: z.number().optional(),
  settleMs: z.number(),
  warmUpMinutes: z.number(),
  notes: texts,
  unproved: texts,
});

/** A small file, whole, so that its copy in the folder can be checked and put back. */
const keptText = z.object({ name: ownFile, text: z.string() });

const settingsSchema = z.object({
  model: text,
  /** In panel/: the panel file, then each one that it extends. */
  panel: z.array(keptText).min(1),
  meterFiles: z.array(keptText),
  /** The one of them for what comes next. */
  meter: ownFile.nullable(),
  standard: keptText.nullable(),
  /** The lab's logo, whole like those. */
  logo: z.object({ name: ownFile, base64: z.base64() }).nullable(),
  plan: planSchema.nullable(),
  judging: judgingSchema,
  fields: infoSchema,
  resubmitted: z.boolean(),
});

/** An older lot's readings.csv may have given more than the bench does, and that is carried along. */
const benchReading = z.looseObject({
  pattern: text.optional(),
  point: text.optional(),
  Lv: z.number().optional(),
  atMost: z.boolean().optional(),
  x: z.number().optional(),
  y: z.number().optional(),
  date: text.optional(),
  attempt: z.number().optional(),
  bench: z
    .object({ noise: z.number(), noiseXy: z.number(), isCold: z.boolean(), withPatch: z.number(), stray: z.number() })
    .partial()
    .optional(),
  /** Which of the lot's runs took it, from 0. */
  run: z.int().optional(),
});

const size = z.number().optional();
const markSchema = z.object({ kind: text, x: size, y: size, d: size, l: size, w: size, dots: size, nd: size });

const serial = text;
const verdict = z.enum(VERDICTS);
const doubt = z.object({ id: text, serial: serial.optional(), cause: z.string(), remedy: z.string() });
const addedFile = { part: z.enum(ADDED_PARTS), name: foundFile };
export const FILE_ROLES = ['readings', 'retest', 'attachment'] as const;

const howFileIsRead = {
  role: z.enum(FILE_ROLES),
  options: readOptionsSchema.optional(),
  /** It could not be read like this, so the lot has no verdict until that is mended. */
  unread: z.literal(true).optional(),
  /** Its units whose readings another lot had as it came in. */
  doubts: z.array(doubt).optional(),
};

const KINDS = {
  made: {
    id: text,
    created: text,
    /** The ledger begins later than the lot. It was begun from the lot.yaml and readings.csv that had these hashes. */
    from: z
      .object({ why: z.enum(['older-format', 'ledger-lost']), lotFile: text, readings: text.optional() })
      .optional(),
    /** What is still known of a ledger that was lost. */
    rejected: z.boolean().optional(),
    revisions: z.int().optional(),
    /** Those of the readings.csv that it was begun from. */
    doubts: z.array(doubt).optional(),
  },
  /** The entries up to here were taken from the lot's files, and not written as things happened. */
  begun: {},
  settings: { set: settingsSchema.partial() },
  /** The meter file was wrong: these runs and files take another. */
  meter: { name: ownFile, runs: z.array(z.int()), files: texts },
  run: { run: runSchema },
  scan: { serials: texts },
  /** They have been lit since then, on a rack or on the bench. */
  lit: { serials: texts, since: text },
  /** What the meter read with the unit off, in cd/m². It has a `run` if that had readings by then. */
  dark: { Lv: z.number(), holds: z.boolean(), run: z.int().optional() },
  /** It cannot be measured, on the operator's word. */
  defective: { serial, seen: text, run: z.int() },
  'set-aside': { serial, cause: text.optional() },
  readings: {
    serial,
    readings: z.array(benchReading),
    /** Each picture that was read only to prove these, and its luminance. */
    proofs: z.array(z.tuple([text, z.number()])).optional(),
    /** They also rest on the next proof that the crosstalk windows show. */
    unproved: z.literal(true).optional(),
  },
  dropped: { serial, readings: z.array(benchReading), cause: text },
  /** It settles these units' readings. If it does not hold, their retakes stand before it. */
  proof: { of: z.enum(['path', 'windows', 'bench']), holds: z.boolean(), serials: texts },
  retake: { serial, attempt: z.int().min(2), points: texts },
  undo: { serial },
  /** From here on it is in the visual sample. */
  look: { serial },
  /** `id` is its own among the lot's marks. */
  mark: { serial, id: z.int(), mark: markSchema, pattern: text.optional() },
  unmark: { serial, id: z.int() },
  /** `file` is one of the lot's attachments. */
  photo: { serial, file: text },
  /** It has been seen on each of these patterns. */
  looked: { serial, patterns: texts },
  rename: { serial, to: serial },
  void: { serial },
  /** All of a unit's rows, as someone has edited them in readings.csv. */
  edit: { serial, readings: z.array(benchReading) },
  file: { ...addedFile, ownName: foundFile, sha256: text, ...howFileIsRead },
  'file-change': { ...addedFile, ...howFileIsRead },
  withdraw: { file: text },
  accept: { id: text, serial: serial.optional() },
  unaccept: { id: text, serial: serial.optional() },
  /** What the judge found, before the doubt "reversed": the lot's verdict, and each unit's that has changed. */
  verdict: {
    verdict,
    units: z.array(
      z.object({
        serial,
        /** Null for a unit that has left the lot. */
        verdict: verdict.nullable(),
        /** The value of each item that fails, or that failed before. */
        items: z.record(z.string(), text).optional(),
        fingerprint: text.optional(),
        /** Those that it fails in. Left out for the optical one alone. */
        classes: z.array(z.enum(CLASSES)).optional(),
      }),
    ),
  },
  /** What a list of lots shows. While `digest` fits the folder, the lot need not be judged again for that. */
  summary: { generator: text, digest: text, summary: z.looseObject({}) },
  sign: { by: text, revision: z.int(), verdict, acceptsReversal: z.boolean() },
  issued: { revision: z.int(), report: text, files: z.record(ownFile, text) },
  reopen: {},
  archive: { archived: z.boolean() },
  restored: { files: texts, keptIn: text.optional(), mayBeShort: z.literal(true).optional() },
} as const;

const stamp = { at: text, by: text.optional(), reason: text.optional() };

type Kinds = typeof KINDS;
type Fields<Kind extends keyof Kinds> = { kind: Kind } & (keyof Kinds[Kind] extends never
  ? unknown
  : z.infer<z.ZodObject<Kinds[Kind]>>);

/** Who did it, and why. */
export interface Author {
  by?: string;
  reason?: string;
}

/** An entry that has no time yet. */
export type NewEntry<Kind extends keyof Kinds = keyof Kinds> = { [Each in Kind]: Fields<Each> & Author }[Kind];
export type Entry<Kind extends keyof Kinds = keyof Kinds> = NewEntry<Kind> & { at: string };
export type EntryKind = keyof Kinds;

export type Settings = z.infer<typeof settingsSchema>;
export type KeptText = z.infer<typeof keptText>;
export type RunRecord = z.infer<typeof runSchema>;
export type FileOptions = z.infer<typeof readOptionsSchema>;
export type FileRole = (typeof FILE_ROLES)[number];
export type EnteredReading = z.infer<typeof benchReading>;
export type EnteredDoubt = z.infer<typeof doubt>;

const SCHEMAS = new Map(
  Object.entries(KINDS).map(([kind, fields]) => [kind, z.object({ kind: z.string(), ...stamp, ...fields })]),
);

export function isKnownKind(kind: unknown): boolean {
  return SCHEMAS.has(kind as string);
}

export function checkEntry(data: { kind?: unknown }): Entry | undefined {
  return SCHEMAS.get(data.kind as string)?.safeParse(data).data as Entry | undefined;
}
