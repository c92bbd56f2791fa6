import { useEffect, useRef } from 'preact/hooks';
import type { Sound } from '../server/operator/page-operator.js';
import type { Live } from '../server/station.js';

/** In Hz. They differ in length and direction too, for a noisy room. */
const NOTES: Record<Sound, number[]> = {
  taken: [880],
  retry: [330, 330],
  pass: [659, 831, 1319],
  fail: [440, 349, 262, 196],
};
const NOTE_SECONDS = 0.15;

let audio: AudioContext | undefined;

export function play(tone: Sound): void {
  // A browser allows sound only in a window that has been used.
  if (!navigator.userActivation?.hasBeenActive) return;
  audio ??= new AudioContext();
  for (const [at, frequency] of NOTES[tone].entries()) {
    const start = audio.currentTime + at * NOTE_SECONDS;
    const [voice, volume] = [new OscillatorNode(audio, { frequency, type: 'triangle' }), new GainNode(audio)];
    volume.gain.setValueAtTime(0.25, start).exponentialRampToValueAtTime(0.005, start + NOTE_SECONDS);
    voice.connect(volume).connect(audio.destination);
    voice.start(start);
    voice.stop(start + NOTE_SECONDS);
  }
}

export function useTones(live: Live | undefined): void {
  const last = useRef<string | undefined>(undefined);
  const { id = '', tone } = (live?.session ?? live?.looking)?.tone ?? {};
  useEffect(() => {
    // The tone that stands when the page opens has been heard.
    if (tone !== undefined && last.current !== undefined && last.current !== id) play(tone);
    if (live !== undefined) last.current = id;
  }, [id, live === undefined]);
}
