import { createHash } from "node:crypto";
import { recommendFocus } from "../core/advice/recommend-focus.ts";
import { filesOfAntenna } from "../core/formats/file-role.ts";
import type { RunFile } from "../core/formats/types.ts";
import type { RunReduction } from "../core/reduce-run.ts";
import type { FocusRecommendation } from "../core/results/focus-recommendation.ts";
import type { PanelReport } from "../core/results/panel-report.ts";
import { ALGORITHM_VERSION } from "../core/version.ts";
import type { Antenna } from "../functions/api/schemas/antenna.ts";

/** The API's antenna, with what its /focus and /panels.json routes give. */
export interface DoneAntenna extends Omit<Antenna, "runId" | "revision"> {
  status: "done";
  focus: FocusRecommendation;
  panels: PanelReport | null;
}

export interface FailedAntenna {
  antenna: number;
  status: "failed";
  error: string;
}

/** What `reduce` and `upload` print, as a table or as JSON. */
export interface RunReport {
  status: "done" | "failed";
  label: string | null;
  observedAt: string | null;
  warnings: string[];
  antennas: (DoneAntenna | FailedAntenna)[];
}

function inputsOf(antenna: number, files: RunFile[]): Antenna["inputs"] {
  return filesOfAntenna(files, antenna).map(({ name, bytes }) => ({
    name,
    sha256: createHash("sha256").update(bytes).digest("hex"),
    sizeBytes: bytes.length,
  }));
}

export function runReport(run: RunReduction, files: RunFile[], scienceFrequencyGHz?: number): RunReport {
  const { label, observedAt, warnings } = run;
  const antennas = run.antennas.map((entry): DoneAntenna | FailedAntenna => {
    if (entry.status === "failed") return entry;
    const { antenna, status, telescope, result, panels } = entry;
    return {
      ...{ antenna, status, telescope, label, observedAt },
      focus: recommendFocus(result, { scienceFrequencyGHz }),
      ...result,
      hasPanels: panels !== null,
      panels,
      inputs: inputsOf(antenna, files),
      algorithmVersion: ALGORITHM_VERSION,
    };
  });
  const status = antennas.some((entry) => entry.status === "done") ? "done" : "failed";
  return { status, label, observedAt, warnings, antennas };
}
