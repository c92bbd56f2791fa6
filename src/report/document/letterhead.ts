import { INFO_LABELS, type Report } from '../report.js';
import type { Fact } from './blocks.js';

export const MOST_ADDRESS_LINES = 6;

export interface Letterhead {
  name: string;
  address: string[];
  /** A PNG with no transparency, in base64. */
  logo?: string;
}

/** What stands above the title. A name alone stays among the facts. */
export function letterheadOf({ info: { lab = '', labAddress = '' }, logo }: Report): Letterhead | undefined {
  const lines = labAddress.split('\n').filter((line) => line.trim() !== '');
  if (logo === undefined && lines.length === 0) return undefined;
  return { name: lab, address: lines.length > MOST_ADDRESS_LINES ? [lines.join(', ')] : lines, logo };
}

/** For a page that has the address above its title. */
export function withoutAddress(facts: Fact[]): Fact[] {
  return facts.filter(([label]) => label !== INFO_LABELS.labAddress);
}
