import { judgeResult } from "../../core/advice/verdict.ts";
import type { DataSet } from "../../core/formats/datasets/data-set.ts";
import { dataSetName } from "../../core/formats/plan-data-sets.ts";
import type { RunFile } from "../../core/formats/types.ts";
import type { AntennaOutcome, RunReduction } from "../../core/reduce-run.ts";
import type { PanelReport } from "../../core/results/panel-report.ts";
import { ALGORITHM_VERSION } from "../../core/version.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { ReducedRun } from "./reduce-paths.ts";

/** The API's antenna, with what its /panels.json route gives. Only a service keeps a history. */
export interface DoneAntenna extends Omit<Antenna, "runId" | "revision" | "tracking"> {
  status: "done";
  /** Which of the antenna's maps in a data set. */
  map?: number;
  panels: PanelReport | null;
  tracking?: Antenna["tracking"];
}

export type FailedAntenna = Extract<AntennaOutcome, { status: "failed" }> & { retryable?: true };

/** What `reduce` and `upload` print, as text or as JSON. */
export interface RunReport extends Omit<RunReduction, "antennas"> {
  status: "done" | "failed";
  antennas: (DoneAntenna | FailedAntenna)[];
}

/** A data set's hash is left empty: making it would take longer than the reduction. */
function describeInput(input: RunFile | DataSet): Antenna["inputs"][number] {
  if ("files" in input) {
    return { name: dataSetName(input), sha256: "", sizeBytes: input.files.reduce((sum, { size }) => sum + size, 0) };
  }
  const { name, bytes } = input;
  const { createHash } = process.getBuiltinModule("node:crypto");
  return { name, sha256: createHash("sha256").update(bytes).digest("hex"), sizeBytes: bytes.length };
}

/** Only JSON shows the inputs' hashes, so they are not computed, nor the crypto module loaded, until then. */
export function runReport({ inputs, ...run }: ReducedRun, scienceFrequencyGHz?: number): RunReport {
  const { label, observedAt } = run;
  const antennas = run.antennas.map((entry, index): DoneAntenna | FailedAntenna => {
    if (entry.status === "failed") return entry;
    const { antenna, map, startedAt, status, telescope, result, panels } = entry;
    // Maps that began apart leave the run with a date alone.
    const observedTime =
      run.observedTime ?? (startedAt?.slice(0, 10) === observedAt ? `${startedAt.slice(0, 19)}Z` : null);
    const { verdict, focus } = judgeResult(result, { scienceFrequencyGHz }, entry.followUp);
    let described: Antenna["inputs"] | undefined;
    return {
      ...{ antenna, ...(map && { map }), status, telescope, label, observedAt, observedTime },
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
