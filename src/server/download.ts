import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from 'hono';
import { tryFile } from '../base/file-errors.js';
import { safeFileName } from '../base/words.js';
import { DOWNLOAD, type LotRequest } from './lot-access.js';

/** Answers with bytes, or with a file, for the browser to save. The station sends it from the scratch folder. */
export function download(context: Context<LotRequest>, name: string, from: Uint8Array | { file: string }): Response {
  const sent = join(context.env.scratch, DOWNLOAD);
  tryFile('write', sent, () => ('file' in from ? copyFileSync(from.file, sent) : writeFileSync(sent, from)));
  // RFC 8187 leaves fewer characters bare than a URL does.
  const encoded = encodeURIComponent(Buffer.from(safeFileName(name)).toString()).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return context.body(null, 200, {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${encoded}`,
  });
}
