import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useScans } from '../keys.js';

const PAUSE_MS = 200;

export function SearchBox({ label, onSearch }: { label: string; onSearch(text: string): void }): VNode {
  const box = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const search = (typed: string): void => {
    setText(typed);
    onSearch(typed.trim());
  };
  useScans(search, { field: () => box.current, replaces: true });
  return (
    <input
      ref={box}
      value={text}
      type="search"
      class="search"
      aria-label={label}
      placeholder={label}
      onInput={(event) => search(event.currentTarget.value)}
    />
  );
}

/** The text once the typing pauses, so that a scanner's every letter is not a question to the station. */
export function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}
