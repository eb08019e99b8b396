import { html } from "hono/html";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import type { Verdict } from "../../core/results/verdict.ts";
import { describeObservation } from "../layer/subject.ts";
import { budgetTable, fitTable, illuminationTable, movesTable } from "../tables/focus-tables.ts";
import { columnsTable, noiseSplitTable, referencesTable, scanTable, windowsTable } from "../tables/quality-tables.ts";
import { reductionFacts } from "../tables/record.ts";
import { panelWarnings, regionsTable, screwsTable, workInWords, zernikeTable } from "../tables/surface-tables.ts";
import { summaryAfterVerdict, VERDICT_WORDS } from "../tables/verdict.ts";
import type { Pictures } from "./pictures.ts";
import { type Markup, notice, table } from "./report-parts.ts";

export function antennaSection(
  { result, panels, focus, verdict }: AntennaReduction & { focus: FocusRecommendation; verdict: Verdict },
  pictures: Pictures,
): Markup {
  const { doubts } = result.quality;
  const mapDoubts = result.findings.flatMap(({ severity, scope, message }) =>
    severity === "doubt" && scope === "surface" ? message : [],
  );
  const warnings = [...new Set([...focus.findings.map(({ message }) => message), ...result.warnings])];
  const facts = Object.entries(reductionFacts(result));
  const columns = columnsTable(result);
  return html`<section id="antenna-${result.antenna}">
<h2>Antenna ${result.antenna}</h2>
<p class="note">${describeObservation({ result })}</p>
<div class="verdict ${verdict.action}"><h3>${VERDICT_WORDS[verdict.action]}</h3><p>${summaryAfterVerdict(focus)}</p></div>
${notice("Why this result is not trusted", doubts)}
${verdict.action !== "superseded" && table(movesTable(focus))}
${notice("The map and the screw moves are not trusted", mapDoubts)}
${notice(
  "Warnings",
  warnings.filter((warning) => ![...doubts, ...mapDoubts].includes(warning)),
)}
<div class="pair">${pictures.surface}${pictures.noise}</div>
<div class="pair">${table(budgetTable(result))}${table(fitTable(result))}</div>
<div class="pair">${table(zernikeTable(result))}<div>${table(regionsTable(result.regions))}${table(illuminationTable(result))}</div></div>
<div class="pair">${pictures.amplitude}${pictures.path}${pictures["beam-amplitude"]}${pictures["beam-phase"]}</div>
${table(scanTable(result))}
${table(windowsTable(result))}
<div class="pair">${table(referencesTable(result))}<div>${table(noiseSplitTable(result))}${columns.rows.length > 0 && table(columns)}</div></div>
<div class="pair">
${pictures["scan-path"]}
${pictures["central-pointings"]}
${pictures.efficiency}
</div>
${
  panels && [
    pictures.panels,
    html`<p>${workInWords(result, panels, focus.scienceFrequencyGHz)}</p>`,
    notice("Before turning a screw", panelWarnings(result, panels)),
    table(screwsTable(panels.panels)),
  ]
}
${table({ caption: "How it was reduced", columns: [{ title: "Item" }, { title: "Value" }], rows: facts })}
</section>`;
}
