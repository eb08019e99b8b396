import { join } from "node:path";
import pLimit from "p-limit";
import type { CombinedMaps } from "../../core/campaign/combine-maps.ts";
import { type AntennaReduction, SAMPLE_STATES } from "../../core/results/reduction.ts";
import { exportScatter } from "../../render/export-campaign.ts";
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

type OnFile = (written: number, total: number) => void;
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
  const plot = (kind: PlotKind, folder = "", window?: number, name: string = kind): Output[] =>
    figures.map((format) => [`${folder}${name}.${format}`, () => exportPlot({ ...request, kind, format, window })]);

  const outputs = [...maps(""), ...plot("efficiency"), ...plot("central-pointings")];
  for (const { window, scanPath } of flags.windowMaps ? reduction.windows : []) {
    const hasFlags = scanPath?.state.some((state) => state >= SAMPLE_STATES.indexOf("hand"));
    const folder = `window${window}/`;
    outputs.push(
      ...maps(folder, window),
      ...plot("central-pointings", folder, window),
      ...(hasFlags ? plot("scan-path", folder, window, "flags") : []),
    );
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
export function writeAntennaFiles(request: AntennaFiles, onFile?: OnFile): Promise<number> {
  return writeOutputs(request.folder, outputsOf(request), onFile);
}

/** The same for its surface from several runs. */
export function writeSurfaceFiles(folder: string, combined: CombinedMaps, flags: OutputFlags): Promise<number> {
  const { reduction, scatterUm, label } = combined;
  const request = { reduction, label, title: flags.titles, outlines: flags.outlines };
  const maps = [...figureFormats(flags), ...DATA_FORMATS].flatMap((format): Output[] => [
    [`surface.${format}`, () => exportMap({ ...request, kind: "surface", format, rangeUm: flags.rangeUm })],
    [`noise.${format}`, () => exportMap({ ...request, kind: "noise", format })],
    ...(scatterUm ? [[`scatter.${format}`, () => exportScatter({ ...request, scatterUm, format })] as Output] : []),
  ]);
  return writeOutputs(folder, [...maps, ...panelOutputs({ folder, reduction, label, observedAt: null, flags })]);
}

async function writeOutputs(folder: string, outputs: Output[], onFile?: OnFile): Promise<number> {
  const limit = pLimit(AT_ONCE);
  let written = 0;
  const writes = outputs.map(([path, make]) =>
    limit(async () => {
      save(join(folder, path), (await make()).bytes);
      onFile?.(++written, outputs.length);
    }),
  );
  // A failure is told only when no drawing is left under way, so that this thread can be stopped.
  await Promise.allSettled(writes);
  await Promise.all(writes);
  return outputs.length;
}
