import { html, raw } from "hono/html";
import { recommendFocus } from "../core/advice/recommend-focus.ts";
import type { RunReduction } from "../core/reduce-run.ts";
import { SOFTWARE_VERSION } from "../core/version.ts";
import { type Exported, exportedText } from "./exported.ts";
import { antennaSection } from "./report/antenna-section.ts";
import { type Markup, notice, table } from "./report/report-parts.ts";
import { REPORT_STYLE } from "./report/report-style.ts";
import { OFFSET_NOTE, SUMMARY_COLUMNS, summaryCells } from "./tables/focus-tables.ts";
import { summaryAfterVerdict, VERDICT_WORDS, verdictOf } from "./tables/verdict.ts";

/** A whole run as one HTML file, with its pictures inside and no script. */
export async function htmlReport(
  run: RunReduction,
  { scienceFrequencyGHz, rangeUm }: { scienceFrequencyGHz?: number; rangeUm?: number } = {},
): Promise<Exported> {
  const rows: (string | Markup)[][] = [];
  const sections: Markup[] = [];
  const failures: string[] = [];
  for (const antenna of run.antennas) {
    if (antenna.status === "failed") {
      failures.push(`Antenna ${antenna.antenna}: ${antenna.error}`);
      continue;
    }
    const focus = recommendFocus(antenna.result, { scienceFrequencyGHz });
    const link = html`<a href="#antenna-${antenna.antenna}">${antenna.antenna}</a>`;
    const advice = html`<b>${VERDICT_WORDS[verdictOf(focus)]}.</b> ${summaryAfterVerdict(focus)}`;
    rows.push([link, advice, ...summaryCells(antenna.result)]);
    sections.push(await antennaSection(antenna, focus, { label: run.label, rangeUm }));
  }
  const title = run.label || "Holography report";
  const columns = [{ title: "Antenna" }, { title: "Action" }, ...SUMMARY_COLUMNS];
  const page = await html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${raw(REPORT_STYLE)}</style>
</head>
<body>
<h1>${title}</h1>
<p class="note">${run.observedAt && `Observed ${run.observedAt} · `}Reduced by holofocus ${SOFTWARE_VERSION}, after CARMA Memo 50</p>
${table({ caption: "Summary", columns, rows, note: OFFSET_NOTE })}
${notice("Antennas with no result", failures)}
${notice("Warnings", run.warnings)}
${sections}
</body>
</html>
`;
  return exportedText(String(page), "text/html; charset=utf-8");
}
