import { polygonArea } from "d3-polygon";
import { evenlySpaced, scaled } from "../numerics/arrays.ts";
import { magnitudes } from "../numerics/complex.ts";
import { placesOn, squareGrid } from "../numerics/grid-transform.ts";
import { edgesOf } from "../numerics/polygon.ts";
import { largest, sum } from "../numerics/statistics.ts";
import { apparentPlaces } from "../telescope/near-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { pointsOf } from "../telescope/rays.ts";
import { type Beam, dishTransform } from "./beam-to-map.ts";
import { elementsAcross } from "./coverage.ts";
import { interpolate } from "./map-grid.ts";

/** A point of the dish's outline, and how far out along its normal the amplitude's edge lies. In units of D. */
export interface RimEdge {
  x: number;
  y: number;
  normal: { x: number; y: number };
  outward: number;
}

/** The map that is searched, in units of D. */
const VIEW = squareGrid(81, 1.4 / 80);
const SEARCH = { from: -0.2, step: 0.004, count: 96 };
const MAX_POINTS = 64;
/** Edges that are so many resolution elements apart have independent errors. */
const SPACING_ELEMENTS = 1.5;
/** (inside - outside) / (inside + outside), across an edge that can be placed. */
const MIN_CONTRAST = 0.3;
/** A grid of step s repeats the dish every 1/s. An edge needs so many dark elements between it and the next copy. */
const GAP_ELEMENTS = 2;

/** The edges that can be placed, in order round the rim. */
export function findRim(optics: Optics, { beam, frequencyGHz }: { beam: Beam; frequencyGHz: number }): RimEdge[] {
  const element = 1 / elementsAcross(beam);
  const amplitude = new Float32Array(magnitudes(dishTransform(optics, frequencyGHz, beam, VIEW).toField(beam.values)));
  const axis = Array.from(placesOn(VIEW.x));
  const along = evenlySpaced(SEARCH.count, SEARCH.from, SEARCH.step);
  return outlinePoints(optics, SPACING_ELEMENTS * element).flatMap((point) => {
    const { x, y, normal } = point;
    const [xM, yM] = [scaled(along, normal.x, x), scaled(along, normal.y, y)];
    // Beyond the middle of the gap to the next copy, the profile is that copy's.
    const margin = (GAP_ELEMENTS * element) / 2;
    const end = xM.findIndex(
      (own, i) => Math.abs(own) > 0.5 / beam.grid.x.step || Math.abs(yM[i]) > 0.5 / beam.grid.y.step,
    );
    const profile = interpolate(amplitude, axis, { xM, yM }).subarray(0, end < 0 ? undefined : end);
    const at = edgeIndex(profile, Math.round(Math.max(0.015, 0.7 * element) / SEARCH.step));
    return at === undefined || (end >= 0 && (end - at) * SEARCH.step < margin)
      ? []
      : { ...point, outward: SEARCH.from + at * SEARCH.step };
  });
}

/** Evenly spaced along the rim, as the beam's transform shows it. */
function outlinePoints(optics: Optics, minSpacing: number): Omit<RimEdge, "outward">[] {
  const { rim } = optics;
  const { xM, yM } = apparentPlaces(optics, pointsOf(rim));
  const edges = edgesOf(rim.map((_, i) => [xM[i] / optics.widthM, yM[i] / optics.widthM]));
  const lengths = edges.map(([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  const spacing = sum(lengths) / Math.min(MAX_POINTS, Math.floor(sum(lengths) / minSpacing));
  const side = -Math.sign(polygonArea(rim));
  const points: Omit<RimEdge, "outward">[] = [];
  let next = spacing / 2;
  for (const [i, [from, to]] of edges.entries()) {
    const [alongX, alongY] = [(to[0] - from[0]) / lengths[i], (to[1] - from[1]) / lengths[i]];
    for (; next < lengths[i]; next += spacing)
      points.push({
        x: from[0] + next * alongX,
        y: from[1] + next * alongY,
        normal: { x: side * alongY, y: -side * alongX },
      });
    next -= lengths[i];
  }
  return points;
}

/** Where the profile is halfway down the edge of greatest contrast, over `reach` places each way. */
function edgeIndex(profile: Float64Array, reach: number): number | undefined {
  const floor = 0.1 * largest(profile);
  let [best, bestContrast] = [-1, MIN_CONTRAST];
  for (let i = 0; i + 2 * reach < profile.length; i++) {
    const contrast = (profile[i] - profile[i + 2 * reach]) / (profile[i] + profile[i + 2 * reach] + floor);
    if (contrast > bestContrast) [best, bestContrast] = [i, contrast];
  }
  if (best < 0) return undefined;
  const halfway = (profile[best] + profile[best + 2 * reach]) / 2;
  const past = profile.findIndex((own, i) => i > best && own < halfway);
  return past - (halfway - profile[past]) / (profile[past - 1] - profile[past]);
}
