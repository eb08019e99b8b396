import { html } from "hono/html";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportMap } from "../export-map.ts";
import { exportPanels } from "../export-panels.ts";
import { exportPlot } from "../export-plot.ts";
import { LAYER_STYLES } from "../layer/layer.ts";
import { describeObservation } from "../layer/subject.ts";
import type { MapKind } from "../map-kinds.ts";
import { budgetTable, fitTable, illuminationTable, movesTable } from "../tables/focus-tables.ts";
import { noiseSplitTable, referencesTable, windowsTable } from "../tables/quality-tables.ts";
import { reductionFacts } from "../tables/record.ts";
import { regionsTable, screwsTable } from "../tables/surface-tables.ts";
import { summaryAfterVerdict, VERDICT_WORDS, verdictOf } from "../tables/verdict.ts";
import { type Markup, notice, picture, table } from "./report-parts.ts";

export async function antennaSection(
  reduction: AntennaReduction,
  focus: FocusRecommendation,
  { label, rangeUm }: { label: string | null; rangeUm?: number },
): Promise<Awaited<Markup>> {
  const { result, panels } = reduction;
  const map = async (kind: MapKind): Promise<Awaited<Markup>> =>
    picture(
      await exportMap({ reduction, kind, format: "png", label, rangeUm: kind === "surface" ? rangeUm : undefined }),
      LAYER_STYLES[kind].title,
    );
  const verdict = verdictOf(focus);
  const panelMap = panels && picture(await exportPanels({ reduction, format: "png", label, rangeUm }), "Panel errors");
  return html`<section id="antenna-${result.antenna}">
<h2>Antenna ${result.antenna}</h2>
<p class="note">${describeObservation({ result })}</p>
<div class="verdict ${verdict}"><h3>${VERDICT_WORDS[verdict]}</h3><p>${summaryAfterVerdict(focus)}</p></div>
${notice("Why this result is not trusted", result.quality.doubts)}
${table(movesTable(focus))}
${notice("Warnings", result.warnings)}
<div class="pair">${map("surface")}${map("noise")}</div>
<div class="pair">${table(budgetTable(result))}${table(fitTable(result))}</div>
<div class="pair">${table(regionsTable(result.regions))}${table(illuminationTable(result))}</div>
<div class="pair">${map("amplitude")}${map("path")}${map("beam-amplitude")}${map("beam-phase")}</div>
${table(windowsTable(result))}
<div class="pair">${table(referencesTable(result))}${table(noiseSplitTable(result))}</div>
<div class="pair">
${picture(await exportPlot({ reduction, kind: "central-pointings", label }), "Central pointings against scan order")}
${picture(await exportPlot({ reduction, kind: "efficiency", label }), "Efficiency against frequency")}
</div>
${panels && [panelMap, notice("Warnings on the panels", panels.warnings), table(screwsTable(panels.panels))]}
${table({ caption: "How it was reduced", columns: [{ title: "Item" }, { title: "Value" }], rows: Object.entries(reductionFacts(result)) })}
</section>`;
}
