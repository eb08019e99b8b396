import { join } from "node:path";
import { fitElevation } from "../../core/advice/fit-elevation.ts";
import { focusScanOf } from "../../core/advice/focus-scan.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { InputError } from "../../core/input-error.ts";
import { findAntenna } from "../choose-antennas.ts";
import { exitCodeFor } from "../exit-codes.ts";
import { type FigureFlags, figureFormats } from "../flags/figure-flags.ts";
import type { SettingsFlags } from "../flags/settings-flags.ts";
import { elevationText, type FittedAntenna } from "../print/elevation-text.ts";
import { type PrintFlags, printAntennas } from "../print/run-text.ts";
import { note } from "../print/terminal.ts";
import {
  checkOneTelescope,
  checkSigns,
  forEachAntenna,
  type NamedRun,
  originOf,
  reducedAntenna,
  reduceRuns,
  runWarnings,
  wantedAntennas,
} from "../reduce/reduce-runs.ts";
import { save } from "../save.ts";

interface ElevationFlags extends SettingsFlags, FigureFlags, PrintFlags {
  at?: number;
  out?: string;
}

async function fitAntenna(antenna: AntennaId, all: NamedRun[], flags: ElevationFlags): Promise<FittedAntenna> {
  const leftOut: string[] = [];
  const runs = all.filter(({ antennas, path }) => {
    const entry = findAntenna(antennas, antenna);
    const fault = entry?.status === "done" ? entry.result.quality.doubts[0] : entry?.error;
    if (fault) leftOut.push(`${path} is left out: ${fault}`);
    return entry && !fault;
  });
  if (runs.length === 0) throw new InputError(["it has no trusted run.", ...leftOut].join(" "));
  const reduced = runs.map((run) => reducedAntenna(run, antenna));
  checkOneTelescope(reduced);
  const { telescope } = reduced[0];
  const scans = reduced.map(({ result }, index) => focusScanOf(result, runs[index].path));
  checkSigns(scans);
  const fit = fitElevation(scans, { elevationDeg: flags.at });
  if (flags.out !== undefined) {
    const { exportElevationFit } = await import("../../render/export-elevation-fit.ts");
    for (const format of [...figureFormats(flags), "csv"] as const) {
      const { bytes } = await exportElevationFit({ fit, antenna, telescope, format, title: flags.titles });
      save(join(flags.out, `ant${antenna}`, `elevation.${format}`), bytes);
    }
  }
  return { antenna, status: "done", telescope, ...fit, warnings: [...fit.warnings, ...leftOut] };
}

export async function elevation(paths: string[], flags: ElevationFlags): Promise<number> {
  const runs = await reduceRuns([...new Set(paths)], flags, { eachMap: true });
  const antennas = await forEachAntenna(wantedAntennas(runs, flags.antenna), (antenna) =>
    fitAntenna(antenna, runs, flags),
  );
  const report = { runs: runs.map(originOf), warnings: runWarnings(runs), antennas };
  printAntennas(report, "", (done) => done.map(elevationText), flags);
  if (flags.out !== undefined && !flags.quiet && antennas.some(({ status }) => status === "done")) {
    note(`\nWrote the plots and look-up tables to ${flags.out}`);
  }
  return exitCodeFor(antennas);
}
