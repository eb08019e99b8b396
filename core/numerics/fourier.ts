import { takeIntegers } from "./arrays.ts";
import { atLeast, fillBy } from "./run-kernel.ts";
import { integers, unsetFloats } from "./scratch.ts";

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

export function powerOfTwoAtLeast(count: number): number {
  return 2 ** Math.ceil(Math.log2(count));
}

/** Only the block's own rows are transformed along x: the rest are padding. */
export function blockTransform(block: SampleBlock, size: number): BlockTransform {
  const { columns, rows } = block;
  const work = unsetFloats(4 * size);
  const halfway = unsetFloats(2 * size * Math.max(rows, columns));
  const pass = (
    to: Float64Array,
    from: Float64Array,
    lines: number,
    inSlots: Int32Array,
    outSlots: Int32Array,
    scale: number,
  ): Float64Array => {
    const [inCount, outCount] = [inSlots.length, outSlots.length];
    const [result, values] = [atLeast(2 * lines * outCount, to), atLeast(2 * lines * inCount, from)];
    return fillBy("fftRows", result, values, lines, inSlots, inCount, outSlots, outCount, size, scale, work);
  };
  const reversed = bitReversal(size);
  const columnsIn = takeIntegers(reversed, slots(size, columns, block.originColumn, 1));
  const rowsIn = takeIntegers(reversed, slots(size, rows, block.originRow, 1));
  const fieldOut = slots(size, size, size / 2, 1);
  const fieldIn = takeIntegers(reversed, fieldOut);
  // The inverse is the forward transform read backward, over the size.
  const columnsOut = slots(size, columns, block.originColumn, -1);
  const rowsOut = slots(size, rows, block.originRow, -1);
  return {
    size,
    toField: (samples, field = unsetFloats(2 * size * size)) =>
      pass(field, pass(halfway, samples, rows, columnsIn, fieldOut, 1), size, rowsIn, fieldOut, 1),
    toSamples: (field, samples = unsetFloats(2 * columns * rows)) =>
      pass(samples, pass(halfway, field, size, fieldIn, columnsOut, 1 / size), columns, fieldIn, rowsOut, 1 / size),
  };
}

/** Where each of `count` samples stands in a transform's array, with the origin first. */
function slots(size: number, count: number, origin: number, direction: 1 | -1): Int32Array {
  const result = integers(count);
  for (let i = 0; i < count; i++) result[i] = (direction * (i - origin)) & (size - 1);
  return result;
}

/** Each index with its bits in reverse order. */
function bitReversal(size: number): Int32Array {
  const result = integers(size);
  for (let i = 1; i < size; i++) result[i] = (result[i >> 1] >> 1) | (i & 1 ? size >> 1 : 0);
  return result;
}
