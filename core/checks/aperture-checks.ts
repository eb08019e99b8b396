import type { WindowReduction } from "../calibration/window-reduction.ts";
import { doubt, type Finding, graded, warning } from "../findings/finding.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { dishTransform } from "../imaging/beam-to-map.ts";
import { depthSigma, findStruts, rayDepths } from "../imaging/find-struts.ts";
import { gather, interpolate, pixelsBetween } from "../imaging/map-grid.ts";
import { evenlySpaced, filled, mesh } from "../numerics/arrays.ts";
import { fromPolar, magnitudes, parts } from "../numerics/complex.ts";
import { placesOn, squareGrid } from "../numerics/grid-transform.ts";
import { combineRows } from "../numerics/matrix.ts";
import { lookUp } from "../numerics/spline.ts";
import { largest, mean, median } from "../numerics/statistics.ts";
import { pathUmPerRad, RAD_PER_DEG } from "../numerics/units.ts";
import type { Optics } from "../telescope/optics.ts";
import { rimOf } from "../telescope/rim.ts";

// Whether the amplitude shows the dish that was described: its rim, its struts and its central shadow.

/** Clear of the usual struts, and of the sides of the field of view, where the opposite rim folds in. */
const RAYS_DEG = [27, 32, 37];
/** Radii are in units of D. */
const PROFILE = { from: 0.3, step: 0.004, count: 96 };
const MAX_NOISE_RAD = 0.3;
/** (inside - outside) / (inside + outside), across an edge that can be placed. */
const MIN_EDGE_CONTRAST = 0.3;
/** In each, the larger of a fraction of the diameter and of a resolution element. */
const SIZE_LIMITS = { warning: [0.025, 0.75], doubt: [0.04, 1] };
/** Struts are elsewhere if the described ones have under this fraction of the depth there, and by so many σ. */
const MAX_DESCRIBED_DEPTH = 0.4;
const MIN_STRUT_SIGMAS = 3.5;
/** Without noise, the edges' ringing still gives about this. */
const MIN_DEPTH_SIGMA = 0.02;

export function checkAperture(fitted: Fitted): Finding[] {
  const { optics, region, illumination, typical } = fitted;
  const { darkFraction } = region;
  return [
    ...checkRim(optics, typical),
    ...checkStruts(fitted),
    ...graded(darkFraction, [0.05, 0.15], "aperture-dark", "antenna", {
      darkFraction,
      diameterM: optics.dish.diameterM,
      dish: optics.dish.name,
    }),
    ...checkCentralShadow(fitted),
    ...(illumination ? [] : [warning("illumination-unfitted", "antenna", {})]),
  ];
}

/** A wrong dish, frequency or offset scale moves the rim, and azimuth offsets without cos(elevation) make it oval. */
function checkRim(optics: Optics, { beam, frequencyGHz, pathNoiseUm, scan }: WindowReduction): Finding[] {
  if (pathNoiseUm > MAX_NOISE_RAD * pathUmPerRad(frequencyGHz)) return [];
  if (rimOf(optics.dish)) return [];
  const { diameterM } = optics.dish;
  const element = scan.resolutionM / diameterM;
  const grid = squareGrid(81, 1.4 / 80);
  const amplitude = new Float32Array(magnitudes(dishTransform(optics, frequencyGHz, beam, grid).toField(beam.values)));
  const axis = Array.from(placesOn(grid.x));
  const [flat, steep] = [RAYS_DEG, RAYS_DEG.map((angleDeg) => 90 - angleDeg)].map((raysDeg) =>
    edgeRadius(radialProfile(amplitude, axis, raysDeg), element),
  );
  if (!flat || !steep) return [];

  // On an ellipse, 1/r² = cos²φ / a² + sin²φ / b².
  const cos2 = Math.cos(mean(RAYS_DEG) * RAD_PER_DEG) ** 2;
  const axisM = (along: number, across: number): number =>
    2 * diameterM * Math.sqrt((2 * cos2 - 1) / (cos2 / along ** 2 - (1 - cos2) / across ** 2));
  const [widthM, heightM] = [axisM(flat, steep), axisM(steep, flat)];
  const limits = (scale: number): [number, number] => {
    const limit = ([fraction, elements]: number[]): number => scale * Math.max(fraction, elements * element);
    return [limit(SIZE_LIMITS.warning), limit(SIZE_LIMITS.doubt)];
  };
  const elevationDeg = widthM < heightM ? Math.acos(widthM / heightM) / RAD_PER_DEG : null;
  const oval = graded(Math.abs(widthM - heightM) / diameterM, limits(1.5), "aperture-oval", "antenna", {
    widthM,
    heightM,
    elevationDeg,
  });
  const apparentM = (flat + steep) * diameterM;
  const size = graded(Math.abs(apparentM / diameterM - 1), limits(1), "aperture-size", "antenna", {
    apparentM,
    diameterM,
    dish: optics.dish.name,
  });
  return oval[0]?.severity === "doubt" ? oval : [...oval, ...size];
}

/** The amplitude along these rays, summed over the four quadrants. */
function radialProfile(amplitude: Float32Array, axis: number[], raysDeg: number[]): Float64Array {
  const radii = evenlySpaced(PROFILE.count, PROFILE.from, PROFILE.step);
  const anglesRad = raysDeg.flatMap((own) => [own, 180 - own, 180 + own, -own]).map((own) => own * RAD_PER_DEG);
  const rays = mesh(radii, anglesRad);
  const places = fromPolar(rays.x, rays.y);
  const values = interpolate(amplitude, axis, { xM: parts(places, 0), yM: parts(places, 1) });
  return combineRows({ values, rows: anglesRad.length, columns: radii.length }, filled(anglesRad.length, 1));
}

/** Where the profile is halfway down the edge of greatest contrast. Undefined if it has no clear edge. */
function edgeRadius(profile: Float64Array, element: number): number | undefined {
  const half = Math.max(0.015, 0.7 * element);
  const shifted = (by: number): Float64Array =>
    lookUp(profile, PROFILE.step, evenlySpaced(profile.length, by, PROFILE.step));
  const [inside, outside] = [shifted(-half), shifted(half)];
  const floor = 0.1 * largest(profile);
  const contrasts = inside.map((own, i) => (own - outside[i]) / (own + outside[i] + floor));
  if (largest(contrasts) < MIN_EDGE_CONTRAST) return undefined;
  const start = contrasts.indexOf(largest(contrasts));
  const halfway = (inside[start] + outside[start]) / 2;
  const from = Math.max(0, start - Math.round(half / PROFILE.step));
  const past = profile.findIndex((own, i) => i > from && own < halfway);
  if (past < 0) return undefined;
  return PROFILE.from + (past - (halfway - profile[past]) / (profile[past - 1] - profile[past])) * PROFILE.step;
}

/** What each setting does to an angle on the map. */
const MIRRORINGS: Record<string, (angleDeg: number) => number> = {
  flipElevation: (angleDeg) => -angleDeg,
  flipAzimuth: (angleDeg) => 180 - angleDeg,
  conjugate: (angleDeg) => angleDeg + 180,
};

function checkStruts({ optics, average: { amplitude, axisM } }: Fitted): Finding[] {
  const describedDeg = optics.dish.struts?.anglesDeg ?? [];
  if (!describedDeg.length) return [];
  const depths = rayDepths(optics, amplitude, axisM);
  const depthAt = (anglesDeg: number[]): number =>
    mean(anglesDeg.map((angleDeg) => depths[Math.round(angleDeg + 720) % 360]));
  const isShownInstead = (anglesDeg: number[]): boolean =>
    depthAt(describedDeg) < MAX_DESCRIBED_DEPTH * depthAt(anglesDeg) &&
    (depthAt(anglesDeg) - Math.max(0, depthAt(describedDeg))) * Math.sqrt(anglesDeg.length) >
      MIN_STRUT_SIGMAS * Math.max(MIN_DEPTH_SIGMA, depthSigma(depths));
  // All the struts of a mirrored layout together show in a map that is too noisy for any one to be found.
  const mirrored = Object.entries(MIRRORINGS)
    .map(([setting, mirror]) => ({
      setting,
      anglesDeg: describedDeg.map((angleDeg) => (mirror(angleDeg) + 720) % 360),
    }))
    .filter(({ anglesDeg }) => isShownInstead(anglesDeg));
  const deepest = Math.max(...mirrored.map(({ anglesDeg }) => depthAt(anglesDeg)));
  const likely = mirrored.filter(({ anglesDeg }) => depthAt(anglesDeg) > 0.7 * deepest);
  const foundDeg = likely[0]?.anglesDeg.toSorted((a, b) => a - b) ?? findStruts(optics, amplitude, axisM).anglesDeg;
  // Fewer dips than there are struts may be panels that are far out, or cables.
  if (foundDeg.length < describedDeg.length || !isShownInstead(foundDeg)) return [];
  return [
    doubt("struts-misplaced", "antenna", { foundDeg, describedDeg, settings: likely.map(({ setting }) => setting) }),
  ];
}

function checkCentralShadow({ optics, average: { amplitude, axisM, resolutionM } }: Fitted): Finding[] {
  const shadowM = optics.blockageM;
  if (optics.isOffset && !shadowM) return [];
  const between = (innerM: number, outerM: number): Float64Array =>
    gather(amplitude, pixelsBetween(axisM, innerM, outerM));
  const amplitudeRatio =
    largest(between(0, shadowM / 2)) / median(between(shadowM + resolutionM, shadowM + 3 * resolutionM));
  // A shadow narrower than the resolution is not expected to look dark.
  const limit = shadowM > resolutionM ? 0.9 : 1.5;
  return graded(amplitudeRatio, [limit, Number.POSITIVE_INFINITY], "shadow-bright", "antenna", { amplitudeRatio });
}
