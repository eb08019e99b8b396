import { html } from "hono/html";
import type { FollowUp } from "../core/advice/follow-up.ts";
import { judgeResult, reductionWith } from "../core/advice/verdict.ts";
import type { AntennaId } from "../core/antenna-id.ts";
import type { AntennaReduction } from "../core/results/reduction.ts";
import { SOFTWARE_VERSION } from "../core/version.ts";
import type { Exported } from "./exported.ts";
import { autoRangeUm, type RangeUm } from "./layer/colour-scale.ts";
import { describeDate, type RunName } from "./layer/subject.ts";
import { antennaSection } from "./report/antenna-section.ts";
import { drawPictures } from "./report/pictures.ts";
import { notice, page, table } from "./report/report-parts.ts";
import { REPORT_STYLE } from "./report/report-style.ts";
import { CORRECTION_COLUMNS, CORRECTION_NOTE, correctionCells } from "./tables/focus-tables.ts";
import {
  defaultFrequencyNote,
  isOnlyMapDoubted,
  MAP_DOUBTED,
  summaryAfterVerdict,
  VERDICT_WORDS,
} from "./tables/verdict.ts";

interface ReportedRun extends RunName {
  /** Only the first of each antenna's windows is drawn, if it has any. */
  antennas: (
    | ({ status: "done"; followUp?: FollowUp } & AntennaReduction)
    | { status: "failed"; antenna: AntennaId; error: string }
  )[];
  warnings: string[];
}

interface ReportOptions {
  scienceFrequencyGHz?: number;
  /** By default one scale that suits all of the antennas' surfaces. */
  rangeUm?: RangeUm;
  /** Pictures are left out, the least needed first, so that together they take no more than this. */
  maxPictureBytes?: number;
}

const PICTURES_LEFT_OUT =
  "Some pictures are left out, to keep this file small enough to send. For one antenna's, add ?antenna= and its number or name to the report's address.";

/** A whole run as one HTML file, with its pictures inside. */
export async function htmlReport(run: ReportedRun, options: ReportOptions = {}): Promise<Exported> {
  const { scienceFrequencyGHz } = options;
  const { label, observedAt } = run;
  const done = run.antennas.flatMap((each) => {
    if (each.status !== "done") return [];
    const { remaining: focus, verdict } = judgeResult(each.result, { scienceFrequencyGHz }, each.followUp);
    return { ...reductionWith(each, each.followUp?.resultFindings ?? []), focus, verdict };
  });
  const failures = run.antennas.flatMap((each) =>
    each.status === "failed" ? `Antenna ${each.antenna}: ${each.error}` : [],
  );
  const trusted = done.filter(({ result }) => result.quality.surfaceTrusted);
  const rmsUm = (trusted.length ? trusted : done).map(({ result }) => result.surfaceRmsUm.final);
  const rangeUm = typeof options.rangeUm === "number" ? options.rangeUm : autoRangeUm(rmsUm);
  const { pictures, complete } = await drawPictures(done, { label, observedAt, rangeUm }, options.maxPictureBytes);
  const sections = done.map((each, index) => antennaSection(each, pictures[index]));
  const frequencyNote = defaultFrequencyNote(
    done.map(({ result, focus }) => ({ frequencyGHz: result.frequencyGHz, focus })),
    "--science-frequency, or under “Science frequency” on the run's page",
  );

  const rows = done.map(({ result, focus, verdict }) => [
    html`<a href="#antenna-${result.antenna}">${result.antenna}</a>`,
    html`<b>${VERDICT_WORDS[verdict.action]}.</b> ${summaryAfterVerdict(focus)}${isOnlyMapDoubted(verdict) && html` <b>${MAP_DOUBTED}.</b>`}`,
    ...correctionCells(result, focus.correctionMm),
  ]);
  const columns = [{ title: "Antenna" }, { title: "Action" }, ...CORRECTION_COLUMNS];
  const title = label || "Holography report";
  const body = html`<h1>${title}</h1>
<p class="note">${observedAt && `Observed ${describeDate(observedAt)} · `}Reduced by holofocus ${SOFTWARE_VERSION}</p>
${table({ caption: "Summary", columns, rows, note: CORRECTION_NOTE })}
${notice("Science frequency", frequencyNote ? [frequencyNote] : [])}
${notice("Pictures", complete ? [] : [PICTURES_LEFT_OUT])}
${notice("Antennas with no result", failures)}
${notice("Warnings", run.warnings)}
${sections}`;
  return page(title, REPORT_STYLE, body);
}
