import { createHash } from 'node:crypto';
import { today } from '../base/dates.js';
import { recordingWarn, type Warn } from '../base/events.js';
import { VERSION } from '../base/package-files.js';
import { choose } from '../base/problems.js';
import { parseAcceptance } from '../inspect/doubts/doubts.js';
import { type Inspection, inspect, makeRules } from '../inspect/inspection.js';
import { DECISIONS, type Result } from '../inspect/result.js';
import { checkSampling, type SamplingOptions } from '../inspect/sampling.js';
import { REPEAT_RULES } from '../inspect/unit-loader.js';
import type { Report } from '../report/report.js';
import { checkNoInputIsOverwritten, chooseReports, writeReports } from '../report/write.js';
import { asInputs, type GatherOptions, gather } from './gather.js';
import { openPanel } from './open-panel.js';

/** The options of `panelcheck analyze`, under the same names. */
export interface AnalyzeOptions extends GatherOptions, SamplingOptions {
  /** A model, or the path of a panel file. */
  panel: string;
  /** The items that every unit must have, in place of the panel's. */
  require?: readonly string[];
  /** `mean` (the default) or `last`. */
  repeats?: string;
  /** Doubts that an engineer has looked into, as `ID` or `ID:SERIAL`. */
  accept?: readonly string[];
  /** The path of a meter file. */
  meter?: string;
  /** `simple` (the default) or `guarded`. */
  decision?: string;
  /** The path of a file with the report's fields. */
  info?: string;
  /** Reports to write; none by default. */
  report?: readonly string[];
  /** Their folder; `out` by default. */
  out?: string;
  /** A font for scripts that the PDF's own lacks. */
  font?: string;
  onWarning?: Warn;
}

/** Reads, judges and writes the reports. Options are checked first, so a slip costs no long read. */
export async function runAnalysis(
  files: readonly string[],
  options: AnalyzeOptions,
): Promise<{ report: Report; written: string[] }> {
  const { warn, warnings } = recordingWarn(options.onWarning);
  const { out = 'out', font, onProgress } = options;
  const issued = today();
  const formats = chooseReports(options.report ?? []);
  const repeats = choose('rule for repeats', options.repeats ?? 'mean', REPEAT_RULES);
  const decision = choose('decision rule', options.decision ?? 'simple', DECISIONS);
  const accepted = (options.accept ?? []).map(parseAcceptance);
  const sampling = checkSampling(options);
  const opened = await openPanel(options.panel);
  const meterFile =
    options.meter === undefined ? undefined : (await import('./meter-file.js')).readMeterFile(options.meter);
  const infoFile = options.info === undefined ? undefined : (await import('./info-file.js')).readInfoFile(options.info);
  const [meter, info = {}] = [meterFile?.data, infoFile?.data];
  const rules = makeRules(opened.panel, opened.items, options.require, decision, meter);

  const { store, inputs, ...earlier } = await gather(files, opened, options, repeats, warn);
  inputs.push(...asInputs('meter', [meterFile]), ...asInputs('info', [infoFile]));
  checkNoInputIsOverwritten(out, formats, inputs);
  const inspection = inspect(store, {
    rules,
    repeats,
    meter,
    ...earlier,
    sampling,
    accepted,
    statedDate: info.testDate,
    today: issued,
    warn,
    onProgress,
  });

  const id = info.reportId ?? fingerprint(inspection, inputs);
  const report: Report = { ...inspection, id, issued, generator: `panelcheck ${VERSION}`, info, inputs, warnings };
  onProgress?.('Writing', 1);
  return { report, written: await writeReports(report, out, formats, { font, warn }) };
}

/** Other inputs, other rules or another outcome make another report. */
function fingerprint({ lot, units, rules, repeats, doubts }: Inspection, inputs: Result['inputs']): string {
  const required = [...rules.required].map(({ id }) => id);
  const basis = [inputs.map(({ sha256 }) => sha256), lot, units.summary, rules.decision, repeats, required];
  // Left out where there are none, so that such a report keeps the number that it has always had.
  if (doubts.length > 0) basis.push(doubts.map(({ id, accepted }) => `${id} ${accepted}`));
  return createHash('sha256').update(JSON.stringify(basis)).digest('hex').slice(0, 10).toUpperCase();
}
