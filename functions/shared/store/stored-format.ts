import { Encoder } from "cbor-x";
import { FORMAT, migrate } from "./migrations.ts";
import type { Store, StoredObject } from "./store.ts";

export class NewerFormatError extends Error {
  override readonly name = "NewerFormatError";

  constructor(key: string, format: number) {
    super(`${key} is stored in format ${format}, but this release reads formats up to ${FORMAT}. Upgrade holofocus.`);
  }
}

// Without records the output is standard CBOR, which any decoder reads.
const cbor = new Encoder({ useRecords: false });
const OPENING_BRACE = 0x7b;

export function encodeJson(data: unknown = null): Uint8Array {
  return Buffer.from(JSON.stringify({ format: FORMAT, data }));
}

/** For objects that hold typed arrays or NaN. */
export function encodeBinary(data: unknown): Uint8Array {
  // The encoder returns a view of a buffer that it shares between calls.
  return new Uint8Array(cbor.encode({ format: FORMAT, data }));
}

export function decodeObject<T>(key: string, { bytes }: StoredObject): T {
  const { format, data } =
    bytes[0] === OPENING_BRACE ? JSON.parse(new TextDecoder().decode(bytes)) : cbor.decode(bytes);
  if (!Number.isInteger(format)) throw new Error(`${key} has no format version, so holofocus did not write it.`);
  if (format > FORMAT) throw new NewerFormatError(key, format);
  return migrate(key, format, data) as T;
}

export async function readObject<T>(store: Store, key: string): Promise<T | undefined> {
  const object = await store.get(key);
  return object && decodeObject<T>(key, object);
}

/** An object that another one refers to is gone: its run was deleted a moment ago, or the store was tampered with. */
export class MissingObjectError extends Error {
  override readonly name = "MissingObjectError";

  constructor(key: string) {
    super(`${key} is no longer in the store.`);
  }
}

export async function requireStored(store: Store, key: string): Promise<StoredObject> {
  const object = await store.get(key);
  if (!object) throw new MissingObjectError(key);
  return object;
}

export async function requireObject<T>(store: Store, key: string): Promise<T> {
  return decodeObject<T>(key, await requireStored(store, key));
}
