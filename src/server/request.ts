import type { Context } from 'hono';
import * as z from 'zod';
import { withPlainDigits } from '../base/full-width.js';
import { refuse } from '../base/problems.js';
import { safeFileName } from '../base/words.js';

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

export function download(context: Context, name: string, bytes: Uint8Array): Response {
  // RFC 8187 leaves fewer characters bare than a URL does.
  const encoded = encodeURIComponent(Buffer.from(safeFileName(name)).toString()).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return context.body(new Uint8Array(bytes), 200, {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${encoded}`,
  });
}
