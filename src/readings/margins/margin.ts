import { isWithin } from '../../panel/limits.js';
import type { Condition } from '../../panel/panel.js';
import { nameKey } from '../cells/spelling.js';
import type { FileContext, Row } from '../context.js';
import type { Reading } from '../reading.js';
import { joinDate } from '../rows/row-notes.js';
import { Account } from './account.js';
import { Gaps } from './gaps.js';
import { namesPanel, Owners } from './owners.js';
import { Reach } from './reach.js';
import { Scale } from './scale.js';
import type { Said } from './statement.js';
import { TextRows } from './text-rows.js';
import { UnitHeadings } from './unit-headings.js';

/** Where text stands: over the rows that follow, beside one unit's row, or on another sheet. */
type Scope = { serial?: string } | undefined;

const METERS_OWN = 'about the meter or other equipment';

/**
 * The text around a file's readings: titles, headings, footers, notes, other sheets. Readers hand it every row that
 * gives no reading, and emit through it, so that what the text says reaches the readings that it governs.
 */
export class Margin {
  readonly account: Account;
  readonly scale: Scale;
  readonly units: UnitHeadings;
  readonly gaps: Gaps;
  private readonly owners = new Owners(() => this.rows.ahead());
  private readonly rows = new TextRows();
  private readonly reach: Reach;
  private readonly elsewhere: Said[] = [];
  private lot: Said<'lot'> | undefined;
  private date: string | undefined;
  private namesOurPanel = false;
  /** The unit of the last reading; undefined after text. */
  private serial: string | undefined;

  constructor(private readonly context: FileContext) {
    this.account = new Account(context);
    this.scale = new Scale(this.account);
    this.units = new UnitHeadings(context, this.account);
    this.gaps = new Gaps(this.account);
    this.reach = new Reach(context.file, context.run.emit);
  }

  /** Before any text. `ahead` gives the rows of text among the file's first. */
  open(isFromMeter: boolean, ahead: () => readonly Row[]): void {
    this.owners.isFromMeter = isFromMeter;
    this.rows.lookAhead(ahead);
  }

  /** A title, a heading or a footer. */
  read(row: Row, reason = 'text that says nothing about the readings'): void {
    const statements = this.rows.read(row);
    const isNews = statements.some(({ kind }) => kind !== 'equipment');
    if (statements.length === 0) this.context.ledger.add(reason, row.cells, row.line);
    if (!statements.some(({ kind }) => kind === 'serial')) this.gaps.see(row, this.reach.hasRows);
    const mark = row.marks?.find((found, at) => found !== undefined && row.cells[at] !== '');
    if (mark !== undefined && isNews)
      this.account.doubt(
        statements[0] as Said,
        `is ${mark}, but says something about the readings`,
        'Show it if it holds, and delete it if not.',
        { id: 'hidden-cells' },
      );
    for (const said of statements) this.take(said, undefined);
    this.serial = undefined;
  }

  /** A footer that the whole of a short file shows to be the only word on its subject is read before the rows. */
  readEarly(footers: readonly Row[]): void {
    for (const said of this.rows.soleStatements(footers)) this.take(said, undefined);
  }

  /** What stands beside one unit's reading. */
  readNote(statements: readonly Said[], serial: string): void {
    for (const said of statements) this.take(said, { serial });
  }

  /** A cover sheet may as well hold requirements or examples, so nothing on it is sure. */
  readElsewhere(sheet: string, rows: readonly Row[]): void {
    const reader = new TextRows();
    for (const said of rows.flatMap((row) => reader.read(row)))
      this.elsewhere.push({ ...said, sure: false, line: undefined, text: `${sheet}: ${said.text}` });
  }

  readonly emit = (reading: Reading): void => {
    if (this.lot !== undefined) this.stampLot(reading, this.lot);
    if (this.date !== undefined)
      reading.date = reading.date === undefined ? this.date : joinDate(this.date, reading.date);
    if (reading.serial !== this.serial) this.enter(reading);
    if (this.gaps.isOpen) this.gaps.check(reading);
    this.context.run.emit(reading);
  };

  end(): void {
    const { panel } = this.context.run;
    this.namesOurPanel ||= this.elsewhere.some((said) => said.kind === 'model' && namesPanel(said.value, panel));
    for (const said of this.elsewhere) this.take(said, {});
    this.reach.end();
    this.scale.end();
    this.units.end();
    this.account.end();
  }

  private enter(reading: Reading): void {
    if (this.serial === undefined) {
      this.scale.enter();
      this.owners.forget();
    }
    this.serial = reading.serial;
    this.gaps.enter(reading);
    this.reach.enter(reading);
  }

  private take(said: Said, scope: Scope): void {
    switch (said.kind) {
      case 'equipment':
        if (scope !== undefined) break;
        this.owners.see(said);
        this.account.pass(said, METERS_OWN);
        break;
      case 'serial':
        this.takeSerial(said, scope);
        break;
      case 'model':
        this.takeModel(said, scope);
        break;
      case 'lot':
      case 'date':
        this.takeLotOrDate(said, scope);
        break;
      case 'measure':
        if (scope === undefined) this.scale.add(said);
        else this.scale.check(said, scope.serial);
        break;
      case 'not-luminance':
        this.scale.deny(said as Said<'not-luminance'>, scope?.serial);
        break;
      case 'withdrawn':
        if (scope?.serial === undefined) this.account.pass(said, 'a remark on no one reading');
        else
          this.account.doubt(
            said,
            'may withdraw its reading',
            'Delete the row if it is withdrawn, and the note if not.',
            scope,
          );
        break;
      default:
        this.takeCondition(said, scope);
    }
  }

  private takeSerial(said: Said<'serial'>, scope: Scope): void {
    if (scope !== undefined) {
      const isAnother = said.sure && scope.serial !== undefined && !nameKey(said.text).includes(nameKey(scope.serial));
      if (isAnother && said.text.startsWith(said.label))
        this.account.doubt(said, `gives another serial than its row's`, 'Put serials in a "serial" column.', scope);
    } else if (!said.sure && namesPanel(said.value, this.context.run.panel))
      this.account.apply({ ...said, kind: 'model' });
    else if (this.owners.isMetersSerial(said)) {
      this.account.pass(said, METERS_OWN);
      this.gaps.see({ cells: [said.text], line: said.line as number }, this.reach.hasRows);
    } else if (said.sure || /[a-z]/i.test(said.value) || this.reach.hasRows || this.owners.varies(said))
      this.units.add(said);
    else this.account.pass(said, 'a number that may be a count, and no serial');
  }

  private takeModel(said: Said<'model'>, scope: Scope): void {
    const { panel } = this.context.run;
    if (namesPanel(said.sure ? said.text.slice(said.text.indexOf(said.value)) : said.value, panel)) {
      this.namesOurPanel = true;
      this.owners.forget();
      this.account.apply(said);
    } else if (this.owners.isMetersModel(said)) this.account.pass(said, METERS_OWN);
    else if (said.line === undefined && this.namesOurPanel)
      this.account.pass(said, 'another model, where the text names ours too');
    else {
      const remedy = 'Give that model with --panel, or correct the file. Head a meter\'s model "Meter".';
      this.account.doubt(said, `names the model ${said.value}, but the panel is ${panel.model}`, remedy, {
        id: 'other-model',
        ...scope,
      });
    }
  }

  private takeLotOrDate(said: Said<'lot' | 'date'>, scope: Scope): void {
    if (said.kind === 'date' || !/\d/.test(said.value)) {
      const isDay = said.kind === 'date' && scope === undefined;
      if (isDay) this.date = said.value;
      if (isDay) this.account.apply(said);
      else this.account.pass(said, 'text that says nothing about the readings');
      return;
    }
    const lot = said as Said<'lot'>;
    const isRival = scope === undefined && this.serial === undefined && !this.reach.hasRows && this.lot !== undefined;
    if (isRival && this.lot?.value !== lot.value)
      this.account.doubt(
        lot,
        'gives a second lot for the same rows',
        'Keep one, or give each row its lot in a "lot" column.',
      );
    this.account.apply(lot);
    if (scope?.serial !== undefined) this.context.run.emit(this.reach.readingOf(lot, scope.serial));
    else this.reach.add(lot);
    if (scope === undefined) this.lot = lot;
  }

  private stampLot(reading: Reading, said: Said<'lot'>): void {
    reading.lot ??= said.value;
    if (reading.lot !== said.value && !said.text.includes(reading.lot))
      this.account.doubt(said, 'gives another lot than the "lot" column', 'Correct one of them.');
  }

  private takeCondition(said: Said<Condition>, scope: Scope): void {
    const agrees = isWithin(said.value, this.context.run.panel.conditions[said.kind] ?? {});
    if (said.isRecord && (said.sure || (agrees && scope === undefined))) {
      this.account.apply(said);
      if (scope?.serial === undefined) this.reach.add(said);
      else this.context.run.emit(this.reach.readingOf(said, scope.serial));
    } else if (agrees) this.account.pass(said, 'agrees with the test conditions');
    else {
      const remedy = `Measure again under the test conditions or, if the text means something else, delete it.`;
      this.account.doubt(said, `may give a ${said.kind} outside the test conditions`, remedy, scope);
    }
  }
}
