import { InputError } from "./input-error.ts";

export interface SizedFile {
  /** It may include folders, separated by "/". */
  name: string;
  size: number;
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
