import type { RunFile } from "../core/formats/types.ts";
import { type RunReduction, reduceRun } from "../core/reduce-run.ts";
import type { ReductionOptions } from "../core/settings.ts";
import type { Progress } from "./print/progress.ts";
import { readRun } from "./read-run.ts";

/** Reads a run from disk and reduces it in this thread. */
export async function reducePaths(
  paths: string[],
  options: ReductionOptions,
  progress: Progress,
): Promise<{ run: RunReduction; files: RunFile[] }> {
  const { files, warnings } = await readRun(paths);
  try {
    const run = reduceRun(files, options, ({ antenna, window, done, total }) =>
      progress.show(`Reducing antenna ${antenna}, window ${window} (${done} of ${total})`),
    );
    return { run: { ...run, warnings: [...warnings, ...run.warnings] }, files };
  } finally {
    progress.clear();
  }
}
