import { polygonArea } from "d3-polygon";
import { clamped, lengths, lesser, scaled, tabulate } from "../numerics/arrays.ts";
import { depthIn, edgesOf, type Polygon } from "../numerics/polygon.ts";
import { rememberLast } from "../numerics/remember.ts";
import { largest } from "../numerics/statistics.ts";
import type { Transform } from "../numerics/three-vectors.ts";
import { actuatorMmPerUnit, tiltsAsOffsets } from "./actuators.ts";
import type { Aperture } from "./aperture-sample.ts";
import { illuminationAt, USUAL_TAPER } from "./illumination.ts";
import { type PathTerms, withPlaneTerms } from "./path-terms.ts";
import { type Points, pointsOf, primaryHeightM, type Refocus, traceRays } from "./rays.ts";
import { rimOf, rimPolygon, widthOf } from "./rim.ts";
import type { Actuators, Dish } from "./schema.ts";

/** It stands on the line of sight through the aperture's centre. */
export interface Transmitter extends Refocus {
  /** From the surface's mean height. */
  rangeM: number;
}

/** All that the reduction knows of a dish, as it was focused for the scan. */
export interface Optics extends Aperture {
  /** The description, for results and messages. */
  dish: Dish;
  transmitter: Transmitter | undefined;
  rim: Polygon;
  /** The side of the map, which just holds the rim. It is the D of λ/D. */
  widthM: number;
  /** The central shadow's radius, or 0. */
  blockageM: number;
  /** The distance from the nearer of the rim and the central shadow: positive where the dish is lit. */
  clearanceM(points: Points): Float64Array;
  /** The surface's greatest distance from its mean height. */
  depthM: number;
  /** Whether the feed stands to one side, so that no shadow is expected but those that are described. */
  isOffset: boolean;
  /** Above the surface's mean height, which on a round dish is halfway from the vertex to the rim. */
  heightM(points: Points): Float64Array;
  /** cos(θp / 2): the surface error that a unit move along the local normal makes, Eq. 16. */
  surfacePerNormal(xM: number, yM: number): number;
  /** The offset that a unit of each of the site's actuators makes, where the dish describes them. */
  mmPerUnit: Transform | undefined;
  pathTerms(points: Points): PathTerms;
}

/** A run's own actuators take the place of the dish's. */
export function opticsOf(described: Dish, run: { transmitter?: Transmitter; actuators?: Actuators } = {}): Optics {
  return buildOptics(described, run.transmitter, run.actuators);
}

const buildOptics = rememberLast((described: Dish, transmitter?: Transmitter, own?: Actuators): Optics => {
  const dish = own ? { ...described, actuators: own } : described;
  const { actuators } = dish;
  const { focalLengthM, apertureOffsetM = 0 } = dish;
  const [rim, widthM] = [rimOf(dish), widthOf(dish)];
  const reachM = rim ? Math.max(...rim.map(([x, y]) => Math.hypot(x, y))) : widthM / 2;
  const meanM2 = rim ? meanSquareM2(rim, apertureOffsetM) : reachM ** 2 / 2 + apertureOffsetM ** 2;
  const heightM = (points: Points): Float64Array =>
    scaled(primaryHeightM(dish, points), 1, -meanM2 / (4 * focalLengthM));
  const [outline, blockageM] = [rimPolygon(dish), dish.secondaryDiameterM / 2];
  const aperture: Aperture = {
    reachM,
    rimClearanceM: ({ xM, yM }) =>
      rim ? tabulate(xM.length, (i) => depthIn(rim, xM[i], yM[i])) : scaled(lengths(xM, yM), -1, reachM),
    illumination: ({ xM, yM }) => illuminationAt(lengths(xM, yM), (USUAL_TAPER * (widthM / 2 + reachM)) / 2),
  };
  const mmPerUnit = actuators && actuatorMmPerUnit(dish, actuators, aperture);
  return {
    ...aperture,
    dish,
    transmitter,
    rim: outline,
    widthM,
    blockageM,
    clearanceM: (points) => {
      const toRimM = aperture.rimClearanceM(points);
      return blockageM ? lesser(toRimM, scaled(lengths(points.xM, points.yM), 1, -blockageM)) : toRimM;
    },
    depthM: largest(heightM(pointsOf(outline))),
    isOffset: apertureOffsetM !== 0,
    heightM,
    surfacePerNormal: (xM, yM) => 1 / Math.sqrt(1 + (xM ** 2 + (yM + apertureOffsetM) ** 2) / (2 * focalLengthM) ** 2),
    mmPerUnit,
    pathTerms: (points) => {
      const rays = traceRays(dish, points, transmitter);
      // A tilt is nearly the same as a slide, so only the one that the mirror makes is fitted.
      const tilts = actuators?.pivotM && mmPerUnit && tiltsAsOffsets(actuators, mmPerUnit, rays);
      return withPlaneTerms(points, tilts ?? rays.deflection);
    },
  };
});

/** The part of a pixel that is lit, from its centre's clearance of an edge. */
export function litFraction(clearanceM: Float64Array, pixelM: number): Float64Array {
  return clamped(scaled(clearanceM, 1 / pixelM, 0.5), 0, 1);
}

/** The mean of x² + (y + offset)² over a polygon, from the triangles that its edges make with that origin. */
function meanSquareM2(rim: Polygon, offsetM: number): number {
  const moved: Polygon = rim.map(([x, y]) => [x, y + offsetM]);
  let momentM4 = 0;
  for (const [[ax, ay], [bx, by]] of edgesOf(moved))
    momentM4 += ((ax * by - ay * bx) * (ax * ax + ax * bx + bx * bx + ay * ay + ay * by + by * by)) / 12;
  return Math.abs(momentM4 / polygonArea(moved));
}
