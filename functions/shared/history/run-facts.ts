import type { RunFacts } from "../../../core/formats/plan-run.ts";
import type { Revision, RunRecord } from "../runs/run-record.ts";

/**
 * What a run is called and when it was observed, with any later corrections. A time comes from a correction, or else
 * the settings, or else the samples: `startedAt` is one antenna's, and by default the earliest of all.
 */
export function runFacts({ edits }: RunRecord, revision: Revision | undefined, startedAt?: string | null): RunFacts {
  const starts = revision?.antennas.flatMap(({ result }) => result?.summary.startedAt ?? []) ?? [];
  const uploaded = revision?.observedTime ?? startedAt ?? starts.sort()[0] ?? revision?.observedAt ?? null;
  // A corrected date that the known time already lies on takes nothing away from it.
  const when =
    edits.observedAt === undefined || uploaded?.slice(0, 10) === edits.observedAt ? uploaded : edits.observedAt;
  return {
    label: edits.label ?? revision?.label ?? null,
    notes: edits.notes ?? revision?.notes ?? null,
    observedAt: when?.slice(0, 10) ?? null,
    observedTime: when?.includes("T") ? new Date(when).toISOString() : null,
  };
}
