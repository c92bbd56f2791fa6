import { accessSync, constants } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { Parser } from 'yaml';
import { isHeld, systemCodeOf, tryFile } from '../../base/file-errors.js';
import { InputError, refuse } from '../../base/problems.js';
import { writeDurably } from '../../base/whole-files.js';
import { bytesIfThere, textOf } from '../../lot/folder.js';
import { Lock } from '../../lot/lock.js';
import type { Home } from '../home.js';
import { YamlEditor } from '../yaml-editor.js';

// People also edit these files by hand, so only what was changed is touched.

const LOCK_TRIES = 40;
const LOCK_WAIT_MS = 100;

async function lockOf(home: Home): Promise<Lock> {
  for (let tries = 1; ; tries++) {
    try {
      return new Lock(home.path);
    } catch (error) {
      if (!(error instanceof InputError && error.raised[0]?.code === 'lot-open')) throw error;
      if (tries === LOCK_TRIES) refuse('another station is changing the settings', 'Wait two minutes, and save again.');
      await setTimeout(LOCK_WAIT_MS);
    }
  }
}

/** Reads and writes with no other station in between. */
export async function whileAlone<Result>(home: Home, work: () => Result): Promise<Result> {
  let lock: Lock | undefined;
  try {
    lock = await lockOf(home);
    return work();
  } catch (error) {
    if (!isHeld(error) && systemCodeOf(error) !== 'EROFS') throw error;
    return refuse(
      `nothing was saved, because ${lock ? 'the file is read-only or open in another program' : "the station's folder is read-only"}`,
      `Ask for the right to write in ${home.path}${lock ? ', or close that program' : ''}. Then save again.`,
      { code: 'read-only' },
    );
  } finally {
    lock?.release();
  }
}

/** Refuses to write over what the person has not seen. */
export function checkIsAsSeen(label: string, { was, now }: { was: string; now: string }, found: string): void {
  if (found !== was && found !== now)
    refuse(
      `“${label}” was changed in another window, and is now ${found === '' ? 'empty' : `“${found}”`}`,
      'Nothing was saved. Press Cancel to see that change, and then make yours again.',
      { code: 'changed-meanwhile' },
    );
}

function commentsIn(text: string): string[] {
  const within = (token: unknown): string[] => {
    const { type, source } = Object(token);
    if (type === 'comment') return [source.slice(1).trimEnd()];
    return typeof token === 'object' ? Object.values(token ?? {}).flatMap(within) : [];
  };
  return within([...new Parser().parse(text)]);
}

/** New values by their keys, such as `lab.name`. Undefined takes a key away. */
export type KeyEdits = Record<string, unknown>;

export function edited(text: string, edits: KeyEdits): YamlEditor {
  const editor = new YamlEditor(text);
  for (const [key, value] of Object.entries(edits)) {
    if (value === undefined) editor.delete(key.split('.'));
    else editor.set(key.split('.'), value);
  }
  return editor;
}

/** Changes a file that is known to open, or begins it with `first`. The comment of a key that goes is kept at the end. */
export function editFile(file: string, first: string, edits: KeyEdits): void {
  const bytes = bytesIfThere(file);
  if (bytes !== undefined) tryFile('write', file, () => accessSync(file, constants.W_OK));
  const found = (bytes && textOf(bytes)) ?? first;
  const editor = edited(found, edits);
  const body = editor.toString();
  const kept = commentsIn(body);
  const loose = commentsIn(found.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ')).filter(
    (comment) => !kept.includes(comment),
  );
  const isJson = /\.json$/i.test(file) && kept.length + loose.length === 0;
  const text = isJson ? `${JSON.stringify(editor.data, null, 2)}\n` : body + loose.map((each) => `#${each}\n`).join('');
  writeDurably(file, found.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
}
