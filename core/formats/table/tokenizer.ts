import { LIMITS } from "../limits.ts";
import { type Cursor, MIN_ROW_NUMBERS, pastBlankLine, pastLineEnd } from "./lines.ts";
import { scanGroupedNumber, scanNumber } from "./scan-number.ts";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const MINUS = 45;
const ZERO = 48;
const COLON = 58;

export const CELL = { skip: 0, number: 1, word: 2, clock: 3 } as const;
const MAX_WORDS = 1024;
/** Short calls let the engine compile the loop early. */
const ROWS_PER_CALL = 256;
const ENCODER = new TextEncoder();

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0x3fffffff;
  return hash;
}

function holds(bytes: Uint8Array, start: number, piece: Uint8Array): boolean {
  for (let i = 0; i < piece.length; i++) if (bytes[start + i] !== piece[i]) return false;
  return true;
}

const byteSet = (characters: string): Uint8Array =>
  new Uint8Array(256).map((_, byte) => Number(characters.includes(String.fromCharCode(byte))));
const DIGITS = byteSet("0123456789");
const SEPARATORS = byteSet(" \t,;|");
const IN_NUMBERS = byteSet("0123456789+-.,'eEdD \t\v\f").fill(1, 128);

/** False only where readNumber is sure to find none. */
function mayBeNumber(bytes: Uint8Array, start: number, end: number): boolean {
  let digits = 0;
  for (let at = start; at < end; at++) {
    if (!IN_NUMBERS[bytes[at]] || (bytes[at] === MINUS && DIGITS[bytes[at - 1]])) return false;
    digits += DIGITS[bytes[at]];
  }
  return digits > 0;
}

/**
 * Turns rows into numbers straight from their bytes, in any of the forms in which tables are saved.
 * It judges nothing: it stops at a line that it does not know, and is taught the decimal mark, words and hours.
 */
export class Tokenizer implements Cursor {
  at: number;
  line: number;
  rows = 0;
  /** The cell at `position` of `row` is values[offsets[position] + row]. */
  values: Float64Array = new Float64Array(0);
  readonly offsets: Int32Array;
  lines: Uint32Array = new Uint32Array(0);
  mark = -1;

  private readonly bytes: Uint8Array;
  /** Every line before this has a line end, so no loop runs off the bytes. */
  private readonly end: number;
  /** A space stands for any run of spaces and tabs. */
  private readonly delimiter: number;
  private readonly kinds: Uint8Array;
  private readonly lastRead: number;
  private readonly words: Map<number, { bytes: Uint8Array; value: number }>[];
  private hour = { before: new Uint8Array(0), after: new Uint8Array(0), mark: -1, startS: Number.NaN };

  constructor(bytes: Uint8Array, from: Cursor, delimiter: string, kinds: Uint8Array) {
    this.bytes = bytes;
    this.at = from.at;
    this.line = from.line;
    this.end = bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    this.delimiter = delimiter.charCodeAt(0);
    this.kinds = kinds;
    this.offsets = new Int32Array(kinds.length);
    this.lastRead = kinds.findLastIndex((kind) => kind !== CELL.skip);
    this.words = Array.from(kinds, () => new Map());
  }

  learnWord(position: number, word: string, value: number): void {
    const bytes = ENCODER.encode(word);
    const words = this.words[position];
    if (words.size < MAX_WORDS) words.set(hashOf(bytes, 0, bytes.length), { bytes, value });
  }

  /** Times that read `before`, mm:ss and `after` are that long after `startS`. */
  learnHour(before: string, mark: string, after: string, startS: number): void {
    this.hour = { before: ENCODER.encode(before), after: ENCODER.encode(after), mark: mark.charCodeAt(0), startS };
  }

  /** Reads until there are `maxRows` rows, or up to a line that it cannot read. */
  read(maxRows: number): void {
    while (this.rows < maxRows && this.at < this.end && this.line <= LIMITS.samplesPerFile) {
      const rowsLeft = Math.min(ROWS_PER_CALL, LIMITS.samplesPerFile + 1 - this.line);
      if (!this.readRows(Math.min(maxRows, this.rows + rowsLeft))) return;
    }
  }

  private readRows(maxRows: number): boolean {
    const { bytes, end, delimiter, kinds, offsets, values, lines } = this;
    const mark = this.mark === delimiter ? -1 : this.mark;
    const last = kinds.length - 1;
    let { at, line, rows } = this;
    let next = 0;
    while (rows < maxRows && at < end) {
      next = at;
      for (let position = 0; position <= last && next >= 0; position++) {
        const slot = offsets[position] + rows;
        const stop = kinds[position] === CELL.number ? scanNumber(bytes, next, mark, values, slot) : -1;
        if (stop >= 0 && bytes[stop] === (position < last ? delimiter : LF)) next = stop + 1;
        else {
          const past = stop >= 0 ? this.pastCell(position, stop) : -1;
          next = past >= 0 ? past : this.readOtherCell(position, next, slot);
        }
      }
      if (next >= 0 && next - at <= LIMITS.lineBytes) lines[rows++] = line;
      else next = line > LIMITS.samplesPerFile ? -1 : this.pastEmptyLine(at);
      if (next < 0) break;
      at = next;
      line++;
    }
    this.at = at;
    this.line = line;
    this.rows = rows;
    return next >= 0;
  }

  /** Past a blank line or a plain comment; else -1. */
  private pastEmptyLine(start: number): number {
    const { bytes } = this;
    if (bytes[start] !== HASH || bytes[start + 1] !== SPACE) return pastBlankLine(bytes, start);
    let at = start;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    return pastLineEnd(bytes, at);
  }

  private pastSpaces(start: number): number {
    const { bytes, delimiter } = this;
    let at = start;
    while (bytes[at] === SPACE || (bytes[at] === TAB && delimiter !== TAB)) at++;
    return at;
  }

  /** From the end of a cell's text to the next cell or line; -1 if something else follows. */
  private pastCell(position: number, end: number): number {
    const { bytes, delimiter } = this;
    const at = this.pastSpaces(end);
    if (position === this.kinds.length - 1) {
      const past = pastLineEnd(bytes, at);
      if (past >= 0) return past;
      return (delimiter === SPACE ? at > end : bytes[at] === delimiter) ? this.pastRemarks(at) : -1;
    }
    if (bytes[at] === LF || bytes[at] === CR) return position >= this.lastRead ? at : -1;
    if (delimiter === SPACE) return at > end ? at : -1;
    return bytes[at] === delimiter ? at + 1 : -1;
  }

  /** Past the cells that have no heading, to the next line; -1 if one may be a number that has spilled over. */
  private pastRemarks(from: number): number {
    const { bytes, delimiter } = this;
    for (let at = from; ; ) {
      while (bytes[at] === delimiter) at = this.pastSpaces(at + 1);
      if (bytes[at] === LF || bytes[at] === CR) return pastLineEnd(bytes, at);
      const quotes = bytes[at] === QUOTE ? 1 : 0;
      const end = quotes ? this.endOfQuoted(at + 1) : this.endOfText(at);
      if (end < 0 || mayBeNumber(bytes, at + quotes, end)) return -1;
      const stop = bytes[end] === QUOTE ? end + 1 : end;
      at = this.pastSpaces(stop);
      const isParted = bytes[at] === delimiter || (delimiter === SPACE && at > stop);
      if (!isParted && bytes[at] !== LF && bytes[at] !== CR) return -1;
    }
  }

  private endOfText(start: number): number {
    const { bytes, delimiter } = this;
    const other = delimiter === SPACE ? TAB : delimiter;
    let at = start;
    for (let byte = bytes[at]; byte !== delimiter && byte !== other && byte !== LF && byte !== CR; ) byte = bytes[++at];
    while (at > start && bytes[at - 1] === SPACE) at--;
    return at;
  }

  /** At the closing quote. With none, at the line's end if a row comes next; else -1, as the cell may go on there. */
  private endOfQuoted(start: number): number {
    const { bytes } = this;
    let at = start;
    for (; bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    }
    let numbers = 0;
    let counted = false;
    for (let next = pastLineEnd(bytes, at); next < this.end; next++) {
      const byte = bytes[next];
      if (byte === LF || byte === CR || byte === QUOTE) break;
      if (SEPARATORS[byte]) counted = false;
      else if (DIGITS[byte] && !counted) {
        if (++numbers === MIN_ROW_NUMBERS) return at;
        counted = true;
      }
    }
    return -1;
  }

  private readOtherCell(position: number, from: number, slot: number): number {
    const { bytes } = this;
    const kind = this.kinds[position];
    const at = this.pastSpaces(from);
    const quotes = bytes[at] === QUOTE ? 1 : 0;
    const start = at + quotes;
    if (kind === CELL.number && start > from) {
      const mark = quotes === 0 && this.mark === this.delimiter ? -1 : this.mark;
      const stop = scanNumber(bytes, start, mark, this.values, slot);
      const past = stop < 0 || (quotes && bytes[stop] !== QUOTE) ? -1 : this.pastCell(position, stop + quotes);
      if (past >= 0) return past;
    }
    if (position === 0 && (bytes[start] === HASH || pastBlankLine(bytes, at) >= 0)) return -1;
    const end = quotes ? this.endOfQuoted(start) : this.endOfText(start);
    if (end < 0) return -1;
    if (quotes && bytes[end] !== QUOTE) return position > this.lastRead ? this.pastCell(position, end) : -1;
    const known =
      kind === CELL.skip ||
      (kind === CELL.clock && this.readClock(start, end, slot)) ||
      this.readWord(position, start, end, slot) ||
      (kind === CELL.number && scanGroupedNumber(bytes, start, end, this.mark, this.values, slot));
    return known ? this.pastCell(position, end + quotes) : -1;
  }

  private readWord(position: number, start: number, end: number, slot: number): boolean {
    const word = this.words[position].get(hashOf(this.bytes, start, end));
    if (!word || word.bytes.length !== end - start || !holds(this.bytes, start, word.bytes)) return false;
    this.values[slot] = word.value;
    return true;
  }

  private readClock(start: number, end: number, slot: number): boolean {
    const { bytes, values } = this;
    const { before, after, mark, startS } = this.hour;
    const at = start + before.length;
    if (before.length === 0 || at + 3 >= end || !holds(bytes, start, before) || bytes[at + 2] !== COLON) return false;
    const tens = bytes[at] - ZERO;
    const ones = bytes[at + 1] - ZERO;
    const stop = scanNumber(bytes, at + 3, mark, values, slot);
    if (tens < 0 || tens > 5 || ones < 0 || ones > 9 || !(values[slot] >= 0 && values[slot] < 61)) return false;
    values[slot] += startS + 60 * (10 * tens + ones);
    return stop >= 0 && stop + after.length === end && holds(bytes, stop, after);
  }
}
