import type { MiddlewareHandler } from 'hono';
import { InputError } from '../base/problems.js';
import { MOST_UPLOAD_MB } from './controls.js';

const MOST_BYTES = MOST_UPLOAD_MB * 2 ** 20;
const TOO_LARGE = { cause: `That is over the limit of ${MOST_UPLOAD_MB} MB.`, remedy: 'Split it into smaller files.' };

/** Refuses a body that is too large: at once if it says its length, and else as soon as it has passed the limit. */
export const bodyLimit: MiddlewareHandler = async (context, next) => {
  const { raw } = context.req;
  let bytes = Number(raw.headers.get('Content-Length') ?? 0);
  if (!raw.headers.has('Content-Length') && raw.body !== null) {
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(piece, stream) {
        bytes += piece.length;
        if (bytes > MOST_BYTES) stream.error(new InputError(TOO_LARGE));
        else stream.enqueue(piece);
      },
    });
    const { method, headers } = raw;
    context.req.raw = new Request(raw.url, { method, headers, body: raw.body.pipeThrough(counter), duplex: 'half' });
  }
  if (bytes <= MOST_BYTES) await next();
  if (bytes > MOST_BYTES) context.res = context.json({ refused: [TOO_LARGE] }, 413);
};
