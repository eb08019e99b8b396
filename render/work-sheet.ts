import { html } from "hono/html";
import { InputError } from "../core/input-error.ts";
import type { Panel, Screw } from "../core/results/panel-report.ts";
import { panelOutlines } from "../core/telescope/panels.ts";
import { SOFTWARE_VERSION } from "../core/version.ts";
import { panelReportOf, type WithPanels } from "./export-panels.ts";
import type { Exported } from "./exported.ts";
import { counted, fixed, plain } from "./format.ts";
import { describeObservation, describeRun, type RunName } from "./layer/subject.ts";
import type { WorkSheetUnit } from "./map-kinds.ts";
import { type Markup, notice, page } from "./report/report-parts.ts";
import { dishSketch, screwSketch } from "./report/sketches.ts";
import { WORK_SHEET_STYLE } from "./report/work-sheet-style.ts";
import { panelWarnings, screwNamesOf, screwTitle } from "./tables/surface-tables.ts";

interface WorkSheetRequest extends RunName {
  reduction: WithPanels;
  /** By default µm, or turns if a pitch is given. */
  unit?: WorkSheetUnit;
  /** How far one turn moves a screw. */
  pitchMm?: number;
  /** A panel is listed if a screw is to move by this much, and by 3σ. */
  minMoveUm?: number;
}

interface Unit {
  words: string;
  um: number;
  decimals: number;
}

/** A dish has hundreds of screws, so at 2σ noise alone would send the crew to dozens. */
const MIN_SIGMAS = 3;
/** About the least that a crew can set. */
const DEFAULT_MIN_MOVE_UM = 10;
const UM_PER_MIL = 25.4;

function unitOf({ pitchMm, unit = pitchMm === undefined ? "um" : "turns" }: WorkSheetRequest): Unit {
  if (unit === "um") return { words: "µm", um: 1, decimals: 0 };
  if (unit === "mils") return { words: "mils (0.001 inch)", um: UM_PER_MIL, decimals: 1 };
  if (!(pitchMm && pitchMm > 0 && Number.isFinite(pitchMm))) {
    throw new InputError("Moves in turns need the screws' pitch, as a positive number of mm.");
  }
  return { words: `turns of ${plain(pitchMm)} mm`, um: 1000 * pitchMm, decimals: pitchMm > 1 ? 3 : 2 };
}

/** On a listed panel, a screw is left only if its move is lost in the noise or is tiny: leaving more would bend it. */
function moveCell(screw: Screw | undefined, unit: Unit, minMoveUm: number): Markup {
  const size = fixed(Math.abs(screw?.moveUm ?? 0) / unit.um, unit.decimals);
  if (!screw || Number(size) === 0 || Math.abs(screw.moveUm) < Math.max(screw.uncertaintyUm, minMoveUm / 2))
    return html`<td class="leave">leave</td>`;
  const direction = screw.moveUm > 0 ? "▲ raise" : "▼ lower";
  return html`<td><span class="box"></span>${direction} <b>${size}</b>${screw.beyondData && " †"}</td>`;
}

function ringTable(panels: Panel[], unit: Unit, minMoveUm: number, antenna: string): Markup {
  const names = screwNamesOf(panels);
  const hasSiteNames = panels.some(({ siteName }) => siteName);
  const caption = `Ring ${panels[0].ring}: ${counted(panels.length, "panel")}`;
  const rows = panels.map(
    ({ name, siteName, screws }) =>
      html`<tr><th>${siteName ?? name}</th>${hasSiteNames && html`<td>${name}</td>`}${names.map((wanted) =>
        moveCell(
          screws.find(({ screw }) => screw === wanted),
          unit,
          minMoveUm,
        ),
      )}</tr>\n`,
  );
  // The caption is a row of the head, so that it is repeated on every page that the ring runs on to.
  return html`<table><colgroup><col class="name">${hasSiteNames && html`<col class="name">`}<col span="${names.length}"></colgroup><thead>
<tr><th class="ring" colspan="${names.length + (hasSiteNames ? 2 : 1)}">${caption}<span>${antenna} · moves in ${unit.words}</span></th></tr>
<tr>${hasSiteNames ? html`<th>Site’s name</th><th>Ring-panel</th>` : html`<th>Panel</th>`}${names.map((name) => html`<th>${screwTitle(name)}</th>`)}</tr>
</thead><tbody>${rows}</tbody></table>`;
}

/** The moves worth making, as a page to print for the crew. InputError if the dish has no panel layout. */
export async function workSheet(request: WorkSheetRequest): Promise<Exported> {
  const { result } = request.reduction;
  const report = panelReportOf(request.reduction);
  const unit = unitOf(request);
  const { minMoveUm = DEFAULT_MIN_MOVE_UM } = request;
  const { trusted } = result.quality;
  const listed = report.panels.filter(
    ({ screws }) =>
      trusted &&
      screws.some(({ moveUm, uncertaintyUm }) => Math.abs(moveUm) >= Math.max(minMoveUm, MIN_SIGMAS * uncertaintyUm)),
  );
  const antenna = `Antenna ${result.antenna}`;
  const rule = `a screw is to move by at least ${plain(minMoveUm)} µm, and by ${MIN_SIGMAS} times its uncertainty`;
  const rings = [...new Set(listed.map(({ ring }) => ring))].map((ring) =>
    listed.filter((panel) => panel.ring === ring),
  );
  const beyond = listed.some(({ screws }) => screws.some(({ beyondData }) => beyondData));
  const layout = result.dish.panels;
  const outlines = layout ? panelOutlines(layout) : [];
  const summary = !trusted
    ? "Turn no screw: this result is not trusted."
    : listed.length === 0
      ? `No move is worth making. There is no panel on which ${rule}.`
      : `Adjust ${listed.length} of ${counted(report.panels.length, "panel")}. Moves are in ${unit.words}.`;
  const guide = html`<p><b>Raise</b> moves the surface toward the focus, and <b>lower</b> away from it. A panel is listed if ${rule}.
Make all of a listed panel’s moves, once only.${beyond && " A screw marked † lies in masked area, and moves with the measured part of its panel."}</p>
${
  layout &&
  html`<div class="sketches">${dishSketch(
    outlines,
    outlines.filter((_, k) => listed.includes(report.panels[k])),
  )}${!layout.list && screwSketch(layout)}</div>`
}`;
  const body = html`<h1>${antenna}: panel work sheet</h1>
<p class="note">${[describeRun(request), describeObservation({ result }), `holofocus ${SOFTWARE_VERSION}`].filter(Boolean).join(" · ")}</p>
<p class="summary">${summary}</p>
${listed.length > 0 && html`<p class="sign"><span>Adjusted by</span><span>Date</span><span>Checked by</span></p>`}
${notice("Read first", panelWarnings(result, report))}
${listed.length > 0 && guide}
${rings.map((panels) => ringTable(panels, unit, minMoveUm, antenna))}`;
  return page(`${antenna}: panel work sheet`, WORK_SHEET_STYLE, body);
}
