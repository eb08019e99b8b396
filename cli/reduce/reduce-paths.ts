import type { FollowUp } from "../../core/advice/follow-up.ts";
import type { DataSet } from "../../core/formats/datasets/data-set.ts";
import { dataSetName } from "../../core/formats/plan-data-sets.ts";
import type { AntennaPlan } from "../../core/formats/plan-run.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { dataSetsAmong, withDataSetsExtracted } from "../../core/local-files.ts";
import { type AntennaOutcome, planFiles, type RunReduction, runReduction } from "../../core/reduce-run.ts";
import type { SettingsOverrides } from "../../core/settings.ts";
import type { Progress } from "../print/progress.ts";
import { readRun, withFindings } from "../read-run.ts";
import { DRAWING_BYTES, type Threads } from "./threads.ts";

export interface Reducing {
  settings: SettingsOverrides;
  /** Which of the run's antennas to reduce. */
  choose(antennas: AntennaPlan[]): AntennaPlan[];
  threads: Threads;
  progress: Progress;
  /** Whether the threads will draw the results too. */
  drawing?: boolean;
}

export interface ReducedRun extends RunReduction {
  antennas: (AntennaOutcome & { followUp?: FollowUp })[];
  /** What each antenna was made from, in the order of `antennas`. */
  inputs: (RunFile | DataSet)[][];
}

/** Reads a run from disk and reduces it. */
export async function reducePaths(paths: string[], reducing: Reducing): Promise<ReducedRun> {
  const { settings, threads, progress, drawing } = reducing;
  const { files, onDisk, all, findings } = await readRun(paths, progress);
  const plan = planFiles(all, settings);
  const chosen = withDataSetsExtracted(reducing.choose(plan.antennas), onDisk, (name, done) =>
    progress.fraction(`Extracting ${name}`, done),
  );
  const jobs = chosen.map((antenna) => ({
    plan: antenna,
    files: files.filter(({ name }) => antenna.files.includes(name)),
  }));
  const dataSets = dataSetsAmong(onDisk);
  const inputs = jobs.map((job) => [
    ...dataSets.filter((each) => job.plan.files.includes(dataSetName(each))),
    ...job.files,
  ]);
  const inputBytes = jobs.flatMap((job) => job.files).reduce((sum, { bytes }) => sum + bytes.length, 0);
  const total = jobs.reduce((sum, job) => sum + ("windows" in job.plan ? job.plan.windows.length : 0), 0);
  let done = 0;
  try {
    await threads.start(jobs.length, inputBytes + (drawing ? jobs.length * DRAWING_BYTES : 0));
    const outcomes = await threads.map("reduce", jobs, {
      onStep: (job, window) =>
        progress.show(`Reducing antenna ${jobs[job].plan.antenna}, window ${window} (${++done} of ${total})`),
      onDone: (count) => progress.show(`Reducing (${count} of ${jobs.length} antennas)`),
    });
    return { ...withFindings(runReduction(plan, outcomes), findings), inputs };
  } finally {
    progress.clear();
  }
}
