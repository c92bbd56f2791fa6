import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../../base/problems.js';
import type { Verdict } from '../../../inspect/result.js';
import type { SessionView } from '../../../server/operator/session-view.js';
import { Form, useFocus } from '../../components/controls.js';
import { Icon, type IconName } from '../../components/icon.js';
import { Notices, ProblemList } from '../../components/notices.js';
import { typedSoFar, useScans } from '../../keys.js';
import { lotLink } from '../../routes.js';
import { ScanRefusal } from './scan-refusal.js';

// What Measure and Look both show between units.

const ICONS: Record<Verdict, IconName> = { pass: 'tick', fail: 'cross', incomplete: 'warning' };
const MOST_FINDINGS = 3;

export function UnitResult(props: { serial: string; remark?: string; verdict: Verdict; findings: string[] }): VNode {
  const { serial, remark, verdict, findings } = props;
  return (
    <div class="result" role="status">
      <p class="eyebrow">
        {serial}
        {remark && ` · ${remark}`}
      </p>
      <h1>
        <Icon name={ICONS[verdict]} />
        {verdict.toUpperCase()}
      </h1>
      {findings.slice(0, MOST_FINDINGS).map((text) => (
        <p key={text}>{text}</p>
      ))}
      {findings.length > MOST_FINDINGS && <p>The report has {findings.length - MOST_FINDINGS} more.</p>}
    </div>
  );
}

interface NextUnitProps {
  view: Pick<SessionView, 'lot' | 'notices' | 'refusedScan' | 'doubts'>;
  work: 'measuring' | 'looking';
  hasResult: boolean;
  /** The last correction, in a sentence. */
  done: string;
  /** Why the last button did nothing. */
  problems?: Problem<string>[];
  isFocused: boolean;
  onScan(serial: string): void;
  /** How the lot stands. */
  children: ComponentChildren;
}

/** The notices, the lot's first doubt, and the field for the next serial. */
export function NextUnit({ view, work, hasResult, done, problems, isFocused, onScan, children }: NextUnitProps): VNode {
  const { lot, notices, refusedScan, doubts } = view;
  const [typed, setTyped] = useState(typedSoFar);
  const input = useFocus<HTMLInputElement>(isFocused);
  useScans(onScan, { field: () => input.current });
  const submit = (): void => {
    if (typed !== '') onScan(typed);
    setTyped('');
  };
  const doubt = doubts.find(({ id }) => id !== 'reversed') ?? doubts[0];
  const isOfRecord = doubt?.id === 'reversed' || doubt?.code === 'differs-from-ledger';
  // In full, it would push the verdict off the screen.
  const reversed = {
    cause: 'A verdict has changed for the better.',
    remedy: `Tell the approver. You can go on ${work}.`,
  };
  return (
    <>
      {done !== '' && !hasResult && refusedScan === undefined && (
        <p class="tally" role="status">
          {done}
        </p>
      )}
      <Notices texts={notices} />
      <ScanRefusal problems={refusedScan?.filter(({ cause }) => cause !== doubt?.cause)} />
      <ProblemList problems={problems} />
      <ProblemList problems={doubt && [doubt.id === 'reversed' ? reversed : doubt]}>
        <a class="button" href={lotLink(lot, isOfRecord ? 'record' : 'files')}>
          {isOfRecord ? 'Open the Record' : 'Settle it'}
        </a>
      </ProblemList>
      {children}
      <Form class="entry" onSubmit={submit}>
        <label for="serial">{hasResult ? 'Next serial' : 'Serial'}</label>
        <input
          id="serial"
          ref={input}
          value={typed}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setTyped(event.currentTarget.value.trimStart())}
        />
      </Form>
    </>
  );
}
