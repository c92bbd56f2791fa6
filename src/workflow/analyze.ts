import { recordingWarn, type Warnings } from '../base/events.js';
import { TERMINAL } from '../base/message.js';
import { InputError, refuse } from '../base/problems.js';
import { inspect } from '../inspect/inspection.js';
import { isLotFolder } from '../lot/layout.js';
import type { Report } from '../report/report.js';
import { checkNoInputIsOverwritten, chooseReports, writeReports } from '../report/write.js';
import { type JudgingOptions, NO_STANDARD, openCriteria } from './criteria.js';
import { type GatherOptions, gather } from './gather.js';
import { makeReport } from './make-report.js';

/** The options of `panelcheck analyze`, under the same names. */
export interface AnalyzeOptions extends GatherOptions, JudgingOptions {
  /** Reports to write; none by default. */
  report?: readonly string[];
  /** Their folder; `out` by default, or the lot's own. */
  out?: string;
  /** A font for scripts that the PDF's own lacks. */
  font?: string;
}

/** Reads, judges and writes the reports. Options are checked first, so a slip costs no long read. */
export async function runAnalysis(
  names: readonly string[],
  options: AnalyzeOptions,
): Promise<{ report: Report; written: string[] }> {
  const told = recordingWarn(options.frontEnd ?? TERMINAL, options.onWarning);
  const formats = chooseReports(options.report ?? []);
  const [lot, another] = names.filter(isLotFolder);
  if (another !== undefined) refuse(`${lot} and ${another} are two lots`, 'Judge each by itself.');
  const files = names.filter((name) => name !== lot);
  const report =
    lot === undefined
      ? await reportOnFiles(files, options, told)
      : await (await import('./lot/lot-report.js')).analyzeLot(lot, files, options, told);
  const out = options.out ?? lot ?? 'out';
  checkNoInputIsOverwritten(out, formats, [...report.inputs.map(({ file }) => file), ...files]);
  const { font, onProgress } = options;
  return { report, written: await writeReports(report, out, formats, { font, warn: told.warn, onProgress }) };
}

async function reportOnFiles(files: readonly string[], options: AnalyzeOptions, told: Warnings): Promise<Report> {
  const criteria = await openCriteria(options);
  if (options.marks !== undefined && criteria.job.rules.standard === undefined) throw new InputError(NO_STANDARD);
  const { store, inputs, ...baseline } = await gather(files, criteria, options, told.warn);
  const inspection = inspect(store, { ...criteria.job, ...baseline, warn: told.warn, onProgress: options.onProgress });
  const report = makeReport(inspection, criteria, [...inputs, ...criteria.inputs], told.warnings);
  return { ...report, resubmitted: options.resubmitted ?? false };
}
