import { beamCovariance } from "../imaging/beam-covariance.ts";
import { indicesWithin, lengths, quotient, scaled, take } from "../numerics/arrays.ts";
import { parts, powers, takeComplex } from "../numerics/complex.ts";
import { cholesky, diagonal, solveCholesky, solveForEachUnit } from "../numerics/matrix.ts";
import { withScratch } from "../numerics/scratch.ts";
import { largest, mean, median, quantile } from "../numerics/statistics.ts";
import { outlierLimit } from "./flags.ts";
import type { Residuals } from "./residuals.ts";

/** The points that each is predicted from. More add little, and cost as their cube. */
const NEIGHBOURS = 81;
/** Once there is an outlier, more are likely, and this share of the flags may be false (Benjamini and Hochberg). */
const FALSE_DISCOVERY_RATE = 0.05;

/** The points that their neighbours contradict. `known` is the number of outliers that were found before. */
export function findOutliers(residuals: Residuals, supportRadius: number, known: number): number[] {
  const { u, v, t } = residuals;
  const weights = residuals.weights.slice();
  const outliers: number[] = [];
  const limit = (count = known + outliers.length): number =>
    count ? outlierLimit(u.length / (count + 1), undefined, FALSE_DISCOVERY_RATE) : outlierLimit(u.length);
  const isTested = new Uint8Array(u.length);
  for (const centre of [...indicesWithin(t, limit(known + 1))].sort((a, b) => t[b] - t[a])) {
    if (isTested[centre]) continue;
    withScratch(() => {
      const distances = lengths(scaled(u, 1, -u[centre]), scaled(v, 1, -v[centre]));
      const reach = quantile(distances, NEIGHBOURS / u.length);
      let near = indicesWithin(distances, 0, reach).filter((i) => weights[i] > 0);
      // Further out a point has neighbours on one side only, and the blame may fall beside the fault.
      const isJudged = (i: number): boolean => distances[i] < reach / 2;
      for (const i of near) isTested[i] ||= +isJudged(i);
      // Beyond this too few are left to judge by.
      for (let removed = 0; removed < NEIGHBOURS / 8; removed++) {
        const scores = withScratch(() => leaveOneOut(residuals, near, supportRadius));
        // A fault of the whole scan, such as a wrong dish, raises all the residuals, and is no outlier.
        const scale = Math.max(1, median(scores) / Math.LN2);
        const worst = near[scores.indexOf(largest(scores))];
        if (!(largest(scores) > limit() * scale) || worst === 0) return;
        near = near.filter((i) => i !== worst);
        if (isJudged(worst)) weights[outliers[outliers.push(worst) - 1]] = 0;
      }
    });
  }
  return outliers;
}

/**
 * Each point's residual from what the others predict, over that residual's own variance. With C the covariance of a
 * field inside the rim plus the errors, that is |(C⁻¹ v)ᵢ|² / (C⁻¹)ᵢᵢ. It holds at an edge or a gap too.
 */
function leaveOneOut({ u, v, values, variance }: Residuals, near: Int32Array, radius: number): Float64Array {
  const own = takeComplex(values, near);
  const power = mean(powers(own));
  const places = { u: take(u, near), v: take(v, near) };
  const lower = cholesky(beamCovariance(places, radius, scaled(take(variance, near), 1 / power)));
  const sizes = lengths(solveCholesky(lower, parts(own, 0)), solveCholesky(lower, parts(own, 1)));
  const precision = diagonal(solveForEachUnit(near.length, (unit) => solveCholesky(lower, unit)));
  return quotient(
    sizes.map((size) => size ** 2 / power),
    precision,
  );
}
