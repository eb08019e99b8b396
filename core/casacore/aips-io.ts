import { checkRange, damaged, type Reads, readRange, type SizedFile } from "../reads.ts";

/** Comes before an outermost object. */
const MAGIC = 0xbebebebe;
const MAX_HEADER_BYTES = 64 * 1024 * 1024;

/** A cursor over casacore's serialised objects. Every read is checked against the end of the bytes. */
export class AipsReader {
  at = 0;
  readonly file: string;
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly littleEndian: boolean;

  constructor(file: string, bytes: Uint8Array, littleEndian = false) {
    this.file = file;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = littleEndian;
  }

  require(isSound: boolean, cause: string): void {
    if (!isSound) throw damaged(this.file, cause);
  }

  /** Moves past some bytes, and gives where they begin. */
  skip(length: number): number {
    this.require(length >= 0 && this.at + length <= this.bytes.length, "a header runs past its end");
    this.at += length;
    return this.at - length;
  }

  bool(): boolean {
    return (this.bytes[this.skip(1)] & 1) === 1;
  }

  int(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  /** Later versions of many objects hold their counts in 64 bits. */
  count(isLong = false): number {
    if (isLong) return Number(this.view.getBigUint64(this.skip(8), this.littleEndian));
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  string(length: number = this.count()): string {
    const start = this.skip(length);
    return new TextDecoder().decode(this.bytes.subarray(start, start + length));
  }

  list<T>(read: (index: number) => T, length: number = this.count()): T[] {
    this.require(length <= this.bytes.length - this.at, `a header lists ${length} items, and has no room for them`);
    return Array.from({ length }, (_, index) => read(index));
  }

  /** An object is its length, type, version and fields. Fields that `read` leaves are passed over. */
  object<T>(type: string, read: (version: number) => T): T {
    if (this.count() !== MAGIC) this.at -= 4;
    const end = this.at + this.count();
    this.require(this.string().startsWith(type), `its ${type} header is not where it should be`);
    const value = read(this.count());
    this.skip(end - this.at);
    return value;
  }

  skipObject(): void {
    this.object("", () => {});
  }

  shape(): number[] {
    return this.object("IPosition", (version) => this.list(() => (version > 1 ? this.count(true) : this.int())));
  }

  block(isLong = false): number[] {
    return this.object("Block", () => this.list(() => this.count(isLong)));
  }
}

/** A copy of part of a file, by default all of it. */
export function* readHeader(
  file: SizedFile,
  littleEndian = false,
  offset = 0,
  length: number = file.size - offset,
): Reads<AipsReader> {
  checkRange(file, offset, length);
  if (length > MAX_HEADER_BYTES) throw damaged(file.name, `a header of ${length} bytes is too large to be one`);
  return new AipsReader(file.name, (yield* readRange(file, offset, length)).slice(), littleEndian);
}
