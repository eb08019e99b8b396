import { isInFuture } from "../../core/advice/follow-up.ts";
import { checkSchema } from "../../core/formats/settings/check-schema.ts";
import { readDate } from "../../core/formats/settings/dates.ts";
import type { Context } from "../shared/context.ts";
import { syncHistories } from "../shared/history/sync-histories.ts";
import type { RunRecord } from "../shared/runs/run-record.ts";
import { settleRun } from "../shared/runs/settle-run.ts";
import { updateLiveRun } from "../shared/runs/update-run.ts";
import { findRun, noSuchRun } from "./find-result.ts";
import { QuestionError } from "./problem.ts";
import { type RunEdits, runEditsSchema } from "./schemas/run.ts";

/** The date may be spelt in any way that run.json takes. */
export function checkEdits(value: unknown): RunEdits {
  const edits = checkSchema(runEditsSchema, { value });
  return typeof edits.observedAt === "string" ? { ...edits, observedAt: readDate(edits.observedAt, {}) } : edits;
}

export function questionEdits({ now }: Context, { observedAt }: RunEdits): void {
  if (!observedAt || !isInFuture(observedAt, now().toISOString())) return;
  const effect = "so this run would stay the latest until then";
  throw new QuestionError("future", `${observedAt.slice(0, 10)} is in the future, ${effect}. Is the date right?`);
}

export async function editRun(context: Context, id: string, changes: RunEdits): Promise<RunRecord> {
  // Opening the run has the sweep bring the histories up to date, should this request die before it does.
  const edited = await updateLiveRun(context, id, (record) => {
    const kept = Object.entries({ ...record.edits, ...changes }).filter(([, value]) => value !== null);
    return { ...record, edits: Object.fromEntries(kept), closed: false };
  });
  if (!edited) throw noSuchRun(id);
  await settleRun(context, edited);
  const record = await findRun(context.store, id);
  // A run that is being reduced again is in the histories with its earlier result.
  if (!record.closed) await syncHistories(context, record);
  return record;
}
