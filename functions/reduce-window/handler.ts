import type { Observation } from "../../core/formats/observation.ts";
import { readWindow } from "../../core/formats/read-window.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { InputError } from "../../core/input-error.ts";
import { reduceObservation } from "../../core/reduce-window.ts";
import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdKeys, type S3Handler } from "../shared/events/s3-event.ts";
import { keys } from "../shared/runs/keys.ts";
import type { InputFile } from "../shared/runs/run-record.ts";
import type { Store } from "../shared/store/store.ts";
import { encodeBinary, readObject } from "../shared/store/stored-format.ts";
import { findOutcome, recordLoss } from "../shared/windows/window-outcomes.ts";
import { outcomeKeys, type WindowTask } from "../shared/windows/window-task.ts";

/** Turns one window's scan into its maps. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("reduce-window", dependencies);
  return async (event) => {
    for (const key of createdKeys(event)) {
      const task = await readObject<WindowTask>(context.store, key);
      if (task) await runTask(context, task);
    }
  };
}

/** A function of its own, so that the files' bytes can be freed before the reduction begins. */
async function observe(store: Store, task: WindowTask): Promise<Observation> {
  const { input, phaseInput, part, antenna, frequencyGHz, options } = task;
  const fetch = async ({ name, sha256 }: InputFile): Promise<RunFile> => {
    const stored = await store.get(keys.input(task, sha256));
    if (!stored) throw new InputError(`${name} is no longer in the store`);
    return { name, bytes: stored.bytes };
  };
  const [file, phaseFile] = await Promise.all([fetch(input), phaseInput && fetch(phaseInput)]);
  return readWindow({ file, phaseFile, part, antenna, frequencyGHz, options });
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
