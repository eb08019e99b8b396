import type { KnownMove } from "../../core/advice/compare-focus.ts";
import { compareReductions } from "../../core/advice/compare-reductions.ts";
import type { FollowUp } from "../../core/advice/follow-up.ts";
import { reductionWith } from "../../core/advice/verdict.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { type Finding, messagesOf } from "../../core/findings/finding.ts";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportRounds, exportScatter } from "../../render/export-campaign.ts";
import { exportDifference } from "../../render/export-difference.ts";
import { exportElevationFit } from "../../render/export-elevation-fit.ts";
import { exportMap } from "../../render/export-map.ts";
import { exportPanels, panelReportOf } from "../../render/export-panels.ts";
import { exportPlot } from "../../render/export-plot.ts";
import { type Exported, exportedText } from "../../render/exported.ts";
import type { RoundsSubject } from "../../render/figure/rounds-figure.ts";
import { htmlReport } from "../../render/html-report.ts";
import type { FigureFormat, MapFormat, MapKind, PlotKind } from "../../render/map-kinds.ts";
import { type SheetChoices, workSheet } from "../../render/work-sheet.ts";
import { readReduction } from "../shared/results/stored-result.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { type CheckRequest, type ChosenMaps, readCheck, readCombined } from "./draw-campaign.ts";
import { type Refusal, toRefusal } from "./problem.ts";
import type { Origin, RunComparison } from "./schemas/antenna.ts";
import type { Surface } from "./schemas/campaign.ts";
import type { AntennaFocus } from "./schemas/history.ts";

export interface ResultPlace {
  prefix: string;
  origin: Origin;
  /** What its timeline adds to the result. */
  findings: Finding[];
  /** For an antenna's surface from several runs, in place of the one result. */
  combined?: ChosenMaps;
}

interface Style {
  rangeUm?: number | "auto";
  title?: boolean;
  outlines?: boolean;
  bare?: boolean;
}

/** Two results, and what is known of the mirror between them. */
export interface Pair {
  of: ResultPlace;
  baseline: ResultPlace;
  known: KnownMove;
}

type ResultRequest = { of: ResultPlace; window?: number; style?: Style } & (
  | { what: "map"; kind: MapKind; format: MapFormat }
  | { what: "plot"; kind: PlotKind; format: FigureFormat }
  | { what: "panels"; format: "json" | "csv" | FigureFormat }
  | { what: "work-sheet"; sheet: SheetChoices }
  | { what: "surface" }
  | { what: "scatter"; format: MapFormat }
  | ({ what: "comparison" } & Pair)
  | ({ what: "difference"; format: MapFormat } & Pair)
);

export interface ReportRequest {
  what: "report";
  runId: string;
  label: string | null;
  observedAt: string | null;
  warnings: string[];
  antennas: ({ antenna: AntennaId } & ({ error: string } | { prefix: string; window?: number; followUp: FollowUp }))[];
  scienceFrequencyGHz?: number;
  rangeUm?: Style["rangeUm"];
  maxPictureBytes: number;
}

/** Plain data that decides the answer's every byte, so it also makes the ETag. */
export type DrawRequest =
  | ResultRequest
  | ReportRequest
  | CheckRequest
  | ({ what: "rounds"; format: FigureFormat } & RoundsSubject)
  | { what: "elevation-fit"; fit: AntennaFocus; format: "csv" | FigureFormat; title?: boolean };

/** Everything that the API does with maps. It takes long enough that a server runs it in another thread. */
export type Draw = (request: DrawRequest) => Promise<Exported | Refusal>;

export function createDraw(store: Store): Draw {
  return async (request) => {
    try {
      if (request.what === "report") return await renderReport(store, request);
      if (request.what === "elevation-fit") return await exportElevationFit({ ...request.fit, ...request });
      if (request.what === "rounds") return await exportRounds(request);
      if (request.what === "work-check") return json(await readCheck(store, request));
      const { of, window } = request;
      if (of.combined) return await renderCombined(store, request, of.combined);
      return await render(store, request, await readPlace(store, of, window));
    } catch (error) {
      const refusal = toRefusal(error);
      if (!refusal) throw error;
      return refusal;
    }
  };
}

const json = (value: unknown): Exported => exportedText(JSON.stringify(value), "application/json");

const whenOf = ({ observedAt, observedTime }: Origin): string | null => observedTime ?? observedAt;

async function render(store: Store, request: ResultRequest, reduction: AntennaReduction): Promise<Exported> {
  const { of, window, style } = request;
  const shared = { ...style, reduction, window, label: of.origin.label, observedAt: whenOf(of.origin) };
  if (request.what === "map") return exportMap({ ...shared, kind: request.kind, format: request.format });
  if (request.what === "plot") return exportPlot({ ...shared, kind: request.kind, format: request.format });
  if (request.what === "panels") {
    return request.format === "json"
      ? json(panelReportOf(reduction))
      : exportPanels({ ...shared, format: request.format });
  }
  if (request.what === "work-sheet") return workSheet({ ...shared, ...request.sheet });
  if (!("baseline" in request)) throw new Error(`One run has no ${request.what}.`);
  const baseline = request.baseline.origin;
  const compared = compareReductions(reduction, await readPlace(store, request.baseline), request.known);
  if (request.what === "comparison") {
    return json({ run: of.origin, baseline, ...compared.comparison } satisfies RunComparison);
  }
  const names = {
    label: nameBeside(of.origin, baseline),
    baselineLabel: nameBeside(baseline, of.origin),
    baselineObservedAt: whenOf(baseline),
  };
  return exportDifference({ ...shared, ...compared, ...names, result: reduction.result, format: request.format });
}

async function renderCombined(store: Store, request: ResultRequest, chosen: ChosenMaps): Promise<Exported> {
  const { surface, reduction, scatterUm, label } = await readCombined(store, chosen);
  const { origin, findings: added } = request.of;
  if (request.what === "scatter")
    return exportScatter({ ...request.style, format: request.format, reduction, scatterUm, label });
  if (request.what === "surface") {
    const findings = [...added, ...surface.findings];
    const named = { telescope: origin.telescope, antenna: origin.antenna, round: chosen.round };
    return json({ ...named, ...surface, findings, warnings: messagesOf(findings) } satisfies Surface);
  }
  const of = { ...request.of, origin: { ...origin, label } };
  return render(store, { ...request, of }, reductionWith(reduction, added));
}

/** A name that, with its date, tells the result from the other one. */
function nameBeside(own: Origin, other: Origin): string {
  const { label, runId, revision } = own;
  if (runId === other.runId) return `${label || runId}, revision ${revision}`;
  if (!label) return runId;
  return label === other.label && whenOf(own) === whenOf(other) ? `${label}, run ${runId}` : label;
}

/** Every map, table and sheet is made from this, so none can miss what the timeline puts in doubt. */
async function readPlace(store: Store, place: ResultPlace, window?: number): Promise<AntennaReduction> {
  return reductionWith(await readReduction(store, place.prefix, window === undefined ? [] : [window]), place.findings);
}

async function renderReport(store: Store, request: ReportRequest): Promise<Exported> {
  const antennas = await mapCalls(request.antennas, async (each) => {
    if ("error" in each) return { status: "failed" as const, ...each };
    const reduction = await readReduction(store, each.prefix, each.window === undefined ? [] : [each.window]);
    return { status: "done" as const, ...reduction, followUp: each.followUp };
  });
  return htmlReport({ ...request, antennas }, request);
}
