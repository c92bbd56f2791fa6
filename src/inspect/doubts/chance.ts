/** A doubt needs evidence that honest work gives for under one unit in a thousand. This leaves a margin. */
export const RARE = 1e-4;

/** No meter shows fewer, so 350 is taken as 350 and not as 35 tens. */
const LEAST_DIGITS = 3;

/**
 * The chance that two readings show the same digits, where each varies by this share of itself (one standard
 * deviation). Their difference has a density of 1 ÷ (2√π σ) at zero, and one step of the last digit to fall in.
 */
export function chanceOfSameDigits(value: number, spread: number): number {
  const digits = Math.abs(value)
    .toExponential(11)
    .replace(/0*e.*|\./g, '').length;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - Math.max(digits, LEAST_DIGITS));
  return Math.min(1, step / (2 * Math.sqrt(Math.PI) * spread * Math.abs(value))) || 1;
}
