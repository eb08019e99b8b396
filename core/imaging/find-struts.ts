import { interpolate } from "./map-grid.ts";
import { absolute, addScaled, filled, indicesWithin, quotient, scaled, tabulate } from "../numerics/arrays.ts";
import { largest, mean, median, quantile, sum } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Dish } from "../telescope/schema.ts";

const MIN_DEPTH = 0.08;
const BASELINE_REACH_DEG = 30;
const DIP_REACH_DEG = 12;
const RADII = 16;

function rayRadiiM(dish: Dish): Float64Array {
  return tabulate(RADII, (i) => (dish.diameterM / 2) * (0.45 + (0.4 * i) / (RADII - 1)));
}

/** For each whole degree, the fraction by which the amplitude along that ray from the axis dips below its neighbours'. */
export function shadowDepths(dish: Dish, amplitude: Float32Array, axisM: number[]): Float64Array {
  const anglesRad = tabulate(360, (angleDeg) => angleDeg * RAD_PER_DEG);
  const [cosines, sines] = [anglesRad.map(Math.cos), anglesRad.map(Math.sin)];
  const profile = filled(360, 0);
  for (const radiusM of rayRadiiM(dish)) {
    addScaled(profile, interpolate(amplitude, axisM, { xM: scaled(cosines, radiusM), yM: scaled(sines, radiusM) }), 1);
  }
  return scaled(quotient(profile, runningMedian(profile)), -1, 1);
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
  return Float64Array.of(...values, ...values, ...values);
}

/** What the amplitude would be at each angle without its strut. */
function runningMedian(profile: Float64Array): Float64Array {
  const circle = threeTurns(profile);
  const medians = new Float64Array(360);
  const around = new Float64Array((2 * BASELINE_REACH_DEG) / 3 + 1);
  for (let angleDeg = 0; angleDeg < 360; angleDeg++) {
    for (let i = 0; i < around.length; i++) around[i] = circle[360 + angleDeg - BASELINE_REACH_DEG + 3 * i];
    medians[angleDeg] = around.sort()[around.length >> 1];
  }
  return medians;
}
