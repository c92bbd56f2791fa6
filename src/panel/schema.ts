import * as z from 'zod';
import { LAYOUTS, type Layout } from './layouts.js';
import { LONGEST_TEXT, NONE, RISES, UNIFORMITY_METHODS } from './panel.js';

function orNone<Schema extends z.ZodType>(schema: Schema): z.ZodUnion<[Schema, z.ZodLiteral<typeof NONE>]> {
  return z.union([schema, z.literal(NONE)]);
}

function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }, z.core.$strict> {
  return z.strictObject(shape).partial();
}

const text = z.string().min(1).max(LONGEST_TEXT);
const positive = z.number().positive();
const code = z.int().min(0);
const pointId = z.string().regex(/^[A-Za-z0-9]{1,8}$/, 'Name a point with up to eight letters and digits.');
const pointList = z.array(pointId).min(1).max(200);
const layout = z.enum(Object.keys(LAYOUTS) as Layout[]);
const pointSet = z.union([pointList, layout]);
const itemId = z.string().regex(/^[A-Za-z]\w{0,39}$/, 'Name an item with letters and digits, such as "myItem".');
const position = z.union([
  z.string().regex(/^(\d+ ?\/ ?\d+|-?\d+(\.\d+)? ?(mm|px))$/, 'Write a position as 1/4, 0.25, 10mm or -10mm.'),
  z.number(),
]);

const limitSchema = section({
  min: orNone(z.number()),
  typ: orNone(z.number()).describe('Shown, never judged'),
  max: orNone(z.number()),
  tolerance: z.number().min(0).describe('Sets min and max to typ ± tolerance'),
});

/** One file. Every key is optional here, because it may come from the file that this one extends. */
export const panelFileSchema = section({
  extends: text.describe('A built-in model, or the path of a panel file from this one'),
  model: z.string().min(1).max(120),
  maker: text,
  datasheet: section({ version: text, date: text, section: text }),
  pixels: section({ width: z.int().min(64).max(16384), height: z.int().min(64).max(16384) }),
  bits: z.int().min(6).max(12).describe('Input bits a colour'),
  activeAreaMm: section({ width: positive, height: positive }),
  interface: orNone(
    section({
      type: z.enum(['vx1', 'lvds']),
      lanes: z.int().min(1).max(64),
      areas: z.int().min(1).max(8),
      channels: z.int().min(1).max(2),
    }),
  ),
  timing: orNone(
    section({ frameRate: positive, totalLines: positive, clocksPerLine: positive, clockMHz: limitSchema }),
  ),
  cartonSize: z.int().positive(),
  serialFormat: orNone(z.literal('YMDLNNNN')),
  points: z.record(pointId, orNone(z.tuple([position, position]))).describe('Name: [from the left, from the top]'),
  grid: position.describe('How far the outer points of N1–N9 are from the edges'),
  luminance: section({ points: pointSet.describe('Luminance is the mean white of these') }),
  contrast: section({
    point: pointId,
    points: pointSet.describe('Contrast is the mean of these, in place of one point'),
  }),
  uniformity: z.record(
    itemId,
    orNone(section({ method: z.enum(UNIFORMITY_METHODS), points: z.union([pointList.min(2), layout]) })),
  ),
  crosstalk: orNone(
    section({
      gray: code,
      cases: z
        .array(z.enum(['white', 'black']))
        .min(1)
        .max(2),
      window: z.tuple([position, position, position, position]).describe('Left, top, right, bottom'),
      layout: z.enum(['window', 'patch']).describe('window: white or black on gray; patch: gray on white or black'),
      divideBy: z.enum(['YA', 'YB']),
      points: pointList,
    }),
  ),
  grayLevels: orNone(z.array(code).min(2).max(65)).describe('The codes of the gray-to-gray switches'),
  response: section({ rise: z.enum(RISES).describe('Which way riseTime goes') }),
  gamma: orNone(section({ levels: z.array(code).min(2).max(257).describe('The gray codes that gamma is fitted to') })),
  stripe: section({ lines: z.int().positive(), first: z.enum(['white', 'black']) }),
  viewingAngle: orNone(section({ contrast: positive, exclusive: z.boolean() })),
  conditions: section({
    temperature: orNone(limitSchema),
    humidity: orNone(limitSchema),
    voltage: orNone(limitSchema),
  }),
  setup: z.array(text).max(20).describe('How to measure, in words'),
  warmUpMinutes: z.number().min(0).max(1440).describe('What the station counts down before the first unit'),
  items: z.record(
    itemId,
    orNone(section({ title: text, formula: z.string().min(1).max(1000), unit: z.string().max(20) })),
  ),
  limits: z.record(z.string(), orNone(limitSchema)),
  assumed: z.record(z.string(), text).describe('Key: why its value is an assumption'),
  assumedFor: z.record(z.string(), z.unknown()).describe('Key: the value that was assumed; any other value is not'),
  notCovered: z.array(text).max(200).describe("The datasheet's rows that are not judged"),
  imported: z.strictObject({
    file: text,
    sha256: z.string().regex(/^[0-9a-f]{64}$/, "Give the PDF's SHA-256, as import wrote it."),
    confirmedBy: z.string().max(200).nullish().describe('Who checked each value against the datasheet'),
  }),
  version: z
    .strictObject({
      number: z.int().min(1),
      by: text,
      date: text,
      reason: text.optional(),
      replaces: z.array(text).optional().describe('The earlier versions: built-in models, or files in this folder'),
    })
    .describe('Who confirmed this file, when and why. It is never inherited'),
  questions: z
    .record(z.string(), z.string())
    .nullable()
    .describe('What a draft still lacks; it judges nothing until they are gone'),
});

export type PanelFile = z.infer<typeof panelFileSchema>;

type Without<Value> = Value extends typeof NONE
  ? never
  : Value extends readonly unknown[]
    ? Value
    : Value extends object
      ? { [Key in keyof Value]: Without<Value[Key]> }
      : Value;

/** A chain of files merged into one, so that no `none` is left. */
export type MergedFile = Without<PanelFile>;
