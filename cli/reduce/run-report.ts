import { judgeResult } from "../../core/advice/verdict.ts";
import type { RunFile } from "../../core/formats/types.ts";
import type { AntennaOutcome, RunReduction } from "../../core/reduce-run.ts";
import type { PanelReport } from "../../core/results/panel-report.ts";
import { ALGORITHM_VERSION } from "../../core/version.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { ReducedRun } from "./reduce-paths.ts";

/** The API's antenna, with what its /panels.json route gives. Only a service keeps a history. */
export interface DoneAntenna extends Omit<Antenna, "runId" | "revision" | "tracking"> {
  status: "done";
  panels: PanelReport | null;
  tracking?: Antenna["tracking"];
}

export type FailedAntenna = Extract<AntennaOutcome, { status: "failed" }> & { retryable?: true };

/** What `reduce` and `upload` print, as text or as JSON. */
export interface RunReport extends Omit<RunReduction, "antennas"> {
  status: "done" | "failed";
  antennas: (DoneAntenna | FailedAntenna)[];
}

function describeInput({ name, bytes }: RunFile): Antenna["inputs"][number] {
  const { createHash } = process.getBuiltinModule("node:crypto");
  return { name, sha256: createHash("sha256").update(bytes).digest("hex"), sizeBytes: bytes.length };
}

/** Only JSON shows the inputs' hashes, so they are not computed, nor the crypto module loaded, until then. */
export function runReport({ inputs, ...run }: ReducedRun, scienceFrequencyGHz?: number): RunReport {
  const { label, observedAt, observedTime } = run;
  const antennas = run.antennas.map((entry, index): DoneAntenna | FailedAntenna => {
    if (entry.status === "failed") return entry;
    const { antenna, status, telescope, result, panels } = entry;
    const { verdict, focus } = judgeResult(result, { scienceFrequencyGHz });
    let described: Antenna["inputs"] | undefined;
    return {
      ...{ antenna, status, telescope, label, observedAt, observedTime },
      verdict,
      focus,
      ...result,
      hasPanels: panels !== null,
      panels,
      get inputs(): Antenna["inputs"] {
        described ??= inputs[index].map(describeInput);
        return described;
      },
      algorithmVersion: ALGORITHM_VERSION,
    };
  });
  return { status: antennas.some((entry) => entry.status === "done") ? "done" : "failed", ...run, antennas };
}
