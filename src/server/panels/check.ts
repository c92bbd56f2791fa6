import { rmSync } from 'node:fs';
import { isNode, parseDocument } from 'yaml';
import { InputError, type Problem } from '../../base/problems.js';
import { writeDurably } from '../../base/whole-files.js';
import { type OpenPanel, openPanel } from '../../workflow/open-panel.js';
import { problemOnPage } from '../page-words.js';
import { compose, notCoveredBy } from './compose.js';
import type { CheckedForm, PanelWork, RowProblem } from './form.js';
import { inFormOrder } from './keys.js';
import { checkLimits } from './limit-checks.js';
import { openQuestions, rowProblems } from './row-problems.js';

type Findings = Omit<CheckedForm, 'notCovered'>;

/** How a form's rows become a file: a new panel's, or the next version's. */
export interface PanelWriter {
  text(): string;
  notCovered: string[];
  open(file: string): Promise<OpenPanel>;
  check(opened: OpenPanel): Findings;
}

export function newPanelWriter(work: PanelWork, confirmedBy = 'nobody yet'): PanelWriter {
  return {
    text: () => compose(work, confirmedBy),
    notCovered: notCoveredBy(work),
    open: openPanel,
    check: checkLimits,
  };
}

/** Opens the panel as every command would, from a file at `trial` that is then removed. */
export async function checkWork(work: PanelWork, trial: string, writer: PanelWriter): Promise<CheckedForm> {
  const ofRows = rowProblems(work);
  const none = { faults: ofRows, cautions: [], meanings: {} };
  const found = ofRows.length > 0 ? none : await tryOut(work, trial, writer);
  const faults = [...openQuestions(work), ...found.faults].sort(inFormOrder);
  return { ...found, faults, notCovered: writer.notCovered };
}

async function tryOut(work: PanelWork, trial: string, writer: PanelWriter): Promise<Findings> {
  const text = writer.text();
  writeDurably(trial, text);
  try {
    return writer.check(await writer.open(trial));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inTrial = error.raised.map((problem) => (problem.file === trial ? problem : { ...problem, line: undefined }));
    return { faults: inTrial.map((problem) => problemOfRow(problem, work, text)), cautions: [], meanings: {} };
  } finally {
    rmSync(trial, { force: true });
  }
}

/** The form has rows where the file has lines. */
function problemOfRow({ code, line, cause, remedy }: Problem, { rows }: PanelWork, text: string): RowProblem {
  if (code === 'no-limits') return { cause: 'It has no limit.', remedy: 'Add one.', isToDo: true };
  const document = parseDocument(text);
  const row = rows.find(({ path }) => {
    const node = document.getIn(path.split('.'), true);
    return isNode(node) && text.slice(0, node.range?.[0]).split('\n').length === line;
  });
  // A built-in panel's ± cannot be taken away, though Min and Max override it.
  if (code === 'tolerance-without-typ')
    return { path: row?.path, cause: 'Its Typ must stay.', remedy: 'Put it back. It is never judged.' };
  return { ...problemOnPage({ cause, remedy }), path: row?.path };
}
