import { join } from "node:path";
import { compareReductions } from "../../core/advice/compare-reductions.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { InputError } from "../../core/input-error.ts";
import type { Xyz } from "../../core/results/vectors.ts";
import { findAntenna, listAntennas } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import { DATA_FORMATS, figureFormats, type MapFlags } from "../flags/figure-flags.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { type Compared, comparisonText } from "../print/comparison-text.ts";
import { runTitle } from "../print/layout.ts";
import { type PrintFlags, printAntennas } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import {
  checkOneTelescope,
  forEachAntenna,
  type NamedRun,
  originOf,
  reducedAntenna,
  reduceRuns,
  runWarnings,
} from "../reduce/reduce-runs.ts";
import { save } from "../save.ts";

interface CompareFlags extends SettingsFlags, MapFlags, PrintFlags {
  move?: Xyz;
  out?: string;
}

async function compareAntenna(
  id: AntennaId,
  baseline: NamedRun,
  run: NamedRun,
  flags: CompareFlags,
): Promise<Compared> {
  const [before, after] = [reducedAntenna(baseline, id), reducedAntenna(run, id)];
  checkOneTelescope([before, after]);
  const { antenna, result } = after;
  const { comparison, differenceUm } = compareReductions(after, before, { moveMm: flags.move });
  if (flags.out !== undefined) {
    const { exportDifference } = await import("../../render/export-difference.ts");
    const request = {
      ...{ result, comparison, differenceUm, rangeUm: flags.rangeUm, outlines: flags.outlines, title: flags.titles },
      ...{ label: run.label ?? run.path, observedAt: run.observedTime ?? run.observedAt },
      ...{
        baselineLabel: baseline.label ?? baseline.path,
        baselineObservedAt: baseline.observedTime ?? baseline.observedAt,
      },
    };
    for (const format of [...figureFormats(flags), ...DATA_FORMATS]) {
      const { bytes } = await exportDifference({ ...request, format });
      save(join(flags.out, `ant${antenna}`, `difference.${format}`), bytes);
    }
  }
  const warnings = [
    ...comparison.warnings,
    ...before.result.warnings.map((warning) => `${baseline.path}: ${warning}`),
    ...result.warnings.map((warning) => `${run.path}: ${warning}`),
  ];
  return { antenna, status: "done", optics: result.dish.optics ?? "cassegrain", ...comparison, warnings };
}

function commonAntennas(baseline: NamedRun, run: NamedRun): AntennaId[] {
  const common = baseline.antennas.map(({ antenna }) => antenna).filter((id) => findAntenna(run.antennas, id));
  if (common.length > 0) return common;
  const [before, after] = [baseline, run].map(({ path, antennas }) => `${path} has ${listAntennas(antennas)}`);
  throw new InputError(`No antenna is in both runs: ${before}, and ${after}.`);
}

function runsBackward(baseline: NamedRun, run: NamedRun): boolean {
  const key = baseline.observedTime && run.observedTime ? "observedTime" : "observedAt";
  return Date.parse(baseline[key] ?? "") > Date.parse(run[key] ?? "");
}

export async function compare(baselinePath: string, runPath: string, flags: CompareFlags): Promise<number> {
  const [baseline, run] = await reduceRuns([baselinePath, runPath], flags);
  const ids = flags.antenna?.length ? flags.antenna : commonAntennas(baseline, run);
  const antennas = await forEachAntenna(ids, (id) => compareAntenna(id, baseline, run, flags));
  const warnings = runWarnings([baseline, run]);
  if (runsBackward(baseline, run)) warnings.push("The baseline is the later run, so the changes run backward in time.");

  const report = { baseline: originOf(baseline), run: originOf(run), warnings, antennas };
  const [from, to] = [baseline, run].map((each) => `${each.path}${runTitle(each) && ` (${runTitle(each)})`}`);
  printAntennas(report, `Change from ${from}\n         to ${to}`, (done) => done.map(comparisonText), flags);
  if (flags.out !== undefined && !flags.quiet && antennas.some(({ status }) => status === "done")) {
    note(`\nWrote the difference maps to ${flags.out}`);
  }
  return exitCodeFor(antennas);
}
