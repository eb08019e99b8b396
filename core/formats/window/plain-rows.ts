import type { RunFile, Scan } from "../types.ts";
import { ScanBuilder } from "./scan-builder.ts";

const HEADER = new TextEncoder().encode("ant,daz,del,mag,pha");
const BYTE_ORDER_MARK = new TextEncoder().encode("\uFEFF");
const [LF, CR, COMMA, MINUS, POINT, ZERO] = [10, 13, 44, 45, 46, 48];
/** Up to 15 digits and their power of ten are exact, so one division gives the very double that Number() gives. */
const MAX_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/** Reads the five numbers at `start` into `values`. Gives the start of the next line, or -1 if the line is not plain. */
function readRow(bytes: Uint8Array, start: number, values: Float64Array): number {
  let at = start;
  let byte = 0;
  for (let column = 0; column < 5; column++) {
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    const first = at;
    let mantissa = 0;
    let point = -1;
    for (; ; at++) {
      byte = bytes[at];
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) mantissa = mantissa * 10 + digit;
      else if (byte === POINT && point < 0) point = at;
      else break;
    }
    const digits = at - first - (point < 0 ? 0 : 1);
    if (digits === 0 || digits > MAX_DIGITS || (column < 4 && byte !== COMMA)) return -1;
    const value = point < 0 ? mantissa : mantissa / POWERS_OF_TEN[at - point - 1];
    values[column] = negative ? -value : value;
    at++;
  }
  return pastLineEnd(bytes, at - 1);
}

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return start.every((byte, at) => bytes[at] === byte);
}

function pastLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : -1;
}

/**
 * The fast reader, for files just as the extraction script writes them: it makes no strings and nothing per row.
 * Gives undefined at the first thing that is not plain, and the general reader then takes the whole file.
 */
export function readPlainRows({ name, bytes }: RunFile): Scan | undefined {
  const skipped = startsWith(bytes, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  // Node's Buffer is a subclass: one view keeps the loop to one kind of array.
  const view = new Uint8Array(bytes.buffer, bytes.byteOffset + skipped, bytes.length - skipped);
  // Without a final line end the last row may be cut short, which the general reader judges.
  if (view.at(-1) !== LF || !startsWith(view, HEADER)) return undefined;
  const builder = new ScanBuilder(name, view.length);
  const values = new Float64Array(5);
  let at = pastLineEnd(view, HEADER.length);
  for (let line = 2; at >= 0 && at < view.length; line++) {
    at = readRow(view, at, values);
    if (at >= 0) builder.add(line, values);
  }
  return at < 0 ? undefined : builder.finish([]);
}
