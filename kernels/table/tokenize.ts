import { Bytes, Floats, from, Integers } from "../types";
import {
  APOSTROPHE,
  byteAt,
  COLON,
  CR,
  HASH,
  holds,
  isDigit,
  isExponentLetter,
  isLineEnd,
  isSeparator,
  LF,
  MINUS,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from "./bytes";
import { scanGroupedNumber, scanNumber } from "./scan-number";
import { readWord } from "./words";

// As CELL and MIN_ROW_NUMBERS in core/formats/table.
const SKIP = 0;
const NUMBER = 1;
const CLOCK = 3;
const MIN_ROW_NUMBERS = 4;

/** What holds for one call. */
@unmanaged
class Table {
  end: i32 = 0;
  /** A space stands for any run of spaces and tabs. */
  delimiter: i32 = 0;
  mark: i32 = 0;
  last: i32 = 0;
  lastRead: i32 = 0;
  words!: Bytes;
  wordBytes: i32 = 0;
  hour: i32 = 0;
  beforeBytes: i32 = 0;
  afterBytes: i32 = 0;
  hourS: f64 = 0;
}

const table = changetype<Table>(memory.data(offsetof<Table>(), 8));

/** A position is repeated for each reference, so a short number that is as in the row above is not parsed again. */
@unmanaged
class Cell {
  /** Its bytes and the delimiter's, and a mask of as many. */
  text: u64 = 0;
  mask: u64 = 0;
  bytes: i32 = 0;
  value: f64 = 0;
}

const CELLS_KEPT = 8;
const CELLS = memory.data(CELLS_KEPT * offsetof<Cell>(), 8);

function cellAbove(position: i32): Cell {
  return changetype<Cell>(CELLS + min(position, CELLS_KEPT - 1) * offsetof<Cell>());
}

/**
 * Reads up to `maxRows` rows and stops at a line that it does not know. `progress` gets the numbers of bytes and of lines
 * that were read, and `lines` each row's line, counted from `firstLine`. Gives the number of rows.
 *
 * `values` has a column of `maxRows` for each cell that is not skipped, and one to spare. `hour` holds a clock time's
 * text before its minutes, its decimal mark, and its text after the seconds.
 */
export function tokenize(
  values: Floats,
  lines: Integers,
  progress: Integers,
  maxRows: i32,
  firstLine: i32,
  text: Bytes,
  textBytes: i32,
  delimiter: i32,
  mark: i32,
  kinds: Bytes,
  width: i32,
  words: Bytes,
  wordBytes: i32,
  hour: Bytes,
  beforeBytes: i32,
  afterBytes: i32,
  hourS: f64,
): i32 {
  const end = changetype<i32>(text) + textBytes;
  table.end = end;
  table.delimiter = delimiter;
  table.mark = mark;
  table.last = width - 1;
  for (let position = 0; position < width; position++) if (kinds[position] !== SKIP) table.lastRead = position;
  table.words = words;
  table.wordBytes = wordBytes;
  table.hour = changetype<i32>(hour);
  table.beforeBytes = beforeBytes;
  table.afterBytes = afterBytes;
  table.hourS = hourS;
  for (let position = 0; position < CELLS_KEPT; position++) {
    // No bytes match this.
    cellAbove(position).text = 1;
    cellAbove(position).mask = 0;
  }

  let at = changetype<i32>(text);
  let line = firstLine;
  let rows = 0;
  for (; rows < maxRows && at < end; line++) {
    let next = readRow(at, kinds, from(values, rows), maxRows);
    if (next >= 0) lines[rows++] = line;
    else next = pastEmptyLine(at);
    if (next < 0) break;
    at = next;
  }
  progress[0] = at - changetype<i32>(text);
  progress[1] = line - firstLine;
  return rows;
}

/** Gives the start of the next line, or -1. */
function readRow(start: i32, kinds: Bytes, row: Floats, stride: i32): i32 {
  const delimiter = table.delimiter;
  const mark = table.mark === delimiter ? -1 : table.mark;
  const last = table.last;
  let at = start;
  for (let position = 0, value = row; position <= last && at >= 0; position++) {
    const kind = i32(kinds[position]);
    const above = cellAbove(position);
    const eight = load<u64>(at);
    if ((eight & above.mask) === above.text && position < CELLS_KEPT - 1) {
      value[0] = above.value;
      at += above.bytes;
      value = from(value, stride);
      continue;
    }
    const stop = kind === NUMBER ? inline.always(scanNumber(at, mark, value)) : -1;
    if (stop >= 0 && byteAt(stop) === (position < last ? delimiter : LF)) {
      const bytes = stop + 1 - at;
      if (bytes <= 8 && position < last) {
        above.mask = u64(-1) >> (64 - 8 * bytes);
        above.text = eight & above.mask;
        above.bytes = bytes;
        above.value = value[0];
      }
      at = stop + 1;
    } else {
      const past = stop >= 0 ? pastCell(position, stop) : -1;
      at = past >= 0 ? past : readOtherCell(position, kind, at, value);
    }
    if (kind !== SKIP) value = from(value, stride);
  }
  return at;
}

/** Past the LF, CR, CR LF or CR CR LF that begins at `at`; -1 if none does. */
function pastLineEnd(at: i32): i32 {
  if (byteAt(at) === LF) return at + 1;
  if (byteAt(at) !== CR) return -1;
  if (at + 1 < table.end && byteAt(at + 1) === LF) return at + 2;
  return at + 2 < table.end && byteAt(at + 1) === CR && byteAt(at + 2) === LF ? at + 3 : at + 1;
}

/** Past the line if it holds only spaces, quotes and separators; else -1. */
function pastBlankLine(start: i32): i32 {
  let at = start;
  while (isSeparator(byteAt(at)) || byteAt(at) === QUOTE) at++;
  return pastLineEnd(at);
}

/** Past a blank line or a plain comment; else -1. */
function pastEmptyLine(start: i32): i32 {
  if (byteAt(start) !== HASH || byteAt(start + 1) !== SPACE) return pastBlankLine(start);
  let at = start;
  while (!isLineEnd(byteAt(at))) at++;
  return pastLineEnd(at);
}

function pastSpaces(start: i32): i32 {
  let at = start;
  while (byteAt(at) === SPACE || (byteAt(at) === TAB && table.delimiter !== TAB)) at++;
  return at;
}

/** From the end of a cell's text to the next cell or line; -1 if something else follows. */
function pastCell(position: i32, end: i32): i32 {
  const delimiter = table.delimiter;
  const at = pastSpaces(end);
  if (position === table.last) {
    const past = pastLineEnd(at);
    if (past >= 0) return past;
    return (delimiter === SPACE ? at > end : byteAt(at) === delimiter) ? pastRemarks(at) : -1;
  }
  if (isLineEnd(byteAt(at))) return position >= table.lastRead ? at : -1;
  if (delimiter === SPACE) return at > end ? at : -1;
  return byteAt(at) === delimiter ? at + 1 : -1;
}

/** False only where readNumber is sure to find none. */
function mayBeNumber(start: i32, end: i32): bool {
  let hasDigit = false;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    const isSignOrMark = (byte >= PLUS && byte <= POINT) || byte === APOSTROPHE;
    const isSpace = byte === SPACE || (byte >= TAB && byte <= CR);
    if (isDigit(byte)) hasDigit = true;
    else if (!(isSignOrMark || isSpace || isExponentLetter(byte) || byte >= 128)) return false;
    else if (byte === MINUS && isDigit(byteAt(at - 1))) return false;
  }
  return hasDigit;
}

/** Past the cells that have no heading, to the next line; -1 if one may be a number that has spilled over. */
function pastRemarks(start: i32): i32 {
  const delimiter = table.delimiter;
  let at = start;
  while (!isLineEnd(byteAt(at))) {
    if (byteAt(at) === delimiter) {
      at = pastSpaces(at + 1);
      continue;
    }
    const quotes = i32(byteAt(at) === QUOTE);
    const end = quotes ? endOfQuoted(at + 1) : endOfText(at);
    if (end < 0 || mayBeNumber(at + quotes, end)) return -1;
    const stop = byteAt(end) === QUOTE ? end + 1 : end;
    at = pastSpaces(stop);
    const isParted = byteAt(at) === delimiter || (delimiter === SPACE && at > stop);
    if (!isParted && !isLineEnd(byteAt(at))) return -1;
  }
  return pastLineEnd(at);
}

function endOfText(start: i32): i32 {
  const delimiter = table.delimiter;
  const other = delimiter === SPACE ? TAB : delimiter;
  let at = start;
  while (byteAt(at) !== delimiter && byteAt(at) !== other && !isLineEnd(byteAt(at))) at++;
  while (at > start && byteAt(at - 1) === SPACE) at--;
  return at;
}

/** At the closing quote. With none, at the line's end if a row comes next; else -1, as the cell may go on there. */
function endOfQuoted(start: i32): i32 {
  let at = start;
  for (; !isLineEnd(byteAt(at)); at++) if (byteAt(at) === QUOTE && byteAt(++at) !== QUOTE) return at - 1;
  let numbers = 0;
  let counted = false;
  for (let next = pastLineEnd(at); next < table.end; next++) {
    const byte = byteAt(next);
    if (isLineEnd(byte) || byte === QUOTE) break;
    if (isSeparator(byte)) counted = false;
    else if (isDigit(byte) && !counted) {
      if (++numbers === MIN_ROW_NUMBERS) return at;
      counted = true;
    }
  }
  return -1;
}

function readOtherCell(position: i32, kind: i32, cell: i32, value: Floats): i32 {
  const at = pastSpaces(cell);
  const quotes = i32(byteAt(at) === QUOTE);
  const start = at + quotes;
  if (kind === NUMBER && start > cell) {
    const stop = scanNumber(start, quotes === 0 && table.mark === table.delimiter ? -1 : table.mark, value);
    const past = stop < 0 || (quotes && byteAt(stop) !== QUOTE) ? -1 : pastCell(position, stop + quotes);
    if (past >= 0) return past;
  }
  if (position === 0 && (byteAt(start) === HASH || pastBlankLine(at) >= 0)) return -1;
  const end = quotes ? endOfQuoted(start) : endOfText(start);
  if (end < 0) return -1;
  if (quotes && byteAt(end) !== QUOTE) return position > table.lastRead ? pastCell(position, end) : -1;
  const isKnown =
    kind === SKIP ||
    (kind === CLOCK && readClock(start, end, value)) ||
    readWord(table.words, table.wordBytes, position, start, end, value) ||
    (kind === NUMBER && scanGroupedNumber(start, end, table.mark, value));
  return isKnown ? pastCell(position, end + quotes) : -1;
}

function readClock(start: i32, end: i32, value: Floats): bool {
  const at = start + table.beforeBytes;
  const markAt = table.hour + table.beforeBytes;
  if (at === start || at + 3 >= end || !holds(start, table.hour, table.beforeBytes) || byteAt(at + 2) !== COLON)
    return false;
  const tens = byteAt(at) - ZERO;
  const stop = scanNumber(at + 3, byteAt(markAt), value);
  if (stop < 0 || u32(tens) > 5 || !isDigit(byteAt(at + 1)) || !(value[0] >= 0 && value[0] < 61)) return false;
  value[0] += table.hourS + 60 * (10 * tens + byteAt(at + 1) - ZERO);
  return stop + table.afterBytes === end && holds(stop, markAt + 1, table.afterBytes);
}
