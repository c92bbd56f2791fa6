import type { Size } from '../../panel/panel.js';
import type { Shape } from '../../pattern/shapes.js';
import { type DeviceContext, DeviceError, deviceError } from '../device.js';
import { inSeconds, timeLimit, within } from '../links/waiting.js';
import { depthOf, type PatternSource } from '../source.js';

/** All that a canvas is known to bring to the cable. */
export const BROWSER_BITS = 8;
const ANSWER_MS = 5000;

/** In the panel's own codes, which have `bits` bits. */
export interface Picture extends Size {
  bits: number;
  shapes: Shape[];
}

/** The size is in device pixels. */
export interface WindowState extends Size {
  isVisible: boolean;
  /** The last picture was drawn, and the window has been neither hidden nor resized since, nor prompted over an automatic meter. */
  isIntact: boolean;
}

/** Gives the pattern window's state, once it has drawn the picture if there is one. Undefined if none is open. */
export type AskWindow = (picture?: Picture) => Promise<WindowState | undefined>;

/** Why a window in this state cannot stand for the panel. */
export function windowProblem(state: WindowState | undefined, { width, height }: Size): DeviceError | undefined {
  if (state === undefined)
    return new DeviceError(
      'the pattern window is not open',
      'Open it, move it onto the panel, and make it full screen.',
    );
  if (!state.isVisible)
    return new DeviceError('the pattern window is hidden', 'Bring it to the front of the panel, in full screen.');
  if (state.width === width && state.height === height) return undefined;
  return new DeviceError(
    `the pattern window has ${state.width} × ${state.height} pixels, and the panel has ${width} × ${height}`,
    "Make it full screen on the panel, and set that display to the panel's own resolution.",
  );
}

/** A full-screen window of the station's page, on the panel. */
export function browserSource(askWindow: AskWindow, context: DeviceContext): PatternSource {
  const { screen } = context;
  const { width, height, bits } = screen;

  async function soundState(picture?: Picture): Promise<WindowState> {
    const ms = timeLimit(context, ANSWER_MS);
    const asked = askWindow(picture).then((state) => ({ state }));
    const { state } =
      (await within(asked, ms, context.signal)) ??
      deviceError(
        `the pattern window did not answer within ${inSeconds(ms)}`,
        'Bring it to the front, or open it again.',
      );
    const found = windowProblem(state, screen);
    if (found !== undefined) throw found;
    return state as WindowState;
  }

  async function checkIntact(picture?: Picture): Promise<void> {
    if (!(await soundState(picture)).isIntact)
      deviceError(
        'the pattern window was hidden, resized or reloaded',
        'Leave it in full screen on the panel, and try again.',
      );
  }

  return {
    async connect() {
      await soundState();
      const depth = depthOf(screen, BROWSER_BITS);
      const caveat = 'The source was a browser window, which cannot see a colour profile or a night mode.';
      return {
        kind: 'browser',
        name: 'Browser window',
        ...depth,
        notes: [...depth.notes, caveat],
        unproved: ['range'],
      };
    },
    cannotDraw: () => undefined,
    show: ({ shapes }) => checkIntact({ width, height, bits, shapes }),
    confirm: () => checkIntact(),
    close: async () => {},
  };
}
