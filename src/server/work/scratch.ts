import { randomUUID } from 'node:crypto';
import { createReadStream, existsSync, mkdirSync, statSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { tryFile } from '../../base/file-errors.js';
import { isRunning } from '../../base/whole-files.js';
import { DOWNLOAD } from '../lot-access.js';

/** It names the process that made it. */
const SCRATCH_NAME = /^panelcheck-request-(\d+)-[\da-f-]{36}$/;

function remove(scratch: string): Promise<void> {
  return rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}

/** A file that the route has left in the folder is the answer's body. The folder goes once that has been sent. */
export async function withScratch(isNeeded: boolean, work: (scratch: string) => Promise<Response>): Promise<Response> {
  const scratch = join(tmpdir(), `panelcheck-request-${process.pid}-${randomUUID()}`);
  if (!isNeeded) return work(scratch);
  tryFile('write', scratch, () => mkdirSync(scratch, { mode: 0o700 }));
  let sent: Readable | undefined;
  try {
    const { body, status, headers } = await work(scratch);
    const file = join(scratch, DOWNLOAD);
    if (!headers.has('Content-Disposition') || !existsSync(file)) return new Response(body, { status, headers });
    headers.set('Content-Length', String(statSync(file).size));
    sent = createReadStream(file).on('close', () => remove(scratch));
    return new Response(Readable.toWeb(sent) as ReadableStream, { status, headers });
  } finally {
    if (sent === undefined) await remove(scratch);
  }
}

/** A station that was killed leaves them, with files of up to 100 MB, and Windows never clears its temporary folder. */
export async function removeAbandonedScratch(): Promise<void> {
  for (const name of await readdir(tmpdir()).catch(() => [])) {
    const [, pid] = SCRATCH_NAME.exec(name) ?? [];
    if (pid !== undefined && !isRunning(Number(pid))) await remove(join(tmpdir(), name));
  }
}
