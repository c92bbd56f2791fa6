import { randomBytes } from 'node:crypto';
import { chmodSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import * as z from 'zod';
import { writeDurably } from '../base/whole-files.js';
import { safeFileName } from '../base/words.js';
import { benchChoice, sourceChoice } from './device-choice.js';
import type { Home } from './home.js';

const newToken = (): string => randomBytes(16).toString('hex');

// A part that is damaged is forgotten. No reading or verdict rests on any of it.
const remembered = z.object({
  token: z
    .string()
    .regex(/^[\da-f]{32}$/)
    .catch(newToken),
  port: z.int().min(1).max(65535).optional().catch(undefined),
  /** The form of the last new lot. */
  lastLot: z.record(z.string(), z.string()).catch({}),
  /** Who was last at work, to be asked about. Empty for nobody, and left out until the page has been opened. */
  operator: z.string().optional().catch(undefined),
  bench: benchChoice.optional().catch(undefined),
  look: sourceChoice.optional().catch(undefined),
  handsFree: z.boolean().catch(false),
  /** The run that was not finished. `at` is when the units were last known to be warm. */
  run: z
    .object({ lot: z.string(), serial: z.string().optional(), warmedUp: z.number().optional(), at: z.number() })
    .optional()
    .catch(undefined),
});

export type Remembered = z.infer<typeof remembered>;

/** What outlasts a restart. With the same token and port, the open windows simply carry on. */
export class Memory {
  data: Remembered;
  private readonly file: string;

  constructor(home: Home) {
    // Two benches may share one HOME on a network drive.
    this.file = home.inside(`.panelcheck-station-${safeFileName(hostname())}.json`);
    try {
      this.data = remembered.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      this.data = remembered.parse({});
    }
  }

  update(changes: Partial<Remembered>): void {
    this.data = { ...this.data, ...changes };
    try {
      writeDurably(this.file, JSON.stringify(this.data));
      chmodSync(this.file, 0o600);
    } catch {
      // A HOME that is read-only can still be looked at, and a lot that cannot be written says so itself.
    }
  }
}
