import { addScaled, filled, lengths, mesh, tabulate } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { RAD_PER_ARCMIN } from "../numerics/units.ts";
import { nearFieldPathsM, type Points } from "../telescope/aberrations.ts";
import { illuminationAt, USUAL_TAPER } from "../telescope/illumination.ts";
import type { Dish } from "../telescope/schema.ts";
import { strutDistancesM } from "../telescope/struts.ts";
import { tracePathErrorM } from "./ray-trace.ts";
import { simulateSurfaceUm } from "./surface.ts";
import type { FullTruth } from "./truth.ts";

/** The lit pixels of a fine square grid, row by row. */
export interface SimulatedAperture extends Points {
  axisM: Float64Array;
  column: number[];
  row: number[];
  amplitude: Float64Array;
  pathM: Float64Array;
}

export function simulateAperture(dish: Dish, truth: FullTruth): SimulatedAperture {
  const radiusM = dish.diameterM / 2;
  const size = Math.min(640, Math.max(96, 4 * truth.gridSize));
  const pixelM = dish.diameterM / (size - 2);
  const axisM = tabulate(size, (i) => (i - (size - 1) / 2) * pixelM);
  // A dish that describes no struts gets made-up ones, so that the reduction has shadows to find.
  const struts = dish.struts ?? { anglesDeg: [45, 135, 225, 315], widthM: 0.012 * dish.diameterM };
  const { x: allX, y: allY } = mesh(axisM, axisM);
  const toStrutM = strutDistancesM(struts.anglesDeg, { xM: allX, yM: allY });
  const open = (clearanceM: number): number => Math.min(1, Math.max(0, 0.5 + clearanceM / pixelM));
  const { x: feedX, y: feedY, r0 = USUAL_TAPER * radiusM } = truth.illuminationM;

  const [column, row, amplitude]: number[][] = [[], [], []];
  for (const [j, yM] of axisM.entries()) {
    for (const [i, xM] of axisM.entries()) {
      const rM = Math.hypot(xM, yM);
      const lit =
        open(radiusM - rM) * open(rM - dish.secondaryDiameterM / 2) * open(toStrutM[j * size + i] - struts.widthM / 2);
      if (lit === 0) continue;
      column.push(i);
      row.push(j);
      amplitude.push(lit * illuminationAt(Math.hypot(xM - feedX, yM - feedY), r0));
    }
  }
  const points = { xM: tabulate(row.length, (i) => axisM[column[i]]), yM: tabulate(row.length, (i) => axisM[row[i]]) };
  return { ...points, axisM, column, row, amplitude: Float64Array.from(amplitude), pathM: pathM(dish, truth, points) };
}

function pathM(dish: Dish, truth: FullTruth, points: Points): Float64Array {
  const { xM, yM } = points;
  const trace = tracePathErrorM(dish, truth.secondaryOffsetMm);
  const focusM = tabulate(xM.length, (i) => trace(xM[i], yM[i]));
  // The observer points up before scanning, which takes out the tilt that a lateral offset brings.
  const taper = xM.map((x, i) => illuminationAt(Math.hypot(x, yM[i]), (USUAL_TAPER * dish.diameterM) / 2));
  const weighted = (values: Float64Array): Float64Array => values.map((value, i) => value * Math.sqrt(taper[i]));
  const plane = [tabulate(xM.length, () => 1), xM, yM];
  const tilt = new LinearModel(plane.map(weighted)).solve(weighted(focusM));
  for (const [j, term] of plane.entries()) addScaled(focusM, term, -tilt[j]);
  const surfaceUm = simulateSurfaceUm(dish, truth, points);
  const { pointingArcmin, transmitter } = truth;
  const nearM = transmitter ? nearFieldPathsM(dish, transmitter, lengths(xM, yM)) : filled(xM.length, 0);
  return tabulate(xM.length, (i) => {
    const pointingM = -(pointingArcmin.x * xM[i] + pointingArcmin.y * yM[i]) * RAD_PER_ARCMIN;
    return focusM[i] + 2e-6 * surfaceUm[i] + pointingM + nearM[i];
  });
}
