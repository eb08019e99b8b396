import { parseWindowFile } from "../../core/formats/window-file.ts";
import { InputError } from "../../core/input-error.ts";
import { reduceWindow } from "../../core/reduce-window.ts";
import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdKeys, type S3Handler } from "../shared/events/s3-event.ts";
import { keys } from "../shared/runs/keys.ts";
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

async function runTask({ store, log }: Context, task: WindowTask): Promise<void> {
  const { antenna, window, frequencyGHz, options, input } = task;
  const outcome = outcomeKeys(task);
  const [{ entries }, file] = await Promise.all([
    store.list(outcome.prefix),
    store.get(keys.input(task, input.sha256)),
  ]);
  if (findOutcome(task, new Set(entries.map(({ key }) => key)))) return;
  if (!file) return recordLoss(store, outcome.unusable, `${input.name} is no longer in the store`);

  const place = { run: task.id, antenna, window };
  const startMs = performance.now();
  try {
    const scan = parseWindowFile({ name: input.name, bytes: file.bytes });
    const reduction = reduceWindow({ scan, antenna, window, frequencyGHz, options });
    await store.put(outcome.done, encodeBinary(reduction), { ifAbsent: true });
    log.info("Reduced a window", { ...place, durationMs: Math.round(performance.now() - startMs) });
  } catch (error) {
    // Anything but bad input may pass, and is left to the platform's retries.
    if (!(error instanceof InputError)) throw error;
    await recordLoss(store, outcome.unusable, error.message);
    log.warn("A window is unusable", { ...place, reason: error.message });
  }
}
