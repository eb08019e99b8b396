import { combineWindows, type UnusedWindow } from "./combine-windows.ts";
import { type AntennaPlan, planRun } from "./formats/plan-run.ts";
import type { RunFile } from "./formats/types.ts";
import { parseWindowFile } from "./formats/window-file.ts";
import { InputError } from "./input-error.ts";
import { reduceWindow } from "./reduce-window.ts";
import type { AntennaReduction } from "./results/reduction.ts";
import type { WindowReduction } from "./results/window-reduction.ts";
import type { ReductionOptions } from "./settings.ts";

export type AntennaOutcome =
  | ({ antenna: number; status: "done"; telescope: string } & AntennaReduction)
  | { antenna: number; status: "failed"; error: string };

export interface RunReduction {
  label: string | null;
  observedAt: string | null;
  warnings: string[];
  antennas: AntennaOutcome[];
}

/** Told after each window: `done` of the run's `total`. */
export interface Progress {
  antenna: number;
  window: number;
  done: number;
  total: number;
}

/**
 * Reduces every antenna of a run, in this thread. `options` replace the same keys of run.json.
 * A fault of the whole run throws InputError; an antenna that fails does not stop the others.
 */
export function reduceRun(
  files: RunFile[],
  options: ReductionOptions = {},
  onProgress: (progress: Progress) => void = () => {},
): RunReduction {
  const plan = planRun(
    files.map((file) => ({ ...file, digest: String(files.findIndex((other) => isSameContent(file, other))) })),
    options,
  );
  const total = plan.antennas.reduce((count, one) => count + ("windows" in one ? one.windows.length : 0), 0);
  let done = 0;
  const antennas = plan.antennas.map((one): AntennaOutcome => {
    const { antenna } = one;
    if ("error" in one) return { antenna, status: "failed", error: one.error };
    const onWindow = (window: number): void => onProgress({ antenna, window, done: ++done, total });
    const reduction = orInputError(() => reduceAntenna(one, files, plan.options, onWindow));
    return reduction instanceof InputError
      ? { antenna, status: "failed", error: reduction.message }
      : { antenna, status: "done", telescope: one.telescope, ...reduction };
  });
  return { label: plan.label, observedAt: plan.observedAt, warnings: plan.warnings, antennas };
}

function reduceAntenna(
  plan: Exclude<AntennaPlan, { error: string }>,
  files: RunFile[],
  options: ReductionOptions,
  onWindow: (window: number) => void,
): AntennaReduction {
  const { antenna, warnings } = plan;
  const windows: WindowReduction[] = [];
  const unused: UnusedWindow[] = [];
  for (const { window, frequencyGHz, file: name, excluded } of plan.windows) {
    const file = files.find((candidate) => candidate.name === name);
    if (excluded) unused.push({ window, frequencyGHz, status: "excluded", reason: "the options exclude it" });
    else if (!file) unused.push({ window, frequencyGHz, status: "lost", reason: "it has no file" });
    else {
      const reduced = orInputError(() =>
        reduceWindow({ scan: parseWindowFile(file), antenna, window, frequencyGHz, options }),
      );
      if (reduced instanceof InputError) unused.push({ window, frequencyGHz, status: "lost", reason: reduced.message });
      else windows.push(reduced);
    }
    onWindow(window);
  }
  return combineWindows({ antenna, options, windows, unused, warnings });
}

function orInputError<T>(attempt: () => T): T | InputError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function isSameContent({ bytes: a }: RunFile, { bytes: b }: RunFile): boolean {
  return a === b || (a.length === b.length && a.every((byte, i) => byte === b[i]));
}
