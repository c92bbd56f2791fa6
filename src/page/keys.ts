import { useLayoutEffect, useRef } from 'preact/hooks';
import {
  ALONE_MS,
  doubleReadTest,
  isScannerPace,
  isSentByMeter,
  STALL_MS,
  SUFFIX_MS,
  tailMsOf,
} from '../base/scanner-pace.js';
import { showKeyNotice } from './key-notice.js';
import { play } from './tones.js';

// Every key comes here first. A scan goes whole to the screen that takes scans, and its other keys go nowhere: it moves
// no focus, and submits no form. A key that presses something waits a moment, in case it is the start of a scan.
// A key that is dropped, and may be a person's, is told of.

type TextField = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** What has been typed since the last Enter, Tab, click or pause. */
interface Line {
  text: string;
  began: number;
  gaps: number[];
  /** What a person typed by hand just before it, in the same field. */
  earlier: string;
  /** Where it began, and what stood there. */
  field?: TextField;
  before: string;
  /** Its last key was dropped, and the person was told to press that again. */
  hasDropped?: boolean;
}

interface ScanTaker {
  /** `isReading` if a meter's program has typed it, whole, into an empty field. */
  onScan(text: string, isReading: boolean): void;
  /** What is typed outside any field goes into this one. */
  field?(): HTMLInputElement | null | undefined;
  /** A scan takes the place of what stood in that field. */
  replaces?: boolean;
}

const TEXT_FIELDS = 'input:not([type=checkbox], [type=radio], [type=file]), textarea, select';
const PRESSED_BY: Record<string, string> = {
  ' ': 'button, summary, [type=checkbox], [type=radio], [type=file]',
  Enter: 'button, summary, a[href]',
};
const MODIFIER = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock)$/;
const COMMAND = /^(F\d+|Escape)$/;
const BREAK_MS = 250;
const NEVER = Number.NEGATIVE_INFINITY;
/** The press of a hotkey whose button is disabled. */
const NOTHING = (): void => {};

const hotkeys = new Set<{ current: { key?: string; act?(): void } }>();
const takers = new Set<{ current: ScanTaker }>();
const held = new Map<string, () => void>();
const isDoubleRead = doubleReadTest();
const lastAt = { key: NEVER, text: NEVER, scan: NEVER };
let line: Line | undefined;
let tailMs = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function useListed<Value>(list: Set<{ current: Value }>, value: Value): void {
  const latest = useRef(value);
  latest.current = value;
  useLayoutEffect(() => {
    list.add(latest);
    return () => void list.delete(latest);
  }, []);
}

/** Acts on a person's key wherever the focus is: a pedal must not press whichever button was clicked last. */
export function useKey(key: string | undefined, act: (() => void) | undefined): void {
  useListed(hotkeys, { key, act });
}

/** Takes each scan, and each line that is typed outside a field. */
export function useScans(onScan: ScanTaker['onScan'], options?: Omit<ScanTaker, 'onScan'>): void {
  useListed(takers, { onScan, ...options });
}

/** For a field that appears in mid-line. Without its start, a serial or a value would be cut short. */
export function typedSoFar(): string {
  return line !== undefined && performance.now() - lastAt.key < STALL_MS ? line.earlier + line.text : '';
}

const openDialog = (): Element | null => document.querySelector('dialog[open]');

function takerAt(focus: TextField | undefined): ScanTaker | undefined {
  const dialog = openDialog();
  const all = [...takers].map(({ current }) => current);
  const inReach = all.filter(({ field }) => dialog === null || dialog.contains(field?.() ?? null));
  const withField = inReach.filter(({ field }) => field?.());
  return withField.find(({ field }) => field?.() === focus) ?? withField.at(-1) ?? inReach.at(-1);
}

function isForScans(focus: TextField | undefined): boolean {
  return focus === undefined || focus === takerAt(focus)?.field?.();
}

function pressHeld(): void {
  const acts = [...held.values()];
  held.clear();
  for (const act of acts) act();
}

function hold(key: string, act: () => void): void {
  held.set(key, act);
  clearTimeout(timer);
  timer = setTimeout(pressHeld, ALONE_MS);
}

function tell(notice: string): void {
  play('retry');
  showKeyNotice(notice);
}

/** If no more of a scan follows, the key was a person's. They are told, and their next try works. */
function drop(key: string): true {
  hold(key, () => {
    if (line !== undefined) line.hasDropped = true;
    tell(`${key === ' ' ? 'Space' : key} came too soon after other keys, and did nothing. Press it again.`);
  });
  return true;
}

/** As control keys, I, J and M are Tab, LF and CR. */
function isEnding({ key, ctrlKey }: KeyboardEvent): boolean {
  return key === 'Enter' || key === 'Tab' || (ctrlKey && /^[ijm]$/i.test(key));
}

/** Undefined for a key that writes nothing. */
function textOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  // Some scanners spell a character as Alt and its code. Only the field learns which it is.
  if (key === 'Process' || key === 'Dead' || (altKey && !ctrlKey && /^\d$/.test(key))) return '';
  // AltGr comes as Ctrl and Alt.
  return key.length === 1 && !metaKey && (!ctrlKey || altKey) ? key : undefined;
}

function addText(text: string, now: number, gap: number, focus: TextField | undefined): void {
  held.clear();
  lastAt.text = now;
  if (focus === undefined) takerAt(focus)?.field?.()?.focus();
  const field = fieldOf(document.activeElement);
  // The minutes that were typed a moment ago are no part of the serial that is scanned now.
  const isBreak = gap > BREAK_MS && !isForScans(field) && !isScannerPace(line?.text ?? '', line?.gaps ?? []);
  if (line === undefined || isBreak) {
    const earlier = line ? line.earlier + line.text : '';
    line = { text: '', began: now, gaps: [], earlier, field, before: field?.value ?? '' };
  } else line.gaps.push(gap);
  line.text += text;
  line.hasDropped = false;
}

function fieldOf(target: EventTarget | null): TextField | undefined {
  return target instanceof Element && target.matches(TEXT_FIELDS) ? (target as TextField) : undefined;
}

/** With no taker, a scan stays in its field, as an order's number may. */
function leaveUnused(focus: TextField | undefined): void {
  if (focus === undefined) tell('The scan was not used. To scan a unit, go to Measure or Look, and close any dialog.');
  else showKeyNotice('A scan does not press Enter or Tab. If the text is right, press the key yourself.');
}

/** A taker's scan is taken out of the field that it was typed into. */
function handOver(
  { text, began, gaps, earlier, field, before }: Line,
  now: number,
  focus: TextField | undefined,
  isScan: boolean,
): void {
  const taker = takerAt(focus);
  const old = focus === field ? before : '';
  // Only the field has what an input method wrote, and the start of a scan that stalled.
  const inField = focus !== undefined && focus === taker?.field?.() ? focus.value : undefined;
  const written = (taker?.replaces ? inField?.replace(old, '') : inField) ?? '';
  const whole = written.length >= text.length ? written : text;
  const isList = focus instanceof HTMLSelectElement;
  if (focus !== undefined && (taker !== undefined || isList)) {
    focus.value = inField === undefined ? old : '';
    focus.dispatchEvent(new Event('input', { bubbles: true }));
  }
  if (isScan && isDoubleRead(whole, began, now) && !taker?.replaces) return;
  const scanned = whole.replace(/\p{Cc}/gu, '').trim();
  // Outside a field, a pause or a Backspace would have cut a value short, unseen.
  const isWhole = focus !== undefined && focus === field && before + earlier === '';
  if (taker === undefined) leaveUnused(isList ? undefined : focus);
  else if (scanned === '') tell('The scan could not be read. Set the keyboard to English, and scan again.');
  else taker.onScan(scanned, isWhole && isSentByMeter(scanned, gaps));
}

/** Whether a key that writes nothing belongs to the line. One that does not is a person's, and ends the line. */
function isOfLine(open: Line, event: KeyboardEvent, gap: number, focus?: TextField): boolean {
  const { key, ctrlKey, timeStamp } = event;
  open.gaps.push(gap);
  const [isScan, isClose] = [isScannerPace(open.text, open.gaps), gap <= ALONE_MS];
  const [isEnd, isSeparator] = [isEnding(event), ctrlKey || COMMAND.test(key)];
  if (!isEnd && isScan && isClose) return true;
  if (!isEnd && ((isScan && isSeparator) || (isClose && (focus === undefined || isSeparator))))
    return drop(ctrlKey ? `Ctrl+${key}` : key);
  line = undefined;
  if (!isEnd || !(isScan || (isForScans(focus) && isClose) || (focus === undefined && key === 'Enter'))) return false;
  if (isScan || isClose) [lastAt.scan, lastAt.text, tailMs] = [timeStamp, NEVER, tailMsOf(open.gaps)];
  handOver(open, timeStamp, focus, isScan);
  return true;
}

/** What the key presses, as things stand now. A later prompt must not get the answer to this one. */
function pressOf({ key, target, ctrlKey, altKey, metaKey }: KeyboardEvent): (() => void) | undefined {
  if (ctrlKey || altKey || metaKey) return undefined;
  const bound = openDialog() ? [] : [...hotkeys].map(({ current }) => current).filter((each) => each.key === key);
  const acts = bound.flatMap(({ act }) => act ?? []);
  if (acts.length > 0)
    return () => {
      for (const act of acts) act();
    };
  if (bound.length > 0) return NOTHING;
  const controls = PRESSED_BY[key];
  return controls && target instanceof HTMLElement && target.matches(controls) ? () => target.click() : undefined;
}

/** True if the browser and the screens must not see the key. */
function takes(event: KeyboardEvent): boolean {
  const { key, timeStamp: now } = event;
  const focus = fieldOf(event.target);
  // A pedal that is held down presses once, and types nothing into the field that then appears.
  if (event.repeat) return key === 'Enter' || key === ' ' || pressOf(event) !== undefined;
  const gap = now - lastAt.key;
  lastAt.key = now;
  if (gap > ALONE_MS) pressHeld();
  if (gap > STALL_MS) line = undefined;

  const press = key === ' ' && focus ? undefined : pressOf(event);
  const isPressing = press !== undefined && press !== NOTHING;
  const text = textOf(event);
  if (line?.hasDropped && (text ?? ' ') === ' ' && !isEnding(event)) line = undefined;
  if (text !== undefined && (text !== ' ' || line !== undefined)) {
    addText(text, now, gap, focus);
    // The pedal, just after a stray key.
    if (text === ' ' && isPressing && !fieldOf(document.activeElement) && gap > ALONE_MS) return drop(key);
    return text === ' ' && (focus === undefined || focus instanceof HTMLSelectElement);
  }
  if (key === 'Backspace' || key === 'Delete') line = undefined;
  else if (line !== undefined) {
    if (isOfLine(line, event, gap, focus)) return true;
  } else if (now - lastAt.scan < SUFFIX_MS) {
    if (isEnding(event) || gap <= tailMs) return true;
    if (key !== ' ') return drop(key);
  }
  // The pedal, before the station has asked for it.
  if (key === ' ' && !isPressing && !focus?.value && now - lastAt.scan < STALL_MS) return drop(key);

  if (press === undefined) return false;
  // A slow scanner's Tab may have passed for a person's, and its Enter then finds a button.
  if (now - lastAt.text <= (key === 'Enter' ? 2 : 1) * ALONE_MS) return drop(key);
  hold(key, press);
  return true;
}

function onKey(event: KeyboardEvent): void {
  // A browser's autofill sends an event with no key.
  if (event.key === undefined || event.isComposing || MODIFIER.test(event.key) || !takes(event)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

addEventListener('keydown', onKey, { capture: true });
// Firefox presses a button as the space comes up.
addEventListener('keyup', (event) => event.key === ' ' && !fieldOf(event.target) && event.preventDefault());
addEventListener('pointerdown', () => {
  [line, lastAt.scan] = [undefined, NEVER];
  pressHeld();
});
// Text that is pasted or filled in is no scan, so the Enter after it is none of a scanner's.
addEventListener('beforeinput', ({ inputType, data }) => {
  const isAtOnce = inputType === 'insertFromPaste' || (inputType === 'insertText' && (data?.length ?? 0) > 1);
  if (isAtOnce) line = undefined;
  lastAt.scan = NEVER;
});
