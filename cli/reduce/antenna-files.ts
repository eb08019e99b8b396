import { join } from "node:path";
import pLimit from "p-limit";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportMap } from "../../render/export-map.ts";
import { exportPanels } from "../../render/export-panels.ts";
import { exportPlot } from "../../render/export-plot.ts";
import { type Exported, exportedText } from "../../render/exported.ts";
import { MAP_KINDS, type PlotKind } from "../../render/map-kinds.ts";
import { workSheet } from "../../render/work-sheet.ts";
import { DATA_FORMATS, figureFormats, type MapFlags } from "../flags/figure-flags.ts";
import type { SheetFlags } from "../flags/sheet-flags.ts";
import { save, toJson } from "../save.ts";

export interface OutputFlags extends MapFlags, SheetFlags {
  windowMaps: boolean;
}

export interface AntennaFiles {
  folder: string;
  reduction: AntennaReduction;
  label: string | null;
  observedAt: string | null;
  flags: OutputFlags;
}

type Output = [path: string, make: () => Exported | Promise<Exported>];

/** Sharp draws on threads of its own, while this one lays out the next figure or writes a table. */
const AT_ONCE = 4;

function outputsOf(files: AntennaFiles): Output[] {
  const { reduction, label, observedAt, flags } = files;
  const { rangeUm, outlines } = flags;
  const request = { reduction, label, observedAt, title: flags.titles };
  const figures = figureFormats(flags);
  const maps = (folder: string, window?: number): Output[] =>
    MAP_KINDS.flatMap((kind) => {
      // A scale that suits the surface would wash out the noise and saturate the path.
      const map = { ...request, kind, window, outlines, rangeUm: kind === "surface" ? rangeUm : undefined };
      return [...figures, ...DATA_FORMATS].map(
        (format): Output => [`${folder}${kind}.${format}`, () => exportMap({ ...map, format })],
      );
    });
  const plot = (kind: PlotKind, folder = "", window?: number): Output[] =>
    figures.map((format) => [`${folder}${kind}.${format}`, () => exportPlot({ ...request, kind, format, window })]);

  const outputs = [...maps(""), ...plot("efficiency"), ...plot("central-pointings")];
  for (const { window } of flags.windowMaps ? reduction.windows : []) {
    outputs.push(...maps(`window${window}/`, window), ...plot("central-pointings", `window${window}/`, window));
  }
  return [...outputs, ...panelOutputs(files)];
}

function panelOutputs({ reduction, label, observedAt, flags }: AntennaFiles): Output[] {
  if (!reduction.panels) return [];
  const request = { ...flags, reduction, label, observedAt, title: flags.titles };
  const sheet = { ...request, unit: flags.screwUnit, scienceFrequencyGHz: flags.scienceFrequency };
  return [
    ["panels.json", () => exportedText(toJson(reduction.panels), "application/json")],
    ...[...figureFormats(flags), "csv" as const].map(
      (format): Output => [`panels.${format}`, () => exportPanels({ ...request, format })],
    ),
    ...(["html", "csv", "json"] as const).map(
      (format): Output => [`work-sheet.${format}`, () => workSheet({ ...sheet, format })],
    ),
  ];
}

/** Writes what the API serves for one antenna. Gives the number of files. */
export async function writeAntennaFiles(
  request: AntennaFiles,
  onFile?: (written: number, total: number) => void,
): Promise<number> {
  const outputs = outputsOf(request);
  const limit = pLimit(AT_ONCE);
  let written = 0;
  const writes = outputs.map(([path, make]) =>
    limit(async () => {
      save(join(request.folder, path), (await make()).bytes);
      onFile?.(++written, outputs.length);
    }),
  );
  // A failure is told only when no drawing is left under way, so that this thread can be stopped.
  await Promise.allSettled(writes);
  await Promise.all(writes);
  return outputs.length;
}
