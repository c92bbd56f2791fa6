import { accessSync, constants } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { type Document, isCollection, isNode, isPair, isScalar, Parser, parseDocument, visit } from 'yaml';
import { isHeld, systemCodeOf, tryFile } from '../../base/file-errors.js';
import { InputError, refuse } from '../../base/problems.js';
import { writeDurably } from '../../base/whole-files.js';
import { bytesIfThere, textOf } from '../../lot/folder.js';
import { Lock } from '../../lot/lock.js';
import type { Home } from '../home.js';

// People also edit these files by hand, so only what was changed is touched.

export const TEXT_KEYS = ['name', 'serial', 'address', 'logo', 'people'];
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

/** Undefined takes the key away, and any above it that is then empty. */
export function setKey(document: Document, path: readonly string[], value: unknown): void {
  if (value === undefined) {
    if (document.hasIn(path)) document.deleteIn(path);
    const above = document.getIn(path.slice(0, -1));
    if (path.length > 1 && isCollection(above) && above.items.length === 0)
      setKey(document, path.slice(0, -1), undefined);
    return;
  }
  // A key with nothing after it cannot be stepped into.
  for (let depth = 1; depth < path.length; depth++)
    if (document.getIn(path.slice(0, depth)) == null) document.setIn(path.slice(0, depth), document.createNode({}));
  const { comment, commentBefore } = [document.getIn(path, true)].find(isNode) ?? {};
  document.setIn(path, Object.assign(document.createNode(value), { comment, commentBefore }));
}

function commentsIn(text: string): string[] {
  const within = (token: unknown): string[] => {
    const { type, source } = Object(token);
    if (type === 'comment') return [source.slice(1).trimEnd()];
    return typeof token === 'object' ? Object.values(token ?? {}).flatMap(within) : [];
  };
  return within([...new Parser().parse(text)]);
}

function open(text: string): Document {
  const document: Document = parseDocument(text, { merge: true });
  visit(document, {
    // What an alias shares must not change with it.
    Alias: (_, alias) => document.createNode(alias.resolve(document)?.toJS(document)),
    Pair(_, pair) {
      if (isScalar(pair.key) && pair.key.source === '<<')
        refuse('this file joins keys with "<<", and the form cannot change it', 'Change it in a text editor.');
    },
    // A serial of 0042 would be written back as 42.
    Scalar(_, node, path) {
      const key = String(path.findLast(isPair)?.key);
      if (typeof node.value === 'number' && TEXT_KEYS.includes(key)) node.value = node.source;
    },
  });
  return document;
}

/** Changes a file that is known to open, or begins it with `first`. The comment of a key that goes is kept at the end. */
export function editYaml(file: string, first: string, edit: (document: Document) => void): void {
  const bytes = bytesIfThere(file);
  if (bytes !== undefined) tryFile('write', file, () => accessSync(file, constants.W_OK));
  const found = (bytes && textOf(bytes)) ?? first;
  const before = found.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  const document = open(before);
  edit(document);
  const body = document.toString({ lineWidth: 0 });
  const kept = commentsIn(body);
  const loose = commentsIn(before).filter((comment) => !kept.includes(comment));
  const isJson = /\.json$/i.test(file) && kept.length + loose.length === 0;
  const text = isJson ? `${JSON.stringify(document, null, 2)}\n` : body + loose.map((each) => `#${each}\n`).join('');
  writeDurably(file, found.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
}
