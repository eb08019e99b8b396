// A reduction makes thousands of short-lived arrays. Asking the system for each, and collecting it again, took a third
// of its time, so within `withScratch` they are cut from one buffer that every call uses again.

const SCRATCH_BYTES = 16 * 2 ** 20;
/** A larger array is worth its own allocation, and can be collected before the call ends. */
const MAX_LENGTH = 40_000;

let scratch: Float64Array<ArrayBuffer> | undefined;
/** The first free element, or -1 outside `withScratch`. */
let next = -1;

/** `new Float64Array(length)`. */
export function floats(length: number): Float64Array<ArrayBuffer> {
  if (!scratch || next < 0 || length > MAX_LENGTH || next + length > scratch.length) return new Float64Array(length);
  next += length;
  return scratch.subarray(next - length, next).fill(0);
}

/** `new Float64Array(values)`. */
export function floatsFrom(values: ArrayLike<number>): Float64Array<ArrayBuffer> {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}

/**
 * Runs `work`, frees what it took, and gives a copy of its result that shares no memory with later calls. The result
 * must be plain data. Calls may be nested, which keeps the part of the buffer in use small enough for the cache.
 */
export function withScratch<Result>(work: () => Result): Result {
  const outer = next;
  scratch ??= new Float64Array(SCRATCH_BYTES / 8);
  next = Math.max(0, outer);
  try {
    return detached(work(), 8 * Math.max(0, outer)) as Result;
  } finally {
    next = outer;
  }
}

/** The value, with a copy of each array that lies in the buffer from that byte on. */
function detached(value: unknown, fromByte: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) {
    return value.buffer === scratch?.buffer && value.byteOffset >= fromByte ? (value as Float64Array).slice() : value;
  }
  if (Array.isArray(value)) return typeof value[0] === "number" ? value : value.map((own) => detached(own, fromByte));
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = detached(copy[key], fromByte);
  return copy;
}
