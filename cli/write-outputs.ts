import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import pLimit from "p-limit";
import type { RunReduction } from "../core/reduce-run.ts";
import type { AntennaReduction } from "../core/results/reduction.ts";
import { exportMap } from "../render/export-map.ts";
import { exportPanels } from "../render/export-panels.ts";
import { exportPlot } from "../render/export-plot.ts";
import { type Exported, exportedText } from "../render/exported.ts";
import { htmlReport } from "../render/html-report.ts";
import { MAP_FORMATS, MAP_KINDS, PLOT_KINDS } from "../render/map-kinds.ts";
import { summaryCsv } from "../render/summary-csv.ts";
import type { Progress } from "./print/progress.ts";
import type { RunReport } from "./run-report.ts";
import { save, toJson } from "./save.ts";

export interface OutputFlags {
  windowMaps: boolean;
  rangeUm?: number;
  scienceFrequency?: number;
}

type Output = [path: string, make: () => Exported | Promise<Exported>];

const OWN_NAMES = [...MAP_KINDS, ...PLOT_KINDS, "panels"].join("|");
const OWN_FILE = new RegExp(`^(?:window\\d+[/\\\\])?(?:${OWN_NAMES})\\.(?:${MAP_FORMATS.join("|")})$`);

/** Sharp draws on threads of its own, while this one lays out the next figure. */
const AT_ONCE = 3;

function json(value: unknown): Exported {
  return exportedText(toJson(value), "application/json");
}

function antennaOutputs(reduction: AntennaReduction, label: string | null, flags: OutputFlags): Output[] {
  const { rangeUm } = flags;
  const request = { reduction, label };
  const maps = (folder: string, window?: number): Output[] =>
    MAP_KINDS.flatMap((kind) => {
      // A scale that suits the surface would wash out the noise and saturate the path.
      const map = { ...request, kind, window, rangeUm: kind === "surface" ? rangeUm : undefined };
      return MAP_FORMATS.map((format): Output => [`${folder}${kind}.${format}`, () => exportMap({ ...map, format })]);
    });
  const outputs = [
    ...maps(""),
    ...PLOT_KINDS.map((kind): Output => [`${kind}.png`, () => exportPlot({ ...request, kind })]),
  ];
  for (const { window } of flags.windowMaps ? reduction.windows : []) {
    const kind = "central-pointings";
    outputs.push(...maps(`window${window}/`, window));
    outputs.push([`window${window}/${kind}.png`, () => exportPlot({ ...request, kind, window })]);
  }
  if (reduction.panels) {
    outputs.push(["panels.json", () => json(reduction.panels)]);
    for (const format of ["csv", "png"] as const) {
      outputs.push([`panels.${format}`, () => exportPanels({ ...request, format, rangeUm })]);
    }
  }
  return outputs.map(([path, make]) => [`ant${reduction.result.antenna}/${path}`, make]);
}

/** An earlier reduction's map of a window that is now left out would pass for this one's. Other files stay. */
async function removeEarlierOutputs(folder: string): Promise<void> {
  const paths = await readdir(folder, { recursive: true }).catch(() => []);
  for (const path of paths) if (OWN_FILE.test(path)) await rm(join(folder, path));
}

/** Writes the files that the API serves, and the HTML report. Gives their number. */
export async function writeOutputs(
  folder: string,
  { run, report }: { run: RunReduction; report: RunReport },
  flags: OutputFlags,
  progress: Progress,
): Promise<number> {
  const rows = report.antennas.flatMap((entry) =>
    entry.status === "done" ? { result: entry, focus: entry.focus } : [],
  );
  const outputs: Output[] = [
    ["result.json", () => json(report)],
    ["summary.csv", () => summaryCsv(rows)],
    ["report.html", () => htmlReport(run, { scienceFrequencyGHz: flags.scienceFrequency, rangeUm: flags.rangeUm })],
    ...run.antennas.flatMap((entry) => (entry.status === "done" ? antennaOutputs(entry, run.label, flags) : [])),
  ];
  for (const { antenna } of run.antennas) await removeEarlierOutputs(join(folder, `ant${antenna}`));
  const limit = pLimit(AT_ONCE);
  let written = 0;
  try {
    await limit.map(outputs, async ([path, make]) => {
      await save(join(folder, path), (await make()).bytes);
      progress.show(`Writing files (${++written} of ${outputs.length})`, { routine: true });
    });
  } finally {
    limit.clearQueue();
    progress.clear();
  }
  return written;
}
