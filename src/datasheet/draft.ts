import { groupBy } from '../base/lists.js';
import { LONGEST_TEXT } from '../panel/panel.js';

export type YamlValue = string | number | boolean | YamlValue[] | { [key: string]: YamlValue };

/** In fractions of the page as displayed, from its top left. */
export interface PdfBox {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A place in the PDF. Pages count from 1. */
export interface PdfSource {
  page: number;
  /** The row or line as printed. */
  row: string;
  box: PdfBox;
}

export interface DraftFact extends PdfSource {
  /** The dotted key in the panel file. */
  path: string;
  value: YamlValue;
  /** What the value takes for granted; it goes under `assumed`. */
  assumed?: string;
}

/** A value to fill in or, where a fact has the same path, to check. */
export interface DraftQuestion {
  path: string;
  /** The question, and then the rows that it quotes. */
  text: string;
  /** The question alone. */
  asked: string;
  quotes: Omit<PdfSource, 'box'>[];
  /** The form of an answer, in YAML. */
  example?: string;
  page?: number;
  box?: PdfBox;
  /** The same question about other keys, such as the other directions. It is asked once for all. */
  also?: DraftQuestion[];
}

export interface Draft {
  file: string;
  sha256: string;
  pages: number;
  facts: DraftFact[];
  questions: DraftQuestion[];
  notCovered: PdfSource[];
  /** The pages on visual inspection, if there are any. */
  visualPages?: number[];
}

/** For a reader who has the question's one row in sight. A draft that an earlier release saved has only `text`. */
export function withoutQuotedRow({ text, asked, quotes, box }: DraftQuestion): string {
  return box && quotes?.length === 1 ? asked : text;
}

/** The question with the other keys that it is about, for a reader who has only its text. */
export function withOtherKeys({ text, asked, also }: DraftQuestion): string {
  const keys = also?.map(({ path }) => path.replace('limits.', '')).join(', ');
  return keys === undefined ? text : `${asked} Answer for ${keys} too.${text.slice(asked.length)}`;
}

/** "page 7", or "pages 7–9, 12". */
export function pagesInWords(numbers: readonly number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  const runs = starts.map((start, at) => (start === ends[at] ? start : `${start}–${ends[at]}`));
  return `${numbers.length === 1 ? 'page' : 'pages'} ${runs.join(', ')}`;
}

/** The limits that one question may cover. */
const GROUPS = [/^limits\.viewingAngle/, /^limits\.(red|green|blue|white)[XY]$/, /^limits\.(rise|fall)Time$/];

/** Joins the questions of a group that differ only in what they quote. */
export function askedOnce(questions: readonly DraftQuestion[]): DraftQuestion[] {
  const alike = groupBy(questions, ({ path, asked }) => {
    const group = GROUPS.findIndex((paths) => paths.test(path));
    return group < 0 ? path : `${group} ${asked.split('"')[0]}`;
  });
  return [...alike.values()].map(([first, ...also]) => ({
    ...(first as DraftQuestion),
    ...(also.length > 0 && { also }),
  }));
}

/** Gathers what the readers find. */
export class DraftBuilder {
  readonly facts: DraftFact[] = [];
  readonly questions: DraftQuestion[] = [];
  readonly notCovered: PdfSource[] = [];
  visualPages?: number[];
  private readonly seen = new Map<string, PdfSource>();

  state(path: string, value: YamlValue, { page, row, box }: PdfSource, assumed?: string): void {
    if (this.fact(path) === undefined) this.facts.push({ path, value, page, row, box, ...(assumed && { assumed }) });
  }

  restate(path: string, value: YamlValue, source: PdfSource, assumed?: string): void {
    this.retract(path);
    this.state(path, value, source, assumed);
  }

  retract(path: string): void {
    const at = this.facts.findIndex((fact) => fact.path === path);
    if (at >= 0) this.facts.splice(at, 1);
  }

  addSetup(line: string, source: PdfSource): void {
    this.restate('setup', [...((this.fact('setup')?.value ?? []) as string[]), line], source);
  }

  /** The items of this pattern whose limit has a value or a question. */
  limited(items: RegExp): string[] {
    const ids = [...this.facts, ...this.questions].flatMap(({ path }) => /^limits\.(.+)/.exec(path)?.[1] ?? []);
    return [...new Set(ids)].filter((id) => items.test(id));
  }

  /** A typical value alone is never judged. An answer may bring a min or a max. */
  mayJudge(item: string): boolean {
    const path = `limits.${item}`;
    const bounds = Object.keys(this.fact(path)?.value ?? {});
    return bounds.some((bound) => bound !== 'typ') || this.questions.some((question) => question.path === path);
  }

  judged(items: RegExp): string[] {
    return this.limited(items).filter((item) => this.mayJudge(item));
  }

  /** A second row for the same key joins the first question, or goes to `notCovered` if that is full. */
  ask(path: string, question: string, example?: string, seen?: PdfSource): void {
    const quotes = seen === undefined ? [] : [{ page: seen.page, row: seen.row.slice(0, 200) }];
    const cited = quotes.map(({ page, row }) => ` Page ${page}: ${row}`).join('');
    const isQuoted = ({ page, row }: DraftQuestion['quotes'][number]): boolean =>
      page === quotes[0]?.page && row.startsWith(quotes[0].row);
    const asked = this.questions.find((other) => other.path === path);
    if (asked === undefined) {
      if (seen !== undefined) this.seen.set(path, seen);
      const place = seen && { page: seen.page, box: seen.box };
      this.questions.push({
        path,
        text: (question + cited).slice(0, LONGEST_TEXT),
        asked: question.slice(0, LONGEST_TEXT),
        quotes,
        ...(example && { example }),
        ...place,
      });
    } else if (seen !== undefined && !asked.quotes.some(isQuoted)) {
      if (asked.text.length + cited.length < LONGEST_TEXT) {
        asked.text += `;${cited}`;
        asked.quotes.push(...quotes);
      } else this.leave(seen);
    }
  }

  leave({ page, row, box }: PdfSource): void {
    this.notCovered.push({ page, row, box });
  }

  /** Where the value, or else the question, of a key that has one came from. */
  placeOf(path: string): PdfSource {
    return (this.fact(path) ?? this.seen.get(path)) as PdfSource;
  }

  fact(path: string): DraftFact | undefined {
    return this.facts.find((fact) => fact.path === path);
  }
}
