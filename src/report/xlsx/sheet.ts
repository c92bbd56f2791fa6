// What a workbook is made from. It holds no formula, so text is always text.

export interface CellBorder {
  weight: 'thin' | 'medium';
  colour: string;
}

/** Colours are #rrggbb. Cells that look alike should share one of these: it is looked up by its identity first. */
export interface SheetStyle {
  bold?: boolean;
  ink?: string;
  paper?: string;
  wrap?: boolean;
  atTop?: boolean;
  border?: CellBorder;
  /** In place of `border`, on that side. */
  topBorder?: CellBorder;
  /** Of its row, in points. */
  height?: number;
}

export interface SheetCell {
  /** A text stays text even when someone edits it. So does whatever is typed over an empty one. */
  value?: string | number;
  /** The cell holds the whole number; only its format rounds. */
  decimals?: number;
  style?: SheetStyle;
}

export type SheetRow = readonly (SheetCell | undefined)[];

/** Counted from 0, with the header. */
export interface ColumnRange {
  column: number;
  first: number;
  last: number;
}

/** A `dataValidation` (ECMA-376, 18.3.1.32). Excel takes 32 characters in a title, and 224 in a message. */
export interface Validation {
  attributes: { type: string; errorTitle: string; error: string; prompt?: string; operator?: string };
  /** Relative addresses are those of the first cell. */
  formulas(firstCell: string): (string | number)[];
  ranges: ColumnRange[];
}

export interface SheetImage {
  bytes: Uint8Array;
  /** `image/png` or `image/jpeg`. */
  type: string;
  /** In pixels of the screen. */
  width: number;
  height: number;
  /** The cell at its top left, counted from 0. */
  row: number;
  column: number;
}

export interface SheetContent {
  name: string;
  /** The first is the header, which is frozen. They are gone through once, and none is kept. */
  rows: Iterable<SheetRow>;
  widths: number[];
  frozenColumns?: number;
  /** These cells take this colour while the formula holds. */
  highlight?: { range: ColumnRange; formula: string; paper: string };
  validations?: readonly Validation[];
  images?: readonly SheetImage[];
}

export function columnLetters(column: number): string {
  return (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** 0, 0 is A1. */
export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}
