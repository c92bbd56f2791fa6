import { existsSync } from 'node:fs';
import { InputError, quote, refuse } from '../../base/problems.js';
import { sha256Of } from '../../base/whole-files.js';
import { stampOf } from '../../lot/folder.js';
import type { Info } from '../../report/report.js';
import { readLogo } from '../../workflow/logo.js';
import type { SettingsChange } from '../../workflow/lot/settings.js';
import type { Home } from '../home.js';
import { type LabSettings, trySettings } from './settings-file.js';

/** Enough to tell whether a lot has what the settings have. Each is empty if there is none. */
export type LetterheadMarks = Record<'name' | 'address' | 'logo', string>;

export function letterheadMarks({ lab = '', labAddress = '' }: Info, logoInBase64?: string): LetterheadMarks {
  return { name: lab, address: labAddress, logo: logoInBase64 === undefined ? '' : sha256Of(logoInBase64) };
}

/** Every screen asks for the settings, and a picture is slow to reduce. */
let lastLogo: { key: string; png: Buffer } | undefined;

async function logoOf(home: Home, { logo, placeOf }: LabSettings): Promise<Buffer | undefined> {
  if (logo === undefined) return undefined;
  const file = home.inside(logo);
  if (!existsSync(file))
    refuse(`the logo ${quote(logo)} is gone`, 'Choose the logo again under Settings.', placeOf(['lab', 'logo']));
  const key = `${file} ${stampOf(file)}`;
  if (lastLogo?.key !== key) lastLogo = { key, png: await readLogo(file) };
  return lastLogo.png;
}

/** As much of the lab's name, address and logo as can be read, and why the rest cannot. */
export async function letterheadFor(
  home: Home,
  settings = trySettings(home),
): Promise<{ fields: Info; logo?: Buffer; error?: InputError }> {
  if (settings instanceof InputError) return { fields: {}, error: settings };
  const fields = { lab: settings.name, labAddress: settings.address };
  try {
    return { fields, logo: await logoOf(home, settings) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fields, error };
  }
}

/** Gives a lot the present ones. It keeps its own name of the lab if the settings have none. */
export async function letterheadChange(home: Home, others: Info): Promise<Pick<SettingsChange, 'fields' | 'logo'>> {
  const { fields, logo = null, error } = await letterheadFor(home);
  if (error !== undefined) throw error;
  return { fields: { ...others, ...fields, lab: fields.lab || others.lab }, logo };
}
