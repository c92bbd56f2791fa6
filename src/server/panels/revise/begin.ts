import { refuse } from '../../../base/problems.js';
import type { Home } from '../../home.js';
import { panelOffers } from '../../lab-files.js';
import { changedCells, type FormRow, type GivenValue, inWords, isChanged, type PanelWork } from '../form.js';
import { givenBy, hashesOf, openEarlier } from './earlier.js';

async function workOn(home: Home, id: string): Promise<PanelWork> {
  const earlier = await openEarlier(home, id);
  const { panel } = earlier;
  const given = givenBy(earlier);
  const revises = { id, number: panel.version?.number ?? 1, hashes: hashesOf(panel) };
  return { revises, given, notCovered: [], rows: given.map(({ path, cells }) => ({ path, cells })) };
}

export async function workOnVersion(home: Home, id: string): Promise<PanelWork> {
  const newest = (await panelOffers(home)).find((offer) => offer.id === id)?.replacedBy;
  if (newest) refuse(`version ${newest.number} has replaced this one`, `Revise version ${newest.number}.`);
  return workOn(home, id);
}

/** A draft's changes, made again on the newest version. A row that both changed becomes a question. */
export async function caughtUp(home: Home, { revises, given: before, rows: mine }: PanelWork): Promise<PanelWork> {
  if (revises === undefined) refuse('this draft is not a new version of a panel', 'Go on with it as it is.');
  const newest = (await panelOffers(home)).find(({ id }) => id === revises.id)?.replacedBy?.id ?? revises.id;
  const work = await workOn(home, newest);
  const [given, rows] = [byPath(work.given), byPath(work.rows)];
  for (const row of mine) {
    const { path } = row;
    const [was, now] = [byPath(before).get(path), given.get(path)];
    const names = changedCells(row, was);
    if (!row.isLeftOut && names.length === 0) continue;
    const typed = Object.fromEntries(names.map((name) => [name, row.cells[name] ?? '']));
    const isTheirsToo = was && now ? isChanged(now, was) : was !== now;
    if (row.isLeftOut && now === undefined) continue;
    const cells = { ...(now ?? row).cells, ...typed };
    // What someone else has just set is not left out unseen.
    rows.set(path, { path, cells, isLeftOut: row.isLeftOut && !isTheirsToo });
    if (isTheirsToo && (row.isLeftOut || now === undefined || isChanged(row, now))) given.set(path, asking(row, now));
  }
  return { ...work, given: [...given.values()], rows: [...rows.values()] };
}

function byPath<Row extends FormRow>(rows: readonly Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.path, row]));
}

function asking(row: FormRow, now?: GivenValue): GivenValue {
  const { path } = row;
  const theirs = now ? `The newest version has: ${inWords(now)}.` : 'The newest version leaves it out.';
  const text = `Someone else changed this too. ${theirs} You ${row.isLeftOut ? 'left it out' : `had: ${inWords(row)}`}. Give the right value.`;
  return { path, cells: {}, sources: [], assumed: [], ...now, questions: [{ path, text, asked: text, quotes: [] }] };
}
