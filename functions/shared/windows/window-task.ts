import type { FilePart } from "../../../core/formats/types.ts";
import type { ReductionOptions } from "../../../core/settings.ts";
import { ALGORITHM_VERSION } from "../../../core/version.ts";
import { keys, type RunSpace, type WindowPlace } from "../runs/keys.ts";
import type { AntennaJob, InputFile } from "../runs/run-record.ts";
import { nameFor } from "../store/digest.ts";

export interface WindowTask extends WindowPlace {
  input: InputFile;
  /** The file that `part.phaseFile` names. */
  phaseInput?: InputFile;
  part?: FilePart;
  frequencyGHz: number;
  options: ReductionOptions;
}

/** Without what only planning and combining use, so that changing that does not reduce the window again. */
function windowOptions(all: ReductionOptions): ReductionOptions {
  const { excludeWindows, fitRegion, secondaryPositionMm, frequencyGHz, scienceFrequencyGHz, ...options } = all;
  if (options.transmitter) options.transmitter = { ...options.transmitter, rangeUncertaintyM: undefined };
  if (typeof options.dish === "object") options.dish = { ...options.dish, fitRegion: undefined, panels: undefined };
  return JSON.parse(JSON.stringify(options));
}

export function windowTasks({ id, generation }: RunSpace, revision: number, job: AntennaJob): WindowTask[] {
  const { antenna, inputs } = job;
  const options = windowOptions(job.options);
  return job.windows.flatMap(({ window, frequencyGHz, file, part, status }): WindowTask[] => {
    const [input, phaseInput] = [file, part?.phaseFile].map((wanted) => inputs.find(({ name }) => name === wanted));
    if (status !== "processing" || !input) return [];
    return [{ id, generation, antenna, revision, window, input, phaseInput, part, frequencyGHz, options }];
  });
}

/**
 * The three ways in which a task ends. `done` and `unusable` follow from what the task was made from, and serve every
 * revision. A crash counts for one revision only, so the next one tries the window again.
 */
export function outcomeKeys(task: WindowTask): { prefix: string; done: string; unusable: string; crashed: string } {
  const { input, phaseInput, part, frequencyGHz, options } = task;
  const name = nameFor(
    input,
    phaseInput ?? null,
    part ?? null,
    frequencyGHz,
    windowOptions(options),
    ALGORITHM_VERSION,
  );
  const prefix = `${keys.windows(task, task.antenna)}${task.window}.${name}.`;
  return { prefix, done: `${prefix}done`, unusable: `${prefix}unusable`, crashed: `${prefix}crashed-${task.revision}` };
}
