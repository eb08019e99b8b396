import { CELL, countCells } from "../beam/beam.ts";
import type { WindowAverage } from "../fitting/average-windows.ts";
import type { FocusFit } from "../fitting/fit-focus.ts";
import type { Illumination } from "../fitting/fit-illumination.ts";
import type { Region } from "../fitting/fit-region.ts";
import { gather, scatter } from "../imaging/map-grid.ts";
import { reciprocal, scaled } from "../numerics/arrays.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { quadratureDifference, rms } from "../numerics/statistics.ts";
import type { AntennaResult, ReferenceSummary } from "../results/antenna-result.ts";
import type { ReductionOptions } from "../settings.ts";
import type { Dish } from "../telescope/schema.ts";
import { errorProbe } from "./error-probe.ts";
import type { OwnFocus } from "./focus-agreement.ts";
import { methodError } from "./method-error.ts";
import { propagateNoise } from "./propagate-noise.ts";
import { summariseReferences } from "./summarise-references.ts";
import { unseenSurfaceError } from "./unseen-surface.ts";

export interface Assessment {
  uncertainty: AntennaResult["uncertainty"];
  noise: Pick<AntennaResult["quality"], "mapNoiseUm" | "thermalNoiseUm" | "atmosphereNoiseUm" | "trueSurfaceRmsUm">;
  /** At the region's pixels. */
  noiseUm: Float64Array;
  references: ReferenceSummary[];
  referenceFocus: OwnFocus[];
}

export interface Fitted {
  dish: Dish;
  options: ReductionOptions;
  average: WindowAverage;
  region: Region;
  model: LinearModel;
  focus: FocusFit;
  illumination: Illumination | null;
}

/** §5.3: how far the fitted numbers can be trusted. */
export function assess({ dish, average, region, model, focus, illumination }: Fitted): Assessment {
  // One window stands for all. A gap matters in proportion to its window's weight, which this choice favours.
  const score = ({ source, weight }: WindowAverage["windows"][number]): number =>
    weight * (countCells(source.beam, CELL.missing) ? 2 : 1);
  const typical = average.windows.reduce((a, b) => (score(b) > score(a) ? b : a)).source;
  const probe = errorProbe(dish, typical.beam, average, scatter(focus.surfaceUm, region));
  const budget = propagateNoise(dish, average, typical, probe, illumination);

  const { thermalNoiseUm, atmosphereNoiseUm, meanSquareUm2 } = budget;
  const mapNoiseUm = Math.hypot(thermalNoiseUm, atmosphereNoiseUm);
  const { final } = focus.surfaceRmsUm;
  const trueSurfaceRmsUm = quadratureDifference(final, mapNoiseUm);
  // Astigmatism goes on smoothly under the mask, and so says nothing of what lies there.
  const realShare = Math.max(0, 1 - (mapNoiseUm / (rms(focus.roughnessUm) || 1)) ** 2);
  const unseen = unseenSurfaceError(dish, region, model, focus.roughnessUm, realShare);
  const method = methodError(dish, average.frequencyGHz, focus.secondaryOffsetMm);
  const spreadUm2 = Math.hypot(meanSquareUm2, method.mapUm ** 2);

  const references = summariseReferences(dish, average.windows, typical.beam, probe, final);

  // An error in the field is an error in phase in proportion as the field is weak.
  const weakness = reciprocal(gather(average.amplitude, region));
  const scaleUm = mapNoiseUm / rms(weakness);
  return {
    uncertainty: {
      secondaryOffsetMm: inQuadrature(...[budget, method, unseen].map((part) => part.secondaryOffsetMm)),
      repeatabilityMm: inQuadrature(budget.secondaryOffsetMm, method.secondaryOffsetMm),
      pointingArcmin: inQuadrature(...[budget, method, unseen].map((part) => part.pointingArcmin)),
      illuminationM: budget.illuminationM && inQuadrature(budget.illuminationM, method.illuminationM),
      // The square root makes the interval lopsided. This is its longer side.
      surfaceRmsUm: Math.max(
        trueSurfaceRmsUm - quadratureDifference(trueSurfaceRmsUm, Math.sqrt(spreadUm2)),
        Math.sqrt(trueSurfaceRmsUm ** 2 + spreadUm2) - trueSurfaceRmsUm,
      ),
    },
    noise: { mapNoiseUm, thermalNoiseUm, atmosphereNoiseUm, trueSurfaceRmsUm },
    noiseUm: scaled(weakness, scaleUm),
    references: references.map(({ summary }) => summary),
    referenceFocus: references.flatMap(({ focus }) => focus ?? []),
  };
}

function inQuadrature<T extends Record<string, number>>(...parts: T[]): T {
  const keys = Object.keys(parts[0]);
  return Object.fromEntries(keys.map((key) => [key, Math.hypot(...parts.map((part) => part[key]))])) as T;
}
