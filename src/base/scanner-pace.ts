// A barcode scanner is a keyboard. Only its pace tells it from a person.

/** A key with no other this near to it is a person's. */
export const ALONE_MS = 80;
/** Keys further apart than this are not one line. A wireless scanner can stall for a moment. */
export const STALL_MS = 1000;
/** The second half of CR LF, or of Tab and Enter, comes within this. */
export const SUFFIX_MS = 250;
/** Nobody reads a query, and scans again, within this. */
const DOUBLE_READ_MS = 1000;

/** A typist may strike two keys almost at once, but not three. */
const INSTANT = { ms: 15, gaps: 2 };
/** A typist may roll over three keys as fast as this, but not over four. */
const QUICK = { ms: 40, gaps: 3 };
/** A slow scanner shows only over a longer stretch. A number pad can keep that pace, so it also takes a letter. */
const SLOW = { ms: ALONE_MS, gaps: 7 };

const READING = /^\d{1,5}([.,]\d{1,6}|([.,]\d+)?([ ;,]+0?[.,]\d+){2})$/;

function keepsPace(gaps: readonly number[], pace: typeof QUICK): boolean {
  let run = 0;
  return gaps.some((gap) => {
    run = gap < pace.ms ? run + 1 : 0;
    return run >= pace.gaps;
  });
}

/** `gaps` are the ms from each key of a line to the next. */
export function isScannerPace(text: string, gaps: readonly number[]): boolean {
  if (gaps.length > 0 && gaps.every((gap) => gap < QUICK.ms)) return true;
  return keepsPace(gaps, INSTANT) || keepsPace(gaps, QUICK) || (/\p{L}/u.test(text) && keepsPace(gaps, SLOW));
}

/** A key that follows a scan within this keeps the scanner's own pace, and so is not a person's. */
export function tailMsOf(gaps: readonly number[]): number {
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1] ?? 0;
  return Math.min(ALONE_MS, 2 * usual + 5);
}

/**
 * A meter's own program may type its reading, as fast as a scanner. No label has this form: 350.2, or 350 0.28 0.29.
 * With a pause in it, it may be a person's "35." and then a label's digits.
 */
export function isSentByMeter(text: string, gaps: readonly number[]): boolean {
  return gaps.every((gap) => gap < QUICK.ms) && READING.test(text.trim());
}

/** Gives a test for a scanner that reads one label twice, which must not count as "scan it again". */
export function doubleReadTest(): (text: string, began: number, ended: number) => boolean {
  let last = { text: '', ended: Number.NEGATIVE_INFINITY };
  return (text, began, ended) => {
    const isDouble = text === last.text && began - last.ended < DOUBLE_READ_MS;
    last = { text, ended };
    return isDouble;
  };
}
