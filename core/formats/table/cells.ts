import Papa from "papaparse";

/** " " stands for any run of white space. */
export const DELIMITERS = [",", ";", "\t", "|", " "] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** A line's cells, trimmed and unquoted. */
export function splitCells(line: string, delimiter: Delimiter): string[] {
  const text = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
  if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim());
  // Papa takes a quote for an opening one only if no space comes before it.
  const tight = text.replace(/(^|[,;\t|]) +"/g, '$1"');
  const [cells = []] = new Papa.Parser({ delimiter, newline: "\n" }).parse(tight, 0, false).data as string[][];
  return cells.map((cell) => cell.trim());
}

const MISSING =
  /^(?:|-{1,3}|[+-]?(?:nan|inf|infinity)|n\/?a|null|none|#n\/a|#(?:div\/0|value|num|ref|null)!|#name\?)$/i;

/** Whether a cell is one of the ways in which programs and spreadsheets write "no value". */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export interface CellNumber {
  value: number;
  /** The decimal mark, or "" if there is none. */
  mark: string;
}

const NUMBER = /^[+-]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[ed][+-]?\d+)?$/i;
/** Thousands are accepted only where a decimal mark follows them: 1,234.5 is clear, and 1,234 is not. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'\s])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+$/;

/** The number in a cell, with a decimal point or comma, an exponent or a typographic minus. */
export function readNumber(cell: string): CellNumber | undefined {
  let text = cell;
  let match = NUMBER.exec(text);
  if (!match) {
    text = text.replace(/[\u2010-\u2013\u2212\ufe63\uff0d]/g, "-");
    const separator = GROUPED.exec(text)?.[1];
    if (separator) text = text.replaceAll(separator, "");
    match = NUMBER.exec(text);
    if (!match) return undefined;
  }
  const mark = match[1] ?? match[2] ?? "";
  const value = Number(mark === "," ? text.replace(",", ".") : text);
  // Only Fortran's D for an exponent is left that Number cannot read.
  return { value: Number.isNaN(value) ? Number(text.replace(",", ".").replace(/d/i, "e")) : value, mark };
}
