import type { AntennaId } from "../../../core/antenna-id.ts";
import { wantedWindow } from "../../../core/formats/extract-source.ts";
import type { WantedWindow } from "../../../core/formats/read-window.ts";
import { keys, type RunSpace } from "../runs/keys.ts";
import type { AntennaJob, InputFile } from "../runs/run-record.ts";
import { listAll } from "../store/list-all.ts";
import type { Store } from "../store/store.ts";
import { sourceOf, type WindowTask } from "./window-task.ts";

/** One source's inputs, and the windows that wait for its samples. */
export interface SourceTask {
  inputs: InputFile[];
  windows: { wanted: WantedWindow; task: WindowTask }[];
}

export interface ExtractionTask extends RunSpace {
  /** The first that needs these sources. A data set also serves others. */
  antenna: AntennaId;
  revision: number;
  /** Whether window tasks that exist are to be written again, in case their events were lost. */
  again: boolean;
  sources: SourceTask[];
}

/** Shares out the sources of these windows, so that each is read once in a revision. */
export function extractionTasks(left: { job: AntennaJob; tasks: WindowTask[] }[], again: boolean): ExtractionTask[] {
  const sources = new Map<string, SourceTask>();
  return left.flatMap(({ job, tasks }) => {
    const own: SourceTask[] = [];
    for (const task of tasks) {
      const planned = job.windows.filter(({ window }) => window === task.window)[0];
      const name = `${task.revision} ${planned.file}`;
      const source = sources.get(name) ?? { inputs: sourceOf(job, planned), windows: [] };
      if (!sources.has(name)) own.push(source);
      sources.set(name, source);
      source.windows.push({ wanted: wantedWindow(job, planned), task });
    }
    if (own.length === 0) return [];
    const { id, generation, antenna, revision } = tasks[0];
    return { id, generation, antenna, revision, again, sources: own };
  });
}

/** The keys of the samples that are stored for an extraction's antennas. */
export async function listSamples(store: Store, extraction: ExtractionTask): Promise<Set<string>> {
  const { antenna, sources } = extraction;
  const isAlone = sources.every(({ windows }) => windows.every(({ task }) => task.antenna === antenna));
  return new Set((await listAll(store, keys.samples(extraction, isAlone ? antenna : undefined))).map(({ key }) => key));
}
