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

/** Runs `work`, and gives a copy of its result that shares no memory with later calls. The result must be plain data. */
export function withScratch<Result>(work: () => Result): Result {
  if (next >= 0) return work();
  scratch ??= new Float64Array(SCRATCH_BYTES / 8);
  next = 0;
  try {
    return detached(work()) as Result;
  } finally {
    next = -1;
  }
}

function detached(value: unknown): unknown {
  if (value instanceof Float64Array) return value.buffer === scratch?.buffer ? value.slice() : value;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return typeof value[0] === "number" ? value : value.map(detached);
  return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, detached(own)]));
}
