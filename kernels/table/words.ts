import { Bytes, Floats } from "../types";
import { byteAt, holds } from "./bytes";

// The words that the tokenizer has been taught, in a hash table whose entries start as zeros.

const ENTRY_BYTES = 64;
const TEXT_OFFSET = 16;

@unmanaged
class Entry {
  value: f64 = 0;
  /** The word's column, counted from 1. */
  column: i32 = 0;
  length: i32 = 0;
}

/** The word's entry, or the free one where it belongs. The caller keeps some free. */
function findEntry(table: Bytes, tableBytes: i32, position: i32, start: i32, length: i32): Entry {
  let hash = position;
  for (let at = start; at < start + length; at++) hash = 31 * hash + byteAt(at);
  hash = (hash * 0x9e3779b1) >>> 16;
  let entry: Entry;
  do entry = changetype<Entry>(changetype<i32>(table) + ((hash++ * ENTRY_BYTES) & (tableBytes - 1)));
  while (
    entry.column !== 0 &&
    !(
      entry.column === position + 1 &&
      entry.length === length &&
      holds(start, changetype<i32>(entry) + TEXT_OFFSET, length)
    )
  );
  return entry;
}

/** Gives the bytes of the table that this took. `tableBytes` is a power of two. */
export function learnWord(table: Bytes, tableBytes: i32, position: i32, word: Bytes, length: i32, value: f64): i32 {
  const entry = findEntry(table, tableBytes, position, changetype<i32>(word), length);
  if (entry.column !== 0 || length > ENTRY_BYTES - TEXT_OFFSET) return 0;
  entry.value = value;
  entry.column = position + 1;
  entry.length = length;
  memory.copy(changetype<usize>(entry) + TEXT_OFFSET, changetype<usize>(word), length);
  return ENTRY_BYTES;
}

export function readWord(table: Bytes, tableBytes: i32, position: i32, start: i32, end: i32, value: Floats): bool {
  const entry = findEntry(table, tableBytes, position, start, end - start);
  value[0] = entry.value;
  return entry.column !== 0;
}
