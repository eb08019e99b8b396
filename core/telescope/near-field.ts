import { addScaled, lengths, product, quotient, scaled, weightedSum } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { apertureSample } from "./aperture-sample.ts";
import type { Optics, Transmitter } from "./optics.ts";
import { type Points, traceRays } from "./rays.ts";

/** The dish turns about an axis behind it, so it sees a nearby transmitter move by this much more than it turns. */
export function parallax({ dish, transmitter }: Optics): number {
  return transmitter ? 1 + dish.axisToApertureM / transmitter.rangeM : 1;
}

/** ρ, the length of the ray from the surface at the aperture's centre to the prime focus. On a round dish it is f. */
export function centralRayM({ dish: { focalLengthM, apertureOffsetM = 0 } }: Optics): number {
  return focalLengthM + apertureOffsetM ** 2 / (4 * focalLengthM);
}

/** The move that focuses the middle of the dish on a transmitter: ρ²/R further along the central ray. */
export function paraxialRefocusMm(optics: Optics, rangeM: number): { y: number; z: number } {
  const { focalLengthM, apertureOffsetM = 0 } = optics.dish;
  const rhoM = centralRayM(optics);
  const mmPerM = (1000 * rhoM) / rangeM;
  return { y: 0 - apertureOffsetM * mmPerM, z: (2 * focalLengthM - rhoM) * mmPerM };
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
 * Refocusing an offset dish also turns its beam. That tilt is left to the fit, since the pointing is the beam's peak.
 */
export function nearFieldPathsM(optics: Optics, transmitter: Transmitter, points: Points): Float64Array {
  const { points: sample, rootWeights } = apertureSample(optics, true);
  const plane = new LinearModel([rootWeights, product(sample.xM, rootWeights), product(sample.yM, rootWeights)]);
  const [, slopeX, slopeY] = plane.solve(product(exactPathsM(optics, transmitter, sample), rootWeights));
  return weightedSum([exactPathsM(optics, transmitter, points), points.xM, points.yM], [1, -slopeX, -slopeY]);
}

function exactPathsM(optics: Optics, transmitter: Transmitter, points: Points): Float64Array {
  const { rangeM } = transmitter;
  const pathsM = scaled(distanceRatios(optics, transmitter, points), -rangeM, rangeM);
  addScaled(pathsM, traceRays(optics.dish, points, transmitter).lengthM, -1);
  return pathsM;
}
