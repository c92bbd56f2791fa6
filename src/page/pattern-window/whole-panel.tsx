import type { ComponentChildren, VNode } from 'preact';
import { OperatorControl } from '../components/operator.js';

interface WholePanelProps {
  /** The unit whose verdict is shown. The next unit shows it too, from when it is connected until it is scanned. */
  judged?: string;
  children: ComponentChildren;
}

/** Covers the pattern, while that does not matter. */
export function WholePanel({ judged, children }: WholePanelProps): VNode {
  return (
    <div class="whole-panel">
      <header>
        <OperatorControl />
      </header>
      {children}
      {judged && (
        <p class="warn">This verdict is only for {judged}. If another unit is connected now, scan it first.</p>
      )}
    </div>
  );
}
