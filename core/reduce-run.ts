import type { AntennaId } from "./antenna-id.ts";
import type { WindowReduction } from "./calibration/window-reduction.ts";
import { combineWindows, type UnusedWindow } from "./combine-windows.ts";
import { type Finding, messagesOf } from "./findings/finding.ts";
import type { NeededSettings } from "./formats/needed-settings.ts";
import { type AntennaPlan, planRun, type RunFacts, type RunPlan } from "./formats/plan-run.ts";
import { whyUnused } from "./formats/plan-windows.ts";
import type { RunFile } from "./formats/types.ts";
import { InputError, orInputError } from "./input-error.ts";
import { type LocalFile, listFiles, openWindows, withDataSetsExtracted } from "./local-files.ts";
import { readAndReduce } from "./reduce-window.ts";
import type { AntennaReduction } from "./results/reduction.ts";
import type { SettingsOverrides } from "./settings.ts";

/** One from a data set says which of the antenna's maps it is, from 1, and when that began. */
type Scan = Pick<AntennaPlan, "antenna" | "map" | "startedAt">;

export type AntennaOutcome =
  | (Scan & { status: "done"; telescope: string } & AntennaReduction)
  | (Scan & { status: "failed"; error: string; needs?: NeededSettings });

export interface RunReduction extends RunFacts {
  findings: Finding[];
  warnings: string[];
  antennas: AntennaOutcome[];
}

/** Told after each window: `done` of the run's `total`. */
export interface Progress {
  antenna: AntennaId;
  window: number;
  done: number;
  total: number;
}

/** `settings` replace the same keys of run.json. A fault of the whole run throws InputError. */
export function planFiles(files: LocalFile[], settings: SettingsOverrides = {}): RunPlan {
  return planRun(listFiles(files, settings), settings);
}

/** Reduces one antenna of a plan, from the files that it names. What goes in and comes out is plain data. */
export function reduceAntenna(
  plan: AntennaPlan,
  files: RunFile[],
  onWindow: (window: number) => void = () => {},
): AntennaOutcome {
  const { antenna, map, startedAt, options } = plan;
  const scan = { antenna, ...(map && { map, startedAt }) };
  if ("error" in plan)
    return { ...scan, status: "failed", error: plan.error, ...(plan.needs && { needs: plan.needs }) };
  const windows: WindowReduction[] = [];
  const unused: UnusedWindow[] = [];
  const open = openWindows(plan, files);
  for (const planned of plan.windows) {
    const { window, frequencyGHz } = planned;
    const reduced = whyUnused(planned) ?? orInputError(() => readAndReduce(open(planned), { window, options }));
    if (reduced instanceof InputError) unused.push({ window, frequencyGHz, status: "lost", reason: reduced.message });
    else if ("reason" in reduced) unused.push({ window, frequencyGHz, ...reduced });
    else windows.push(reduced);
    onWindow(window);
  }
  const reduction = orInputError(() => combineWindows({ antenna, options, windows, unused, findings: plan.findings }));
  return reduction instanceof InputError
    ? { ...scan, status: "failed", error: reduction.message }
    : { ...scan, status: "done", telescope: plan.telescope, ...reduction };
}

export function runReduction(plan: RunPlan, antennas: AntennaOutcome[]): RunReduction {
  const { label, notes, observedAt, observedTime, findings } = plan;
  return { label, notes, observedAt, observedTime, findings, warnings: messagesOf(findings), antennas };
}

/**
 * Reduces every antenna of a run, in this thread. `options` replace the same keys of run.json, and a null removes one.
 * The files may be those of a data set, under the names that they have in its folder.
 * A fault of the whole run throws InputError; an antenna that fails does not stop the others.
 */
export function reduceRun(
  files: RunFile[],
  options: SettingsOverrides = {},
  onProgress: (progress: Progress) => void = () => {},
): RunReduction {
  const plan = planFiles(files, options);
  const total = plan.antennas.reduce((count, one) => count + ("windows" in one ? one.windows.length : 0), 0);
  let done = 0;
  const antennas = withDataSetsExtracted(plan.antennas, files).map((one) =>
    reduceAntenna(one, files, (window) => onProgress({ antenna: one.antenna, window, done: ++done, total })),
  );
  return runReduction(plan, antennas);
}
