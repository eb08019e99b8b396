import { compareReductions } from "../../core/advice/compare-reductions.ts";
import type { AntennaReduction } from "../../core/results/reduction.ts";
import { exportDifference } from "../../render/export-difference.ts";
import { exportMap } from "../../render/export-map.ts";
import { exportPanels } from "../../render/export-panels.ts";
import { exportPlot } from "../../render/export-plot.ts";
import { type Exported, exportedText } from "../../render/exported.ts";
import type { MapFormat, MapKind, PlotKind } from "../../render/map-kinds.ts";
import { readReduction } from "../shared/results/stored-result.ts";
import type { Store } from "../shared/store/store.ts";
import { type Refusal, toRefusal } from "./problem.ts";
import type { Origin, RunComparison } from "./schemas/antenna.ts";

export interface ResultPlace {
  prefix: string;
  origin: Origin;
}

/** Plain data that decides the answer's every byte, so it also makes the ETag. */
export type DrawRequest = { of: ResultPlace; rangeUm?: number; window?: number } & (
  | { what: "map"; kind: MapKind; format: MapFormat }
  | { what: "plot"; kind: PlotKind }
  | { what: "panels"; format: "json" | "csv" | "png" }
  | { what: "comparison"; baseline: ResultPlace }
  | { what: "difference"; baseline: ResultPlace; format: MapFormat }
);

/** Everything that the API does with maps. It takes long enough that a server runs it in another thread. */
export type Draw = (request: DrawRequest) => Promise<Exported | Refusal>;

export function createDraw(store: Store): Draw {
  return async (request) => {
    try {
      const { of, window } = request;
      return await render(store, request, await readReduction(store, of.prefix, window === undefined ? [] : [window]));
    } catch (error) {
      const refusal = toRefusal(error);
      if (!refusal) throw error;
      return refusal;
    }
  };
}

const json = (value: unknown): Exported => exportedText(JSON.stringify(value), "application/json");

async function render(store: Store, request: DrawRequest, reduction: AntennaReduction): Promise<Exported> {
  const { of, window, rangeUm } = request;
  const shared = { reduction, window, rangeUm, label: of.origin.label };
  if (request.what === "map") return exportMap({ ...shared, kind: request.kind, format: request.format });
  if (request.what === "plot") return exportPlot({ ...shared, kind: request.kind });
  if (request.what === "panels") {
    return request.format === "json" ? json(reduction.panels) : exportPanels({ ...shared, format: request.format });
  }
  const baseline = request.baseline.origin;
  const compared = compareReductions(reduction, await readReduction(store, request.baseline.prefix));
  if (request.what === "comparison") {
    return json({ run: of.origin, baseline, ...compared.comparison } satisfies RunComparison);
  }
  const { format } = request;
  return exportDifference({ ...shared, ...compared, result: reduction.result, format, baselineLabel: baseline.label });
}
