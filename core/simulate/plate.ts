import { polygonArea, polygonCentroid } from "d3-polygon";
import { Matrix, solve } from "ml-matrix";
import { pointsIn } from "../numerics/polygon.ts";
import type { PanelOutline } from "../telescope/panels.ts";

const POISSON_RATIO = 0.33;
const DEGREE = 5;
const QUADRATURE_STEPS = 14;
const POWERS = Array.from({ length: DEGREE + 1 }, (_, n) => Array.from({ length: n + 1 }, (_, j) => [n - j, j])).flat();

/**
 * A thin plate with free edges, bent through its screws. By Ritz's method, it is the polynomial with the least energy
 * ∫ (wxx² + wyy² + 2ν wxx wyy + 2(1 - ν) wxy²) dA over the panel.
 */
export function bentPlateUm(panel: PanelOutline, screwsUm: number[]): (xM: number, yM: number) => number {
  const points = pointsIn(panel.outlineM, QUADRATURE_STEPS);
  const [middleXM, middleYM] = polygonCentroid(panel.outlineM);
  const sizeM = Math.sqrt(Math.abs(polygonArea(panel.outlineM)));
  const derivative = (at: number, power: number, order: number): number =>
    order === 0 ? at ** power : power && power * derivative(at, power - 1, order - 1);
  const termsAt = (xM: number, yM: number, inX = 0, inY = 0): number[] =>
    POWERS.map(([i, j]) => derivative((xM - middleXM) / sizeM, i, inX) * derivative((yM - middleYM) / sizeM, j, inY));

  // The energy's matrix, bordered by one constraint for each screw.
  const count = POWERS.length;
  const system = Matrix.zeros(count + screwsUm.length, count + screwsUm.length);
  for (const [xM, yM] of points) {
    const [xx, yy, xy] = [termsAt(xM, yM, 2, 0), termsAt(xM, yM, 0, 2), termsAt(xM, yM, 1, 1)];
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        const bending = xx[a] * xx[b] + yy[a] * yy[b] + POISSON_RATIO * (xx[a] * yy[b] + yy[a] * xx[b]);
        system.set(a, b, system.get(a, b) + (bending + 2 * (1 - POISSON_RATIO) * xy[a] * xy[b]) / points.length);
      }
    }
  }
  for (const [k, { xM, yM }] of panel.screws.slice(0, screwsUm.length).entries()) {
    for (const [a, value] of termsAt(xM, yM).entries()) system.set(count + k, a, value).set(a, count + k, value);
  }
  const coefficients = solve(system, Matrix.columnVector([...Array(count).fill(0), ...screwsUm])).getColumn(0);
  return (xM, yM) => termsAt(xM, yM).reduce((sum, term, a) => sum + term * coefficients[a], 0);
}
