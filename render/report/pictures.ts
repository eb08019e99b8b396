import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportMap } from "../export-map.ts";
import { exportPanels } from "../export-panels.ts";
import { exportPlot } from "../export-plot.ts";
import { LAYER_STYLES } from "../layer/layer.ts";
import type { RunName } from "../layer/subject.ts";
import type { MapKind, PlotKind } from "../map-kinds.ts";
import { hasVisits } from "../tables/quality-tables.ts";
import { type Markup, picture } from "./report-parts.ts";

type Look = RunName & { rangeUm: number };
type Draw = (reduction: AntennaReduction, look: Look) => Promise<Markup> | undefined;

const map =
  (kind: MapKind): Draw =>
  async (reduction, { rangeUm, ...run }) => {
    const look = kind === "surface" ? { rangeUm, outlines: true } : {};
    return picture(await exportMap({ ...run, reduction, kind, format: "svg", ...look }), LAYER_STYLES[kind].title);
  };

const plot =
  (kind: PlotKind, description: string, has: (reduction: AntennaReduction) => unknown = () => true): Draw =>
  (reduction, { label, observedAt }) =>
    has(reduction)
      ? exportPlot({ label, observedAt, reduction, kind, format: "svg" }).then((svg) => picture(svg, description))
      : undefined;

const panels: Draw = (reduction) =>
  reduction.panels
    ? exportPanels({ reduction, format: "svg", title: false }).then((svg) => picture(svg, "Panel errors"))
    : undefined;

/** The most needed first. */
const PICTURES = {
  surface: map("surface"),
  panels,
  amplitude: map("amplitude"),
  efficiency: plot("efficiency", "Efficiency against frequency"),
  "central-pointings": plot(
    "central-pointings",
    "Central pointings against scan order",
    ({ result, windows }) => windows[0] && hasVisits(result),
  ),
  noise: map("noise"),
  "beam-amplitude": map("beam-amplitude"),
  "beam-phase": map("beam-phase"),
  path: map("path"),
  "scan-path": plot("scan-path", "The scan’s path", ({ windows }) => windows[0]?.scanPath),
};

export type Pictures = Partial<Record<keyof typeof PICTURES, Markup>>;

/** Each antenna's pictures, one kind after another, until the next would take them past `maxBytes`. */
export async function drawPictures(
  reductions: AntennaReduction[],
  look: Look,
  maxBytes = Number.POSITIVE_INFINITY,
): Promise<{ pictures: Pictures[]; complete: boolean }> {
  const pictures = reductions.map((): Pictures => ({}));
  let bytes = 0;
  for (const [name, draw] of Object.entries(PICTURES)) {
    for (const [index, reduction] of reductions.entries()) {
      const drawn = await draw(reduction, look);
      bytes += Buffer.byteLength(String(drawn ?? ""));
      if (bytes > maxBytes) return { pictures, complete: false };
      pictures[index][name as keyof Pictures] = drawn;
    }
  }
  return { pictures, complete: true };
}
