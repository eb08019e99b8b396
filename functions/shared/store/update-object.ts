import { setTimeout } from "node:timers/promises";
import type { Store } from "./store.ts";
import { decodeObject, encodeJson } from "./stored-format.ts";

const FIRST_PAUSE_MS = 20;
const MAX_PAUSE_MS = 2000;
const MAX_IDLE_REFUSALS = 10;

/**
 * Compare and swap. `change` gives the new value, or undefined to leave things be, and is called again whenever
 * another writer came first. A write whose answer was lost looks the same, so `change` must recognise its own work.
 * A lost race means that another writer got on, so there is no limit to them.
 */
export async function updateObject<T>(
  store: Store,
  key: string,
  change: (current: T | undefined) => Promise<T | undefined>,
  sleep: (ms: number) => Promise<void> = setTimeout,
): Promise<{ value: T | undefined; written: boolean; etag?: string }> {
  let object = await store.get(key);
  for (let losses = 0, idleRefusals = 0; idleRefusals < MAX_IDLE_REFUSALS; losses++) {
    const current = object && decodeObject<T>(key, object);
    const next = await change(current);
    if (next === undefined) return { value: current, written: false };
    const etag = await store.put(key, encodeJson(next), object ? { ifMatch: object.etag } : { ifAbsent: true });
    if (etag) return { value: next, written: true, etag };
    // Exponential back-off with jitter: without it, n writers would make n² / 2 writes, and each is billed.
    if (losses > 0) await sleep(Math.random() * Math.min(MAX_PAUSE_MS, FIRST_PAUSE_MS * 4 ** losses));
    const refusedEtag = object?.etag;
    object = await store.get(key);
    if (object?.etag === refusedEtag) idleRefusals++;
  }
  throw new Error(`The store refuses conditional writes to ${key}, although the object has not changed.`);
}
