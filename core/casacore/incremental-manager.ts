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

/** Told of a value, at which the cursor stands, and of the places among the wanted rows that have it. */
type Visit = (io: AipsReader, start: number, end: number) => void;

/** Goes through the values of rows[start] to rows[end - 1], all of which lie in this bucket. */
function walkBucket(
  io: AipsReader,
  columnNumber: number,
  firstRow: number,
  rows: Uint32Array,
  [start, end]: number[],
  visit: Visit,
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
  for (let k = start, change = 0; k < end; change++) {
    io.at = rowsAt + (change + 1) * rowBytes;
    const nextRow = change + 1 < changes ? firstRow + io.count(isLong) : Number.POSITIVE_INFINITY;
    const from = k;
    while (k < end && rows[k] < nextRow) k++;
    if (k === from) continue;
    io.at = rowsAt + changes * rowBytes + 4 * change;
    io.at = VALUES_AT + io.count();
    visit(io, from, k);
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

  function forEachValue(rows: Uint32Array, visit: Visit): Reads<void> {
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
    const size = out.length / rows.length;
    return forEachValue(rows, (io, start, end) => {
      copyValues(bits, io.bytes, 8 * io.skip(length) + first * bits, out, start * count, count);
      for (let i = (start + 1) * size; i < end * size; i++) out[i] = out[i - size];
    });
  }

  function* strings(rows: Uint32Array): Reads<string[]> {
    const texts = Array.from(rows, () => "");
    // The length counts its own four bytes.
    yield* forEachValue(rows, (io, start, end) => texts.fill(io.string(io.count() - 4), start, end));
    return texts;
  }

  const rows = firstRows[buckets.length];
  return column.isDirect ? { rows, read, strings } : yield* indirectArrays(context, rows, read);
}
