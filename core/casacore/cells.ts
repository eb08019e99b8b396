import { damaged, type Reads, readSpans, type SizedFile } from "../reads.ts";
import type { ColumnDescription, ManagerDescription, TableDescription } from "./description.ts";

/** The buckets of StandardStMan and IncrementalStMan follow a header of this size. */
export const FIRST_BUCKET = 512;

/** Some cells of one shape, and where their values go. */
export interface CellRequest {
  /** In ascending order. */
  rows: Uint32Array;
  shape: number[];
  /** Which of each cell's values, counted with the first axis fastest. */
  first: number;
  count: number;
  /** The values, row after row, in the file's byte order. A boolean takes a byte, and they are all false at first. */
  out: Uint8Array;
}

/** One column, as its storage manager holds it. */
export interface Storage {
  rows: number;
  /** Null for a cell that was never written. Absent where every cell has the column's shape. */
  shape?(row: number): Reads<number[] | null>;
  read(request: CellRequest): Reads<void>;
  strings?(rows: Uint32Array): Reads<string[]>;
}

export interface StorageContext {
  table: TableDescription;
  manager: ManagerDescription;
  column: ColumnDescription;
  /** The manager's file whose name ends so. */
  file(suffix?: string): SizedFile;
}

export const sizeOf = (shape: number[]): number => shape.reduce((size, length) => size * length, 1);

export function wrongShape(file: string, column: string, row: number, shape: number[]): Error {
  return damaged(file, `row ${row} of ${column} does not have the shape [${shape.join(", ")}]`);
}

/** The first index at which the ascending values reach `value`, or their length. */
export function firstAtLeast(values: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Most flags are clear, and `out` is already, so only the bits that are set are visited. */
function unpackBits(bytes: Uint8Array, from: number, out: Uint8Array, to: number, count: number): void {
  const end = from + count;
  for (let at = from >>> 3; at << 3 < end; at++) {
    for (let byte = bytes[at]; byte !== 0; byte &= byte - 1) {
      const bit = (at << 3) + 31 - Math.clz32(byte & -byte);
      if (bit >= from && bit < end) out[to + bit - from] = 1;
    }
  }
}

/** Copies `count` values of `bits` each, from bit `from` of the bytes to value `to` of `out`. */
export function copyValues(
  bits: number,
  bytes: Uint8Array,
  from: number,
  out: Uint8Array,
  to: number,
  count: number,
): void {
  const start = from >>> 3;
  const target = to * (bits >> 3);
  const length = count * (bits >> 3);
  if (bits === 1) unpackBits(bytes, from | 0, out, to | 0, count | 0);
  else if (length > 64) out.set(bytes.subarray(start, start + length), target);
  else for (let k = 0; k < length; k++) out[target + k] = bytes[start + k];
}

/** Runs of values to copy from one file. Runs that follow each other at both ends are joined. */
export class Copies {
  readonly bits: number;
  private readonly offsets: number[] = [];
  /** Of the first value, within its byte. */
  private readonly firstBits: number[] = [];
  private readonly to: number[] = [];
  private readonly counts: number[] = [];
  private endBit = -1;

  constructor(bits: number) {
    this.bits = bits;
  }

  add(fromBit: number, to: number, count: number): void {
    const last = this.to.length - 1;
    if (fromBit === this.endBit && to === this.to[last] + this.counts[last]) this.counts[last] += count;
    else {
      const offset = Math.floor(fromBit / 8);
      this.offsets.push(offset);
      this.firstBits.push((fromBit - 8 * offset) | 0);
      this.to.push(to);
      this.counts.push(count);
    }
    this.endBit = fromBit + count * this.bits;
  }

  run(file: SizedFile, out: Uint8Array): Reads<void> {
    const { bits, offsets, firstBits, to, counts } = this;
    return readSpans(
      file,
      offsets,
      (k) => Math.ceil((firstBits[k] + counts[k] * bits) / 8),
      (k, bytes, at) => copyValues(bits, bytes, 8 * at + firstBits[k], out, to[k], counts[k]),
    );
  }
}
