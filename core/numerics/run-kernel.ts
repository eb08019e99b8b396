import { ELEMENT_BYTES, type Kernels, WASM_BASE64 } from "./compiled-kernels.ts";
import { aligned, firstFreeByte, type Memory, newMemory, RESERVED_BYTES, scratchMemory } from "./scratch.ts";

// The inner loops are WebAssembly, compiled from kernels/. It is three to five times faster than JavaScript at them, and
// is so from the first call, while a whole reduction ends before V8 has optimised much of its JavaScript.

type Values = Float64Array | Float32Array | Int32Array | Uint8Array;
type Argument = Values | number;
type Kernel = (...args: number[]) => number;

interface Instance extends Memory {
  kernels: Map<string, Kernel>;
}

/** The tokenizer loads eight bytes at a time, and so some beyond its text. */
const SPARE_BYTES = 8;

let compiled: WebAssembly.Module | undefined;
let usual: Instance | undefined;

function instantiate({ memory, buffer, bytes }: Memory): Instance {
  compiled ??= new WebAssembly.Module(decodeBase64(WASM_BASE64));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernels: new Map(Object.entries(exports)) as Instance["kernels"], memory, buffer, bytes };
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  return new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
}

function bytesOf({ buffer, byteOffset, byteLength }: Values): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function isWithin(buffer: ArrayBuffer, args: Argument[]): boolean {
  for (let i = 0; i < args.length; i++) {
    const values = args[i];
    if (typeof values !== "number" && values.buffer !== buffer) return false;
  }
  return true;
}

/** Arrays that lie outside the instance's memory are copied in from `freeByte` on, and the first `written` back out. */
function callOnCopies(instance: Instance, freeByte: number, name: string, args: Argument[], written: number): number {
  const { kernels, buffer, bytes } = instance;
  let top = freeByte;
  const numbers = args.map((values, i) => {
    if (typeof values === "number") return values;
    // Types do not vouch for an array that was stored or is a user's, and a kernel would misread one of another kind.
    if (values.BYTES_PER_ELEMENT !== ELEMENT_BYTES[name][i])
      throw new TypeError(`${name} was given the wrong kind of array`);
    if (values.buffer === buffer) return values.byteOffset;
    top += aligned(values.byteLength);
    return top - aligned(values.byteLength);
  });
  if (top + SPARE_BYTES > bytes.length) return callApart(name, args, written);
  for (let i = 0; i < args.length; i++) {
    const values = args[i];
    if (typeof values !== "number" && numbers[i] >= freeByte) bytes.set(bytesOf(values), numbers[i]);
  }
  const answer = (kernels.get(name) as Kernel)(...numbers);
  for (let i = 0; i < written; i++) {
    const values = args[i] as Values;
    if (numbers[i] >= freeByte) bytesOf(values).set(bytes.subarray(numbers[i], numbers[i] + values.byteLength));
  }
  return answer;
}

/** For arrays too large for the usual memory. */
function callApart(name: string, args: Argument[], written: number): number {
  const sizes = args.map((values) => (typeof values === "number" ? 0 : aligned(values.byteLength)));
  const memory = newMemory(sizes.reduce((total, size) => total + size, RESERVED_BYTES + SPARE_BYTES));
  return callOnCopies(instantiate(memory), RESERVED_BYTES, name, args, written);
}

/** `args` is used up. */
function call(name: string, args: Argument[], written: number): number {
  usual ??= instantiate(scratchMemory());
  if (!isWithin(usual.buffer, args)) return callOnCopies(usual, firstFreeByte(), name, args, written);
  for (let i = 0; i < args.length; i++) {
    const values = args[i];
    if (typeof values !== "number") args[i] = values.byteOffset;
  }
  const kernel = usual.kernels.get(name) as Kernel;
  const at = args as number[];
  // Most kernels are this short, and a call with a spread costs more than they do.
  return at.length <= 6 ? kernel(at[0], at[1], at[2], at[3], at[4], at[5]) : kernel(...at);
}

/** Runs a kernel that writes into its first argument, and gives that. What it writes into any other may be lost. */
export function fillBy<Name extends keyof Kernels>(
  name: Name,
  ...args: Parameters<Kernels[Name]>
): Parameters<Kernels[Name]>[0] {
  const target = args[0];
  call(name, args, 1);
  return target;
}

/** Runs a kernel that writes into its first `written` arguments, and gives the number that it returns. */
export function runKernel<Name extends keyof Kernels>(
  name: Name,
  written: number,
  ...args: Parameters<Kernels[Name]>
): number {
  return call(name, args, written);
}

/** A kernel would read on past the end of an array that is too short, so each is checked on its way there. */
export function atLeast<T extends Values>(length: number, values: T): T {
  if (values.length < length) throw new RangeError(`an array has ${values.length} values, where ${length} are needed`);
  return values;
}
