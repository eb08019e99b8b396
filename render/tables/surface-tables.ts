import type { SurfaceRegion } from "../../core/results/antenna-result.ts";
import type { Panel } from "../../core/results/panel-report.ts";
import { fixed, plusMinus, signed } from "../format.ts";
import { numeric, type Table } from "./table.ts";

const SCREWS = ["inner-start", "inner-end", "outer-start", "outer-end"] as const;
const FIT_WORDS = { plane: "Plane", mean: "Mean only", none: "Masked" };

export function regionsTable(regions: SurfaceRegion[], words = { high: "High", low: "Low" }): Table {
  return {
    caption: `${words.high} and ${words.low.toLowerCase()} regions`,
    columns: [
      { title: "Region" },
      ...["Height (µm)", "x (m)", "y (m)", "Size (m)", "Sigma"].map((title) => numeric(title)),
    ],
    rows: regions.map((region, at) => [
      `${at + 1}.\u00a0${words[region.direction]}`,
      signed(region.heightUm, 0),
      signed(region.xM, 2),
      signed(region.yM, 2),
      fixed(region.sizeM, 2),
      fixed(Math.abs(region.significance), 0),
    ]),
    note: regions.length === 0 ? "No region stands out from the noise." : undefined,
  };
}

function moveCell(screw?: Panel["screws"][number]): string {
  if (!screw) return fixed(null, 0);
  if (Math.round(Math.abs(screw.moveUm)) === 0) return "none";
  const move = `${screw.moveUm > 0 ? "raise" : "lower"} ${plusMinus(Math.abs(screw.moveUm), screw.uncertaintyUm, 0, fixed)}`;
  return Math.abs(screw.moveUm) < 2 * screw.uncertaintyUm ? `(${move})` : move;
}

export function screwsTable(panels: Panel[]): Table {
  return {
    caption: "Screw moves",
    columns: [
      { title: "Panel" },
      { title: "Fit" },
      numeric("Mean error (µm)"),
      ...["Inner start", "Inner end", "Outer start", "Outer end"].map((title) => numeric(title, "Screw move (µm)")),
    ],
    rows: panels.map(({ name, fit, meanErrorUm, screws }) => [
      name,
      FIT_WORDS[fit],
      signed(meanErrorUm, 0),
      ...SCREWS.map((corner) => moveCell(screws.find(({ screw }) => screw === corner))),
    ]),
    note: "Moves are along the normal, and to raise is toward the secondary. A panel’s end is the side toward the next higher number in its ring. Moves in brackets are within the noise (2σ).",
  };
}
