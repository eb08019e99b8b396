import { html } from "hono/html";
import { recommendFocus } from "../core/advice/recommend-focus.ts";
import type { AntennaId } from "../core/antenna-id.ts";
import type { AntennaResult } from "../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../core/results/focus-recommendation.ts";
import type { AntennaReduction } from "../core/results/reduction.ts";
import { SOFTWARE_VERSION } from "../core/version.ts";
import type { Exported } from "./exported.ts";
import { autoRangeUm, type RangeUm } from "./layer/colour-scale.ts";
import { describeDate, type RunName } from "./layer/subject.ts";
import { antennaSection } from "./report/antenna-section.ts";
import { notice, page, table } from "./report/report-parts.ts";
import { REPORT_STYLE } from "./report/report-style.ts";
import { CORRECTION_COLUMNS, CORRECTION_NOTE, correctionCells } from "./tables/focus-tables.ts";
import { summaryAfterVerdict, VERDICT_WORDS, verdictOf } from "./tables/verdict.ts";

interface ReportedRun extends RunName {
  /** Only the first of each antenna's windows is drawn, if it has any. */
  antennas: (({ status: "done" } & AntennaReduction) | { status: "failed"; antenna: AntennaId; error: string })[];
  warnings: string[];
}

interface ReportOptions {
  scienceFrequencyGHz?: number;
  /** By default one scale that suits all of the antennas' surfaces. */
  rangeUm?: RangeUm;
  /** For a caller that knows more than the scan does, such as the moves made since. */
  advise?(result: AntennaResult): FocusRecommendation;
}

/** A whole run as one HTML file, with its pictures inside. */
export async function htmlReport(run: ReportedRun, options: ReportOptions = {}): Promise<Exported> {
  const { scienceFrequencyGHz, advise = (result) => recommendFocus(result, { scienceFrequencyGHz }) } = options;
  const { label, observedAt } = run;
  const done = run.antennas.flatMap((each) => (each.status === "done" ? { ...each, focus: advise(each.result) } : []));
  const failures = run.antennas.flatMap((each) =>
    each.status === "failed" ? `Antenna ${each.antenna}: ${each.error}` : [],
  );
  const trusted = done.filter(({ result }) => result.quality.trusted);
  const rmsUm = (trusted.length ? trusted : done).map(({ result }) => result.surfaceRmsUm.final);
  const rangeUm = typeof options.rangeUm === "number" ? options.rangeUm : autoRangeUm(rmsUm);
  const sections = [];
  for (const each of done) sections.push(await antennaSection(each, each.focus, { label, observedAt, rangeUm }));

  const rows = done.map(({ result, focus }) => [
    html`<a href="#antenna-${result.antenna}">${result.antenna}</a>`,
    html`<b>${VERDICT_WORDS[verdictOf(focus)]}.</b> ${summaryAfterVerdict(focus)}`,
    ...correctionCells(result, focus.correctionMm),
  ]);
  const columns = [{ title: "Antenna" }, { title: "Action" }, ...CORRECTION_COLUMNS];
  const title = label || "Holography report";
  const body = html`<h1>${title}</h1>
<p class="note">${observedAt && `Observed ${describeDate(observedAt)} · `}Reduced by holofocus ${SOFTWARE_VERSION}</p>
${table({ caption: "Summary", columns, rows, note: CORRECTION_NOTE })}
${notice("Antennas with no result", failures)}
${notice("Warnings", run.warnings)}
${sections}`;
  return page(title, REPORT_STYLE, body);
}
