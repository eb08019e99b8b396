import { compareAntennaIds } from "../antenna-id.ts";
import { EXCLUSION_REASONS } from "../findings/reduction-messages.ts";
import type { WeightedWindow } from "../fitting/average-windows.ts";
import { mean, sum } from "../numerics/statistics.ts";
import type { NoiseSplit, ReferenceSummary } from "../results/antenna-result.ts";

/** Eq. 18 to 21: the true surface error and one map's noise, from the RMS of single maps and of their average. */
export function splitNoise(singlesUm: number[], averageUm: number): NoiseSplit {
  const count = singlesUm.length;
  if (count < 2) return null;
  const singleUm = mean(singlesUm);
  const noiseUm2 = Math.max(0, (singleUm ** 2 - averageUm ** 2) / (1 - 1 / count));
  const trueUm = Math.sqrt(Math.max(0, averageUm ** 2 - noiseUm2 / count));
  return { count, singleUm, averageUm, trueUm, noiseUm: Math.sqrt(noiseUm2) };
}

/** Table 2: each reference's part in the average, and the RMS of its own map with all windows averaged. */
export function summariseReferences(
  windows: WeightedWindow[],
  finalRmsUm: number,
  thermalNoiseUm: number,
): ReferenceSummary[] {
  const entries = windows.flatMap(({ source, weight, pathNoiseUm }) =>
    source.references.map((entry) => ({
      ...entry,
      window: source.window,
      weight,
      variance: (weight * pathNoiseUm) ** 2,
    })),
  );
  return [...new Set(entries.map(({ reference }) => reference))].sort(compareAntennaIds).map((reference) => {
    const own = entries.filter((entry) => entry.reference === reference);
    const used = own.flatMap((entry) => ("share" in entry ? [entry] : []));
    const left = own.flatMap((entry) => ("cause" in entry ? [entry] : []));
    // Its map is the average plus a difference that is independent of it.
    const excess =
      sum(used.map(({ variance, excessVariance }) => variance * excessVariance)) /
      sum(used.map(({ variance }) => variance));
    return {
      reference,
      status: used.length ? "used" : "excluded",
      reason: left.length ? EXCLUSION_REASONS[left[0].cause] : null,
      excludedFromWindows: left.map(({ window }) => window),
      weight: sum(used.map(({ weight, share }) => weight * share)),
      surfaceRmsUm: used.length ? Math.sqrt(finalRmsUm ** 2 + excess * thermalNoiseUm ** 2) : null,
    };
  });
}
