import { refuse } from '../base/problems.js';

/** Past any of these a PDF is refused. docs/import.md states them. */
export const LIMITS = {
  megabytes: 50,
  pages: 200,
  pieces: 300_000,
  seconds: 20,
  layoutSeconds: 5,
  workingMegabytes: 1000,
};

export type Limits = typeof LIMITS;

const BY_HAND = 'write the panel file by hand: "panelcheck panels --new FILE.yaml" makes one to start from.';

export function refusePdf(
  file: string,
  cause: string,
  first = "Ask the maker for the datasheet's original PDF",
): never {
  return refuse(cause, `${first}, or ${BY_HAND}`, { file });
}

export function refuseExcess(file: string, excess: string): never {
  return refusePdf(file, excess, 'Save the first pages and the optical section as a PDF of their own');
}

export function checkSize(file: string, bytes: number, { megabytes }: Limits = LIMITS): void {
  if (bytes > megabytes * 2 ** 20) refuseExcess(file, `it is larger than ${megabytes} MB`);
}
