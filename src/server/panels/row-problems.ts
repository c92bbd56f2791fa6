import { InputError } from '../../base/problems.js';
import { builtInModels } from '../../panel/built-in.js';
import type { Limit } from '../../panel/panel.js';
import { problemOnPage } from '../page-words.js';
import { readCells } from './cells.js';
import { askingRow, type Cells, type FormRow, isChanged, mayGo, type PanelWork, type RowProblem } from './form.js';
import { definitionOf, keyOf, knownKey, NEEDED, RANGE } from './keys.js';
import { checkColumns } from './limit-checks.js';

export const isBound = (cells: Cells): boolean => ['min', 'max', 'tolerance'].some((name) => cells[name]?.trim());

export const keptRows = ({ rows }: PanelWork): FormRow[] => rows.filter(({ isLeftOut }) => !isLeftOut);

/** What stands in the way of writing the rows down as a panel file: at most one problem a row. */
export function rowProblems(work: PanelWork): RowProblem[] {
  if (work.revises === undefined) return problemsOfRows(work);
  // A file may hold what the form would not take, and that must not stand in the way of another change.
  const asGiven = problemsOfRows({ ...work, rows: work.given.filter(({ cells }) => Object.keys(cells).length > 0) });
  const isWritable = (path?: string): boolean => {
    const [row, given] = [work.rows.find((each) => each.path === path), work.given.find((each) => each.path === path)];
    return row !== undefined && given !== undefined && (!isChanged(row, given) || (path !== 'model' && canBeRead(row)));
  };
  const isOld = (problem: RowProblem): boolean => asGiven.some((other) => isSameProblem(problem, other));
  return problemsOfRows(work).filter((problem) => !(isOld(problem) && isWritable(problem.path)));
}

function canBeRead({ path, cells }: FormRow): boolean {
  try {
    readCells(path, cells);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export const isSameProblem = (a: RowProblem, b: RowProblem): boolean => a.path === b.path && a.cause === b.cause;

function problemsOfRows(work: PanelWork): RowProblem[] {
  const kept = keptRows(work);
  const lacking = [...(work.base ? ['model'] : NEEDED), ...work.given.map(({ path }) => path)].filter(
    (path) => !mayGo(path, work) && !kept.some((row) => row.path === path),
  );
  return [
    ...[...new Set(lacking)].map((path) => ({ path, cause: 'No panel can do without it.', remedy: 'Fill it in.' })),
    ...kept.flatMap((row) => {
      const problem = cellProblem(row, work) ?? definitionProblem(row, work);
      return problem === undefined ? [] : { ...problem, path: row.path };
    }),
  ];
}

export function openQuestions(work: PanelWork): RowProblem[] {
  // A row that is simply missing was not expressly left out.
  const isSettled = (path: string): boolean =>
    work.rows.some((row) => row.path === path && (row.isAnswered || row.isLeftOut));
  return work.given
    .filter((given) => given.questions.length > 0 && !isSettled(given.path))
    .filter((given) => !work.rows.some(({ path }) => path === given.path) || askingRow(given, work.rows) === given.path)
    .map(({ path }) => ({
      ...{ path, isToDo: true, cause: 'Its question is open.' },
      remedy: `Give the value and tick “Answered”${mayGo(path, work) ? ', or leave it out' : ''}.`,
    }));
}

function cellProblem({ path, cells }: FormRow, work: PanelWork): RowProblem | undefined {
  if (!knownKey(path) && !work.given.some((given) => given.path === path))
    return { cause: 'The form has no such row.', remedy: 'Remove it.' };
  const all = keyOf(path).cells;
  const empty = all.filter(({ name }) => !cells[name]?.trim());
  const needed = empty.filter(({ isOptional }) => !isOptional).map(({ label }) => label);
  const remedy = `Fill it in${mayGo(path, work) ? ', or take the row out' : ''}.`;
  if (all.length > 0 && empty.length === all.length) return { cause: 'It is empty.', remedy, isToDo: true };
  try {
    const value = readCells(path, cells);
    if (all === RANGE) checkColumns(path, value as Limit);
    if (path === 'model' && !work.pdf && builtInModels().includes(String(value).toUpperCase()))
      return {
        cause: 'A built-in panel has this name.',
        remedy: 'Add a word, so that reports show whose limits these are.',
      };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.raised.map(problemOnPage)[0];
  }
  return needed.length > 0 ? { cause: `It lacks ${needed.join(', ')}.`, remedy, isToDo: true } : undefined;
}

/** A default must not stand in for a definition that the datasheet gives otherwise. */
function definitionProblem({ path, cells }: FormRow, work: PanelWork): RowProblem | undefined {
  const points = `${path.replace('limits.', '')}.points`;
  const definition = definitionOf(path) ?? work.given.find((given) => given.path === points)?.path;
  const has = (other: string): boolean => keptRows(work).some((row) => row.path === other);
  if (
    path === 'contrast.points' &&
    has('contrast.point') &&
    ['contrast.point', path].every((each) => mayGo(each, work)) &&
    work.base === undefined
  )
    return { cause: 'Contrast is also read at one point.', remedy: 'Keep one of the two.' };
  if (definition === undefined || has(definition)) return;
  // A typical value alone needs no way to be measured, but a uniformity is no item without its method.
  if (!isBound(cells) && !definition.startsWith('uniformity.')) return;
  // Every built-in panel has the usual uniformities.
  if (work.base !== undefined && /^uniformity\.whiteVariation9?$/.test(definition)) return;
  return {
    cause: 'Nothing says how it is measured.',
    remedy: `Give “${keyOf(definition).label}” under “How it is measured”, or leave this limit out too.`,
  };
}
