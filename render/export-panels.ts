import { InputError } from "../core/input-error.ts";
import type { Panel } from "../core/results/panel-report.ts";
import type { AntennaReduction } from "../core/results/reduction.ts";
import { type Cell, csv, rounded } from "./data/csv.ts";
import type { Exported } from "./exported.ts";

interface PanelsRequest {
  reduction: AntennaReduction;
  format: "csv" | "png";
  label?: string | null;
  rangeUm?: number;
}

// Ring and panel are two columns, because a spreadsheet would read the name "3-12" as a date.
const FIELDS = ["ring", "panel", "fit", "meanErrorUm", "screw", "xM", "yM", "moveUm", "uncertaintyUm", "words"];

function screwRows({ ring, panel, fit, meanErrorUm, screws }: Panel): Cell[][] {
  const start = [ring, panel, fit, rounded(meanErrorUm, 1)];
  if (screws.length === 0) return [[...start, null, null, null, null, null, "Not measured"]];
  return screws.map(({ screw, xM, yM, moveUm, uncertaintyUm, words }) => [
    ...start,
    screw,
    rounded(xM, 3),
    rounded(yM, 3),
    rounded(moveUm, 1),
    rounded(uncertaintyUm, 1),
    words,
  ]);
}

/** The screw moves as CSV, or the labelled map of panels. InputError if the dish has no panel layout. */
export async function exportPanels({ reduction, format, label, rangeUm }: PanelsRequest): Promise<Exported> {
  const { result, panels: report } = reduction;
  if (!report)
    throw new InputError(`The ${result.dish.name} dish has no panel layout. Add "panels" to its description.`);
  if (format === "csv") return csv(FIELDS, report.panels.flatMap(screwRows));
  const { drawPanels } = await import("./figure/panels-figure.ts");
  return drawPanels(report, { result, label }, rangeUm);
}
