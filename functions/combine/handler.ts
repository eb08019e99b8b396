import { createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdObjects, type S3Handler } from "../shared/events/s3-event.ts";
import { parseAntennaKey } from "../shared/runs/keys.ts";
import { finishReadyJobs } from "../shared/windows/finish-ready-jobs.ts";
import { claimJob } from "./claim-job.ts";
import { combineJob } from "./combine-job.ts";

/** Gives an antenna its result, once the last of its windows has ended. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("combine", dependencies);
  return async (event) => {
    const seen = new Set<string>();
    for (const object of createdObjects(event)) {
      const place = parseAntennaKey(object.key);
      const name = JSON.stringify([place, object.etag]);
      if (!place || seen.has(name)) continue;
      seen.add(name);
      await finishReadyJobs(context, place, async (job, outcomes, revision) =>
        (await claimJob(context.store, { ...place, revision }, object))
          ? combineJob(context, place, job, outcomes)
          : undefined,
      );
    }
  };
}
