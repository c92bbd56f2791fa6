import { statSync } from 'node:fs';
import { join } from 'node:path';
import { flag, inTerminal } from '../base/message.js';
import { choose, refuse } from '../base/problems.js';
import {
  type Content,
  chunksOf,
  holds,
  isSameFile,
  prepareFolder,
  sha256Of,
  writeTogether,
} from '../base/whole-files.js';
import { earlierFolder } from './earlier.js';
import type { RenderOptions, Report } from './report.js';

type Renderer = (report: Report, options: RenderOptions, onUnit: (row: number) => void) => Promise<Content>;

const PROGRESS_STEP = 1024;

/** Each is loaded only when it is asked for. */
const RENDERERS = {
  html: async (report) => (await import('./formats/html.js')).htmlReport(report),
  pdf: async (report, options) => (await import('./formats/pdf.js')).pdfReport(report, options),
  xlsx: async (report, _, onUnit) => (await import('./formats/workbook.js')).workbookReport(report, onUnit),
  csv: async (report) => (await import('./formats/csv.js')).csvReport(report),
  json: async (report, _, onUnit) => (await import('./formats/json.js')).jsonReport(report, onUnit),
} satisfies Record<string, Renderer>;

export type ReportFormat = keyof typeof RENDERERS;
export const REPORT_FORMATS = Object.keys(RENDERERS) as ReportFormat[];

export function chooseReports(names: readonly string[]): ReportFormat[] {
  const chosen = new Set(names.map((name) => choose('report', name, [...REPORT_FORMATS, 'none'])));
  if (chosen.has('none') && chosen.size > 1)
    refuse(inTerminal`${flag('report')} has both "none" and a format`, 'Keep one of the two.');
  return REPORT_FORMATS.filter((format) => chosen.has(format));
}

function pathOf(folder: string, format: ReportFormat): string {
  return join(folder, `report.${format}`);
}

export function checkNoInputIsOverwritten(
  folder: string,
  formats: readonly ReportFormat[],
  inputs: readonly string[],
): void {
  for (const file of formats.map((format) => pathOf(folder, format))) {
    if (!inputs.some((input) => isSameFile(input, file))) continue;
    refuse(
      'the report would overwrite this input',
      inTerminal`Choose another folder with ${flag('out')}, or rename the input.`.otherwise('Rename the input.'),
      { file },
    );
  }
}

/** The reports that are in a folder now. */
export function reportsIn(folder: string): string[] {
  return REPORT_FORMATS.map((format) => pathOf(folder, format)).filter(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function render(report: Report, format: ReportFormat, options: RenderOptions): Promise<Content> {
  const renderer: Renderer = RENDERERS[format];
  const [label, { length }] = [`Writing report.${format}`, report.units.serials];
  options.onProgress?.(label, 0);
  return renderer(report, options, (row) => {
    if (row > 0 && row % PROGRESS_STEP === 0) options.onProgress?.(label, row / length);
  });
}

/**
 * All of the reports appear, or none. Whatever else had a report's name is kept under earlier/, in any format, unless
 * it is this same report to the byte. Returns the new reports' paths. They are copied from the folder `madeIn`, if they
 * have just been written there.
 */
export async function writeReports(
  report: Report,
  folder: string,
  formats: readonly ReportFormat[],
  options: RenderOptions & { madeIn?: string },
): Promise<string[]> {
  if (formats.length === 0) return [];
  prepareFolder(folder);
  const older: string[] = [];
  let aside = '';
  await writeTogether(async (files) => {
    for (const format of REPORT_FORMATS) {
      const path = pathOf(folder, format);
      if (formats.includes(format)) {
        const { madeIn } = options;
        const content = madeIn === undefined ? await render(report, format, options) : copyOf(pathOf(madeIn, format));
        const { sha256, bytes } = await files.add(path, content);
        // The size spares reading a large report that cannot be the same.
        if (isFile(path) && statSync(path).size === bytes && holds(path, sha256)) files.withdraw(path);
        else if (isFile(path)) older.push(path);
      } else if (isFile(path) && !report.inputs.some(({ file }) => isSameFile(file, path))) {
        if (!(await isSameReport(path, report, format, options))) older.push(path);
      }
    }
    if (older.length > 0) aside = earlierFolder(folder, older);
    for (const path of older) files.setAside(path, aside);
  });
  if (older.length > 0) options.warn(`What was there from an earlier run (${older.join(', ')}) is now in ${aside}.`);
  return formats.map((format) => pathOf(folder, format));
}

function* copyOf(file: string): Generator<Buffer> {
  for (const chunk of chunksOf(file)) yield Buffer.from(chunk);
}

/** Past this, making a report only to compare it takes too long; the file is kept under earlier/ all the same. */
const MOST_UNITS_COMPARED = 5000;

async function isSameReport(
  path: string,
  report: Report,
  format: ReportFormat,
  { font }: RenderOptions,
): Promise<boolean> {
  if (report.units.serials.length > MOST_UNITS_COMPARED) return false;
  return holds(path, sha256Of(await render(report, format, { font, warn: () => {} })));
}
