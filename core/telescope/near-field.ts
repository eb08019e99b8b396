import { addScaled, lengths, product, quotient, scaled } from "../numerics/arrays.ts";
import type { Optics, Transmitter } from "./optics.ts";
import { type Points, traceRays } from "./rays.ts";

/** The dish turns about an axis behind it, so it sees a nearby transmitter move by this much more than it turns. */
export function parallax({ dish, transmitter }: Optics): number {
  return transmitter ? 1 + dish.axisToApertureM / transmitter.rangeM : 1;
}

/** Each point's distance from the transmitter, over the range. */
function distanceRatios(optics: Optics, { rangeM }: Transmitter, points: Points): Float64Array {
  return scaled(lengths(lengths(points.xM, points.yM), scaled(optics.heightM(points), -1, rangeM)), 1 / rangeM);
}

/** Where the beam's transform shows each point: further out, in proportion as the point is nearer the transmitter. */
export function apparentPlaces(optics: Optics, points: Points): Points {
  if (!optics.transmitter) return points;
  const ratios = distanceRatios(optics, optics.transmitter, points);
  return { xM: quotient(points.xM, ratios), yM: quotient(points.yM, ratios) };
}

/** The greatest such proportion. */
export function maxStretch({ transmitter, depthM }: Optics): number {
  return transmitter ? 1 / Math.max(0.5, 1 - depthM / transmitter.rangeM) : 1;
}

/** The inverse of `apparentPlaces`. Each step leaves about depth / range of the error. */
export function truePlaces(optics: Optics, apparent: Points): Points {
  let points = apparent;
  for (let step = 0; optics.transmitter && step < 3; step++) {
    const ratios = distanceRatios(optics, optics.transmitter, points);
    points = { xM: product(apparent.xM, ratios), yM: product(apparent.yM, ratios) };
  }
  return points;
}

/**
 * What a transmitter at a finite range, and the refocusing for it, add to the path error: minus the exact distance from
 * the transmitter to the dish, and from there to the feed. -r²/2R with Table 9's term would misplace z by up to 1 mm.
 */
export function nearFieldPathsM(optics: Optics, transmitter: Transmitter, points: Points): Float64Array {
  const { rangeM, refocusMm = 0 } = transmitter;
  const pathsM = scaled(distanceRatios(optics, transmitter, points), -rangeM, rangeM);
  addScaled(pathsM, traceRays(optics.dish, refocusMm / 1000, points).lengthM, -1);
  return pathsM;
}
