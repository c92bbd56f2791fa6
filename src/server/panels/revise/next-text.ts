import { readFileSync } from 'node:fs';
import { tryFile } from '../../../base/file-errors.js';
import { textOf } from '../../../lot/folder.js';
import { isTree, mergeFiles, valueAt } from '../../../panel/merge.js';
import { LONGEST_TEXT, NONE, type PanelVersion } from '../../../panel/panel.js';
import type { PanelFile } from '../../../panel/schema.js';
import { YamlEditor } from '../../yaml-editor.js';
import { readCells } from '../cells.js';
import { spelled } from '../compose.js';
import { changedCells, type FormRow, type GivenValue, isChanged, type PanelWork } from '../form.js';
import { keyOf, RANGE } from '../keys.js';
import { isBound, keptRows } from '../row-problems.js';
import { type EarlierVersion, isStatedIn } from './earlier.js';

const atPath = <Row extends FormRow>(rows: readonly Row[], path: string): Row | undefined =>
  rows.find((row) => row.path === path);

/** The lines in the form, and each limit that this version stops judging. */
export function nextNotCovered(work: PanelWork, { panel }: EarlierVersion): string[] {
  const kept = keptRows(work);
  const [row, given] = [atPath(kept, 'notCovered'), atPath(work.given, 'notCovered')];
  const typed = (row?.cells[''] ?? '').split('\n').map((line) => line.trim());
  const dropped = work.given.flatMap((each) => {
    const now = atPath(kept, each.path);
    if (!each.path.startsWith('limits.') || !isBound(each.cells) || (now && isBound(now.cells))) return [];
    return `${keyOf(each.path).label}, ${now ? 'with no limit' : 'left out'}: ${spelled(each)}`;
  });
  const lines = row && given && !isChanged(row, given) ? panel.notCovered : typed.filter(Boolean);
  return [...lines, ...dropped].map((text) => text.slice(0, LONGEST_TEXT));
}

/** The earlier file, with only the rows that were changed written into it. */
export function nextText(work: PanelWork, earlier: EarlierVersion, version: PanelVersion): string {
  const { id, own, panel, inherited } = earlier;
  const text = own ? textOf(tryFile('read', own.file, () => readFileSync(own.file))) : `extends: ${JSON.stringify(id)}`;
  const editor = new YamlEditor(text ?? '');
  // A file with no model is named after itself, and a new name would begin a new history.
  if (own?.data.model === undefined) editor.set(['model'], panel.model);
  editor.set(['version'], version);
  editor.moveToTop('version');

  const kept = keptRows(work);
  const changed: string[] = [];
  for (const path of new Set([...work.given, ...kept].map((row) => row.path))) {
    const [row, given] = [atPath(kept, path), atPath(work.given, path)];
    if (['limits', 'notCovered'].includes(path) || (row && given && !isChanged(row, given))) continue;
    const notes = [`version ${version.number}: ${given ? `${path} was ${spelled(given) || 'left out'}` : 'added'}`];
    if (row !== undefined) changed.push(...writeRow(editor, row, given, isStatedIn(inherited, path)));
    else if (keyOf(path).cells === RANGE) editor.set(path.split('.'), NONE);
    else notes.unshift(...editor.delete(path.split('.')));
    editor.addComment(path.split('.'), notes.join('; ').trim());
  }
  const notCovered = nextNotCovered(work, earlier);
  if (notCovered.join('\n') !== panel.notCovered.join('\n')) editor.set(['notCovered'], notCovered);
  settleAssumed(editor, earlier, changed);
  return editor.toString();
}

/** Gives the keys that it changed. */
function writeRow(editor: YamlEditor, row: FormRow, given: GivenValue | undefined, isInherited: boolean): string[] {
  const [path, value] = [row.path.split('.'), readCells(row.path, row.cells)];
  if (!isTree(value)) {
    editor.set(path, value);
    return [row.path];
  }
  if (keyOf(row.path).cells === RANGE) {
    // An emptied control must not let the inherited value through.
    const emptied = isInherited && !('tolerance' in value) ? { min: NONE, typ: NONE, max: NONE } : {};
    editor.set(path, { ...emptied, ...value });
  } else {
    for (const name of given ? changedCells(row, given) : Object.keys(value)) editor.set([...path, name], value[name]);
  }
  return changedCells(row, given).map((name) => `${row.path}.${name}`);
}

/** A definition that was retyped is no longer assumed. What a limit means still is, whatever its numbers. */
function settleAssumed(editor: YamlEditor, { panel, inherited }: EarlierVersion, changed: readonly string[]): void {
  const own = editor.data as PanelFile;
  const file = mergeFiles([...inherited.map(({ data }) => data).reverse(), own]);
  const hasValue = (key: string): boolean => valueAt(file, key.split('.')) !== undefined;
  for (const key of Object.keys(own.assumed ?? {})) {
    if (hasValue(key) && (key.startsWith('limits.') || !changed.includes(key))) continue;
    for (const section of ['assumed', 'assumedFor']) editor.delete([section, key]);
  }
  for (const { key, note } of panel.assumed)
    if (key.startsWith('limits.') && hasValue(key) && file.assumed?.[key] === undefined)
      editor.set(['assumed', key], note);
}
