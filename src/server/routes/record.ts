import { basename } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { refuse } from '../../base/problems.js';
import { folded } from '../../base/words.js';
import type { Verdict } from '../../inspect/result.js';
import { archiveLot, renameUnit, voidUnit } from '../../workflow/lot/corrections.js';
import type { Lot } from '../../workflow/lot/lot.js';
import { type LogLine, logOf } from '../../workflow/lot/lot-log.js';
import { enterDifferences, restoreLot } from '../../workflow/lot/repairs.js';
import { issuedReport, reopenLot, signLot } from '../../workflow/lot/signing.js';
import { download } from '../download.js';
import type { LotAccess, LotRequest } from '../lot-access.js';
import { seenOf } from '../record-view.js';
import { author, bodyOf, lotOf, neededText, typedText } from '../request.js';

export interface UnitsView {
  /** Those whose serial holds the `search`, up to a limit. */
  units: { serial: string; verdict: Verdict }[];
  more: number;
}

export interface LogView {
  /** Newest first. Without `all`, the bench's single readings and proofs are left out. */
  lines: Pick<LogLine, 'number' | 'kind' | 'at' | 'by' | 'reason' | 'text'>[];
  more: number;
}

const MOST_UNITS = 200;
const MOST_LINES = 500;
const OF_THE_BENCH = ['readings', 'dropped', 'proof'];

const signature = z.object({
  by: neededText,
  accept: z.array(z.string()).optional(),
  reason: typedText.optional(),
  seen: z.string().optional(),
});

/** Corrections, signing and the log. */
export function recordRoutes(station: LotAccess): Hono<LotRequest> {
  const routes = new Hono<LotRequest>();

  function correction<Body>(
    name: string,
    schema: z.ZodType<Body>,
    work: (lot: Lot, body: Body) => Promise<unknown>,
  ): void {
    routes.post(`/lot/${name}`, async (context) => {
      const body = await bodyOf(context, schema);
      await station.changeLot(lotOf(context), (lot) => work(lot, body));
      return context.json({});
    });
  }

  correction('rename', author.extend({ serial: z.string(), to: neededText }), (lot, { serial, to, ...who }) =>
    renameUnit(lot, serial, to, who),
  );
  correction('void', author.extend({ serial: z.string() }), (lot, { serial, ...who }) => voidUnit(lot, serial, who));
  correction('archive', author.extend({ archived: z.boolean() }), (lot, { archived, ...who }) =>
    archiveLot(lot, archived, who),
  );
  correction('restore', author.partial(), restoreLot);
  correction('enter', author, enterDifferences);
  correction('reopen', author, reopenLot);
  correction('sign', signature, async (lot, { reason, seen, ...word }) => {
    await lot.refresh();
    lot.checkHasVerdict();
    if (seen !== undefined && seen !== seenOf(lot.record))
      refuse('the lot has changed since you looked at it', 'Look at it again, and then sign.');
    return signLot(lot, { ...word, reason: reason || undefined });
  });

  return routes
    .get('/lot/units', async (context) => {
      const { units } = (await station.readLot(lotOf(context))).judge.inspect();
      const wanted = folded(context.req.query('search') ?? '');
      const found = units.serials.flatMap((serial, row) =>
        folded(serial).includes(wanted) ? { serial, verdict: units.verdict(row) } : [],
      );
      return context.json<UnitsView>({
        units: found.slice(0, MOST_UNITS),
        more: Math.max(0, found.length - MOST_UNITS),
      });
    })
    .get('/lot/log', async (context) => {
      const wanted = folded(context.req.query('search') ?? '');
      const all = logOf(await station.readLot(lotOf(context)))
        .filter(({ kind }) => context.req.query('all') === 'true' || !OF_THE_BENCH.includes(kind))
        .filter(({ text, by, reason }) => folded(`${text} ${by ?? ''} ${reason ?? ''}`).includes(wanted));
      const lines = all
        .slice(-MOST_LINES)
        .map(({ number, kind, at, by, reason, text }) => ({ number, kind, at, by, reason, text }));
      return context.json<LogView>({ lines: lines.reverse(), more: all.length - lines.length });
    })
    .post('/download/revision', async (context) => {
      const { revision = '', format = 'pdf' } = context.req.query();
      const lot = await station.readLot(lotOf(context));
      const issued = issuedReport(lot, Number(revision), format);
      return download(context, `${basename(lot.path).slice(0, 50)} report, revision ${revision}.${format}`, issued);
    });
}
