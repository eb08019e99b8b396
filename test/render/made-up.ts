import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { AntennaReduction, ApertureMap, MapSet } from "../../core/results/reduction.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import type { Dish } from "../../core/telescope/schema.ts";

// Maps written from formulas, so that a fault in an export cannot hide behind one in the reduction.

export const BUMP = { xM: 2.4, yM: 0.8, heightUm: 200 };
export const DENT = { xM: -1, yM: -3, heightUm: -150 };
export const MISSING = { x: 4, y: -6 };

const axis = (count: number, first: number, step: number) =>
  Array.from({ length: count }, (_, at) => first + at * step);
const grid = (x: number[], y: number[], value: (x: number, y: number) => number) =>
  Float32Array.from(y.flatMap((row) => x.map((column) => value(column, row))));

/** Its axes differ in length and origin, so that swapping them shows. */
export function apertureMap(value: (xM: number, yM: number) => number, [innerM, outerM] = [0.8, 4.8]): ApertureMap {
  const [xM, yM] = [axis(109, -5.4, 0.1), axis(113, -5.5, 0.1)];
  const inside = (r: number) => r >= innerM && r <= outerM;
  return { xM, yM, values: grid(xM, yM, (x, y) => (inside(Math.hypot(x, y)) ? value(x, y) : Number.NaN)) };
}

const patch = ({ xM, yM, heightUm }: typeof BUMP, x: number, y: number) =>
  heightUm * Math.exp(-((x - xM) ** 2 + (y - yM) ** 2) / 0.3);

function mapSet(sign: number): MapSet {
  const surface = (x: number, y: number) => sign * (patch(BUMP, x, y) + patch(DENT, x, y));
  const [xArcmin, yArcmin] = [axis(21, -10, 1), axis(21, -10, 1)];
  return {
    surfaceUm: apertureMap(surface),
    pathUm: apertureMap((x, y) => 2 * surface(x, y) + 20 * x),
    noiseUm: apertureMap((x, y) => 3 + Math.hypot(x, y)),
    amplitude: apertureMap((x, y) => Math.exp(-(x * x + y * y) / 25), [0, 5.2]),
    beam: {
      xArcmin,
      yArcmin,
      amplitude: grid(xArcmin, yArcmin, (x, y) => 1 / (1 + (x - 2) ** 2 + (y - 1) ** 2)),
      phaseDeg: grid(xArcmin, yArcmin, (x, y) => 10 * x + y),
      missingArcmin: [MISSING],
    },
  };
}

/** Window 2's surface is the combined one upside down. The result has only what the exports read. */
export function madeUpReduction(dish: Dish = BUILT_IN_DISHES.ovro): AntennaReduction {
  const result = {
    antenna: 3,
    dish,
    frequencyGHz: 95,
    resolutionM: 0.25,
    surfaceRmsUm: { initial: 50, lateral: 0, axial: 40, final: 30 },
    windows: [{ window: 2, status: "used", surfaceRmsUm: 35 }],
    elevationDeg: null,
    quality: { trusted: true, surfaceTrusted: true },
    softwareVersion: "0.0.0",
  } as AntennaResult;
  const windows = [{ window: 2, frequencyGHz: 92.75, maps: mapSet(-1), centralPointings: [] }];
  return { result, maps: mapSet(1), windows, panels: null };
}
