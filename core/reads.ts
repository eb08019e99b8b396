import { InputError } from "./input-error.ts";

export interface SizedFile {
  /** It may include folders, separated by "/". */
  name: string;
  size: number;
  /** On a disk, where a read costs no more than a few pages do. */
  isLocal?: boolean;
}

/** Never empty, and within the size that was listed for the file. */
export interface ByteRange {
  name: string;
  offset: number;
  length: number;
}

/**
 * Work that yields each range that it needs and is given the bytes, so that it runs alike on a file, a bucket and memory.
 * It neither changes the bytes nor keeps them past its next yield, so one buffer can serve every range.
 */
export type Reads<T> = Generator<ByteRange, T, Uint8Array>;

export function runReads<T>(reads: Reads<T>, read: (range: ByteRange) => Uint8Array): T {
  let step = reads.next();
  while (!step.done) step = reads.next(read(step.value));
  return step.value;
}

export async function runReadsAsync<T>(reads: Reads<T>, read: (range: ByteRange) => Promise<Uint8Array>): Promise<T> {
  let step = reads.next();
  while (!step.done) step = reads.next(await read(step.value));
  return step.value;
}

export function damaged(file: string, cause: string): InputError {
  return new InputError(`the file is damaged or cut short: ${cause}. Copy it again.`, { file });
}

/** Throws unless the file holds these bytes. Call it on a header's sizes before taking memory for them. */
export function checkRange({ name, size }: SizedFile, offset: number, length: number): void {
  if (Number.isInteger(offset + length) && offset >= 0 && length >= 0 && offset + length <= size) return;
  throw damaged(name, `it has ${size} bytes, and ${length} are needed from byte ${offset}`);
}

/** The bytes are valid until the next read. */
export function* readRange(file: SizedFile, offset: number, length: number): Reads<Uint8Array> {
  checkRange(file, offset, length);
  if (length === 0) return new Uint8Array();
  const bytes = yield { name: file.name, offset, length };
  if (bytes.length !== length) throw damaged(file.name, "it changed while it was being read");
  // A Buffer's slice does not copy, and its subarray is slow.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, length);
}

/** A request costs as much as many bytes do, so spans this close are read as one range. */
const MAX_GAP_BYTES = { local: 12 * 1024, bucket: 256 * 1024 };
const MAX_RANGE_BYTES = 8 * 1024 * 1024;

/** Reads many spans of a file in few ranges, and tells `visit` where in the bytes each begins. */
export function* readSpans(
  file: SizedFile,
  offsets: ArrayLike<number>,
  lengthOf: (span: number) => number,
  visit: (span: number, bytes: Uint8Array, at: number) => void,
): Reads<void> {
  const order = ascendingOrder(offsets);
  const maxGap = file.isLocal ? MAX_GAP_BYTES.local : MAX_GAP_BYTES.bucket;
  for (let first = 0; first < order.length; ) {
    const start = offsets[order[first]];
    let end = start + lengthOf(order[first]);
    let stop = first + 1;
    for (; stop < order.length && offsets[order[stop]] <= end + maxGap; stop++) {
      const nextEnd = offsets[order[stop]] + lengthOf(order[stop]);
      if (nextEnd > start + MAX_RANGE_BYTES) break;
      end = Math.max(end, nextEnd);
    }
    const bytes = yield* readRange(file, start, end - start);
    for (; first < stop; first++) visit(order[first], bytes, offsets[order[first]] - start);
  }
}

function ascendingOrder(values: ArrayLike<number>): Uint32Array {
  const order = new Uint32Array(values.length);
  let isSorted = true;
  for (let k = 1; k < order.length; k++) {
    order[k] = k;
    if (values[k] < values[k - 1]) isSorted = false;
  }
  return isSorted ? order : order.sort((a, b) => values[a] - values[b]);
}

/** Finds a file by its name within a folder, and throws if it is not there. */
export function filesIn(folder: string, files: SizedFile[]): (name: string) => SizedFile {
  const byName = new Map(files.map((file) => [file.name, file]));
  return (name) => {
    const path = folder ? `${folder}/${name}` : name;
    const file = byName.get(path);
    if (!file) throw new InputError("the file is missing. Copy the whole folder.", { file: path });
    return file;
  };
}
