import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useKey } from '../keys.js';

const KEY_NAMES: Record<string, string> = { ' ': 'Space', Escape: 'Esc' };

interface ButtonProps {
  look?: 'primary' | 'quiet';
  /** The key that presses it, wherever the focus is. */
  hotkey?: string;
  disabled?: boolean;
  /** Without it, the button submits its form. */
  onPress?(): void;
  children: ComponentChildren;
}

export function Button({ look, hotkey, disabled, onPress, children }: ButtonProps): VNode {
  useKey(hotkey, disabled ? undefined : onPress);
  const name = hotkey && (KEY_NAMES[hotkey] ?? hotkey);
  return (
    <button
      type={onPress ? 'button' : 'submit'}
      class={`button ${look ?? ''}`}
      disabled={disabled}
      onClick={onPress}
      aria-keyshortcuts={hotkey === ' ' ? name : hotkey}
    >
      {name && <kbd>{name}</kbd>}
      {children}
    </button>
  );
}

/** Takes the focus when it appears. */
export function useFocus<Target extends HTMLElement>(isWanted = true): { current: Target | null } {
  const ref = useRef<Target>(null);
  useLayoutEffect(() => {
    if (isWanted) ref.current?.focus();
  }, [isWanted]);
  return ref;
}

export interface Bound {
  value: string;
  onChange(value: string): void;
}

/** A form's values, and the way to bind a field to one of them. */
export function useFields<Values extends object>(
  initial: Values,
): [Values, (key: keyof Values) => Bound, (changes: Partial<Values>) => void] {
  const [values, setValues] = useState(initial);
  const change = (changes: Partial<Values>): void => setValues((old) => ({ ...old, ...changes }));
  const bind = (key: keyof Values): Bound => ({
    value: String(values[key] ?? ''),
    onChange: (value) => change({ [key]: value } as Partial<Values>),
  });
  return [values, bind, change];
}

interface FieldProps extends Bound {
  label: string;
  hint?: string;
  /** With these it is a list to choose from. */
  options?: readonly (readonly [value: string, label: string])[];
  suggestions?: readonly (readonly [value: string, label?: string])[];
  placeholder?: string;
  required?: boolean;
  numeric?: boolean;
  focused?: boolean;
}

export function Field({
  label,
  hint,
  value,
  onChange,
  options,
  suggestions,
  numeric,
  focused,
  ...rest
}: FieldProps): VNode {
  const id = useId();
  const shared = {
    id,
    value,
    ref: useFocus<HTMLInputElement & HTMLSelectElement>(focused === true),
    'aria-describedby': hint && `${id}-hint`,
    onInput: (event: Event) => onChange((event.target as HTMLInputElement).value),
  };
  const entries = (options ?? suggestions)?.map(([each, text]) => (
    <option key={each} value={each}>
      {text}
    </option>
  ));
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {options ? (
        <select {...shared}>{entries}</select>
      ) : (
        <input
          {...shared}
          {...rest}
          list={suggestions && `${id}-list`}
          inputMode={numeric ? 'numeric' : undefined}
          autocomplete="off"
          spellcheck={false}
        />
      )}
      {suggestions && <datalist id={`${id}-list`}>{entries}</datalist>}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

interface CheckProps {
  checked: boolean;
  hotkey?: string;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}

export function Check({ checked, hotkey, onChange, children }: CheckProps): VNode {
  const toggle = (): void => onChange(!checked);
  useKey(hotkey, toggle);
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={toggle} aria-keyshortcuts={hotkey} />
      {children}
      {hotkey && <kbd class="muted">{hotkey}</kbd>}
    </label>
  );
}

/** One of a few, each with a line about it. */
export function Choices(
  props: Bound & { legend: string; choices: { kind: string; label: string; about: string }[] },
): VNode {
  const name = useId();
  return (
    <fieldset class="choices">
      <legend>{props.legend}</legend>
      {props.choices.map(({ kind, label, about }) => (
        <label key={kind}>
          <input type="radio" name={name} checked={kind === props.value} onChange={() => props.onChange(kind)} />
          <strong>{label}</strong>
          <small>{about}</small>
        </label>
      ))}
    </fieldset>
  );
}

export function Form(props: { class?: string; onSubmit(): void; children: ComponentChildren }): VNode {
  const submit = (event: Event): void => {
    event.preventDefault();
    props.onSubmit();
  };
  return (
    <form class={props.class} onSubmit={submit}>
      {props.children}
    </form>
  );
}
