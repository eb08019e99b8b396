import { InputError } from "../input-error.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { Dish } from "../telescope/schema.ts";
import { defaultNullRadiusM, feedField } from "./feed.ts";
import { onPrimary, tracePathErrorM } from "./ray-trace.ts";
import { pixelFraction, reachM, withinRim } from "./rim.ts";
import { type Points, simulateSurfaceUm } from "./surface.ts";
import type { FullTruth } from "./truth.ts";

/**
 * The lit points of the primary. They are chosen to lie on a square grid as a transmitter sees them, which keeps the
 * sum over them separable; for a distant source that is a grid on the dish itself.
 */
export interface ApertureGrid extends Points {
  /** Above the mid-plane, which is at the surface's mean height. */
  zM: Float64Array;
  /** The grid's axis, symmetric about 0, and each point's place on it: row · size + column. */
  axisM: Float64Array;
  pixels: Int32Array;
  /** The lit part of each point's area, in pixels. */
  area: Float64Array;
  /** From the mid-plane to the source; infinite for a distant one. */
  rangeM: number;
  /** From the axis that the dish turns about to the mid-plane. */
  axisToApertureM: number;
}

export interface SimulatedAperture extends ApertureGrid {
  amplitude: Float64Array;
  /** How much shorter than a perfect dish's the path to the feed is, for a plane wave along the axis. */
  pathM: Float64Array;
}

export function simulateAperture(dish: Dish, truth: FullTruth): SimulatedAperture {
  const grid = apertureGrid(dish, truth);
  const { xM, yM, area } = grid;
  const { x: feedX, y: feedY, r0 = defaultNullRadiusM(dish) } = truth.illuminationM;
  const amplitude = area.map((lit, i) => lit * feedField(Math.sqrt((xM[i] - feedX) ** 2 + (yM[i] - feedY) ** 2), r0));
  const surfaceUm = simulateSurfaceUm(dish, truth, grid);
  const pointing = truth.pointingArcmin;
  const pathM = focusPathM(dish, truth, grid).map(
    (focusM, i) => focusM + 2e-6 * surfaceUm[i] - (pointing.x * xM[i] + pointing.y * yM[i]) * RAD_PER_ARCMIN,
  );
  return { ...grid, amplitude, pathM };
}

/** Pixels across the dish, for its mean height. */
const HEIGHT_PIXELS = 128;

function meanHeightM(dish: Dish): number {
  const pixelM = (2 * reachM(dish)) / (HEIGHT_PIXELS - 2);
  const inside = withinRim(dish, pixelM);
  let [area, volume] = [0, 0];
  for (let p = 0; p < HEIGHT_PIXELS ** 2; p++) {
    const xM = ((p % HEIGHT_PIXELS) - (HEIGHT_PIXELS - 1) / 2) * pixelM;
    const yM = (Math.floor(p / HEIGHT_PIXELS) - (HEIGHT_PIXELS - 1) / 2) * pixelM;
    const part = inside(xM, yM);
    area += part;
    volume += part * onPrimary(dish, xM, yM).z;
  }
  return volume / area;
}

function apertureGrid(dish: Dish, { gridSize, transmitter }: FullTruth): ApertureGrid {
  const { diameterM, secondaryDiameterM, axisToApertureM } = dish;
  const rangeM = transmitter?.rangeM ?? Number.POSITIVE_INFINITY;
  if (rangeM < 2 * diameterM) throw new InputError("A simulated transmitter must be at least two diameters away.");
  const midPlaneM = meanHeightM(dish);
  const heightM = (x: number, y: number): number => onPrimary(dish, x, y).z - midPlaneM;
  // A point's distance from the transmitter over the turning axis's: its place on the dish over that on the grid.
  const scaleAt = (x: number, y: number): number =>
    transmitter ? Math.sqrt(x * x + y * y + (rangeM - heightM(x, y)) ** 2) / (rangeM + axisToApertureM) : 1;

  const size = Math.min(640, Math.max(96, 4 * gridSize));
  const edgeM = reachM(dish);
  const pixelM = (2 * edgeM) / Math.min(scaleAt(0, edgeM), scaleAt(0, -edgeM)) / (size - 2);
  const axisM = Float64Array.from({ length: size }, (_, i) => (i - (size - 1) / 2) * pixelM);
  const open = (clearanceM: number): number => pixelFraction(clearanceM, pixelM);
  const [inside, clearOfStruts] = [withinRim(dish, pixelM), strutShadows(dish, open)];
  const [xM, yM, zM, area] = Array.from({ length: 4 }, () => new Float64Array(size * size));
  const pixels = new Int32Array(size * size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      let scale = 1;
      for (let step = 0; transmitter && step < 12; step++) scale = scaleAt(axisM[column] * scale, axisM[row] * scale);
      const x = axisM[column] * scale;
      const y = axisM[row] * scale;
      const rM = Math.sqrt(x * x + y * y);
      const unblocked = secondaryDiameterM ? open(rM - secondaryDiameterM / 2) : 1;
      const lit = inside(x, y) * unblocked * clearOfStruts(x, y, rM);
      if (lit === 0) continue;
      // The Jacobian of the way from the grid to the dish is scale² / (1 - r · ∇ ln scale).
      const growth = Math.log(scaleAt(1.0001 * x, 1.0001 * y) / scale) / 0.0001;
      xM[count] = x;
      yM[count] = y;
      zM[count] = heightM(x, y);
      area[count] = (lit * scale * scale) / (1 - growth);
      pixels[count++] = row * size + column;
    }
  }
  const [x, y, z, a] = [xM, yM, zM, area].map((values) => values.subarray(0, count));
  return { xM: x, yM: y, zM: z, area: a, pixels: pixels.subarray(0, count), axisM, rangeM, axisToApertureM };
}

/** The part of a point's pixel that lies on either side of the nearest strut's shadow. */
function strutShadows(
  dish: Dish,
  open: (clearanceM: number) => number,
): (xM: number, yM: number, rM: number) => number {
  // A symmetric dish that describes no struts gets made-up ones, so that the reduction has shadows to find.
  const madeUpDeg = dish.apertureOffsetM ? [] : [45, 135, 225, 315];
  const struts = dish.struts ?? { anglesDeg: madeUpDeg, widthM: 0.012 * dish.diameterM };
  const cos = struts.anglesDeg.map((angleDeg) => Math.cos(angleDeg * RAD_PER_DEG));
  const sin = struts.anglesDeg.map((angleDeg) => Math.sin(angleDeg * RAD_PER_DEG));
  const widening = [...(struts.widening ?? [])].sort((a, b) => a.fromRadiusM - b.fromRadiusM);
  return (xM, yM, rM) => {
    let widthM = struts.widthM;
    for (const part of widening) if (rM >= part.fromRadiusM) widthM = part.widthM;
    let nearestM = Number.POSITIVE_INFINITY;
    for (let i = 0; i < cos.length; i++) {
      if (xM * cos[i] + yM * sin[i] > 0) nearestM = Math.min(nearestM, Math.abs(yM * cos[i] - xM * sin[i]));
    }
    return open(nearestM - widthM / 2) + open(-nearestM - widthM / 2);
  };
}

/** The observer points up before scanning, which takes out the tilt that an offset or a refocus brings. */
function focusPathM(dish: Dish, truth: FullTruth, { xM, yM, zM }: ApertureGrid): Float64Array {
  const { secondaryOffsetMm, secondaryTiltArcmin, transmitter } = truth;
  const { refocusMm = 0, refocusYMm = 0 } = transmitter ?? {};
  const moved = tracePathErrorM(
    dish,
    { x: secondaryOffsetMm.x, y: secondaryOffsetMm.y + refocusYMm, z: secondaryOffsetMm.z + refocusMm },
    secondaryTiltArcmin,
  );
  // How much further a transmitter is than a plane wave's front.
  const fromSourceM = xM.map((x, i) =>
    transmitter ? Math.hypot(x, yM[i], transmitter.rangeM - zM[i]) - (transmitter.rangeM - zM[i]) : 0,
  );
  const pathM = xM.map((x, i) => moved(x, yM[i]));
  const weights = xM.map((x, i) => Math.sqrt(feedField(Math.sqrt(x * x + yM[i] * yM[i]), defaultNullRadiusM(dish))));
  const plane = new LinearModel([weights, weights.map((w, i) => w * xM[i]), weights.map((w, i) => w * yM[i])]);
  const [level, slopeX, slopeY] = plane.solve(weights.map((w, i) => w * (pathM[i] - fromSourceM[i])));
  return pathM.map((value, i) => value - level - slopeX * xM[i] - slopeY * yM[i]);
}
