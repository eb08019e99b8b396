import { join } from "node:path";
import { compareReductions } from "../../core/advice/compare-reductions.ts";
import { InputError } from "../../core/input-error.ts";
import type { AntennaOutcome, RunReduction } from "../../core/reduce-run.ts";
import type { Comparison } from "../../core/results/comparison.ts";
import { telescopeId } from "../../functions/shared/history/antenna-history.ts";
import { exportDifference } from "../../render/export-difference.ts";
import { MAP_FORMATS } from "../../render/map-kinds.ts";
import { exitCodeFor } from "../exit-codes.ts";
import type { ReductionFlags } from "../flags/reduction-flags.ts";
import { comparisonText } from "../print/comparison-text.ts";
import { runTitle } from "../print/layout.ts";
import { createProgress } from "../print/progress.ts";
import { printAntennas } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import { readReductionOptions } from "../read-options.ts";
import { reducePaths } from "../reduce-paths.ts";
import type { FailedAntenna } from "../run-report.ts";
import { save } from "../save.ts";

interface CompareFlags extends ReductionFlags {
  antenna?: number;
  out?: string;
  rangeUm?: number;
  json?: boolean;
  quiet?: boolean;
}

type Side = RunReduction & { path: string };
type Reduced = Extract<AntennaOutcome, { status: "done" }>;
type Compared = Comparison & { antenna: number; status: "done" };

function reducedAntenna({ antennas, path }: Side, antenna: number): Reduced {
  const entry = antennas.find((candidate) => candidate.antenna === antenna);
  if (entry?.status !== "done") throw new InputError(entry?.error ?? "it is not in this run.", { file: path });
  return entry;
}

async function compareAntenna(antenna: number, baseline: Side, run: Side, flags: CompareFlags): Promise<Compared> {
  const [before, after] = [reducedAntenna(baseline, antenna), reducedAntenna(run, antenna)];
  if (telescopeId(before.telescope) !== telescopeId(after.telescope)) {
    throw new InputError(`the runs are of different telescopes, ${before.telescope} and ${after.telescope}.`);
  }
  const { comparison, differenceUm } = compareReductions(after, before);
  const request = { result: after.result, comparison, differenceUm, rangeUm: flags.rangeUm };
  if (flags.out !== undefined) {
    for (const format of MAP_FORMATS) {
      const { bytes } = await exportDifference({ ...request, format, label: run.label, baselineLabel: baseline.label });
      await save(join(flags.out, `ant${antenna}`, `difference.${format}`), bytes);
    }
  }
  const spoiled = [
    ...before.result.warnings.map((warning) => `${baseline.path}: ${warning}`),
    ...after.result.warnings.map((warning) => `${run.path}: ${warning}`),
  ];
  return { antenna, status: "done", ...comparison, warnings: [...comparison.warnings, ...spoiled] };
}

function commonAntennas(baseline: Side, run: Side): number[] {
  const [before, after] = [baseline, run].map(({ antennas }) => antennas.map(({ antenna }) => antenna));
  const common = before.filter((antenna) => after.includes(antenna));
  if (common.length > 0) return common;
  throw new InputError(`No antenna is in both runs: ${baseline.path} has ${before}, and ${run.path} has ${after}.`);
}

export async function compare(baselinePath: string, runPath: string, flags: CompareFlags): Promise<number> {
  const options = await readReductionOptions(flags);
  const progress = createProgress(flags.quiet);
  const side = async (path: string): Promise<Side> => ({ ...(await reducePaths([path], options, progress)).run, path });
  const [baseline, run] = [await side(baselinePath), await side(runPath)];

  const antennas: (Compared | FailedAntenna)[] = [];
  for (const antenna of flags.antenna === undefined ? commonAntennas(baseline, run) : [flags.antenna]) {
    try {
      antennas.push(await compareAntenna(antenna, baseline, run, flags));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      antennas.push({ antenna, status: "failed", error: error.message });
    }
  }

  const origin = ({ path, label, observedAt }: Side): object => ({ path, label, observedAt });
  const warnings = [baseline, run].flatMap(({ path, warnings }) => warnings.map((warning) => `${path}: ${warning}`));
  if (baseline.observedAt && run.observedAt && baseline.observedAt > run.observedAt) {
    warnings.push("The baseline is the later run, so the changes run backward in time.");
  }
  const report = { baseline: origin(baseline), run: origin(run), warnings, antennas };
  const [from, to] = [baseline, run].map((each) => `${each.path}${runTitle(each) && ` (${runTitle(each)})`}`);
  printAntennas(report, { title: `Change from ${from}\n         to ${to}`, antenna: comparisonText }, flags.json);
  if (flags.out !== undefined && !flags.quiet && antennas.some(({ status }) => status === "done")) {
    note(`\nWrote the difference maps to ${flags.out}`);
  }
  return exitCodeFor(antennas);
}
