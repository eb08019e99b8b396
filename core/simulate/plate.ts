import { Matrix, solve } from "ml-matrix";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { PanelOutline } from "../telescope/panels.ts";

const POISSON_RATIO = 0.33;
const DEGREE = 5;
const QUADRATURE_STEPS = 10;
const POWERS = Array.from({ length: DEGREE + 1 }, (_, n) => Array.from({ length: n + 1 }, (_, j) => [n - j, j])).flat();

/**
 * A thin plate with free edges, bent through its screws. By Ritz's method, it is the polynomial with the least energy
 * ∫ (wxx² + wyy² + 2ν wxx wyy + 2(1 - ν) wxy²) dA over the panel.
 */
export function bentPlateUm(panel: PanelOutline, screwsUm: number[]): (xM: number, yM: number) => number {
  const { innerRadiusM, outerRadiusM, startDeg, endDeg } = panel;
  const depthM = outerRadiusM - innerRadiusM;
  const pointAt = (out: number, along: number): number[] => {
    const angleRad = (startDeg + along * (endDeg - startDeg)) * RAD_PER_DEG;
    return [Math.cos(angleRad), Math.sin(angleRad)].map((part) => part * (innerRadiusM + out * depthM));
  };
  const [middleXM, middleYM] = pointAt(0.5, 0.5);
  const derivative = (at: number, power: number, order: number): number =>
    order === 0 ? at ** power : power && power * derivative(at, power - 1, order - 1);
  const termsAt = (xM: number, yM: number, inX = 0, inY = 0): number[] =>
    POWERS.map(([i, j]) => derivative((xM - middleXM) / depthM, i, inX) * derivative((yM - middleYM) / depthM, j, inY));

  // The energy's matrix, bordered by one constraint for each screw.
  const count = POWERS.length;
  const system = Matrix.zeros(count + screwsUm.length, count + screwsUm.length);
  for (let step = 0; step < QUADRATURE_STEPS ** 2; step++) {
    const [out, along] = [Math.floor(step / QUADRATURE_STEPS), step % QUADRATURE_STEPS];
    const [xM, yM] = pointAt((out + 0.5) / QUADRATURE_STEPS, (along + 0.5) / QUADRATURE_STEPS);
    const [xx, yy, xy] = [termsAt(xM, yM, 2, 0), termsAt(xM, yM, 0, 2), termsAt(xM, yM, 1, 1)];
    const area = Math.hypot(xM, yM) / outerRadiusM / QUADRATURE_STEPS ** 2;
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        const bending = xx[a] * xx[b] + yy[a] * yy[b] + POISSON_RATIO * (xx[a] * yy[b] + yy[a] * xx[b]);
        system.set(a, b, system.get(a, b) + area * (bending + 2 * (1 - POISSON_RATIO) * xy[a] * xy[b]));
      }
    }
  }
  for (const [k, { xM, yM }] of panel.screws.slice(0, screwsUm.length).entries()) {
    for (const [a, value] of termsAt(xM, yM).entries()) system.set(count + k, a, value).set(a, count + k, value);
  }
  const coefficients = solve(system, Matrix.columnVector([...Array(count).fill(0), ...screwsUm])).getColumn(0);
  return (xM, yM) => termsAt(xM, yM).reduce((sum, term, a) => sum + term * coefficients[a], 0);
}
