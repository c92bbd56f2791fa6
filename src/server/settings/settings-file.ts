import { existsSync, rmSync } from 'node:fs';
import * as z from 'zod';
import { tryFile } from '../../base/file-errors.js';
import { InputError, refuse } from '../../base/problems.js';
import { folded } from '../../base/words.js';
import { readYamlFile, type YamlFile } from '../../base/yaml-file.js';
import { ownFile } from '../../lot/entries.js';
import { keepFile, readBytes } from '../../lot/folder.js';
import { MOST_ADDRESS_LINES } from '../../report/document/letterhead.js';
import { type Home, SETTINGS_FILE } from '../home.js';
import { checkIsAsSeen, editFile, type KeyEdits, whileAlone } from './edit-file.js';

const FIRST_LINES = `# The lab's settings. Change them at the station, or here. Each meter has a file in "meters".
schemaVersion: 1
`;
const MOST_PEOPLE = 200;

const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
const line = z.string().max(300).transform(oneLine);

export const addressText = z
  .string()
  .max(600, 'Keep it under 600 characters.')
  .transform((text) => text.split('\n').map(oneLine).filter(Boolean).join('\n'))
  .refine((text) => text.split('\n').length <= MOST_ADDRESS_LINES, `Keep it to ${MOST_ADDRESS_LINES} lines.`);

const settingsFile = z.strictObject({
  schemaVersion: z
    .number()
    .refine((version) => version === 1, 'A later panelcheck wrote this file. Open it with that one.')
    .optional(),
  lab: z.strictObject({ name: line.nullish(), address: addressText.nullish(), logo: ownFile.nullish() }).nullish(),
  people: z.array(line).max(MOST_PEOPLE).nullish(),
});

export interface LabSettings extends Pick<YamlFile<unknown>, 'placeOf'> {
  name: string;
  address: string;
  /** A file beside the settings. */
  logo?: string;
  people: string[];
}

function readSettings(home: Home): LabSettings {
  const file = home.inside(SETTINGS_FILE);
  if (!existsSync(file)) return { name: '', address: '', people: [], placeOf: () => ({ file }) };
  const { data, placeOf } = readYamlFile(file, settingsFile);
  const { name, address, logo } = data.lab ?? {};
  const people = [...new Set(data.people?.filter(Boolean))];
  return { name: name ?? '', address: address ?? '', logo: logo ?? undefined, people, placeOf };
}

/** The error, in place of settings that cannot be read. */
export function trySettings(home: Home): LabSettings | InputError {
  try {
    return readSettings(home);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error;
  }
}

/** A damaged file is refused, and stays as it is. */
function change(home: Home, editsTo: (found: LabSettings) => KeyEdits): Promise<void> {
  return whileAlone(home, () => editFile(home.inside(SETTINGS_FILE), FIRST_LINES, editsTo(readSettings(home))));
}

const LAB_LABELS = { name: 'Name of the lab', address: 'Address' } as const;
type LabKey = keyof typeof LAB_LABELS;

export function changeLab(home: Home, typed: Partial<Record<LabKey, { was: string; now: string }>>): Promise<void> {
  return change(home, (found) => {
    const edits: KeyEdits = {};
    for (const key of Object.keys(LAB_LABELS) as LabKey[]) {
      const edit = typed[key];
      if (edit === undefined) continue;
      checkIsAsSeen(LAB_LABELS[key], edit, found[key]);
      edits[`lab.${key}`] = edit.now || undefined;
    }
    return edits;
  });
}

/** An earlier logo's file stays where it is. */
export function changeLogo(home: Home, png: Buffer | undefined): Promise<void> {
  return change(home, () => ({ 'lab.logo': png && keepFile(home.path, 'logo.png', png) }));
}

export function addPerson(home: Home, name: string): Promise<void> {
  return change(home, ({ people }) => {
    if (people.some((known) => folded(known) === folded(name))) return {};
    if (people.length >= MOST_PEOPLE) refuse(`the list is full, with ${MOST_PEOPLE} people`, 'Remove someone first.');
    return { people: [...people, name] };
  });
}

export function removePerson(home: Home, name: string): Promise<void> {
  return change(home, ({ people }) => {
    const others = people.filter((known) => known !== name);
    return { people: others.length > 0 ? others : undefined };
  });
}

/** Moves a file that cannot be read out of the way, so that the form can begin a new one. */
export function setDamagedSettingsAside(home: Home): Promise<void> {
  return whileAlone(home, () => {
    if (!(trySettings(home) instanceof InputError)) return;
    const file = home.inside(SETTINGS_FILE);
    keepFile(home.path, 'settings (damaged).yaml', readBytes(file));
    tryFile('write', file, () => rmSync(file));
  });
}
