import * as z from 'zod';
import { VISUAL_CLASSES } from './classes.js';

// Apart from the rest, since loading zod would slow the start of each command that reads no standard.

export const MOST_RULES = 200;

const name = z.string().trim().min(1).max(80);
const lines = z.array(z.string().max(1000)).max(100).optional();
const share = z.number().min(0).max(1);

const ruleSchema = z.strictObject({
  of: z.array(name).min(1).max(50).describe('The kinds of mark that it is about.'),
  when: z.array(z.string()).max(10).optional().describe('All must hold, such as "0.1 < d <= 0.2".'),
  zone: name.optional(),
  max: z.union([z.int().min(0), z.literal('any')]).optional(),
  count: z.enum(['marks', 'dots']).optional(),
  apart: z.string().optional().describe('Between centres, in mm, such as ">= 5".'),
  class: z.enum(VISUAL_CLASSES).optional(),
  as: name.optional().describe('Judges the mark as this kind instead.'),
});

export const standardSchema = z.strictObject({
  schemaVersion: z.literal(1, 'This standard is for a later panelcheck. Open it with that one.').optional(),
  name: z.string().trim().min(1).max(200),
  source: z.string().max(1000).optional(),
  sampling: z
    .strictObject({ level: z.string().optional(), aql: z.strictObject({ major: z.number(), minor: z.number() }) })
    .optional(),
  conditions: lines,
  assumed: lines,
  patterns: z.array(name).min(1).max(40).optional(),
  diameter: z.enum(['mean', 'max']).optional(),
  zones: z.record(name, z.tuple([share, share, share, share])).optional(),
  rules: z.array(ruleSchema).min(1).max(MOST_RULES),
});

export type StandardFile = z.infer<typeof standardSchema>;
