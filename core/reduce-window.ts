import type { WindowReduction } from "./calibration/window-reduction.ts";
import type { Observation } from "./formats/observation.ts";
import { step, withScratch } from "./numerics/scratch.ts";
import { type ObservationInput, reduceWindow } from "./window/window-steps.ts";

/** One window's reduction, as plain data. Throws InputError if the window is unusable. */
export function reduceObservation(input: ObservationInput): WindowReduction {
  return step(reduceWindow, input);
}

/** The same, and faster, because the samples are read straight into scratch arrays. */
export function readAndReduce(read: () => Observation, input: Omit<ObservationInput, "observation">): WindowReduction {
  return withScratch(() => reduceWindow({ ...input, observation: read() }));
}
