import { checkRange, damaged, type Reads, readRange, type SizedFile } from "../../../reads.ts";

/** The bytes of one value of each type: text, 16-, 32- and 64-bit integers, real, double and complex. */
const TYPE_BYTES: Record<string, number | undefined> = { a: 1, j: 2, i: 4, l: 8, r: 4, d: 8, c: 8 };
/** The third byte of an entry in visdata. The first is the variable's place in vartable. */
const ENTRY = { size: 0, value: 1, endOfRecord: 2 };
const CHUNK_BYTES = 4 * 1024 * 1024;
const MAX_SMALL_BYTES = 1024 * 1024;

/** A variable holds its value until the stream gives another. */
export interface Variable {
  type: string;
  bytes: number;
  /** Where its value is in visdata, or 0 before it has one. */
  offset: number;
  /** Only for the variables that were asked for. Each new value is a new array. */
  numbers: number[];
  text: string;
}

const alignedTo = (size: number, offset: number): number => Math.ceil(offset / size) * size;

function* readSmall(file: SizedFile): Reads<Uint8Array> {
  if (file.size > MAX_SMALL_BYTES) throw damaged(file.name, `${file.size} bytes are too many for such a file`);
  return yield* readRange(file, 0, file.size);
}

export function* readVariables(vartable: SizedFile): Reads<Map<string, Variable>> {
  const lines = new TextDecoder()
    .decode(yield* readSmall(vartable))
    .split("\n")
    .filter(Boolean);
  const variables = new Map<string, Variable>();
  for (const [index, line] of lines.entries()) {
    const [type, name] = line.trim().split(" ");
    if (!/^[ajilrdc]$/.test(type) || !name || variables.has(name))
      throw damaged(vartable.name, `line ${index + 1} names no variable`);
    variables.set(name, { type, bytes: 0, offset: 0, numbers: [], text: "" });
  }
  return variables;
}

/** The length that `header` gives for visdata. An item there is 15 bytes of name, its size, a type and a value. */
export function* readStatedLength(header: SizedFile): Reads<number | undefined> {
  const bytes = yield* readSmall(header);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 16 <= bytes.length; at = alignedTo(16, at + 16 + bytes[at + 15])) {
    const size = bytes[at + 15];
    checkRange(header, at + 16, size);
    if (!new TextDecoder().decode(bytes.subarray(at, at + 15)).startsWith("vislen\0")) continue;
    return size === 16 ? Number(view.getBigUint64(at + 24)) : size === 8 ? view.getUint32(at + 20) : undefined;
  }
  return undefined;
}

function decode(variable: Variable, view: DataView, at: number): void {
  const { type, bytes } = variable;
  if (type === "a") {
    variable.text = new TextDecoder()
      .decode(new Uint8Array(view.buffer, view.byteOffset + at, bytes))
      .split("\0")[0]
      .trim();
    return;
  }
  const size = TYPE_BYTES[type] as number;
  variable.numbers = [];
  for (let place = at; place + size <= at + bytes && size >= 4; place += size) {
    variable.numbers.push(
      type === "i" ? view.getInt32(place) : type === "r" ? view.getFloat32(place) : view.getFloat64(place),
    );
  }
}

/** Goes through visdata, a big-endian stream of entries on 8-byte boundaries, and decodes only the wanted variables. */
export function* forEachRecord(
  file: SizedFile,
  length: number,
  variables: Variable[],
  wanted: Set<Variable>,
  onRecord: () => void,
): Reads<void> {
  /** Gives the offset of the first entry that is not whole in the chunk. */
  function parse(view: DataView, start: number): number {
    const end = start + view.byteLength;
    let offset = start;
    while (offset + 4 <= end) {
      const kind = view.getUint8(offset - start + 2);
      const variable = variables[view.getUint8(offset - start)];
      if (kind > ENTRY.endOfRecord || !variable) throw damaged(file.name, `byte ${offset} begins no known entry`);
      const valueAt = alignedTo(kind === ENTRY.value ? (TYPE_BYTES[variable.type] as number) : 4, offset + 4);
      const bytes = kind === ENTRY.value ? variable.bytes : kind === ENTRY.size ? 4 : 0;
      checkRange(file, valueAt, bytes);
      if (valueAt + bytes > end && (kind === ENTRY.size || wanted.has(variable))) break;
      if (kind === ENTRY.size) variable.bytes = view.getUint32(valueAt - start);
      else if (kind === ENTRY.endOfRecord) onRecord();
      else variable.offset = valueAt;
      if (kind === ENTRY.value && wanted.has(variable)) decode(variable, view, valueAt - start);
      offset = alignedTo(8, valueAt + bytes);
    }
    return offset;
  }

  for (let offset = 0; offset + 4 <= length; ) {
    const bytes = yield* readRange(file, offset, Math.min(CHUNK_BYTES, length - offset));
    const next = parse(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset);
    if (next === offset) throw damaged(file.name, `the value at byte ${offset} is too long to be one`);
    offset = next;
  }
}
