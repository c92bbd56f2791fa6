import { basename } from 'node:path';
import { type Context, Hono } from 'hono';
import { recordingWarn } from '../../base/events.js';
import { systemCodeOf } from '../../base/file-errors.js';
import { TERMINAL } from '../../base/message.js';
import { choose, InputError, refuse } from '../../base/problems.js';
import { worksheetSteps } from '../../inspect/worksheet-steps.js';
import { FORMAT_NAMES, FORMATS } from '../../pattern/formats.js';
import { htmlReport } from '../../report/formats/html.js';
import { REPORT_FORMATS, type ReportFormat, writeReports } from '../../report/write.js';
import { CLAIM_FORMATS, claimOn } from '../../workflow/claim.js';
import type { Criteria } from '../../workflow/criteria.js';
import { Lot } from '../../workflow/lot/lot.js';
import { reportOnLot } from '../../workflow/lot/lot-report.js';
import { issuedReport } from '../../workflow/lot/signing.js';
import { worksheetBytes } from '../../workflow/template.js';
import { download } from '../download.js';
import type { LotAccess, LotRequest } from '../lot-access.js';
import { PAGE } from '../page-words.js';
import { zipPatterns } from '../pattern-zip.js';
import { lotOf } from '../request.js';

export type Downloads = Record<'report' | 'claim' | 'patterns' | 'worksheet', readonly string[]>;

const WORKSHEET_FORMATS = ['xlsx', 'csv'] as const;
/** The report has a style and a script of its own. It runs apart from the page, and can reach nothing. */
const REPORT_POLICY =
  "sandbox allow-scripts; default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; frame-ancestors 'self'";

async function writeReport(lot: Lot, format: ReportFormat, folder: string): Promise<string> {
  // The JSON is for programs, which know the options by their flags. A lot's doubts are worded as it is judged.
  const worded = format === 'json' ? await Lot.read(lot.path, { ...lot.context, frontEnd: TERMINAL }, lot.reads) : lot;
  const { frontEnd, onProgress } = worded.context;
  const told = recordingWarn(frontEnd);
  const [file] = await writeReports(reportOnLot(worded, told), folder, [format], { warn: told.warn, onProgress });
  return file as string;
}

export function resultRoutes(station: LotAccess): Hono<LotRequest> {
  const criteriaOf = (context: Context): Promise<Criteria> =>
    station.readLot(lotOf(context)).then(({ judge }) => judge.criteria);
  const formatOf = <Name extends string>(context: Context, known: readonly Name[]): Name =>
    choose('format', context.req.query('format') ?? '', known);

  /** What is handed out is also kept in the lot. If the lot cannot be written to, it is handed out all the same. */
  async function keptIfItCan(
    context: Context<LotRequest>,
    lot: Lot,
    write: (folder: string) => Promise<string>,
  ): Promise<{ file: string }> {
    try {
      return { file: await write(lot.path) };
    } catch (error) {
      if (!(error instanceof InputError) || systemCodeOf(error) === undefined) throw error;
      const file = await write(context.env.scratch);
      const why = 'The folder is read-only or full, or the last copy is open in another program.';
      station.warn(lotOf(context), `${basename(file)} was downloaded, but the lot keeps no copy of it. ${why}`);
      return { file };
    }
  }

  return new Hono<LotRequest>()
    .get('/downloads', async (context) => {
      const { panel } = (await criteriaOf(context)).opened;
      const patterns = FORMAT_NAMES.filter((name) => FORMATS[name].unsuited?.(panel, 'full') === undefined);
      return context.json<Downloads>({
        report: REPORT_FORMATS,
        claim: CLAIM_FORMATS,
        patterns,
        worksheet: WORKSHEET_FORMATS,
      });
    })
    .get('/report', async (context) => {
      const report = reportOnLot(await station.readLot(lotOf(context)), recordingWarn(PAGE));
      return context.html(htmlReport(report), 200, { 'Content-Security-Policy': REPORT_POLICY });
    })
    .post('/lot/report', async (context) => {
      const lot = await station.readLot(lotOf(context));
      await writeReport(lot, formatOf(context, REPORT_FORMATS), lot.path);
      return context.json({});
    })
    .post('/download/report', async (context) => {
      const [lot, format] = [await station.readLot(lotOf(context)), formatOf(context, REPORT_FORMATS)];
      const name = `${basename(lot.path).slice(0, 60)} report.${format}`;
      const { signed } = lot.record;
      lot.checkHasVerdict();
      if (signed?.issued?.files[`report.${format}`])
        return download(context, name, issuedReport(lot, signed.revision, format));
      return download(context, name, await keptIfItCan(context, lot, (out) => writeReport(lot, format, out)));
    })
    .post('/download/claim', async (context) => {
      const [lot, format] = [await station.readLot(lotOf(context)), formatOf(context, CLAIM_FORMATS)];
      lot.checkHasVerdict();
      const report = reportOnLot(lot, recordingWarn(PAGE));
      const write = async (out: string): Promise<string> =>
        (await claimOn(report, lot.path, { frontEnd: PAGE, out, onProgress: lot.context.onProgress })).written[format];
      const name = `${basename(lot.path).slice(0, 60)} claim.${format}`;
      return download(context, name, await keptIfItCan(context, lot, write));
    })
    .post('/download/marks-form', async (context) => {
      const format = formatOf(context, WORKSHEET_FORMATS);
      const { panel, standard, plans } = (await criteriaOf(context)).job.rules;
      if (standard === undefined) return refuse('this lot has no visual standard', 'Choose one in the lot’s details.');
      const serials = new Array<string>(plans.major?.plan?.sampleSize ?? 1).fill('');
      return download(context, `${panel.model} marks.${format}`, await worksheetBytes({ standard, serials }, format));
    })
    .post('/download/worksheet', async (context) => {
      const format = formatOf(context, WORKSHEET_FORMATS);
      const { opened, job } = await criteriaOf(context);
      const serials = new Array<string>(job.rules.plans.optical?.plan?.sampleSize ?? 1).fill('');
      const worksheet = { panel: opened.panel, steps: worksheetSteps(opened.panel, [...job.rules.required]), serials };
      return download(context, `${opened.panel.model} worksheet.${format}`, await worksheetBytes(worksheet, format));
    })
    .post('/download/patterns', async (context) => {
      const format = formatOf(context, FORMAT_NAMES);
      const criteria = await criteriaOf(context);
      const zip = await zipPatterns(criteria, format, context.env.scratch, context.env.apertureMm);
      return download(context, `${criteria.opened.panel.model} patterns ${format}.zip`, zip);
    });
}
