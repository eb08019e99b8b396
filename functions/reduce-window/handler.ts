import { type Extracted, type Observation, observationOf } from "../../core/formats/observation.ts";
import { InputError } from "../../core/input-error.ts";
import { reduceObservation } from "../../core/reduce-window.ts";
import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdKeys, type S3Handler } from "../shared/events/s3-event.ts";
import type { Store } from "../shared/store/store.ts";
import { encodeBinary, readObject } from "../shared/store/stored-format.ts";
import { findOutcome, recordLoss } from "../shared/windows/window-outcomes.ts";
import { outcomeKeys, type WindowTask } from "../shared/windows/window-task.ts";

/** Turns one window's samples into its maps. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("reduce-window", dependencies);
  return async (event) => {
    for (const key of createdKeys(event)) {
      const task = await readObject<WindowTask>(context.store, key);
      if (task) await runTask(context, task);
    }
  };
}

/** A function of its own, so that the stored bytes can be freed before the reduction begins. */
async function observe(store: Store, { samples }: WindowTask): Promise<Observation> {
  const stored = await readObject<Extracted>(store, samples);
  const observation = observationOf(stored ?? { error: "its samples are no longer in the store" });
  // The decoder gives bytes as a view of all that it read.
  return { ...observation, reference: new Uint8Array(observation.reference) };
}

async function runTask({ store, log }: Context, task: WindowTask): Promise<void> {
  const { antenna, window, options } = task;
  const outcome = outcomeKeys(task);
  const { entries } = await store.list(outcome.prefix);
  if (findOutcome(task, new Set(entries.map(({ key }) => key)))) return;

  const place = { run: task.id, antenna, window };
  const startMs = performance.now();
  try {
    const reduction = reduceObservation({ observation: await observe(store, task), window, options });
    await store.put(outcome.done, encodeBinary(reduction), { ifAbsent: true });
    log.info("Reduced a window", { ...place, durationMs: Math.round(performance.now() - startMs) });
  } catch (error) {
    // Anything but bad input may pass, and is left to the platform's retries.
    if (!(error instanceof InputError)) throw error;
    await recordLoss(store, outcome.unusable, error.message);
    log.warn("A window is unusable", { ...place, reason: error.message });
  }
}
