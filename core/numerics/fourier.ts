import FFT from "fft.js";
import { floats } from "./scratch.ts";

// Complex grids are Float64Arrays of (real, imaginary) pairs, row by row.

/** A block of samples in the beam plane, and which of them is put at the transform's origin. */
export interface SampleBlock {
  columns: number;
  rows: number;
  originColumn: number;
  originRow: number;
}

/** Transforms between a block of samples and a `size` by `size` field whose origin is at (size / 2, size / 2). */
export interface BlockTransform {
  size: number;
  /** The plain sum of sample · exp(-i…), as though the block were padded with zeros. */
  toField(samples: Float64Array, field?: Float64Array): Float64Array;
  /** The inverse, at the block's samples only. */
  toSamples(field: Float64Array, samples?: Float64Array): Float64Array;
}

/** One for each size. If none stayed alive, V8 would drop fft.js's compiled code at every full collection. */
const transforms = new Map<number, FFT>();

/** Columns stored together. One at a time, with a stride that is a power of two, a large field misses the cache. */
const BATCH = 8;

export function powerOfTwoAtLeast(count: number): number {
  return 2 ** Math.ceil(Math.log2(count));
}

/** Only the block's own rows are transformed along x: the rest are padding. */
export function blockTransform(block: SampleBlock, size: number): BlockTransform {
  const { columns, rows } = block;
  const fft = transforms.get(size) ?? new FFT(size);
  transforms.set(size, fft);
  const halfway = floats(2 * size * rows);
  const columnSlots = slots(size, columns, block.originColumn, 1);
  const rowSlots = slots(size, rows, block.originRow, 1);
  const fieldSlots = slots(size, size, size / 2, 1);
  // The inverse is the forward transform read backward, over the size.
  const columnSlotsBack = slots(size, columns, block.originColumn, -1);
  const rowSlotsBack = slots(size, rows, block.originRow, -1);
  return {
    size,
    toField(samples, field = floats(2 * size * size)) {
      transformAndTranspose(fft, samples, columnSlots, halfway, fieldSlots, 1);
      return transformAndTranspose(fft, halfway, rowSlots, field, fieldSlots, 1);
    },
    toSamples(field, samples = floats(2 * columns * rows)) {
      const narrowed = columns <= rows ? halfway.subarray(0, 2 * size * columns) : floats(2 * size * columns);
      transformAndTranspose(fft, field, fieldSlots, narrowed, columnSlotsBack, 1 / size);
      return transformAndTranspose(fft, narrowed, fieldSlots, samples, rowSlotsBack, 1 / size);
    },
  };
}

/** Where each of `count` samples stands in a transform's array, with the origin first. */
function slots(size: number, count: number, origin: number, direction: 1 | -1): Int32Array {
  const result = new Int32Array(count);
  for (let i = 0; i < count; i++) result[i] = 2 * ((direction * (i - origin)) & (size - 1));
  return result;
}

/** Each row of `from` goes into the transform's input at `fromSlots`. Its output at `toSlots` is a column of `to`. */
function transformAndTranspose(
  fft: FFT,
  from: Float64Array,
  fromSlots: Int32Array,
  to: Float64Array,
  toSlots: Int32Array,
  scale: number,
): Float64Array {
  const input = floats(2 * fft.size);
  const outputs = floats(2 * fft.size * BATCH);
  const lines = (from.length / fromSlots.length) >> 1;
  for (let first = 0; first < lines; first += BATCH) {
    const count = Math.min(BATCH, lines - first);
    for (let k = 0; k < count; k++) {
      loadRow(from, 2 * (first + k) * fromSlots.length, fromSlots, input);
      fft.transform(outputs.subarray(2 * k * fft.size, 2 * (k + 1) * fft.size), input);
    }
    storeColumns(outputs.subarray(0, 2 * count * fft.size), count, toSlots, to.subarray(2 * first), 2 * lines, scale);
  }
  return to;
}

function loadRow(from: Float64Array, start: number, slots: Int32Array, input: Float64Array): void {
  for (let i = 0; i < slots.length; i++) {
    input[slots[i]] = from[start + 2 * i];
    input[slots[i] + 1] = from[start + 2 * i + 1];
  }
}

function storeColumns(
  outputs: Float64Array,
  count: number,
  slots: Int32Array,
  to: Float64Array,
  stride: number,
  scale: number,
): void {
  const length = (outputs.length / count) | 0;
  for (let i = 0; i < slots.length; i++) {
    for (let k = 0, at = i * stride, slot = slots[i]; k < count; k++, at += 2, slot += length) {
      to[at] = scale * outputs[slot];
      to[at + 1] = scale * outputs[slot + 1];
    }
  }
}
