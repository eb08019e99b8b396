import { html } from "hono/html";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportMap } from "../export-map.ts";
import { exportPanels } from "../export-panels.ts";
import { exportPlot } from "../export-plot.ts";
import { fixed } from "../format.ts";
import { LAYER_STYLES } from "../layer/layer.ts";
import { describeObservation, type RunName } from "../layer/subject.ts";
import type { MapKind, PlotKind } from "../map-kinds.ts";
import { budgetTable, fitTable, illuminationTable, movesTable } from "../tables/focus-tables.ts";
import { columnsTable, noiseSplitTable, referencesTable, scanTable, windowsTable } from "../tables/quality-tables.ts";
import { reductionFacts } from "../tables/record.ts";
import { panelWarnings, regionsTable, screwsTable, zernikeTable } from "../tables/surface-tables.ts";
import { summaryAfterVerdict, VERDICT_WORDS, verdictOf } from "../tables/verdict.ts";
import { type Markup, notice, picture, table } from "./report-parts.ts";

export async function antennaSection(
  reduction: AntennaReduction,
  focus: FocusRecommendation,
  { rangeUm, ...run }: RunName & { rangeUm: number },
): Promise<Awaited<Markup>> {
  const { result, panels } = reduction;
  const request = { ...run, reduction, format: "svg" } as const;
  const map = async (kind: MapKind): Promise<Awaited<Markup>> => {
    const look = kind === "surface" ? { rangeUm, outlines: true } : {};
    return picture(await exportMap({ ...request, kind, ...look }), LAYER_STYLES[kind].title);
  };
  const plot = async (kind: PlotKind, description: string): Promise<Awaited<Markup>> =>
    picture(await exportPlot({ ...request, kind }), description);
  const [firstWindow] = reduction.windows;
  const verdict = verdictOf(focus);
  const { doubts } = result.quality;
  const warnings = [...focus.findings.map(({ message }) => message), ...result.warnings];
  const facts = Object.entries(reductionFacts(result));
  const columns = columnsTable(result);
  return html`<section id="antenna-${result.antenna}">
<h2>Antenna ${result.antenna}</h2>
<p class="note">${describeObservation({ result })}</p>
<div class="verdict ${verdict}"><h3>${VERDICT_WORDS[verdict]}</h3><p>${summaryAfterVerdict(focus)}</p></div>
${notice("Why this result is not trusted", doubts)}
${table(movesTable(focus))}
${notice(
  "Warnings",
  warnings.filter((warning) => !doubts.includes(warning)),
)}
<div class="pair">${map("surface")}${map("noise")}</div>
<div class="pair">${table(budgetTable(result))}${table(fitTable(result))}</div>
<div class="pair">${table(zernikeTable(result))}<div>${table(regionsTable(result.regions))}${table(illuminationTable(result))}</div></div>
<div class="pair">${map("amplitude")}${map("path")}${map("beam-amplitude")}${map("beam-phase")}</div>
${table(scanTable(result))}
${table(windowsTable(result))}
<div class="pair">${table(referencesTable(result))}<div>${table(noiseSplitTable(result))}${columns.rows.length > 0 && table(columns)}</div></div>
<div class="pair">
${firstWindow?.scanPath && plot("scan-path", "The scan’s path")}
${firstWindow && plot("central-pointings", "Central pointings against scan order")}
${plot("efficiency", "Efficiency against frequency")}
</div>
${
  panels && [
    picture(await exportPanels({ ...request, title: false }), "Panel errors"),
    notice(
      `Before turning a screw (RMS ${fixed(panels.rmsBeforeUm, 1)} µm now, ${fixed(panels.rmsAfterUm, 1)} µm after the moves)`,
      panelWarnings(result, panels),
    ),
    table(screwsTable(panels.panels)),
  ]
}
${table({ caption: "How it was reduced", columns: [{ title: "Item" }, { title: "Value" }], rows: facts })}
</section>`;
}
