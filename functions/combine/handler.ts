import { createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdKeys, type S3Handler } from "../shared/events/s3-event.ts";
import { parseAntennaKey } from "../shared/runs/keys.ts";
import { finishReadyJobs } from "../shared/windows/finish-ready-jobs.ts";
import { combineJob } from "./combine-job.ts";

/** Gives an antenna its result, once the last of its windows has ended. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("combine", dependencies);
  return async (event) => {
    const places = createdKeys(event).flatMap((key) => parseAntennaKey(key) ?? []);
    for (const place of new Map(places.map((each) => [JSON.stringify(each), each])).values()) {
      await finishReadyJobs(context, place, (job, outcomes) => combineJob(context, place, job, outcomes));
    }
  };
}
