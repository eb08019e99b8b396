import {
  absolute,
  concatenate,
  evenlySpaced,
  filled,
  indicesWithin,
  mesh,
  product,
  quotient,
  scaled,
  tabulate,
} from "../numerics/arrays.ts";
import { combineRows } from "../numerics/matrix.ts";
import { lookUp } from "../numerics/spline.ts";
import { largest, mean, median, quantile, sum } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Dish } from "../telescope/schema.ts";
import { interpolate } from "./map-grid.ts";

const MIN_DEPTH = 0.08;
const BASELINE_REACH_DEG = 30;
const DIP_REACH_DEG = 12;
const RADII = 16;
const BASELINE_STEP_DEG = 10;
const COSINES = tabulate(360, (angleDeg) => Math.cos(angleDeg * RAD_PER_DEG));
const SINES = tabulate(360, (angleDeg) => Math.sin(angleDeg * RAD_PER_DEG));

function rayRadiiM(dish: Dish): Float64Array {
  return tabulate(RADII, (i) => (dish.diameterM / 2) * (0.45 + (0.4 * i) / (RADII - 1)));
}

/** For each whole degree, the fraction by which the amplitude along that ray from the axis dips below its neighbours'. */
export function shadowDepths(dish: Dish, amplitude: Float32Array, axisM: number[]): Float64Array {
  const radiiM = rayRadiiM(dish);
  const [inner, outer] = [radiiM.subarray(0, RADII / 2), radiiM.subarray(RADII / 2)].map((half) => {
    const [radii, cosines, sines] = [mesh(COSINES, half).y, mesh(COSINES, half).x, mesh(SINES, half).x];
    const values = interpolate(amplitude, axisM, { xM: product(cosines, radii), yM: product(sines, radii) });
    const profile = combineRows({ values, rows: half.length, columns: 360 }, filled(half.length, 1));
    return scaled(quotient(profile, runningMedian(profile)), -1, 1);
  });
  // A strut's shadow runs all the way out. The dark edge of a panel that is far out of place does not.
  return inner.map((own, i) =>
    own > 0 || outer[i] > 0 ? Math.min((own + outer[i]) / 2, 2 * own, 2 * outer[i]) : (own + outer[i]) / 2,
  );
}

export function findStruts(dish: Dish, depth: Float64Array): NonNullable<Dish["struts"]> {
  // 40 % of a normal distribution lies within 0.52 σ; so low a quantile is not raised by the dips themselves.
  const threshold = Math.max(MIN_DEPTH, (4 * quantile(absolute(depth), 0.4)) / 0.52);

  const struts: { angleDeg: number; widthM: number }[] = [];
  const circle = threeTurns(depth);
  for (const angleDeg of indicesWithin(depth, threshold)) {
    const deepest = depth[angleDeg];
    const around = circle.subarray(360 + angleDeg - DIP_REACH_DEG, 361 + angleDeg + DIP_REACH_DEG);
    if (largest(around) > deepest) continue;
    const dip = around.map((value) => (value > deepest / 4 ? value : 0));
    const centreDeg = angleDeg - DIP_REACH_DEG + sum(dip.map((value, i) => value * i)) / sum(dip);
    struts.push({
      angleDeg: (Math.round(centreDeg * 10 + 3600) % 3600) / 10,
      widthM: sum(dip) * RAD_PER_DEG * mean(rayRadiiM(dish)),
    });
  }
  return { anglesDeg: struts.map(({ angleDeg }) => angleDeg), widthM: median(struts.map(({ widthM }) => widthM)) };
}

function threeTurns(values: Float64Array): Float64Array {
  return concatenate(values, concatenate(values, values));
}

/** What the amplitude would be at each angle without its strut. */
function runningMedian(profile: Float64Array): Float64Array {
  const circle = threeTurns(profile);
  const medians = tabulate(360 / BASELINE_STEP_DEG + 1, (k) => {
    const middle = 360 + k * BASELINE_STEP_DEG;
    return median(circle.subarray(middle - BASELINE_REACH_DEG, middle + BASELINE_REACH_DEG + 1));
  });
  return lookUp(medians, BASELINE_STEP_DEG, evenlySpaced(360, 0, 1));
}
