import type { AntennaPlan } from "../../core/formats/plan-run.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { type AntennaOutcome, reduceAntenna } from "../../core/reduce-run.ts";
import type { AntennaFiles } from "./antenna-files.ts";

/** Told of each window or file. It cannot cross to another thread. */
export type OnStep = (step: number, total: number) => void;

/** The work on one antenna. Inputs and answers are plain data, so that any thread can do it. */
const JOBS = {
  async reduce({ plan, files }: { plan: AntennaPlan; files: RunFile[] }, onStep?: OnStep): Promise<AntennaOutcome> {
    const total = "windows" in plan ? plan.windows.length : 0;
    return reduceAntenna(plan, files, (window) => onStep?.(window, total));
  },
  async write(request: AntennaFiles, onStep?: OnStep): Promise<number> {
    return (await import("./antenna-files.ts")).writeAntennaFiles(request, onStep);
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobAnswer<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export function doJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  onStep?: OnStep,
): Promise<JobAnswer<Name>> {
  return JOBS[name](input as never, onStep) as Promise<JobAnswer<Name>>;
}
