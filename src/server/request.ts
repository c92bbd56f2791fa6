import type { Context } from 'hono';
import * as z from 'zod';
import { withPlainDigits } from '../base/full-width.js';
import { InputError, refuse } from '../base/problems.js';
import { problemsOf } from './page-words.js';

/** One line that a person typed. */
export const typedText = z
  .string()
  .max(300, 'Keep it under 300 characters.')
  .transform((text) => withPlainDigits(text.replace(/[\p{Cc}\s]+/gu, ' ').trim()));

export const neededText = typedText.refine((text) => text !== '', 'Fill it in.');

/** Who makes a correction, and why. */
export const author = z.object({ by: neededText, reason: neededText });

export async function bodyOf<Body>(context: Context, schema: z.ZodType<Body>): Promise<Body> {
  const { data, error } = schema.safeParse(await context.req.json().catch(() => undefined));
  const [issue] = error?.issues ?? [];
  if (issue !== undefined) refuse(`"${issue.path.at(-1)?.toString() ?? 'the request'}" cannot be taken`, issue.message);
  return data as Body;
}

/** The lot that a request is about, by its path from HOME. */
export function lotOf(context: Context): string {
  return context.req.query('lot') ?? '';
}

/** A slip in a form is an ordinary answer. Under an error's status, the browser would log each one as a fault. */
export function refusal(error: Error, context: Context): Response {
  return context.json({ refused: problemsOf(error) }, error instanceof InputError ? 200 : 500);
}
