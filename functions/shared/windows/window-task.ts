import { wantedWindow } from "../../../core/formats/extract-source.ts";
import type { ReductionOptions } from "../../../core/settings.ts";
import { rimOf } from "../../../core/telescope/rim.ts";
import { ALGORITHM_VERSION } from "../../../core/version.ts";
import { keys, type RunSpace, type WindowPlace } from "../runs/keys.ts";
import type { AntennaJob, InputFile, PlannedWindow } from "../runs/run-record.ts";
import { nameFor } from "../store/digest.ts";

export interface WindowTask extends WindowPlace {
  /** The key of its extracted samples. */
  samples: string;
  options: ReductionOptions;
}

/** Without what only planning and combining use, so that changing that does not reduce the window again. */
function windowOptions(all: ReductionOptions): ReductionOptions {
  const { excludeWindows, fitRegion, secondaryPositionMm, frequencyGHz, scienceFrequencyGHz, ...options } = all;
  if (options.transmitter) options.transmitter = { ...options.transmitter, rangeUncertaintyM: undefined };
  // Of the panels, a window needs only the rim that they may define.
  if (typeof options.dish === "object")
    options.dish = { ...options.dish, rimM: rimOf(options.dish), fitRegion: undefined, panels: undefined };
  return JSON.parse(JSON.stringify(options));
}

/** The inputs that a window is extracted from. */
export function sourceOf({ inputs }: AntennaJob, { file, otherFiles = [] }: PlannedWindow): InputFile[] {
  return [file, ...otherFiles].flatMap((wanted) => inputs.find(({ name }) => name === wanted) ?? []);
}

export function windowTasks({ id, generation }: RunSpace, revision: number, job: AntennaJob): WindowTask[] {
  const { antenna } = job;
  const options = windowOptions(job.options);
  return job.windows.flatMap((planned): WindowTask[] => {
    const source = sourceOf(job, planned);
    if (planned.status !== "processing" || source.length === 0) return [];
    const name = nameFor(source, wantedWindow(job, planned), ALGORITHM_VERSION);
    const samples = `${keys.samples({ id, generation }, antenna)}${name}`;
    return [{ id, generation, antenna, revision, window: planned.window, samples, options }];
  });
}

/**
 * The three ways in which a task ends. `done` and `unusable` follow from what the task was made from, and serve every
 * revision. A crash counts for one revision only, so the next one tries the window again.
 */
export function outcomeKeys(task: WindowTask): { prefix: string; done: string; unusable: string; crashed: string } {
  const name = nameFor(task.samples, windowOptions(task.options), ALGORITHM_VERSION);
  const prefix = `${keys.windows(task, task.antenna)}${task.window}.${name}.`;
  return { prefix, done: `${prefix}done`, unusable: `${prefix}unusable`, crashed: `${prefix}crashed-${task.revision}` };
}
