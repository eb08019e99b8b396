import { type Finding, messagesOf } from "../core/findings/finding.ts";
import { fileRole } from "../core/formats/file-role.ts";
import { type AntennaPlan, type RunPlan, readSettings } from "../core/formats/plan-run.ts";
import type { RunFile } from "../core/formats/types.ts";
import { writeTables } from "../core/formats/write-tables.ts";
import { InputError } from "../core/input-error.ts";
import { listFiles, withDataSetsExtracted } from "../core/local-files.ts";
import type { SettingsOverrides } from "../core/settings.ts";
import type { Progress } from "./print/progress.ts";
import type { ReadRun } from "./read-run.ts";

export interface ExtractedRun {
  map: number;
  files: RunFile[];
  findings: Finding[];
}

/** Signs and exclusions stay settings, which can be changed later. So the tables hold every window, as the data set has it. */
function asStored(plan: AntennaPlan): AntennaPlan {
  if ("error" in plan) return plan;
  const windows = plan.windows.map((window) => ({ ...window, excluded: false }));
  return { ...plan, options: { dish: plan.options.dish }, windows };
}

/** The plan's antennas as a run of sample tables for each map. Those that are in text files keep them. */
export function extractRuns(
  { files, onDisk }: ReadRun,
  plan: RunPlan,
  overrides: SettingsOverrides,
  progress: Progress,
): ExtractedRun[] {
  const ofMaps = plan.antennas.filter(({ map }) => map).map(asStored);
  const extracted = withDataSetsExtracted(ofMaps, onDisk, (name, done) =>
    progress.fraction(`Extracting ${name}`, done),
  );
  const own = readSettings(listFiles(files, overrides), { ...overrides, standing: undefined }).settings;
  const inText = plan.antennas.flatMap((each) => (each.map ? [] : each.files));
  const texts = files.filter(({ name }) => inText.includes(name) && fileRole(name)?.kind !== "settings");
  const maps = [...new Set(plan.antennas.map(({ map = 1 }) => map))].sort((a, b) => a - b);
  const runs = maps.map((map) => {
    const run = writeTables(
      extracted.filter((each) => each.map === map),
      { own, inForce: plan.settings },
    );
    return { map, files: [...run.files, ...(map === 1 ? texts : [])], findings: run.findings };
  });
  const [empty] = runs.filter((run) => run.files.length === 1);
  const usable = runs.filter((run) => run.files.length > 1);
  if (usable.length === 0) throw new InputError(messagesOf(empty.findings).join(" "));
  usable[0].findings.unshift(...plan.findings, ...runs.flatMap((run) => (usable.includes(run) ? [] : run.findings)));
  return usable;
}
