import { checkRange, type Reads, readSpans } from "../reads.ts";
import { AipsReader, readHeader } from "./aips-io.ts";
import {
  type CellRequest,
  copyValues,
  FIRST_BUCKET,
  firstAtLeast,
  type Storage,
  type StorageContext,
} from "./cells.ts";
import { indirectArrays, OFFSET_BITS } from "./indirect-arrays.ts";
import { bitsOf } from "./value-types.ts";

/** A bucket's first word is the offset of its index, with a mark in the top byte if its rows take 64 bits. */
const OFFSET_MASK = 0x0fffffff;
const VALUES_AT = 4;

/** Moves the cursor to the values of rows[start] to rows[end - 1] in turn, all of which lie in this bucket. */
function walkBucket(
  io: AipsReader,
  columnNumber: number,
  firstRow: number,
  rows: Uint32Array,
  [start, end]: number[],
  visit: (k: number, io: AipsReader) => void,
): void {
  const word = io.count();
  const isLong = word > OFFSET_MASK;
  const rowBytes = isLong ? 8 : 4;
  // For each column: a count, the rows at which its value changes, and where those values are.
  io.at = word & OFFSET_MASK;
  for (let before = 0; before < columnNumber; before++) io.skip(io.count() * (rowBytes + 4));
  const changes = io.count();
  const rowsAt = io.skip(changes * (rowBytes + 4));
  io.require(changes > 0, "a bucket has no value for a column");
  for (let k = start, change = -1, nextRow = 0, valueAt = 0; k < end; k++) {
    while (nextRow <= rows[k]) {
      change++;
      io.at = rowsAt + (change + 1) * rowBytes;
      nextRow = change + 1 < changes ? firstRow + io.count(isLong) : Number.POSITIVE_INFINITY;
      io.at = rowsAt + changes * rowBytes + 4 * change;
      valueAt = VALUES_AT + io.count();
    }
    io.at = valueAt;
    visit(k, io);
  }
}

/** IncrementalStMan. A bucket holds a run of rows, and a value only where it differs from the row before. */
export function* openIncremental(context: StorageContext): Reads<Storage> {
  const { table, manager, column } = context;
  const file = context.file();
  const header = yield* readHeader(file, table.littleEndian, 0, FIRST_BUCKET);
  const [bucketBytes, bucketCount] = header.object("IncrementalStMan", (version) => {
    if (version > 4) header.bool();
    return [header.count(), header.count()];
  });
  checkRange(file, FIRST_BUCKET, bucketBytes * bucketCount);
  const index = yield* readHeader(file, table.littleEndian, FIRST_BUCKET + bucketBytes * bucketCount);
  const [firstRows, buckets] = index.object("ISMIndex", (version) => {
    const used = index.count();
    return [index.block(version > 1).slice(0, used + 1), index.block().slice(0, used)];
  });
  const isInOrder = firstRows.every((row, k) => (k === 0 ? row === 0 : row >= firstRows[k - 1]));
  index.require(isInOrder && firstRows.length === buckets.length + 1, "its index is out of order");
  const columnNumber = manager.columns.indexOf(column);

  function forEachValue(rows: Uint32Array, visit: (k: number, io: AipsReader) => void): Reads<void> {
    const parts: { entry: number; range: number[] }[] = [];
    for (let k = 0; k < rows.length; ) {
      const entry = firstAtLeast(firstRows, rows[k] + 1) - 1;
      const end = firstAtLeast(rows, firstRows[entry + 1]);
      parts.push({ entry, range: [k, end] });
      k = end;
    }
    return readSpans(
      file,
      parts.map(({ entry }) => FIRST_BUCKET + buckets[entry] * bucketBytes),
      () => bucketBytes,
      (part, bytes, at) => {
        const io = new AipsReader(file.name, bytes.subarray(at, at + bucketBytes), table.littleEndian);
        walkBucket(io, columnNumber, firstRows[parts[part].entry], rows, parts[part].range, visit);
      },
    );
  }

  const bits = column.isDirect ? bitsOf(column.typeCode) : OFFSET_BITS;
  function read({ rows, first, count, out }: CellRequest): Reads<void> {
    const length = Math.ceil(((first + count) * bits) / 8);
    return forEachValue(rows, (k, io) =>
      copyValues(bits, io.bytes, 8 * io.skip(length) + first * bits, out, k * count, count),
    );
  }

  function* strings(rows: Uint32Array): Reads<string[]> {
    const texts: string[] = [];
    yield* forEachValue(rows, (k, io) => {
      // The length counts its own four bytes.
      texts[k] = io.string(io.count() - 4);
    });
    return texts;
  }

  const rows = firstRows[buckets.length];
  return column.isDirect ? { rows, read, strings } : yield* indirectArrays(context, rows, read);
}
