import type { AntennaId } from "../antenna-id.ts";
import { difference, indicesWithin, product, scaled } from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { type Flag, outlierLimit } from "./flags.ts";

interface Weighted {
  values: Float64Array;
  weights: Float64Array;
}

/**
 * Flags each integration's worst reference, by its residual from their `average`. `factors` turn their weights into
 * inverse variances. Of two that differ, the one at fault cannot be told, and the test of their mean is left to judge.
 */
export function flagReferences(
  references: (Weighted & { id: AntennaId })[],
  factors: number[],
  average: Weighted,
  gainError: number,
): Flag[] {
  const gainVariances = scaled(powers(average.values), gainError ** 2);
  const limit = outlierLimit(references.length * gainVariances.length);
  const worst = new Map<number, { t: number; r: number }>();
  for (const [r, { values, weights }] of references.entries()) {
    const residuals = powers(difference(values, average.values));
    // Few residuals reach even a quarter of the limit, and only those are looked at.
    for (const i of indicesWithin(product(residuals, weights), limit / 2 / factors[r])) {
      const weight = factors[r] * weights[i];
      const t = residuals[i] / (2 * (1 / weight + gainVariances[i]) * (1 - weight / average.weights[i]));
      if (t > (worst.get(i)?.t ?? limit)) worst.set(i, { t, r });
    }
  }
  const found = [...worst].filter(([i]) => references.filter(({ weights }) => weights[i] > 0).length > 2);
  return references.flatMap(({ id }, r): Flag[] => {
    const integrations = found.flatMap(([i, culprit]) => (culprit.r === r ? [i] : []));
    return integrations.length ? [{ reason: "outlier", reference: id, integrations }] : [];
  });
}
