import { summariseResult } from "../../core/advice/summarise-result.ts";
import type { WindowReduction } from "../../core/calibration/window-reduction.ts";
import { combineWindows } from "../../core/combine-windows.ts";
import { InputError } from "../../core/input-error.ts";
import { ALGORITHM_VERSION, SOFTWARE_VERSION } from "../../core/version.ts";
import type { Context } from "../shared/context.ts";
import { hasDamagedPart, readStoredResult, writeResult } from "../shared/results/stored-result.ts";
import { keys, type RunSpace } from "../shared/runs/keys.ts";
import type { AntennaJob } from "../shared/runs/run-record.ts";
import { nameFor } from "../shared/store/digest.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import { requireObject, unlessDamaged } from "../shared/store/stored-format.ts";
import { type WindowOutcome, windowProgress } from "../shared/windows/window-outcomes.ts";

/** Stores the antenna's result, unless it is there already, and gives the finished job. */
export async function combineJob(
  { store, log }: Context,
  run: RunSpace,
  job: AntennaJob,
  outcomes: WindowOutcome[],
): Promise<AntennaJob> {
  const { antenna, options, findings } = job;
  const windows = await windowProgress(store, job, outcomes);
  const ended = { ...job, windows, crashed: outcomes.some(({ kind }) => kind === "crashed") };
  const doneKeys = outcomes.filter(({ kind }) => kind === "done").map(({ key }) => key);
  const unused = windows.flatMap(({ window, frequencyGHz, status, reason }) =>
    status === "lost" || status === "excluded" ? [{ window, frequencyGHz, status, reason: reason ?? "" }] : [],
  );
  const prefix = keys.result(run, antenna, nameFor(doneKeys, unused, options, findings, SOFTWARE_VERSION));

  try {
    let stored = await unlessDamaged(readStoredResult(store, prefix), () => null);
    const replace =
      stored !== undefined &&
      (await hasDamagedPart(
        store,
        prefix,
        windows.map(({ window }) => window),
      ));
    if (!stored || replace) {
      const reductions = await mapCalls(doneKeys, (key) => requireObject<WindowReduction>(store, key));
      const reduction = combineWindows({ antenna, options, windows: reductions, unused, findings });
      stored = await writeResult(store, prefix, reduction, { replace });
    }
    log.info("Combined an antenna's windows", { run: run.id, antenna, lostWindows: stored.result.lostWindows });
    return { ...ended, result: { prefix, algorithmVersion: ALGORITHM_VERSION, summary: summariseResult(stored) } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    log.warn("An antenna has no result", { run: run.id, antenna, reason: error.message });
    return { ...ended, error: error.message };
  }
}
