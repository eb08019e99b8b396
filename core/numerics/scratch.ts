// A reduction makes thousands of short-lived arrays. Asking the system for each, and collecting it again, took a third
// of its time, so within `withScratch` they are cut from one buffer that every call uses again. That buffer is the
// kernels' memory, so they work on these arrays in place.

const PAGE_BYTES = 2 ** 16;
/** The kernels keep their tables here. */
export const RESERVED_BYTES = PAGE_BYTES;
const SCRATCH_BYTES = 72 * 2 ** 20;
/** Beyond the scratch arrays there is room for a kernel's copies of other arrays. Untouched pages cost nothing. */
const MEMORY_BYTES = 104 * 2 ** 20;
/** A larger array is worth its own allocation, and can be collected before the call ends. */
const MAX_ARRAY_BYTES = 7 * 2 ** 20;
const PART_LENGTH = 8192;

export interface Memory {
  memory: WebAssembly.Memory;
  buffer: ArrayBuffer;
  bytes: Uint8Array;
}

let scratch: Memory | undefined;
/** The first free byte, or 0 outside `withScratch`. */
let next = 0;

/** It never grows, because that would empty every array in it. */
export function newMemory(bytes: number): Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return { memory, buffer: memory.buffer, bytes: new Uint8Array(memory.buffer) };
  } catch (cause) {
    const advice = "Under `ulimit -v`, set NODE_OPTIONS=--disable-wasm-trap-handler.";
    throw new Error(`No memory could be reserved for the reduction. ${advice}`, { cause });
  }
}

export function scratchMemory(): Memory {
  scratch ??= newMemory(MEMORY_BYTES);
  return scratch;
}

export function firstFreeByte(): number {
  return next || RESERVED_BYTES;
}

/** So many bytes, rounded up to a whole complex number. */
export function aligned(bytes: number): number {
  return bytes + (-bytes & 15);
}

/** Where so many bytes were taken, or 0 if they were not. */
function allocate(bytes: number): number {
  if (next === 0 || !(bytes >= 0 && bytes <= MAX_ARRAY_BYTES) || next + bytes > SCRATCH_BYTES) return 0;
  next += aligned(bytes);
  return next - aligned(bytes);
}

/** For a caller that will write every element. */
export function unsetFloats(length: number): Float64Array<ArrayBuffer> {
  const at = allocate(8 * length);
  return at ? new Float64Array(scratchMemory().buffer, at, length) : new Float64Array(length);
}

/** `new Float64Array(length)`. */
export function floats(length: number): Float64Array<ArrayBuffer> {
  const at = allocate(8 * length);
  return at ? new Float64Array(scratchMemory().buffer, at, length).fill(0) : new Float64Array(length);
}

/** `new Int32Array(length)`. */
export function integers(length: number): Int32Array<ArrayBuffer> {
  const at = allocate(4 * length);
  return at ? new Int32Array(scratchMemory().buffer, at, length).fill(0) : new Int32Array(length);
}

/** `new Float64Array(values)`. */
export function floatsFrom(values: ArrayLike<number>): Float64Array<ArrayBuffer> {
  const copy = unsetFloats(values.length);
  copy.set(values);
  return copy;
}

/** `new Int32Array(values)`. */
export function integersFrom(values: ArrayLike<number>): Int32Array<ArrayBuffer> {
  const copy = integers(values.length);
  copy.set(values);
  return copy;
}

/**
 * Runs `work`, and frees all that it took but the arrays in its result, which must be plain data. The outermost call
 * gives copies that share no memory with later calls. Nested calls keep the part of the buffer in use small enough for
 * the cache.
 */
export function withScratch<Result>(work: () => Result): Result {
  const outer = next;
  const start = firstFreeByte();
  let keptBytes = 0;
  next = start;
  try {
    const result = work();
    const top = next;
    if (top === start) return result;
    // The arrays that are kept are first gathered above the others, and then moved down in one piece.
    const { buffer, bytes } = scratchMemory();
    const keep = (values: Float64Array): Float64Array => {
      const { byteOffset, byteLength, length } = values;
      if (byteOffset < start || values.buffer !== buffer) return values;
      if (!outer || top + keptBytes + byteLength > SCRATCH_BYTES) return values.slice();
      bytes.copyWithin(top + keptBytes, byteOffset, byteOffset + byteLength);
      keptBytes += aligned(byteLength);
      return new (values.constructor as Float64ArrayConstructor)(
        buffer,
        start + keptBytes - aligned(byteLength),
        length,
      );
    };
    const kept = mapArrays(result, keep) as Result;
    bytes.copyWithin(start, top, top + keptBytes);
    return kept;
  } finally {
    next = outer && outer + keptBytes;
  }
}

/** As `withScratch`, but the result's arrays are copies that outlast every call. */
export function outOfScratch<Result>(work: () => Result): Result {
  return withScratch(() => mapArrays(work(), (values) => values.slice()) as Result);
}

/** Calls a function as `withScratch` does. */
export function step<Args extends unknown[], Result>(work: (...args: Args) => Result, ...args: Args): Result {
  return withScratch(() => work(...args));
}

/** The value, with each typed array in it replaced. What holds none that changed is not copied. */
function mapArrays(value: unknown, replace: (values: Float64Array) => Float64Array): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return replace(value as Float64Array);
  if (Array.isArray(value)) {
    if (typeof value[0] === "number") return value;
    const list = value.map((own) => mapArrays(own, replace));
    return list.every((own, i) => own === value[i]) ? value : list;
  }
  const parts = value as Record<string, unknown>;
  let copy: typeof parts | undefined;
  for (const key in parts) {
    const own = mapArrays(parts[key], replace);
    if (Object.is(own, parts[key])) continue;
    copy ??= { ...parts };
    copy[key] = own;
  }
  return copy ?? value;
}

/** Works through a long array in parts, each small enough for the buffer. */
export function forEachPart(length: number, work: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += PART_LENGTH)
    withScratch(() => work(start, Math.min(length, start + PART_LENGTH)));
}
