import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { choose, refuse } from '../base/problems.js';
import { type Content, isSameFile, prepareFolder, writeTogether } from '../base/whole-files.js';
import type { RenderOptions, Report } from './report.js';

/** Each is loaded only when it is asked for. */
const RENDERERS = {
  html: async (report) => (await import('./formats/html.js')).htmlReport(report),
  pdf: async (report, options) => (await import('./formats/pdf.js')).pdfReport(report, options),
  xlsx: async (report) => (await import('./formats/workbook.js')).workbookReport(report),
  csv: async (report) => (await import('./formats/csv.js')).csvReport(report),
  json: async (report) => (await import('./formats/json.js')).jsonReport(report),
} satisfies Record<string, (report: Report, options: RenderOptions) => Promise<Content>>;

export type ReportFormat = keyof typeof RENDERERS;
const REPORT_FORMATS = Object.keys(RENDERERS) as ReportFormat[];

export function chooseReports(names: readonly string[]): ReportFormat[] {
  const chosen = new Set(names.map((name) => choose('report', name, [...REPORT_FORMATS, 'none'])));
  if (chosen.has('none') && chosen.size > 1) refuse('--report has both "none" and a format', 'Keep one of the two.');
  return REPORT_FORMATS.filter((format) => chosen.has(format));
}

function pathOf(folder: string, format: ReportFormat): string {
  return join(folder, `report.${format}`);
}

export function checkNoInputIsOverwritten(
  folder: string,
  formats: readonly ReportFormat[],
  inputs: Report['inputs'],
): void {
  for (const file of formats.map((format) => pathOf(folder, format))) {
    if (!inputs.some((input) => isSameFile(input.file, file))) continue;
    refuse('the report would overwrite this input', 'Choose another folder with --out, or rename the input.', { file });
  }
}

/** All of the reports appear, or none. Returns their paths. */
export async function writeReports(
  report: Report,
  folder: string,
  formats: readonly ReportFormat[],
  options: RenderOptions,
): Promise<string[]> {
  if (formats.length === 0) return [];
  prepareFolder(folder);
  await writeTogether(async (files) => {
    for (const format of formats) {
      const render: (report: Report, options: RenderOptions) => Promise<Content> = RENDERERS[format];
      await files.add(pathOf(folder, format), await render(report, options));
    }
  });
  const others = REPORT_FORMATS.filter((format) => !formats.includes(format)).map((format) => pathOf(folder, format));
  const stale = others.filter((path) => existsSync(path) && !report.inputs.some(({ file }) => isSameFile(file, path)));
  if (stale.length > 0)
    options.warn(
      `From an earlier run, and not about these readings: ${stale.join(', ')}. Do not send it with this report.`,
    );
  return formats.map((format) => pathOf(folder, format));
}
