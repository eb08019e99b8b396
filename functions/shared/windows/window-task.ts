import type { ReductionOptions } from "../../../core/settings.ts";
import { ALGORITHM_VERSION } from "../../../core/version.ts";
import { keys, type RunSpace, type WindowPlace } from "../runs/keys.ts";
import type { AntennaJob, InputFile } from "../runs/run-record.ts";
import { nameFor } from "../store/digest.ts";

export interface WindowTask extends WindowPlace {
  input: InputFile;
  frequencyGHz: number;
  options: ReductionOptions;
}

export function windowTasks({ id, generation }: RunSpace, revision: number, job: AntennaJob): WindowTask[] {
  // Leaving one window out does not change the others, which therefore keep their names and are not reduced again.
  const { excludeWindows: _, ...options } = job.options;
  return job.windows.flatMap(({ window, frequencyGHz, file, status }) => {
    const input = status === "processing" && job.inputs.find(({ name }) => name === file);
    return input ? [{ id, generation, antenna: job.antenna, revision, window, input, frequencyGHz, options }] : [];
  });
}

/**
 * The three ways in which a task ends. `done` and `unusable` follow from what the task was made from, and serve every
 * revision. A crash counts for one revision only, so the next one tries the window again.
 */
export function outcomeKeys(task: WindowTask): { prefix: string; done: string; unusable: string; crashed: string } {
  const name = nameFor(task.input, task.frequencyGHz, task.options, ALGORITHM_VERSION);
  const prefix = `${keys.windows(task, task.antenna)}${task.window}.${name}.`;
  return { prefix, done: `${prefix}done`, unusable: `${prefix}unusable`, crashed: `${prefix}crashed-${task.revision}` };
}
