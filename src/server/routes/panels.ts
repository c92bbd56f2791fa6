import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { type Context, Hono } from 'hono';
import * as z from 'zod';
import { InputError, refuse } from '../../base/problems.js';
import { writeNewFile } from '../../base/whole-files.js';
import { safeFileName } from '../../base/words.js';
import { readDatasheet } from '../../datasheet/read-datasheet.js';
import { checkSize } from '../../datasheet/refusal.js';
import { builtInModels } from '../../panel/built-in.js';
import { panelOffers } from '../lab-files.js';
import { problemOnPage } from '../page-words.js';
import { blankWork, workOnBuiltIn, workOnDraft } from '../panels/begin.js';
import { checkWork, newPanelWriter, type PanelWriter } from '../panels/check.js';
import { Drafts, type ListedDraft } from '../panels/drafts.js';
import type { CheckedForm, PanelWork } from '../panels/form.js';
import { keyOf } from '../panels/keys.js';
import { caughtUp, workOnVersion } from '../panels/revise/begin.js';
import { PanelRevision } from '../panels/revise/revision.js';
import type { PanelOffer } from '../panels/versions.js';
import { type PanelView, panelView } from '../panels/view.js';
import { bodyOf, neededText } from '../request.js';
import type { Station } from '../station.js';

export interface PanelList {
  builtIn: PanelOffer[];
  own: PanelOffer[];
  drafts: ListedDraft[];
}

const rows = z
  .array(
    z.object({
      path: z.string().max(100),
      cells: z.record(z.string().max(20), z.string().max(20_000, 'Keep it under 20,000 characters.')),
      isAnswered: z.boolean().optional(),
      isLeftOut: z.boolean().optional(),
      covers: z.int().min(0).optional(),
    }),
  )
  .max(400)
  .refine((all) => new Set(all.map(({ path }) => path)).size === all.length, 'Give each row once.');
const person = neededText.pipe(z.string().max(200, 'Keep it under 200 characters.').regex(/\p{L}/u, 'Give your name.'));
/** A new panel needs a file name, and a new version a reason. */
const confirmation = z.object({ rows, by: person, name: neededText.optional(), reason: neededText.optional() });

const idOf = (context: Context): string => context.req.query('draft') ?? '';

export function panelRoutes(station: Station): Hono {
  const { home } = station;
  const drafts = new Drafts(home);

  function begin(work: PanelWork, pdf?: Uint8Array): { draft: string } {
    const draft = drafts.add(work, pdf);
    station.revise();
    return { draft };
  }

  /** A name that a later version says it replaces stays taken, even if its file has gone. */
  async function freePanel(name: string): Promise<string> {
    const replaced = (await panelOffers(home)).flatMap(({ version }) => version?.replaces ?? []);
    const stem = safeFileName(name.replace(/(?<=.)\.ya?ml$/i, ''));
    for (let copy = 1; ; copy++) {
      const file = `${stem}${copy === 1 ? '' : ` (${copy})`}.yaml`;
      if (!existsSync(home.inside(`panels/${file}`)) && !replaced.includes(file)) return `panels/${file}`;
    }
  }

  async function check(id: string, work: PanelWork): Promise<CheckedForm> {
    const trial = drafts.fileOf(id, 'yaml');
    if (work.revises === undefined) return checkWork(work, trial, newPanelWriter(work));
    const revision = await PanelRevision.of(home, work);
    const { outdated } = revision;
    if (outdated === undefined) return checkWork(work, trial, revision.writer({ by: 'nobody yet' }));
    return { faults: [problemOnPage(outdated)], cautions: [], meanings: {}, notCovered: [], isOutdated: true };
  }

  async function refuseFaults(id: string, work: PanelWork, writer: PanelWriter): Promise<void> {
    const { faults } = await checkWork(work, drafts.fileOf(id, 'yaml'), writer);
    const problems = faults.map(({ path, cause, remedy }) => ({
      cause: `${path ? `${keyOf(path).label}: ` : ''}${cause.replace(/\.$/, '')}`,
      remedy,
    }));
    if (problems.length > 0) throw new InputError(problems);
  }

  async function confirmNew(id: string, work: PanelWork, by: string, name?: string): Promise<string> {
    if (name === undefined) refuse('the file has no name', 'Give it one.');
    const writer = newPanelWriter(work, by);
    await refuseFaults(id, work, writer);
    const panel = await freePanel(name);
    await writeNewFile(home.inside(panel), writer.text());
    return panel;
  }

  async function confirmRevision(id: string, work: PanelWork, by: string, reason?: string): Promise<string> {
    if (reason === undefined) refuse('a new version needs a reason', 'Say why the panel changes.');
    const revision = await PanelRevision.of(home, work);
    if (revision.outdated !== undefined) throw new InputError([revision.outdated]);
    const writer = revision.writer({ by, reason });
    await refuseFaults(id, work, writer);
    return revision.publish(writer.text());
  }

  return new Hono()
    .get('/panels', async (context) => {
      const offers = await panelOffers(home);
      const builtIn = offers.filter(({ id }) => builtInModels().includes(id));
      const own = offers.filter((offer) => !builtIn.includes(offer));
      return context.json<PanelList>({ builtIn, own, drafts: drafts.list() });
    })
    .get('/panels/view', async (context) =>
      context.json<PanelView>(await panelView(home, context.req.query('panel') ?? '')),
    )
    .post('/panels/revise', async (context) => {
      const { panel } = await bodyOf(context, z.object({ panel: z.string() }));
      return context.json(begin(await workOnVersion(home, panel)));
    })
    .post('/panels/catch-up', async (context) => {
      const [id, typed] = [idOf(context), await bodyOf(context, z.object({ rows }))];
      const begun = await station.inTurn(async () => {
        const next = begin(await caughtUp(home, { ...drafts.read(id), ...typed }));
        drafts.discard(id);
        return next;
      });
      return context.json(begun);
    })
    .post('/panels/import', async (context) => {
      const name =
        context.req
          .query('name')
          ?.replace(/.*[\\/]/s, '')
          .slice(-200)
          .trim() || 'datasheet.pdf';
      checkSize(name, Number(context.req.header('Content-Length')));
      const bytes = new Uint8Array(await context.req.arrayBuffer());
      return context.json(begin(workOnDraft(await readDatasheet(bytes, name)), bytes));
    })
    .post('/panels/new', async (context) => {
      const { base } = await bodyOf(context, z.object({ base: z.string().optional() }));
      return context.json(begin(base === undefined ? blankWork() : await workOnBuiltIn(base)));
    })
    .get('/panels/draft', (context) => context.json<PanelWork>(drafts.read(idOf(context))))
    .get('/panels/pdf', (context) =>
      context.body(new Uint8Array(drafts.bytesOf(idOf(context), 'pdf')), 200, {
        'Content-Type': 'application/octet-stream',
      }),
    )
    .post('/panels/draft', async (context) => {
      const [id, typed] = [idOf(context), await bodyOf(context, z.object({ rows }))];
      const checked = await station.inTurn(() => {
        const saved = drafts.read(id);
        const work = { ...saved, ...typed };
        if (!isDeepStrictEqual(work, saved)) drafts.save(id, work);
        return check(id, work);
      });
      return context.json<CheckedForm>(checked);
    })
    .post('/panels/confirm', async (context) => {
      // The rows come again, so that what is confirmed is what this window shows.
      const { by, name, reason, ...typed } = await bodyOf(context, confirmation);
      const id = idOf(context);
      const panel = await station.inTurn(async () => {
        const work = { ...drafts.read(id), ...typed };
        const made = await (work.revises ? confirmRevision(id, work, by, reason) : confirmNew(id, work, by, name));
        drafts.discard(id);
        station.revise();
        return made;
      });
      return context.json({ panel });
    })
    .post('/panels/discard', async (context) => {
      await station.inTurn(() => drafts.discard(idOf(context)));
      station.revise();
      return context.json({});
    });
}
