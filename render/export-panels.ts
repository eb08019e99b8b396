import { InputError } from "../core/input-error.ts";
import type { Panel, PanelReport } from "../core/results/panel-report.ts";
import type { AntennaReduction } from "../core/results/reduction.ts";
import { LEFT_WORDS } from "../core/results/work-sheet.ts";
import { type Cell, csv, rounded } from "./data/csv.ts";
import type { Exported } from "./exported.ts";
import type { RangeUm } from "./layer/colour-scale.ts";
import type { FigureOptions } from "./layer/subject.ts";
import type { FigureFormat } from "./map-kinds.ts";
import { panelWarnings } from "./tables/surface-tables.ts";

export type WithPanels = Pick<AntennaReduction, "result" | "panels">;

interface PanelsRequest extends FigureOptions {
  reduction: WithPanels;
  format: "csv" | FigureFormat;
  rangeUm?: RangeUm;
}

// Ring and panel are two columns, because a spreadsheet would read the name "3-12" as a date. A listed panel has no ring.
const FIELDS = [
  "ring",
  "panel",
  "fit",
  "meanErrorUm",
  "screw",
  "xM",
  "yM",
  "moveUm",
  "uncertaintyUm",
  "words",
  "siteName",
  "terms",
  "warnings",
  "onWorkSheet",
];

function screwRows({
  name,
  ring,
  panel,
  siteName,
  fit,
  terms,
  leftBecause = "unresolved",
  meanErrorUm,
  screws,
}: Panel): Cell[][] {
  const row = (screw: Cell[]): Cell[] => [
    ring || null,
    ring ? panel : name,
    fit,
    rounded(meanErrorUm, 1),
    ...screw,
    siteName ?? null,
    terms?.join(" ") ?? null,
  ];
  if (screws.length === 0) return [row([null, null, null, null, null, `Leave: ${LEFT_WORDS[leftBecause]}`])];
  return screws.map(({ screw, xM, yM, moveUm, uncertaintyUm, words }) =>
    row([screw, rounded(xM, 3), rounded(yM, 3), rounded(moveUm, 1), rounded(uncertaintyUm, 1), words]),
  );
}

/** InputError if the dish has no panel layout. */
export function panelReportOf({ result, panels }: WithPanels): PanelReport {
  if (panels) return panels;
  throw new InputError(`The ${result.dish.name} dish has no panel layout. Add "panels" to its description.`);
}

/** The screw moves as CSV, or the labelled map of panels. */
export async function exportPanels({ reduction, format, rangeUm, ...options }: PanelsRequest): Promise<Exported> {
  const { result } = reduction;
  const report = panelReportOf(reduction);
  if (format === "csv") {
    const warnings = panelWarnings(result, report).join(" ");
    const rows = report.panels.flatMap((panel) => screwRows(panel).map((row) => ({ row, panel })));
    return csv(
      FIELDS,
      rows.map(({ row, panel }, at) => [...row, at === 0 ? warnings : null, panel.onWorkSheet]),
    );
  }
  const { exportFigure, panelsFigure } = await import("./figure/index.ts");
  return exportFigure(panelsFigure(report, { ...options, result }, rangeUm), format);
}
