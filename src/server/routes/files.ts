import { join, sep } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { message, optionsIn } from '../../base/message.js';
import { choose, type Problem, quote, refuse } from '../../base/problems.js';
import { compareNaturally, listSome } from '../../base/words.js';
import { FILE_ROLES, type FileOptions, type FileRole, readOptionsSchema } from '../../lot/entries.js';
import { sizeOf } from '../../lot/folder.js';
import { ADDED_PARTS, type AddedPart } from '../../lot/layout.js';
import { type AddedFile, keyOf, type LotRecord } from '../../lot/record.js';
import type { PassedOver, Understanding } from '../../readings/context.js';
import { addUpload, changeFile, withdrawFile } from '../../workflow/lot/add-files.js';
import type { Lot } from '../../workflow/lot/lot.js';
import type { FilesRead } from '../../workflow/lot/read-added.js';
import { type LotAccess, type LotRequest, UPLOAD } from '../lot-access.js';
import { onPage, PAGE, problemOnPage } from '../page-words.js';
import { author, bodyOf, lotOf } from '../request.js';

export interface FileView extends Pick<Understanding, 'facts'> {
  part: AddedPart;
  name: string;
  role: FileRole;
  /** Higher for a file that came in later. */
  position: number;
  units: number;
  serials: string;
  /** Or marks, in a file of them. */
  readings: number;
  options: FileOptions;
  warnings: string[];
  passedOver: (PassedOver & { reason: string })[];
  troubles: Problem<string>[];
  /** The options that its messages name as a way out. */
  wanted: (keyof FileOptions)[];
  /** The sheets that its messages name. */
  sheets: string[];
}

export interface FilesView {
  files: FileView[];
  others: Record<Exclude<AddedPart, 'files' | 'marks'>, string[]>;
  attachments: Pick<AddedFile, 'part' | 'name'>[];
  withdrawn: LotRecord['withdrawn'];
}

function fileView(lot: Lot, { part, name, role, position, options = {} }: AddedFile): FileView {
  const { files, readings, problems, warnings } = lot.judge.files.byKey.get(keyOf({ part, name })) as FilesRead;
  const { facts = [], passedOver = [] } = files[0] ?? {};
  const { serials } = readings;
  const messages = [...problems.flatMap(({ cause, remedy }) => [cause, remedy]), ...warnings];
  const named = messages.flatMap((words) => optionsIn(words, PAGE));
  return {
    ...{ part, name, role, position, options, facts },
    ...{ units: serials.length, serials: listSome(serials, 6) },
    readings: part === 'marks' ? [...readings].filter(({ look }) => look?.mark !== undefined).length : readings.count,
    warnings: warnings.map((text) => onPage(text).replaceAll(lot.pathOf(part) + sep, '')),
    passedOver: passedOver.map((group) => ({ ...group, reason: onPage(group.reason) })),
    troubles: problems.map(({ file: _file, line, cause, ...rest }) =>
      problemOnPage({ ...rest, cause: line ? message`line ${line}: ${cause}` : cause }),
    ),
    wanted: readOptionsSchema.keyof().options.filter((wanted) => named.some(({ key }) => key === wanted)),
    sheets: [...new Set(named.flatMap(({ key, choices = [] }) => (key === 'sheet' ? choices : [])))],
  };
}

export function fileRoutes(station: LotAccess): Hono<LotRequest> {
  const part = z.enum(ADDED_PARTS);
  return new Hono<LotRequest>()
    .get('/files', async (context) => {
      const lot = await station.readLot(lotOf(context));
      const all = [...lot.record.files.values()].sort((a, b) => compareNaturally(a.name, b.name));
      const judged = (wanted: AddedPart): AddedFile[] =>
        all.filter((file) => file.part === wanted && file.role !== 'attachment');
      return context.json<FilesView>({
        files: [...judged('files'), ...judged('marks')].map((file) => fileView(lot, file)),
        others: {
          traces: judged('traces').map(({ name }) => name),
          baseline: judged('baseline').map(({ name }) => name),
        },
        attachments: all.filter(({ role }) => role === 'attachment').map(({ part, name }) => ({ part, name })),
        withdrawn: lot.record.withdrawn,
      });
    })
    .post('/files', async (context) => {
      const { part: asked = 'files', name = '', role } = context.req.query();
      const into = choose('kind of file', asked, ADDED_PARTS);
      const how = { role: role === 'attachment' ? ('attachment' as const) : undefined };
      const upload = join(context.env.scratch, UPLOAD);
      if (sizeOf(upload) === 0)
        refuse(`${quote(name)} is empty`, 'Save it again. Of a folder, drop the files themselves.');
      const kept = await station.changeLot(lotOf(context), (lot) => addUpload(lot, into, name, upload, how));
      return context.json({ name: kept });
    })
    .post('/files/options', async (context) => {
      const {
        name,
        part: from,
        ...how
      } = await bodyOf(
        context,
        author.partial().extend({ part: part.default('files'), name: z.string(), options: readOptionsSchema }),
      );
      await station.changeLot(lotOf(context), (lot) => changeFile(lot, name, how, from));
      return context.json({});
    })
    .post('/files/role', async (context) => {
      const body = author.extend({ part: part.default('files'), name: z.string(), role: z.enum(FILE_ROLES) });
      const { name, part: from, ...how } = await bodyOf(context, body);
      await station.changeLot(lotOf(context), (lot) => changeFile(lot, name, how, from));
      return context.json({});
    })
    .post('/files/withdraw', async (context) => {
      const { part: from, name, ...who } = await bodyOf(context, author.extend({ part, name: z.string() }));
      await station.changeLot(lotOf(context), (lot) => withdrawFile(lot, name, who, from));
      return context.json({});
    });
}
