import type { AntennaId } from "../../../core/antenna-id.ts";
import { keys, type RunSpace } from "../runs/keys.ts";
import type { AntennaJob, PlannedWindow } from "../runs/run-record.ts";
import { listAll } from "../store/list-all.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { Store } from "../store/store.ts";
import { encodeJson, requireObject } from "../store/stored-format.ts";
import { outcomeKeys, type WindowTask } from "./window-task.ts";

export interface WindowOutcome {
  window: number;
  kind: "done" | "unusable" | "crashed";
  key: string;
}

/** The keys of all outcomes of a run, or of one of its antennas. */
export async function listOutcomes(store: Store, run: RunSpace, antenna?: AntennaId): Promise<Set<string>> {
  return new Set((await listAll(store, keys.windows(run, antenna))).map(({ key }) => key));
}

export function findOutcome(task: WindowTask, stored: Set<string>): WindowOutcome | undefined {
  const candidates = outcomeKeys(task);
  const kind = (["done", "unusable", "crashed"] as const).find((each) => stored.has(candidates[each]));
  return kind && { window: task.window, kind, key: candidates[kind] };
}

export function findOutcomes(tasks: WindowTask[], stored: Set<string>): WindowOutcome[] {
  return tasks.flatMap((task) => findOutcome(task, stored) ?? []);
}

export async function recordLoss(store: Store, key: string, reason: string): Promise<void> {
  await store.put(key, encodeJson({ reason }), { ifAbsent: true });
}

/** The job's windows, with the status that these outcomes give them. */
export function windowProgress(store: Store, job: AntennaJob, outcomes: WindowOutcome[]): Promise<PlannedWindow[]> {
  return mapCalls(job.windows, async (planned): Promise<PlannedWindow> => {
    const outcome = outcomes.find(({ window }) => window === planned.window);
    if (!outcome) return planned;
    if (outcome.kind === "done") return { ...planned, status: "done" };
    const { reason } = await requireObject<{ reason: string }>(store, outcome.key);
    return { ...planned, status: "lost", reason };
  });
}
