import { type Finding, warning } from "../../findings/finding.ts";
import { InputError, type InputPlace } from "../../input-error.ts";
import { unsetFloats } from "../../numerics/scratch.ts";
import { LIMITS } from "../limits.ts";
import { quote } from "../text.ts";
import type { RunFile } from "../types.ts";
import { type Delimiter, isMissing, readNumber, splitCells } from "./cells.ts";
import { judgeLastLine } from "./cut-short.ts";
import { type Cursor, firstRows, isComment, type Line, linesOf } from "./lines.ts";
import { CELL, Tokenizer } from "./tokenizer.ts";

export interface RowLayout {
  from: Cursor;
  delimiter: Delimiter;
  /** The number of cells in a row. */
  width: number;
  /** Where the rows do not go on to the end of the file. */
  maxRows?: number;
}

export interface ColumnRequest {
  name: string;
  position: number;
  /** In a column of words or clock times, a number too goes to `fromText`. */
  kind: Exclude<keyof typeof CELL, "skip">;
  /** The value of a cell that is no number; undefined if it has none. */
  fromText?(cell: string): number | undefined;
}

export interface Columns {
  /** One for each request. NaN where a value is missing. */
  values: Float64Array[];
  lines: Uint32Array;
  hasMissing: boolean;
  next: Cursor;
  findings: Finding[];
}

/** How much of the text before a last line shows what a whole cell looks like. */
const BYTES_COMPARED = 8192;
const FIRST_ROWS = 64;
const EXPECTED: Partial<Record<string, string>> = {
  time: "a time like those above it",
  ant: "a number or a name",
  pol: "a polarisation",
};
const MINUTES_AND_SECONDS = /^(.*?\d:)\d\d:\d\d(?:([.,])\d+)?(.*)$/;

/** Reads the lines that the tokenizer stops at, as text: it refuses them, or reads them and teaches the tokenizer. */
class ColumnReader {
  readonly tokenizer: Tokenizer;
  readonly findings: Finding[] = [];
  hasMissing = false;
  private firstMark?: { mark: string; cell: string; line?: number };
  private readonly file: RunFile;
  private readonly layout: RowLayout;
  private readonly requests: ColumnRequest[];

  constructor(file: RunFile, layout: RowLayout, requests: ColumnRequest[]) {
    [this.file, this.layout, this.requests] = [file, layout, requests];
    const kinds = new Uint8Array(layout.width);
    for (const { position, kind } of requests) kinds[position] = CELL[kind];
    this.tokenizer = new Tokenizer(file.bytes, layout.from, layout.delimiter, kinds);
  }

  column(position: number): Float64Array {
    return this.tokenizer.columns.get(position) as Float64Array;
  }

  /** Makes room for as many rows as the rest of the file seems to hold. Room that stays unused takes no memory. */
  grow(): void {
    const { tokenizer, layout } = this;
    const { rows, at } = tokenizer;
    const expected = rows && (1.15 * rows * (this.file.bytes.length - layout.from.at)) / (at - layout.from.at);
    const wanted = Math.ceil(Math.max(expected, 1.5 * rows)) + FIRST_ROWS;
    const capacity = Math.min(wanted, layout.maxRows ?? wanted, LIMITS.samplesPerFile + 2);
    for (const [position, column] of tokenizer.columns) {
      const longer = unsetFloats(capacity);
      longer.set(column);
      tokenizer.columns.set(position, longer);
    }
    const lines = new Uint32Array(capacity);
    lines.set(tokenizer.lines);
    tokenizer.lines = lines;
  }

  readLine(line: Line): void {
    const { tokenizer, requests } = this;
    const { delimiter, width } = this.layout;
    const place = { file: this.file.name, line: line.line };
    const cells = splitCells(line.text, delimiter);
    const isShort = requests.some(({ position }) => position >= cells.length);
    if ((isShort || !line.ended) && this.isCutShort(line, cells)) return;
    const spills = cells.slice(width).some(readNumber);
    if (spills || isShort) {
      const hint = spills && delimiter === "," ? " Decimal commas need semicolons or tabs between the cells." : "";
      throw new InputError(`the row has ${cells.length} cells, and the table has ${width} columns.${hint}`, place);
    }
    for (const request of requests) {
      const value = this.readCell(cells[request.position], request, place);
      this.column(request.position)[tokenizer.rows] = value;
      this.hasMissing ||= Number.isNaN(value);
    }
    tokenizer.lines[tokenizer.rows++] = line.line;
  }

  private isCutShort(line: Line, cells: string[]): boolean {
    const { file, layout } = this;
    if (firstRows(file, 1, line.next).length > 0) return false;
    const start = Math.max(layout.from.at, line.at - BYTES_COMPARED);
    const above = [...linesOf({ name: file.name, bytes: file.bytes.subarray(start, line.at) })]
      .slice(start > layout.from.at ? 1 : 0)
      .filter((other) => !isComment(other))
      .map(({ text }) => splitCells(text, layout.delimiter));
    const positions = this.requests.map(({ position }) => position);
    const verdict = judgeLastLine(line, cells, positions, above);
    if (verdict === "whole") return false;
    this.findings.push(warning(`last-line-${verdict}`, "window", { file: file.name, line: line.line }));
    return verdict === "cut";
  }

  private readCell(cell: string, { name, position, kind, fromText }: ColumnRequest, place: InputPlace): number {
    const number = kind === "number" ? readNumber(cell) : undefined;
    if (number) {
      if (number.mark !== "") this.checkMark(cell, number.mark, place);
      return number.value + 0;
    }
    const value = fromText?.(cell) ?? (isMissing(cell) ? Number.NaN : undefined);
    if (value === undefined) {
      const hint = cell.toLowerCase() === name ? " A file holds one table, under one header." : "";
      const expected = EXPECTED[name] ?? "a number";
      throw new InputError(`${name} is ${quote(cell)}, which is not ${expected}.${hint}`, place);
    }
    const [, before, mark = ".", after] = (kind === "clock" && MINUTES_AND_SECONDS.exec(cell)) || [];
    if (before) this.tokenizer.learnHour(before, mark, after, fromText?.(`${before}00:00${after}`) ?? Number.NaN);
    else this.tokenizer.learnWord(position, cell, value);
    return value;
  }

  private checkMark(cell: string, mark: string, place: InputPlace): void {
    this.firstMark ??= { mark, cell, line: place.line };
    this.tokenizer.mark = mark.charCodeAt(0);
    if (mark === this.firstMark.mark) return;
    const first = `${quote(this.firstMark.cell)} in line ${this.firstMark.line}`;
    const cause = `${quote(cell)} and ${first} have different decimal marks, so one may mark thousands.`;
    throw new InputError(`${cause} Use one mark throughout.`, place);
  }
}

/** Reads some of the columns of a file that openText gave. Comments and blank lines are passed over. */
export function readColumns(file: RunFile, layout: RowLayout, requests: ColumnRequest[]): Columns {
  const reader = new ColumnReader(file, layout, requests);
  const { tokenizer } = reader;
  while (tokenizer.at < file.bytes.length && tokenizer.rows !== layout.maxRows) {
    if (tokenizer.rows === tokenizer.lines.length) reader.grow();
    // The first row as a rule shows the decimal mark, and the tokenizer then never has to stop.
    if (tokenizer.rows > 0) tokenizer.read();
    if (tokenizer.rows === tokenizer.lines.length) continue;
    const line = linesOf(file, { at: tokenizer.at, line: tokenizer.line }).next().value;
    if (!line) break;
    if (!isComment(line)) reader.readLine(line);
    tokenizer.at = line.next.at;
    tokenizer.line = line.next.line;
  }
  return {
    values: requests.map(({ position }) => reader.column(position).subarray(0, tokenizer.rows)),
    lines: tokenizer.lines.subarray(0, tokenizer.rows),
    hasMissing: reader.hasMissing,
    next: { at: tokenizer.at, line: tokenizer.line },
    findings: reader.findings,
  };
}
