import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { withoutQuotedRow } from '../../../datasheet/draft.js';
import {
  askingRow,
  type FormRow,
  type GivenValue,
  inWords,
  isChanged,
  type RowProblem,
  stillAssumed,
} from '../../../server/panels/form.js';
import { keyOf, RANGE } from '../../../server/panels/keys.js';
import { Button, Check } from '../../components/controls.js';
import { Control } from './control.js';

interface ValueRowProps {
  row: FormRow;
  given?: GivenValue;
  rows: FormRow[];
  /** The page of the datasheet that it is from. */
  page?: number;
  isChosen: boolean;
  /** Whether reports name it if it is left out. */
  isListed: boolean;
  problems: RowProblem[];

  onChoose(): void;
  onChange(changes: Partial<FormRow>): void;
  /** Without it, the row must stay. */
  onTakeOut?(): void;
}

export function ValueRow({
  row,
  given,
  rows,
  page,
  isChosen,
  isListed,
  problems,
  onChoose,
  onChange,
  onTakeOut,
}: ValueRowProps): VNode {
  const { label, unit, hint, cells } = keyOf(row.path);
  const notes = useId();
  const asking = given ? askingRow(given, rows) : row.path;
  const questions = asking === row.path ? (given?.questions ?? []) : [];
  const others = given?.askedWith?.filter((path) => path !== row.path).map((path) => keyOf(path).label);
  const assumed = given ? stillAssumed(given, rows) : [];
  const wrong = problems.filter(({ isToDo }) => !isToDo);
  // An open question speaks for itself, and so does a row that is not begun.
  const isBegun = questions.length > 0 ? row.isAnswered : Object.values(row.cells).some(Boolean);
  const shown = isBegun ? problems : wrong;
  const wasRead = given !== undefined && Object.keys(given.cells).length > 0;
  return (
    <fieldset
      class={`value-row ${isChosen ? 'chosen' : ''}`}
      data-path={row.path}
      aria-label={label}
      onFocusIn={onChoose}
      onPointerDown={onChoose}
    >
      <p class={row.isLeftOut ? 'name muted' : 'name'}>
        {label} <small>{[unit, page && `p. ${page}`].filter(Boolean).join(' · ')}</small>
      </p>
      {row.isLeftOut ? (
        <p class="muted">Left out.{isListed && ' Reports list it as not judged.'}</p>
      ) : (
        <div class={cells === RANGE ? 'cells range' : 'cells'}>
          {cells.map((cell) => (
            <Control
              key={cell.name}
              cell={cell}
              name={`${label} ${cell.label}`.trim()}
              isCaptioned={cells !== RANGE}
              notes={notes}
              isWrong={wrong.length > 0}
              value={row.cells[cell.name] ?? ''}
              onChange={(text) => onChange({ cells: { ...row.cells, [cell.name]: text } })}
            />
          ))}
        </div>
      )}
      {row.isLeftOut ? (
        <Button look="quiet" onPress={() => onChange({ isLeftOut: false })}>
          Put back
        </Button>
      ) : (
        onTakeOut && (
          <Button look="quiet" onPress={onTakeOut}>
            {given ? 'Leave out' : 'Remove'}
          </Button>
        )
      )}
      <div class="notes" id={notes} hidden={row.isLeftOut}>
        {questions.length > 0 && (
          <div class={row.isAnswered ? 'question' : 'question open'}>
            <p>{questions.map(withoutQuotedRow).join(' ')}</p>
            {others && <p>Answer for these too: {others.join('; ')}.</p>}
            <Check checked={row.isAnswered === true} onChange={(isAnswered) => onChange({ isAnswered })}>
              Answered
            </Check>
          </div>
        )}
        {hint && <small>{hint}</small>}

        {assumed.map(([path, why]) => (
          <small key={path}>Assumed: {why}</small>
        ))}
        {wasRead && isChanged(row, given) && <small class="changed">Changed from {inWords(given)}</small>}
        {shown.map(({ cause, remedy, isToDo }) => (
          <p key={cause} class={isToDo ? 'muted' : 'warn'}>
            <strong>{cause}</strong> {remedy}
          </p>
        ))}
      </div>
    </fieldset>
  );
}
