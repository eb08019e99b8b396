import { checkRange, type Reads, readSpans } from "../reads.ts";
import { readHeader } from "./aips-io.ts";
import { type CellRequest, copyValues, type Storage, type StorageContext, sizeOf, wrongShape } from "./cells.ts";
import { bitsOf } from "./value-types.ts";

const MAX_AXES = 16;
export const OFFSET_BITS = 64;

/**
 * A column whose buckets hold only offsets into table.fNi, with 0 for an empty cell. An array there is the number of its
 * axes, their lengths, and its values. From version 1 of the file, a count of references comes first.
 */
export function* indirectArrays(
  { table: { littleEndian }, column, file: fileOf }: StorageContext,
  rowCount: number,
  readOffsets: (request: CellRequest) => Reads<void>,
): Reads<Storage> {
  const file = fileOf("i");
  const header = yield* readHeader(file, littleEndian, 0, 12);
  const shapeAt = header.count() > 0 ? 4 : 0;
  checkRange(file, 0, header.count(true));
  const bits = bitsOf(column.typeCode);

  function* offsetsOf(rows: Uint32Array): Reads<Float64Array> {
    const out = new Uint8Array(8 * rows.length);
    yield* readOffsets({ rows, shape: [], first: 0, count: 1, out });
    return toOffsets(new DataView(out.buffer), littleEndian);
  }

  return {
    rows: rowCount,
    *shape(row) {
      const [offset] = yield* offsetsOf(Uint32Array.of(row));
      if (offset === 0) return null;
      const start = offset + shapeAt;
      const io = yield* readHeader(file, littleEndian, start, Math.min(4 * (1 + MAX_AXES), file.size - start));
      const shape = io.list(() => io.count());
      checkRange(file, start + io.at, Math.ceil((sizeOf(shape) * bits) / 8));
      return shape;
    },
    *read({ rows, shape, first, count, out }) {
      const words = new DataView(new ArrayBuffer(4 + 4 * shape.length));
      for (const [k, word] of [shape.length, ...shape].entries()) words.setUint32(4 * k, word, littleEndian);
      const expected = new Uint8Array(words.buffer);
      const valuesAt = shapeAt + expected.length;
      const offsets = yield* offsetsOf(rows);
      const length = valuesAt + Math.ceil(((first + count) * bits) / 8);
      const copyCell = (k: number, bytes: Uint8Array, at: number): void => {
        for (let i = 0; i < expected.length; i++) {
          if (offsets[k] === 0 || bytes[at + shapeAt + i] !== expected[i]) {
            throw wrongShape(file.name, column.name, rows[k], shape);
          }
        }
        copyValues(bits, bytes, 8 * (at + valuesAt) + first * bits, out, k * count, count);
      };
      yield* readSpans(file, offsets, () => length, copyCell);
    },
  };
}

function toOffsets(view: DataView, littleEndian: boolean): Float64Array {
  const offsets = new Float64Array(view.byteLength / 8);
  const [low, high] = littleEndian ? [0, 4] : [4, 0];
  for (let k = 0; k < offsets.length; k++) {
    offsets[k] = view.getUint32(8 * k + low, littleEndian) + 2 ** 32 * view.getUint32(8 * k + high, littleEndian);
  }
  return offsets;
}
