import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Question } from '../../../datasheet/draft.js';
import { LAYOUTS } from '../../../panel/layouts.js';
import { type Fault, type Given, isChanged, type Row } from '../../../server/panels/form.js';
import { type Cell, keyOf, RANGE } from '../../../server/panels/keys.js';
import { type Bound, Button, Check } from '../../components/controls.js';

interface ValueRowProps {
  row: Row;
  given?: Given;
  /** The page of the datasheet that it is from. */
  page?: number;
  isChosen: boolean;
  faults: Fault[];

  onChoose(): void;
  onChange(changes: Partial<Row>): void;
  /** Without it, the row must stay. */
  onTakeOut?(): void;
}

/** A question's one row is in sight on the page, and need not be quoted. */
function shortly({ text, box }: Question): string {
  const [asked = '', ...rows] = text.split(/ Page \d+: /);
  return box && rows.length === 1 ? asked : text;
}

export function ValueRow({
  row,
  given,
  page,
  isChosen,
  faults,

  onChoose,
  onChange,
  onTakeOut,
}: ValueRowProps): VNode {
  const { label, unit, hint, cells } = keyOf(row.path);
  const notes = useId();
  const { questions = [], assumed = [] } = given ?? {};
  const wrong = faults.filter(({ isToDo }) => !isToDo);
  // An open question speaks for itself.
  const shown = questions.length > 0 && !row.isAnswered ? wrong : faults;
  const wasRead = given !== undefined && Object.keys(given.cells).length > 0;
  const was = cells
    .flatMap(({ name, label }) => (given?.cells[name] ? `${label} ${given.cells[name]}` : []))
    .join(', ');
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
        <p class="muted">Left out. Reports list it as not judged.</p>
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
            <p>{questions.map(shortly).join(' ')}</p>
            <Check checked={row.isAnswered === true} onChange={(isAnswered) => onChange({ isAnswered })}>
              Answered
            </Check>
          </div>
        )}
        {hint && <small>{hint}</small>}

        {assumed.map(([path, why]) => (
          <small key={path}>Assumed: {why}</small>
        ))}
        {wasRead && isChanged(row, given) && <small class="changed">Changed from {was}</small>}
        {shown.map(({ cause, remedy, isToDo }) => (
          <p key={cause} class={isToDo ? 'muted' : 'warn'}>
            <strong>{cause}</strong> {remedy}
          </p>
        ))}
      </div>
    </fieldset>
  );
}

interface ControlProps extends Bound {
  cell: Cell;
  name: string;
  isCaptioned: boolean;
  notes: string;
  isWrong: boolean;
}

function Control({
  cell: { kind, label, options },
  name,
  isCaptioned,
  notes,
  isWrong,
  value,
  onChange,
}: ControlProps): VNode {
  const id = useId();
  const shared = {
    ...{ id, value, 'aria-label': name, 'aria-describedby': notes, 'aria-invalid': isWrong },
    onInput: (event: Event) => onChange((event.target as HTMLInputElement).value),
  };
  // A number is typed as text: a browser's number box would drop or reinterpret a comma without a word.
  const control = options ? (
    <select {...shared}>
      {Object.entries({ '': 'Choose…', ...options })
        .sort(([a], [b]) => Number(b === '') - Number(a === ''))
        .map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
    </select>
  ) : kind === 'lines' ? (
    <textarea {...shared} rows={2} />
  ) : (
    <input {...shared} list={kind === 'points' ? `${id}-list` : undefined} autocomplete="off" spellcheck={false} />
  );
  return (
    <div>
      {isCaptioned && label && <label for={id}>{label}</label>}
      {control}
      {kind === 'points' && (
        <datalist id={`${id}-list`}>
          {Object.keys(LAYOUTS).map((layout) => (
            <option key={layout} value={layout} />
          ))}
        </datalist>
      )}
    </div>
  );
}
