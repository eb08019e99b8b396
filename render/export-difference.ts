import type { AntennaResult } from "../core/results/antenna-result.ts";
import type { Comparison } from "../core/results/comparison.ts";
import type { ApertureMap } from "../core/results/reduction.ts";
import { exportLayer } from "./export-layer.ts";
import type { Exported } from "./exported.ts";
import { apertureLayer } from "./layer/select-layer.ts";
import type { MapFormat } from "./map-kinds.ts";

interface DifferenceRequest {
  result: AntennaResult;
  comparison: Comparison;
  differenceUm: ApertureMap;
  format: MapFormat;
  label?: string | null;
  baselineLabel?: string | null;
  rangeUm?: number;
}

/** A run's surface minus the baseline's. */
export function exportDifference(request: DifferenceRequest): Promise<Exported> {
  const { result, comparison, differenceUm, format, label, baselineLabel, rangeUm } = request;
  const quality = { ...result.quality, trusted: comparison.trusted };
  return exportLayer(format, {
    layer: apertureLayer("difference", differenceUm),
    subject: { result: { ...result, quality, resolutionM: comparison.resolutionM }, label, baselineLabel },
    rmsUm: comparison.differenceRmsUm,
    rangeUm,
  });
}
