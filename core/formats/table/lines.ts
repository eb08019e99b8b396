import { LIMITS, lineTooLong, tooManyRows } from "../limits.ts";
import { decode } from "../text.ts";
import type { RunFile } from "../types.ts";

/** Where a line begins in a file that openText gave. */
export interface Cursor {
  at: number;
  line: number;
}

export interface Line extends Cursor {
  text: string;
  next: Cursor;
  /** False for a last line that has no line end. */
  ended: boolean;
}

export const LF = 10;
export const CR = 13;
const BLANK = /^[\s,;|"]*$/;
/** A spreadsheet's error, such as #N/A, is no comment. */
const COMMENT = /^\s*(?:"?#(?![A-Z/0]+[!?]|N\/A)|```)/;
const OPENING_QUOTE = /(?:^|[,;\t|]) ?"/;
const MAX_REMARK_LINES = 20;
/** Two for the direction, and two for the value. */
const MIN_ROW_NUMBERS = 4;

export function isComment({ text }: Line): boolean {
  return COMMENT.test(text);
}

export function endsWithinQuotes(text: string): boolean {
  return text.includes('"') && text.split('"').length % 2 === 0;
}

/** Past the LF, CR, CR LF or CR CR LF that begins at `at`; -1 if none does. */
export function pastLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  if (bytes[at] !== CR) return -1;
  if (bytes[at + 1] === LF) return at + 2;
  return bytes[at + 1] === CR && bytes[at + 2] === LF ? at + 3 : at + 1;
}

export function lineAt({ name: file, bytes }: RunFile, { at, line }: Cursor): Line {
  if (line > LIMITS.samplesPerFile + 1) throw tooManyRows({ file, line });
  let end = at;
  while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) {
    if (++end - at > LIMITS.lineBytes) throw lineTooLong({ file, line });
  }
  const ended = end < bytes.length;
  const next = { at: ended ? pastLineEnd(bytes, end) : end, line: line + 1 };
  return { at, line, text: decode(bytes.subarray(at, end), file).text, next, ended };
}

/**
 * A line that ends within quotes, joined to those up to the closing quote.
 * A stray quote must not swallow rows, so text with the cells of a row is never part of a remark.
 */
function withRemark(file: RunFile, first: Line): Line {
  let joined = first;
  for (let extra = 0; joined.next.at < file.bytes.length && extra < MAX_REMARK_LINES; extra++) {
    const { text, next, ended } = lineAt(file, joined.next);
    const remark = text.slice(0, text.lastIndexOf('"') + 1) || text;
    if (remark.split(/[\s,;|]+/).filter((cell) => /\d/.test(cell)).length >= MIN_ROW_NUMBERS) break;
    joined = { ...joined, text: `${joined.text} ${text}`, next, ended };
    if (endsWithinQuotes(text)) return joined;
  }
  return first;
}

/** Past the line at `at` if it holds only spaces, quotes and separators; else -1. */
function pastBlankLine(bytes: Uint8Array, at: number): number {
  let end = at;
  for (
    let byte = bytes[end];
    byte === 32 || byte === 9 || byte === 44 || byte === 59 || byte === 124 || byte === 34;
  ) {
    byte = bytes[++end];
  }
  return pastLineEnd(bytes, end);
}

/** The lines that are not blank. A quoted remark that holds line ends stays in one line. */
export function* linesOf(file: RunFile, from: Cursor = { at: 0, line: 1 }): Generator<Line, undefined> {
  for (let cursor = from; cursor.at < file.bytes.length; ) {
    const blankEnd = cursor.line <= LIMITS.samplesPerFile ? pastBlankLine(file.bytes, cursor.at) : -1;
    if (blankEnd >= 0) {
      cursor = { at: blankEnd, line: cursor.line + 1 };
      continue;
    }
    let line = lineAt(file, cursor);
    if (endsWithinQuotes(line.text) && OPENING_QUOTE.test(line.text)) line = withRemark(file, line);
    if (!BLANK.test(line.text)) yield line;
    cursor = line.next;
  }
}

/** The first `count` lines that are neither blank nor comments. */
export function firstRows(file: RunFile, count: number, from?: Cursor): Line[] {
  const rows: Line[] = [];
  for (const line of linesOf(file, from)) {
    if (!isComment(line) && rows.push(line) === count) break;
  }
  return rows;
}
