import type { Problem } from '../../base/problems.js';
import type { DraftQuestion, PdfSource } from '../../datasheet/draft.js';
import { INNER_POINTS } from '../../panel/layouts.js';
import { keyOf, NEEDED, RANGE } from './keys.js';

/** The text of each control, by its name. */
export type Cells = Record<string, string>;

/** One key of the panel, as typed. */
export interface FormRow {
  path: string;
  cells: Cells;
  isAnswered?: boolean;
  isLeftOut?: boolean;
  /** Which of the datasheet's rows that were not understood it was typed from. */
  covers?: number;
}

/** What the datasheet, or the panel that it is made from, says of one key. */
export interface GivenValue {
  path: string;
  cells: Cells;
  sources: PdfSource[];
  questions: DraftQuestion[];
  /** All the rows that share its question, itself among them. */
  askedWith?: string[];
  assumed: [path: string, why: string][];
  /** In a revision: a panel that this one extends has a value here too. */
  isInherited?: boolean;
}

/** A panel in the making. The page changes only `rows`. */
export interface PanelWork {
  /** The built-in panel that it extends. */
  base?: string;
  /** The version that it is to replace, with the hash of each of its files when the draft was begun. */
  revises?: { id: string; number: number; hashes: string[] };
  pdf?: { file: string; sha256: string; pages: number };
  given: GivenValue[];
  notCovered: PdfSource[];
  rows: FormRow[];
}

/** With `isToDo`, nothing is wrong yet: something is still to be filled in or answered. */
export interface RowProblem extends Problem<string> {
  path?: string;
  isToDo?: boolean;
}

/** One difference between a version and the next. */
export interface PanelChange {
  label: string;
  before: string;
  after: string;
  /** Why a unit that failed may now pass. */
  risk?: 'looser' | 'dropped' | 'redefined';
  note?: string;
}

export interface CheckedForm {
  /** While there is one, the panel cannot be confirmed. */
  faults: RowProblem[];
  /** What is allowed, but looks like a slip. */
  cautions: RowProblem[];
  /** What passes, by each limit's path. */
  meanings: Record<string, string>;
  /** In words, once the panel opens. Empty if no limit is measured at a point. */
  largestProbe?: string;
  notCovered: string[];
  /** Of a revision that opens. */
  changes?: PanelChange[];
  /** The version that it revises has since been replaced or edited. */
  isOutdated?: boolean;
}

/** The names of the controls that no longer hold what was given. */
export function changedCells({ path, cells }: FormRow, given?: GivenValue): string[] {
  const names = keyOf(path).cells.map(({ name }) => name);
  return names.filter((name) => (cells[name] ?? '').trim() !== (given?.cells[name] ?? '').trim());
}

export function isChanged(row: FormRow, given: GivenValue): boolean {
  return changedCells(row, given).length > 0;
}

/** A row's value in words, such as "Min 250, Typ 300". */
export function inWords({ path, cells }: FormRow): string {
  return keyOf(path)
    .cells.flatMap(({ name, label, options }) => {
      const text = cells[name]?.trim();
      return text ? `${label} ${options?.[text] ?? text}`.trim() : [];
    })
    .join(', ');
}

/** The row that shows this row's question and takes its answer: the first of those that share it and are kept. */
export function askingRow({ path, askedWith = [] }: GivenValue, rows: readonly FormRow[]): string {
  return askedWith.find((other) => rows.some((row) => row.path === other && !row.isLeftOut)) ?? path;
}

/** A definition that was retyped or answered is no longer assumed. What a limit means still is, whatever its numbers. */
export function stillAssumed(given: GivenValue, rows: readonly FormRow[]): GivenValue['assumed'] {
  const keptAt = (path: string): FormRow | undefined => rows.find((row) => row.path === path && !row.isLeftOut);
  const row = keptAt(given.path);
  const hasOwnPoints = INNER_POINTS.every((id) => keptAt(`points.${id}`));
  return given.assumed.filter(([path]) => {
    if (row === undefined || path.startsWith('limits.')) return row !== undefined;
    const isAnswered = row.isAnswered && given.questions.some((question) => question.path === path);
    const name = path.slice(given.path.length + 1);
    return row.cells[name]?.trim() === given.cells[name] && !isAnswered && !(hasOwnPoints && path.endsWith('.points'));
  });
}

/** An extended panel's definitions can be changed, but only its limits can be taken away. */
export function mayGo(path: string, { base, given }: Pick<PanelWork, 'base' | 'given'>): boolean {
  const isInherited = given.some((each) => each.path === path && (base !== undefined || each.isInherited));
  return !NEEDED.includes(path) && (!isInherited || keyOf(path).cells === RANGE);
}
