import { Encoder } from "cbor-x";
import { PREFIXES } from "../../wiring.ts";
import { FORMAT, migrate } from "./migrations.ts";
import type { Store, StoredObject } from "./store.ts";

export class NewerFormatError extends Error {
  override readonly name = "NewerFormatError";

  constructor(key: string, format: number) {
    super(`${key} is stored in format ${format}, but this release reads formats up to ${FORMAT}. Upgrade holofocus.`);
  }
}

/** An object that cannot be read, as after a crash of the disk or a copy that was cut short. */
export class DamagedObjectError extends Error {
  override readonly name = "DamagedObjectError";
  readonly key: string;

  constructor(key: string) {
    const [, runId] = key.split(/[/.]/);
    const part = key.startsWith(PREFIXES.runs) ? "record" : "result";
    super(
      key.startsWith(PREFIXES.history)
        ? "The antenna's stored history is damaged. Reduce one of its runs again, which rebuilds it."
        : `A stored ${part} of run ${runId} is damaged. Reduce the run again, or delete it.`,
    );
    this.key = key;
  }
}

export async function unlessDamaged<T>(
  reading: Promise<T>,
  instead: (error: DamagedObjectError) => T | Promise<T>,
): Promise<T> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof DamagedObjectError) return instead(error);
    throw error;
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

function parse(bytes: Uint8Array): { format: number; data: unknown } | undefined {
  try {
    return bytes[0] === OPENING_BRACE ? JSON.parse(new TextDecoder().decode(bytes)) : cbor.decode(bytes);
  } catch {
    return undefined;
  }
}

export const isDamaged = ({ bytes }: StoredObject): boolean => !Number.isInteger(parse(bytes)?.format);

/** The fields of a damaged JSON object that stand before this one, if they are whole. They are not migrated. */
export function salvageHead<T>({ bytes }: StoredObject, field: keyof T & string): Partial<T> | undefined {
  const end = Buffer.from(bytes).indexOf(`,"${field}":`);
  if (end < 0) return undefined;
  return parse(Buffer.concat([bytes.subarray(0, end), Buffer.from("}}")]))?.data as Partial<T> | undefined;
}

export function decodeObject<T>(key: string, { bytes }: StoredObject): T {
  const { format = NaN, data } = parse(bytes) ?? {};
  if (!Number.isInteger(format)) throw new DamagedObjectError(key);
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
