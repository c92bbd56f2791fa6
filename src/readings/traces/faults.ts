const LONGER = 'Record a longer time before and after the switch';
const SENSOR = "Save the light sensor's channel, or choose it with --channel";

/** Why a trace has no time, and what to do. The judge adds the file's name and the full stop. */
export const FAULTS = {
  short: 'the trace has too few samples. Record it again at a higher sample rate',
  gap: "the trace has a gap in its times. Save the whole record from the oscilloscope, with all of the time's digits",
  noStep: `the trace shows no step between its ends. Record one switch, with the sensor in range`,
  noStepInFlicker:
    'the trace shows flicker, but no step between its ends. Record one switch, with the backlight at full',
  twoEdges:
    'the trace has more than one edge, or flicker too slow to take out. Record one switch, with the backlight at full',
  fewSamples: `the edge is only a few samples long, as on a trigger channel. ${SENSOR}, and raise the sample rate`,
  trigger: `the edge is too quick for a liquid crystal, as on a trigger channel. ${SENSOR}, and check the unit of time`,
  clipped:
    "the trace is clipped. Change the oscilloscope's scale or offset, or the sensor's gain, until both levels are in range",
  start: `the trace has not settled at its start. ${LONGER}`,
  end: `the trace has not settled at its end. ${LONGER}`,
  flicker: 'flicker hides the edge. Set the backlight to full, or record for longer',
  noise:
    'noise or coarse steps hide the edge. Fill the screen with the step, and use averaging or a higher sample rate',
  copy: (other: string): string => `the trace has the same samples as ${other}. Record each switch of each unit anew`,
} as const;
