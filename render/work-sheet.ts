import { html } from "hono/html";
import { axisMove } from "../core/advice/actuator-moves.ts";
import { planWork, type SheetOptions, type WorkPlan } from "../core/advice/plan-work.ts";
import { recommendFocus } from "../core/advice/recommend-focus.ts";
import type { Finding } from "../core/findings/finding.ts";
import type { AntennaResult } from "../core/results/antenna-result.ts";
import type { PanelReport } from "../core/results/panel-report.ts";
import { AXES } from "../core/results/vectors.ts";
import { panelOutlines } from "../core/telescope/panels.ts";
import type { PanelLayout } from "../core/telescope/schema.ts";
import { SOFTWARE_VERSION } from "../core/version.ts";
import { type Cell, csv, rounded } from "./data/csv.ts";
import { panelReportOf, type WithPanels } from "./export-panels.ts";
import { type Exported, exportedText } from "./exported.ts";
import { counted, fixed, plain, signed } from "./format.ts";
import { describeObservation, describeRun, type RunName } from "./layer/subject.ts";
import { type Markup, notice, page } from "./report/report-parts.ts";
import { dishSketch, panelSketch, screwSketch } from "./report/sketches.ts";
import { WORK_SHEET_STYLE } from "./report/work-sheet-style.ts";
import { inPlainWords } from "./settings/plain-words.ts";
import { gainInWords, isUnmeasured, screwNamesOf, screwTitle } from "./tables/surface-tables.ts";

export interface SheetChoices extends SheetOptions {
  format?: "html" | "csv" | "json";
  scienceFrequencyGHz?: number;
}

interface WorkSheetRequest extends RunName, SheetChoices {
  reduction: WithPanels;
}

/** What the sheet says, in either format. */
interface Words {
  summary: string;
  /** Only where there is work: its gain, and what it assumes. */
  terms: string[];
  warnings: string[];
}

/** These tell whoever reduces the scan how the panels were fitted. The crew can do nothing about them. */
const ABOUT_THE_FIT = /^(screws-|panels-(need-focus|mean-only|fewer-terms|keep-flex))/;

function isForTheCrew({ severity, scope, code }: Finding): boolean {
  return severity === "doubt" || code === "scan-superseded" || (scope === "panel" && !ABOUT_THE_FIT.test(code));
}

/** The moves worth making, as a page for the crew, as CSV, or as JSON to record. InputError if the dish has no panel layout. */
export async function workSheet(request: WorkSheetRequest): Promise<Exported> {
  const { result } = request.reduction;
  const report = panelReportOf(request.reduction);
  const layout = result.dish.panels as PanelLayout;
  const plan = planWork(result.dish, report, request);
  const words = wordsOf(request, report, plan);
  if (request.format === "json") {
    const moves = plan.panels.map(({ panel, movesUm }) => [panel.name, movesUm.map((um) => rounded(um, 2))]);
    const sheet = {
      elevationDeg: result.elevationDeg,
      warnings: words.warnings,
      screwMovesUm: Object.fromEntries(moves),
    };
    return exportedText(JSON.stringify(sheet, null, 1), "application/json");
  }
  return request.format === "csv" ? sheetCsv(plan, layout, words) : sheetPage(request, plan, layout, words);
}

function wordsOf(request: WorkSheetRequest, report: PanelReport, plan: WorkPlan): Words {
  const { ring, worst, minMoveUm, scienceFrequencyGHz, reduction } = request;
  const { result } = reduction;
  const doubts = report.findings.filter(({ severity }) => severity === "doubt");
  const warnings = report.findings.filter(isForTheCrew).map(({ message }) => inPlainWords(message));
  if (doubts.length > 0) return { summary: "Turn no screw: the map is not trusted.", terms: [], warnings };
  if (isUnmeasured(report)) return { summary: "Turn no screw: no panel could be measured.", terms: [], warnings };

  const [listed, out] = [plan.panels.length, report.panels.filter(({ onWorkSheet }) => onWorkSheet).length];
  const cuts = [
    ring !== undefined && `ring ${ring}`,
    minMoveUm !== undefined && `panels with a move of ${plain(minMoveUm)} µm or more`,
    worst !== undefined && `the worst ${worst}`,
    plan.unit.name === "turns" && `what a wrench can set, in steps of ${fixed(plan.unit.um / plan.unit.steps, 0)} µm`,
  ].filter(Boolean);
  const cut =
    listed < out
      ? [`Of the ${counted(out, "panel")} found to be out, this sheet keeps to ${cuts.join(", and ")}.`]
      : [];
  if (listed === 0) {
    const summary = `No move is worth making. ${cut[0] ?? "No panel is out by more than the noise, and by enough to set."}`;
    return { summary, terms: [], warnings };
  }
  const { elevationDeg } = result;
  const terms = [
    ...cut,
    gainInWords(result, { ...report, rmsAfterUm: plan.rmsAfterUm }, scienceFrequencyGHz),
    elevationDeg === null
      ? "The elevation is not known: the moves level the dish at the elevation of its scan."
      : `The moves level the dish at an elevation of ${fixed(elevationDeg, 0)}°.`,
    focusInWords(result, report),
  ];
  return {
    summary: `Adjust ${listed} of ${counted(report.panels.length, "panel")}. Moves are in ${unitInWords(plan)}.`,
    terms,
    warnings,
  };
}

function focusInWords(result: AntennaResult, { secondaryOffsetMm = result.secondaryOffsetMm }: PanelReport): string {
  const [assumed, advised] = [{ ...result, secondaryOffsetMm }, result].map((each) => {
    const focus = recommendFocus(each);
    const moves = AXES.map((axis) => axisMove(focus, axis));
    return moves.map(({ label, correction, unit }) => `${label}\u00a0${signed(correction, 2)}\u00a0${unit}`).join(", ");
  });
  const instead =
    assumed === advised
      ? ""
      : ` Use it after the work, in place of the one that suits the panels as they are now (${advised}).`;
  return `They assume a focus correction of ${assumed}, from where the mirror stood in the scan.${instead}`;
}

function unitInWords({ unit }: WorkPlan): string {
  return { um: "µm", mils: "mils (0.001 inch)", turns: `turns of ${plain(unit.um / 1000)} mm` }[unit.name];
}

/** Turns are written as a crew counts them, in the wrench's steps: 1 + 3/12. */
function sizeInWords(moveUm: number, { unit }: WorkPlan): string {
  const size = Math.abs(moveUm) / unit.um;
  if (unit.name !== "turns") return fixed(size, Math.log10(unit.steps));
  const steps = Math.round(size * unit.steps);
  const [whole, part] = [Math.floor(steps / unit.steps), steps % unit.steps];
  return [whole, part && `${part}/${unit.steps}`].filter(Boolean).join(" + ");
}

function turnOf(moveUm: number, { raisingTurn }: PanelLayout): string | null {
  if (!raisingTurn || !moveUm) return null;
  return moveUm > 0 === (raisingTurn === "clockwise") ? "clockwise" : "anticlockwise";
}

const CSV_FIELDS = [
  "ring",
  "panel",
  "siteName",
  "screw",
  "xM",
  "yM",
  "action",
  "amount",
  "unit",
  "turn",
  "moveUm",
  "notes",
];

/** A row for each screw of each listed panel. The first has the notes, and is there even if no panel is. */
function sheetCsv(plan: WorkPlan, layout: PanelLayout, { summary, terms, warnings }: Words): Exported {
  const rows = plan.panels.flatMap(({ panel: { name, ring, panel, siteName, screws }, movesUm }) =>
    screws.map(({ screw, xM, yM }, i): Cell[] => {
      const um = movesUm[i];
      const action = um > 0 ? "raise" : um < 0 ? "lower" : "leave";
      const where = [ring || null, ring ? panel : name, siteName ?? null, screw, rounded(xM, 3), rounded(yM, 3)];
      return [
        ...where,
        action,
        rounded(Math.abs(um) / plan.unit.um, 3),
        plan.unit.name,
        turnOf(um, layout),
        rounded(um, 1),
      ];
    }),
  );
  const [first = CSV_FIELDS.slice(1).map(() => null), ...rest] = rows;
  return csv(CSV_FIELDS, [
    [...first, [summary, ...terms, ...warnings].join(" ")],
    ...rest.map((row) => [...row, null]),
  ]);
}

/** One ring's panels, or all of those that are listed by outline. Each of those has a sketch of its own. */
function panelsTable(some: WorkPlan["panels"], plan: WorkPlan, layout: PanelLayout, antenna: string): Markup {
  const names = screwNamesOf(some.map(({ panel }) => panel));
  const outlines = layout.list ? panelOutlines(layout) : [];
  const { ring, siteName: hasSiteNames } = some[0].panel;
  const rows = some.map(({ panel: { name, siteName, screws }, movesUm }) => {
    const cells = screws.map(({ screw, beyondData }, i) => {
      const [um, turn] = [movesUm[i], turnOf(movesUm[i], layout)];
      const move = html`<span class="box"></span>${um > 0 ? "▲ raise" : "▼ lower"} <b>${sizeInWords(um, plan)}</b>${beyondData && " †"}${turn && html`<small>${turn === "clockwise" ? "↻" : "↺"} ${turn}</small>`}`;
      return html`<td data-screw="${screwTitle(screw)}">${um ? move : html`<span class="leave">leave</span>`}</td>`;
    });
    const outline = outlines.find((each) => each.name === name);
    return html`<tr><th>${siteName ?? name}${siteName && html`<small>${name}</small>`}${outline && panelSketch(outline)}</th>${cells}</tr>\n`;
  });
  // The caption is a row of the head, so that it is repeated on every page that the ring runs on to.
  return html`<table><colgroup><col class="name"><col span="${names.length}"></colgroup><thead>
<tr><th class="ring" colspan="${names.length + 1}">${ring > 0 && `Ring ${ring}: `}${counted(some.length, "panel")}<span>${antenna} · moves in ${unitInWords(plan)}</span></th></tr>
<tr class="titles"><th>${hasSiteNames ? html`Site’s name<small>Ring-panel</small>` : "Panel"}</th>${names.map((name) => html`<th>${screwTitle(name)}</th>`)}</tr>
</thead><tbody>${rows}</tbody></table>`;
}

function sheetPage(request: WorkSheetRequest, plan: WorkPlan, layout: PanelLayout, words: Words): Promise<Exported> {
  const { result } = request.reduction;
  const antenna = `Antenna ${result.antenna}`;
  const listed = plan.panels.map(({ panel }) => panel);
  const outlines = panelOutlines(layout);
  const shaded = outlines.filter(({ name }) => listed.some((panel) => panel.name === name));
  const rings = [...new Set(listed.map(({ ring }) => ring))];
  const guide = [
    "Make all of a listed panel’s moves, once only.",
    layout.raisingTurn && "Clockwise is as you see the screw that you turn.",
    layout.list && "Each panel’s sketch is seen from the front, with the top up.",
    listed.some(({ screws }) => screws.some(({ beyondData }) => beyondData)) &&
      "A screw marked † lies in masked area, and moves with the measured part of its panel.",
  ];
  const work = html`<p><b>Raise</b> moves the surface toward the focus, and <b>lower</b> away from it. ${guide.filter(Boolean).join(" ")}</p>
<div class="sketches">${dishSketch(outlines, shaded)}${!layout.list && screwSketch(layout)}</div>
${rings.map((ring) =>
  panelsTable(
    plan.panels.filter(({ panel }) => panel.ring === ring),
    plan,
    layout,
    antenna,
  ),
)}`;
  const body = html`<h1>${antenna}: panel work sheet</h1>
<p class="note">${[describeRun(request), describeObservation({ result }), `holofocus ${SOFTWARE_VERSION}`].filter(Boolean).join(" · ")}</p>
<p class="summary">${words.summary}</p>
${listed.length > 0 && html`<p>${words.terms.join(" ")}</p><p class="sign"><span>Adjusted by</span><span>Date</span><span>Checked by</span></p>`}
${notice("Read first", words.warnings)}
${listed.length > 0 && work}`;
  return page(`${antenna}: panel work sheet`, WORK_SHEET_STYLE, body);
}
