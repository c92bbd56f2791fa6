import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Question } from '../../../devices/device.js';
import { checkTypedValue } from '../../../devices/typed-value.js';
import { describeLight } from '../../../report/wording/bench.js';
import { Form, useFocus } from '../../components/controls.js';
import { typedSoFar } from '../../keys.js';

/** The same check that the station makes, shown at each key. */
export function TypedValue({
  question,
  label,
  isFocused,
  onValue,
}: {
  question: Question & { ask: 'value' };
  /** What is read. */
  label: string;
  isFocused: boolean;
  onValue(text: string): void;
}): VNode {
  const [[text, wasRefused], setTyped] = useState(() => [typedSoFar(), false] as [string, boolean]);
  const { light, problem } = checkTypedValue(text, question.needsColour);
  const form = question.needsColour ? 'Lv x y' : 'Lv, or Lv x y';
  const hint =
    text.trim() === ''
      ? (question.problem ?? 'Type what the meter shows, and press Enter.')
      : (problem ?? describeLight(light));
  return (
    <Form class="entry stays-lit" onSubmit={() => (light ? onValue(text) : setTyped([text, true]))}>
      <label for="typed">{label}, in cd/m²</label>
      <input
        id="typed"
        ref={useFocus(isFocused)}
        value={text}
        placeholder={form}
        autocomplete="off"
        aria-invalid={wasRefused}
        aria-describedby="typed-hint"
        onInput={(event) => setTyped([event.currentTarget.value.trimStart(), false])}
      />
      <p id="typed-hint" class={light ? 'pass' : wasRefused ? 'warn' : 'muted'}>
        {hint}
      </p>
    </Form>
  );
}
