import { checkRange, type Reads, type SizedFile } from "../reads.ts";
import { AipsReader, readHeader } from "./aips-io.ts";
import {
  type CellRequest,
  Copies,
  FIRST_BUCKET,
  firstAtLeast,
  type Storage,
  type StorageContext,
  sizeOf,
} from "./cells.ts";
import { indirectArrays, OFFSET_BITS } from "./indirect-arrays.ts";
import { bitsOf, TYPE_CODES } from "./value-types.ts";

/** A string's cell is its bucket, offset and length. A short one takes the place of the first two. */
const STRING = { cellBytes: 12, maxInline: 8 };
/** Buckets of index or of strings begin with a header, whose last word names the next bucket. It is big-endian. */
const CHAIN_HEADER_BYTES = { index: 8, string: 16 };
const READ_AHEAD_BYTES = 256 * 1024;

interface Index {
  rowsPerBucket: number;
  lastRows: number[];
  buckets: number[];
}

/** Reads bytes that begin in one bucket and go on in others. */
type ChainReader = (bucket: number, offset: number, length: number, headerBytes: number) => Reads<Uint8Array>;

function chainReader(file: SizedFile, bucketBytes: number): ChainReader {
  // A chain's buckets mostly lie side by side, in either order, and each may be tiny.
  const perPage = Math.ceil(READ_AHEAD_BYTES / bucketBytes);
  let [page, io] = [-1, new AipsReader(file.name, new Uint8Array())];
  return function* (first, offset, length, headerBytes) {
    checkRange(file, FIRST_BUCKET, length);
    const bytes = new Uint8Array(length);
    for (let bucket = first, at = offset, done = 0; done < length; at = headerBytes) {
      checkRange(file, FIRST_BUCKET + bucket * bucketBytes, bucketBytes);
      if (page !== Math.floor(bucket / perPage)) {
        page = Math.floor(bucket / perPage);
        const start = FIRST_BUCKET + page * perPage * bucketBytes;
        io = yield* readHeader(file, false, start, Math.min(perPage * bucketBytes, file.size - start));
      }
      io.require(at < bucketBytes, "an offset lies outside its bucket");
      const [start, count] = [(bucket % perPage) * bucketBytes, Math.min(length - done, bucketBytes - at)];
      bytes.set(io.bytes.subarray(start + at, start + at + count), done);
      done += count;
      io.at = start + headerBytes - 4;
      bucket = io.count();
    }
    return bytes;
  };
}

function readIndex(io: AipsReader): Index {
  return io.object("SSMIndex", (version) => {
    const [used, rowsPerBucket] = io.list(() => io.count(), 3);
    io.skipObject();
    const [lastRows, buckets] = [io.block(version > 1).slice(0, used), io.block().slice(0, used)];
    const fits = (last: number, k: number): boolean => {
      const rows = last - (k > 0 ? lastRows[k - 1] : -1);
      return rows > 0 && rows <= rowsPerBucket;
    };
    io.require(
      lastRows.length === used && buckets.length === used && lastRows.every(fits),
      "its index is out of order",
    );
    return { rowsPerBucket, lastRows, buckets };
  });
}

/** StandardStMan. A bucket holds a run of rows, with each column's cells together at a fixed offset. */
export function* openStandard(context: StorageContext): Reads<Storage> {
  const { table, manager, column } = context;
  const file = context.file();
  const io = yield* readHeader(file, table.littleEndian, 0, FIRST_BUCKET);
  const header = io.object("StandardStMan", (version) => {
    if (version > 2) io.bool();
    const [bucketBytes, buckets, , , , , indexBucket] = io.list(() => io.count(), 7);
    const indexOffset = version > 1 ? io.count() : 0;
    const [, indexBytes, indices] = io.list(() => io.count(), 3);
    return { bucketBytes, buckets, indexBucket, indexOffset, indexBytes, indices };
  });
  const { bucketBytes } = header;
  io.require(bucketBytes > CHAIN_HEADER_BYTES.string, "its buckets have no size");
  checkRange(file, FIRST_BUCKET, header.buckets * bucketBytes);

  const readChain = chainReader(file, bucketBytes);
  const indexAt = header.indexOffset || CHAIN_HEADER_BYTES.index;
  const indexBytes = yield* readChain(header.indexBucket, indexAt, header.indexBytes, CHAIN_HEADER_BYTES.index);
  const indexIo = new AipsReader(file.name, indexBytes, table.littleEndian);
  const indices = indexIo.list(() => readIndex(indexIo), header.indices);

  const own = new AipsReader(table.file, manager.header);
  const [columnAt, indexNumber] = own.object("SSM", () => {
    own.string();
    return [own.block(), own.block()].map((values) => values[manager.columns.indexOf(column)]);
  });
  own.require(indexNumber < indices.length, `${column.name} has no index`);
  const { rowsPerBucket, lastRows, buckets } = indices[indexNumber];
  const rowCount = (lastRows.at(-1) ?? -1) + 1;

  const isString = column.typeCode === TYPE_CODES.string;
  const stringBytes = column.maxLength || STRING.cellBytes;
  const bits = isString ? 8 * stringBytes : column.isDirect ? bitsOf(column.typeCode) : OFFSET_BITS;
  const cellBits = bits * (column.isDirect ? sizeOf(column.shape ?? []) : 1);
  io.require(columnAt + (rowsPerBucket * cellBits) / 8 <= bucketBytes, `${column.name} does not fit in its buckets`);

  function read({ rows, first, count, out }: CellRequest): Reads<void> {
    const copies = new Copies(bits);
    for (let k = 0; k < rows.length; ) {
      const entry = firstAtLeast(lastRows, rows[k]);
      const end = firstAtLeast(rows, lastRows[entry] + 1);
      const firstRow = entry > 0 ? lastRows[entry - 1] + 1 : 0;
      const start = 8 * (FIRST_BUCKET + buckets[entry] * bucketBytes + columnAt) + first * bits;
      // Whole cells of rows that follow each other are one run.
      const cells = count * bits === cellBits && rows[end - 1] - rows[k] === end - 1 - k ? end - k : 1;
      for (; k < end; k += cells) copies.add(start + (rows[k] - firstRow) * cellBits, k * count, cells * count);
    }
    return copies.run(file, out);
  }

  function* strings(rows: Uint32Array): Reads<string[]> {
    const cells = new AipsReader(file.name, new Uint8Array(rows.length * stringBytes), table.littleEndian);
    yield* read({ rows, shape: [], first: 0, count: 1, out: cells.bytes });
    if (column.maxLength > 0) return Array.from(rows, () => cells.string(stringBytes).split("\0")[0]);
    const texts: string[] = [];
    for (let start = 0; start < cells.bytes.length; start += stringBytes) {
      const [bucket, offset, length] = cells.list(() => cells.count(), 3);
      const bytes =
        length > STRING.maxInline
          ? yield* readChain(bucket, CHAIN_HEADER_BYTES.string + offset, length, CHAIN_HEADER_BYTES.string)
          : cells.bytes.subarray(start, start + length);
      texts.push(new TextDecoder().decode(bytes));
    }
    return texts;
  }

  return column.isDirect ? { rows: rowCount, read, strings } : yield* indirectArrays(context, rowCount, read);
}
