import { setTimeout as sleep } from "node:timers/promises";
import type { Store } from "./store.ts";
import { decodeObject, encodeJson } from "./stored-format.ts";

const MAX_TRIES = 30;

/**
 * Compare and swap. `change` gives the new value, or undefined to leave things be, and is called again whenever
 * another writer came first. A write whose answer was lost looks the same, so `change` must recognise its own work.
 */
export async function updateObject<T>(
  store: Store,
  key: string,
  change: (current: T | undefined) => Promise<T | undefined>,
): Promise<{ value: T | undefined; written: boolean }> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const object = await store.get(key);
    const current = object && decodeObject<T>(key, object);
    const next = await change(current);
    if (next === undefined) return { value: current, written: false };
    if (await store.put(key, encodeJson(next), object ? { ifMatch: object.etag } : { ifAbsent: true })) {
      return { value: next, written: true };
    }
    if (tries >= 3) await sleep(Math.random() * 10 * tries);
  }
  throw new Error(`${key} kept changing during ${MAX_TRIES} tries to update it.`);
}
