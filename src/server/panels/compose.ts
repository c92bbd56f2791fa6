import { today } from '../../base/dates.js';
import type { YamlValue } from '../../datasheet/draft.js';
import { cited, panelYaml, uncovered, type YamlEntry } from '../../datasheet/draft-yaml.js';
import { LONGEST_TEXT, NONE } from '../../panel/panel.js';
import { readCells } from './cells.js';
import { type FormRow, type GivenValue, isChanged, type PanelWork, stillAssumed } from './form.js';
import { keyOf, RANGE } from './keys.js';
import { isBound, keptRows } from './row-problems.js';

export const spelled = ({ cells }: GivenValue): string =>
  Object.entries(cells)
    .map(([name, text]) => `${name} ${text}`.trim())
    .join(', ');

/** All that the datasheet or the built-in panel has, and that this panel will not judge. */
export function notCoveredBy(work: PanelWork): string[] {
  const kept = keptRows(work);
  const dropped = work.given.flatMap((given) => {
    const { path, sources, questions } = given;
    const row = kept.find((each) => each.path === path);
    const wasLimit = path.startsWith('limits.') && (isBound(given.cells) || questions.length > 0);
    if (row !== undefined && (!wasLimit || isBound(row.cells))) return [];
    const wording = [...sources.map(uncovered), ...questions.map(({ text }) => text)].join('; ') || spelled(given);
    return `${keyOf(path).label}, ${row ? 'with no limit' : 'left out'}: ${wording}`;
  });
  const unread = work.notCovered.filter((_, at) => !kept.some(({ covers, cells }) => covers === at && isBound(cells)));
  const typed = kept.find(({ path }) => path === 'notCovered')?.cells['']?.split('\n') ?? [];
  return [...unread.map(uncovered), ...dropped, ...typed]
    .map((text) => text.trim().slice(0, LONGEST_TEXT))
    .filter(Boolean);
}

function commentOn(row: FormRow, given: GivenValue | undefined, { pdf, notCovered }: PanelWork): string | undefined {
  if (pdf === undefined) return given && `was ${spelled(given)}`;
  const covered = notCovered[row.covers ?? -1];
  if (given === undefined) return covered ? `typed from ${cited(covered)}` : 'added by hand';
  const isCorrected = Object.entries(given.cells).some(([name, text]) => row.cells[name]?.trim() !== text);
  const isAddedTo = given.questions.length === 0 && isChanged(row, given);
  return [
    ...(isCorrected || isAddedTo ? [`corrected, read as ${spelled(given)}`] : []),
    ...given.sources.map(cited),
    ...given.questions.map(({ text }) => `answers: ${text}`),
  ].join('; ');
}

/** Over a built-in panel, an emptied control must not let the inherited value through. */
function overInherited(path: string, value: YamlValue): YamlValue {
  if (keyOf(path).cells !== RANGE || 'tolerance' in (value as object)) return value;
  return { min: NONE, typ: NONE, max: NONE, ...(value as object) };
}

function entriesOf(work: PanelWork): YamlEntry[] {
  const { base, given } = work;
  const kept = keptRows(work).filter(({ path }) => !['limits', 'notCovered'].includes(path));
  const entries = kept.flatMap((row): YamlEntry[] => {
    const { path } = row;
    const before = given.find((each) => each.path === path);
    const [value, comment] = [readCells(path, row.cells), commentOn(row, before, work)];
    if (base === undefined || before === undefined) return [{ path, value, comment }];
    return isChanged(row, before) ? [{ path, value: overInherited(path, value), comment }] : [];
  });
  if (base === undefined) return entries;
  const gone = given.filter(({ path }) => path !== 'notCovered' && !kept.some((row) => row.path === path));
  return [
    { path: 'extends', value: base },
    ...entries,
    ...gone.map((each) => ({ path: each.path, value: NONE, comment: `was ${spelled(each)}` })),
  ];
}

/** The panel file of rows that have no problem. */
export function compose(work: PanelWork, confirmedBy: string): string {
  const { pdf } = work;
  return panelYaml({
    head: [
      'Made in the station.',
      ...(pdf ? ["Each comment gives the datasheet's page and row (name | min | typ | max | unit)."] : []),
    ],
    imported: pdf && { file: pdf.file, sha256: pdf.sha256, confirmedBy },
    entries: [{ path: 'version', value: { number: 1, by: confirmedBy, date: today() } }, ...entriesOf(work)],
    notCovered: notCoveredBy(work),
    assumed: work.given.flatMap((given) => stillAssumed(given, work.rows)),
  });
}
