import { join } from "node:path";
import { focusScanOf } from "../../core/advice/focus-scan.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { combineMaps } from "../../core/campaign/combine-maps.ts";
import type { AntennaSurface } from "../../core/results/antenna-surface.ts";
import { findAntenna } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { type PrintFlags, printAntennas } from "../print/run-text.ts";
import { surfaceText } from "../print/surface-text.ts";
import { note } from "../print/terminal.ts";
import type { OutputFlags } from "../reduce/antenna-files.ts";
import {
  checkOneTelescope,
  checkSigns,
  forEachAntenna,
  type NamedRun,
  originOf,
  reduceRuns,
  runWarnings,
  wantedAntennas,
} from "../reduce/reduce-runs.ts";

interface SurfaceFlags extends SettingsFlags, OutputFlags, PrintFlags {
  at?: number;
  out?: string;
}

type Combined = AntennaSurface & { antenna: AntennaId; status: "done" };

async function combineAntenna(antenna: AntennaId, runs: NamedRun[], flags: SurfaceFlags): Promise<Combined> {
  const entries = runs.map((run) => ({
    runId: run.path,
    date: run.observedAt,
    entry: findAntenna(run.antennas, antenna),
  }));
  const maps = entries.flatMap(({ entry, ...run }) => (entry?.status === "done" ? { ...entry, ...run } : []));
  const failed = entries.flatMap(({ entry, runId }) =>
    entry?.status === "failed" ? { runId, reason: entry.error } : [],
  );
  checkOneTelescope(maps);
  checkSigns(maps.map(({ result, runId }) => focusScanOf(result, runId)));
  const combined = combineMaps(maps, flags.at, failed);
  if (flags.out !== undefined) {
    const { writeSurfaceFiles } = await import("../reduce/antenna-files.ts");
    await writeSurfaceFiles(join(flags.out, `ant${antenna}`), combined, flags);
  }
  return { antenna, status: "done", ...combined.surface };
}

export async function surface(paths: string[], flags: SurfaceFlags): Promise<number> {
  const runs = await reduceRuns([...new Set(paths)], flags, { eachMap: true });
  // The latest run's dish and focus are the sheet's. Runs with no date stay as they were given.
  const timeOf = (run: NamedRun): string => run.observedTime ?? run.observedAt ?? "";
  if (runs.every(timeOf)) runs.sort((a, b) => timeOf(a).localeCompare(timeOf(b)));
  const antennas = await forEachAntenna(wantedAntennas(runs, flags.antenna), (antenna) =>
    combineAntenna(antenna, runs, flags),
  );
  const report = { runs: runs.map(originOf), warnings: runWarnings(runs), antennas };
  printAntennas(
    report,
    "",
    (done) => done.flatMap((each) => [[`Antenna ${each.antenna}`], ...surfaceText(each)]),
    flags,
  );
  if (flags.out !== undefined && !flags.quiet && antennas.some(({ status }) => status === "done")) {
    note(`\nWrote the maps, and any work sheet, to ${flags.out}`);
  }
  return exitCodeFor(antennas);
}
