import type { CreatedObject } from "../shared/events/s3-event.ts";
import { type JobPlace, keys } from "../shared/runs/keys.ts";
import type { Store } from "../shared/store/store.ts";
import { encodeJson, readObject } from "../shared/store/stored-format.ts";

/**
 * Whether this invocation is the one to combine a job. Windows end together, so several of their events find them all
 * there, and the first to write its key here goes on. If it dies, its retry finds its own key. If the retries are lost
 * too, the sweep's nudge leads to a `ready` event, which needs no claim.
 */
export async function claimJob(store: Store, place: JobPlace, { key, etag }: CreatedObject): Promise<boolean> {
  if (etag === undefined || key === keys.ready(place)) return true;
  const claim = keys.claim(place);
  const holder = await readObject<string>(store, claim);
  if (holder !== undefined) return holder === key;
  if (await store.put(claim, encodeJson(key), { ifAbsent: true })) return true;
  // A write whose answer was lost is refused when the client repeats it.
  return (await readObject<string>(store, claim)) === key;
}
