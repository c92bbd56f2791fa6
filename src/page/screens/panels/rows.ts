import { useEffect, useRef, useState } from 'preact/hooks';
import type { CheckedForm, FormRow } from '../../../server/panels/form.js';
import { definitionOf } from '../../../server/panels/keys.js';
import { type Loaded, post, useAnswer } from '../../api.js';

/** Problems would flicker if each key were checked. */
const PAUSE_MS = 250;

export interface FormRows {
  rows: FormRow[];
  checked: Loaded<CheckedForm>;
  /** The station has not yet seen the last change. */
  isStale: boolean;
  /** Someone else may have confirmed a version meanwhile. */
  checkAgain(): void;
  change(path: string, changes: Partial<FormRow>): void;
  /** A limit brings the row that says how it is measured. */
  add(row: FormRow): void;
  remove(path: string): void;
}

/** The station keeps and checks the rows. Until it has them, this tab does, so a reload loses nothing. */
export function useRows(draft: string, saved: FormRow[]): FormRows {
  const unsent = `panel-form ${draft}`;
  const [rows, setRows] = useState<FormRow[]>(() => JSON.parse(sessionStorage.getItem(unsent) ?? 'null') ?? saved);
  const [paused, setPaused] = useState(rows);
  const [round, setRound] = useState(0);
  const latest = useRef(rows);
  const lastSent = useRef<Promise<unknown>>(Promise.resolve());

  function send(sent: FormRow[]): Promise<CheckedForm & { of: string }> {
    const answer = lastSent.current.then(async () => {
      const [checked, of] = [await post<CheckedForm>('panels/draft', { draft }, { rows: sent }), JSON.stringify(sent)];
      if (sessionStorage.getItem(unsent) === of) sessionStorage.removeItem(unsent);
      return { ...checked, of };
    });
    lastSent.current = answer.catch(() => {});
    return answer;
  }

  function set(next: FormRow[]): void {
    latest.current = next;
    sessionStorage.setItem(unsent, JSON.stringify(next));
    setRows(next);
  }

  useEffect(() => {
    const timer = setTimeout(() => setPaused(rows), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [rows]);
  useEffect(() => () => void (sessionStorage.getItem(unsent) && send(latest.current)), []);
  const checked = useAnswer([paused, round], () => send(paused));

  return {
    rows,
    checked,
    isStale: checked.data?.of !== JSON.stringify(rows),
    checkAgain: () => setRound(round + 1),
    change: (path, changes) => set(latest.current.map((row) => (row.path === path ? { ...row, ...changes } : row))),
    add(row) {
      const path = definitionOf(row.path);
      const isLacking = path !== undefined && !latest.current.some((each) => each.path === path);
      set([...latest.current, row, ...(isLacking ? [{ path, cells: {} }] : [])]);
    },
    remove: (path) => set(latest.current.filter((row) => row.path !== path)),
  };
}
