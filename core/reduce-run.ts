import type { AntennaId } from "./antenna-id.ts";
import type { WindowReduction } from "./calibration/window-reduction.ts";
import { combineWindows, type UnusedWindow } from "./combine-windows.ts";
import type { Finding } from "./findings/finding.ts";
import type { ListedFile } from "./formats/listed-file.ts";
import type { NeededSettings } from "./formats/needed-settings.ts";
import type { Observation } from "./formats/observation.ts";
import { type AntennaPlan, planRun, type RunPlan, type WindowPlan } from "./formats/plan-run.ts";
import { whyUnused } from "./formats/plan-windows.ts";
import { readWindow } from "./formats/read-window.ts";
import type { RunFile } from "./formats/types.ts";
import { InputError, orInputError } from "./input-error.ts";
import { readAndReduce } from "./reduce-window.ts";
import type { AntennaReduction } from "./results/reduction.ts";
import type { SettingsOverrides } from "./settings.ts";

export type AntennaOutcome =
  | ({ antenna: AntennaId; status: "done"; telescope: string } & AntennaReduction)
  | { antenna: AntennaId; status: "failed"; error: string; needs?: NeededSettings };

export interface RunReduction {
  label: string | null;
  notes: string | null;
  /** YYYY-MM-DD. */
  observedAt: string | null;
  /** YYYY-MM-DDThh:mm:ssZ, where the settings or the samples give a time of day. */
  observedTime: string | null;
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

function isSameContent({ bytes: a }: RunFile, { bytes: b }: RunFile): boolean {
  if (a === b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function listFiles(files: RunFile[]): ListedFile[] {
  return files.map((file) => ({ ...file, digest: String(files.findIndex((other) => isSameContent(file, other))) }));
}

/** `settings` replace the same keys of run.json. A fault of the whole run throws InputError. */
export function planFiles(files: RunFile[], settings: SettingsOverrides = {}): RunPlan {
  return planRun(listFiles(files), settings);
}

export function readPlanned({ antenna, options }: AntennaPlan, window: WindowPlan, files: RunFile[]): Observation {
  const { part, frequencyGHz } = window;
  const [file, phaseFile] = [window.file, part?.phaseFile].map((wanted) => files.find(({ name }) => name === wanted));
  if (!file) throw new TypeError(`${window.file} is not among the files`);
  return readWindow({ file, phaseFile, part, antenna, frequencyGHz, options });
}

/** Reduces one antenna of a plan, from the files that it names. What goes in and comes out is plain data. */
export function reduceAntenna(
  plan: AntennaPlan,
  files: RunFile[],
  onWindow: (window: number) => void = () => {},
): AntennaOutcome {
  const { antenna, options } = plan;
  if ("error" in plan)
    return { antenna, status: "failed", error: plan.error, ...(plan.needs && { needs: plan.needs }) };
  const windows: WindowReduction[] = [];
  const unused: UnusedWindow[] = [];
  for (const planned of plan.windows) {
    const { window, frequencyGHz } = planned;
    const reduced =
      whyUnused(planned) ??
      orInputError(() => readAndReduce(() => readPlanned(plan, planned, files), { window, options }));
    if (reduced instanceof InputError) unused.push({ window, frequencyGHz, status: "lost", reason: reduced.message });
    else if ("reason" in reduced) unused.push({ window, frequencyGHz, ...reduced });
    else windows.push(reduced);
    onWindow(window);
  }
  const reduction = orInputError(() => combineWindows({ antenna, options, windows, unused, findings: plan.findings }));
  return reduction instanceof InputError
    ? { antenna, status: "failed", error: reduction.message }
    : { antenna, status: "done", telescope: plan.telescope, ...reduction };
}

export function runReduction(plan: RunPlan, antennas: AntennaOutcome[]): RunReduction {
  const { label, notes, observedAt, observedTime, findings, warnings } = plan;
  return { label, notes, observedAt, observedTime, findings, warnings, antennas };
}

/**
 * Reduces every antenna of a run, in this thread. `options` replace the same keys of run.json, and a null removes one.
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
  const antennas = plan.antennas.map((one) =>
    reduceAntenna(one, files, (window) => onProgress({ antenna: one.antenna, window, done: ++done, total })),
  );
  return runReduction(plan, antennas);
}
