import type { Context as HonoContext } from "hono";
import { keys } from "../shared/runs/keys.ts";
import type { RunRecord } from "../shared/runs/run-record.ts";
import type { ApiContext } from "./context.ts";
import { describeRun } from "./describe-run.ts";
import { findRun } from "./find-result.ts";

/** The run's record, once it has closed or the time is up. */
export async function awaitRun(context: ApiContext, request: Request, id: string, seconds = 0): Promise<RunRecord> {
  if (seconds === 0) return findRun(context.store, id);
  const over = new AbortController();
  const end = (): void => over.abort();
  const timer = setTimeout(end, Math.min(seconds, context.platform.waitSeconds) * 1000);
  request.signal.addEventListener("abort", end);
  try {
    for (;;) {
      // Asked for before reading, so that a write in between is not missed.
      const written = context.written(keys.record(id), over.signal);
      const record = await findRun(context.store, id);
      if (record.closed || over.signal.aborted) return record;
      await written;
    }
  } finally {
    clearTimeout(timer);
    end();
  }
}

/** The answer to a request that set work going: 200 if it was waited for and finished in time, otherwise 202. */
export async function answerWithRun(
  context: ApiContext,
  c: HonoContext,
  record: RunRecord,
  wait: number | undefined,
): Promise<Response> {
  // The work is under way, so a fault in looking at it must not make the caller send it all again.
  const run = await (wait ? awaitRun(context, c.req.raw, record.id, wait) : Promise.resolve(record))
    .then((newest) => describeRun(context.store, newest))
    .catch(() => describeRun(context.store, record));
  return c.json(run, run.status === "processing" ? 202 : 200, { location: `/v1/runs/${run.id}` });
}
