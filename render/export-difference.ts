import type { AntennaResult } from "../core/results/antenna-result.ts";
import type { Comparison } from "../core/results/comparison.ts";
import type { ApertureMap } from "../core/results/reduction.ts";
import { exportLayer } from "./export-layer.ts";
import type { Exported } from "./exported.ts";
import type { MapOptions } from "./figure/map-figure.ts";
import { apertureLayer } from "./layer/select-layer.ts";
import type { FigureOptions } from "./layer/subject.ts";
import type { MapFormat } from "./map-kinds.ts";

interface DifferenceRequest extends FigureOptions, MapOptions {
  result: AntennaResult;
  comparison: Comparison;
  differenceUm: ApertureMap;
  format: MapFormat;
  baselineLabel?: string | null;
  baselineObservedAt?: string | null;
}

/** A run's surface minus the baseline's. */
export function exportDifference(request: DifferenceRequest): Promise<Exported> {
  const { result, comparison, differenceUm, format, label, observedAt, title, rangeUm, outlines, bare } = request;
  const quality = { ...result.quality, surfaceTrusted: comparison.trusted && result.quality.surfaceTrusted };
  const baseline = { label: request.baselineLabel, observedAt: request.baselineObservedAt };
  return exportLayer(format, {
    layer: apertureLayer("difference", differenceUm),
    subject: {
      result: { ...result, quality, resolutionM: comparison.resolutionM },
      label,
      observedAt,
      title,
      baseline,
    },
    rmsUm: comparison.differenceRmsUm,
    rangeUm,
    outlines,
    bare,
  });
}
