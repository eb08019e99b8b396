import { checkMoves } from "../../core/advice/check-moves.ts";
import type { FocusScan } from "../../core/advice/focus-scan.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { focusDoubts } from "../../core/findings/finding.ts";
import { InputError } from "../../core/input-error.ts";
import type { AntennaOutcome, RunReduction } from "../../core/reduce-run.ts";
import { antennaKey } from "../../core/settings.ts";
import { telescopeId } from "../../functions/shared/history/antenna-history.ts";
import { findAntenna } from "../choose-antennas.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { createProgress } from "../print/progress.ts";
import { readSettings } from "../read-settings.ts";
import { type Reducing, reducePaths } from "./reduce-paths.ts";
import type { FailedAntenna } from "./run-report.ts";
import { splitByMap } from "./split-by-map.ts";
import { withThreads } from "./threads.ts";

export type NamedRun = RunReduction & { path: string };
export type Reduced = Extract<AntennaOutcome, { status: "done" }>;

/** Each path is a run of its own, and all are reduced with the same flags. With `eachMap`, so is each map in a data set. */
export function reduceRuns(
  paths: string[],
  flags: SettingsFlags & { quiet?: boolean; workers?: number },
  { eachMap = false } = {},
): Promise<NamedRun[]> {
  return withThreads(flags.workers, async (threads) => {
    // A run may lack an antenna that is asked for. That is the antenna's fault to report, and not the run's.
    const choose: Reducing["choose"] = (all) =>
      all.filter((plan) => !flags.antenna?.length || flags.antenna.some((id) => findAntenna([plan], id)));
    const reducing = { settings: await readSettings(flags), choose, threads };
    const runs: NamedRun[] = [];
    for (const path of paths) {
      const maps = splitByMap(await reducePaths([path], { ...reducing, progress: createProgress(flags.quiet) }));
      if (maps.length > 1 && !eachMap) {
        const cause = `it holds ${maps.length} maps of one antenna. Choose one with --map, or write each to a folder with \`holofocus extract\`.`;
        throw new InputError(cause, { file: path });
      }
      runs.push(
        ...maps.map(({ inputs: _, map, ...run }) => ({ ...run, path: maps.length > 1 ? `${path}, map ${map}` : path })),
      );
    }
    return runs;
  });
}

export function reducedAntenna({ antennas, path }: NamedRun, antenna: AntennaId): Reduced {
  const entry = findAntenna(antennas, antenna);
  if (entry?.status !== "done") throw new InputError(entry?.error ?? "it is not in this run.", { file: path });
  return entry;
}

/** Antenna 3 of one telescope is not antenna 3 of another. */
export function checkOneTelescope([first, ...others]: Reduced[]): void {
  const other = others.find(({ telescope }) => telescopeId(telescope) !== telescopeId(first.telescope));
  if (other) throw new InputError(`the runs are of different telescopes, ${first.telescope} and ${other.telescope}.`);
}

/** Stated positions can show a reversed sign, and then none of the runs may be used. */
export function checkSigns(scans: FocusScan[]): void {
  const placed = scans.map((scan) => ({ ...scan, at: "", movesBefore: 0, adjustmentsBefore: 0 }));
  const [doubt] = focusDoubts(
    checkMoves({ scans: placed, moves: [] }).checks.flatMap((check) => check?.findings ?? []),
  );
  if (doubt) throw new InputError(doubt.message);
}

/** An antenna that fails does not stop the others. */
export async function forEachAntenna<Done>(
  antennas: AntennaId[],
  work: (antenna: AntennaId) => Promise<Done>,
): Promise<(Done | FailedAntenna)[]> {
  const outcomes: (Done | FailedAntenna)[] = [];
  for (const antenna of antennas) {
    try {
      outcomes.push(await work(antenna));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.push({ antenna, status: "failed", error: error.message });
    }
  }
  return outcomes;
}

/** Those that are asked for, or else every antenna of any run. */
export function wantedAntennas(runs: NamedRun[], asked: AntennaId[] = []): AntennaId[] {
  const ids = new Map(runs.flatMap((run) => run.antennas.map(({ antenna }) => [antennaKey(antenna), antenna])));
  return asked.length > 0 ? asked : [...ids.values()];
}

export function runWarnings(runs: NamedRun[]): string[] {
  return runs.flatMap(({ path, warnings }) => warnings.map((warning) => `${path}: ${warning}`));
}

export function originOf({ path, label, observedAt, observedTime }: NamedRun): object {
  return { path, label, observedAt, observedTime };
}
