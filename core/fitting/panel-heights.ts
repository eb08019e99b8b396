import type { PixelSet } from "../imaging/map-grid.ts";
import { product, weightedSum } from "../numerics/arrays.ts";
import { limitResolution } from "../numerics/smoothing.ts";
import { median } from "../numerics/statistics.ts";
import { pathUmPerRad, wrapRad } from "../numerics/units.ts";
import { surfacePerNormal } from "../telescope/aberrations.ts";
import type { Dish } from "../telescope/schema.ts";
import type { FittedPanel } from "./describe-panels.ts";
import type { Patch } from "./panel-pixels.ts";
import { termValues } from "./panel-terms.ts";

// A scan blurs the field A·exp(iφ), and not the surface. Beside a large step the two differ widely: the field nearly
// cancels there, and its phase is no height. So the panels' field is blurred, and its phase is held against the map's.

/** Each round fits what the blurred model leaves (Van Cittert). */
const ROUNDS = 5;

export interface MappedSurface {
  dish: Dish;
  region: PixelSet;
  /** At the region's pixels. */
  surfaceUm: Float64Array;
  resolutionM: number;
  frequencyGHz: number;
}

/** Sets each panel's coefficients, and gives what they leave of the surface. */
export function solveHeights(fitted: FittedPanel[], patches: Patch[][], surface: MappedSurface): Float64Array {
  const { dish, region, resolutionM, surfaceUm } = surface;
  const { axisM, pixels, xM, yM } = region;
  const umPerRad = pathUmPerRad(surface.frequencyGHz) / 2;
  const radPerUm = (x: number, y: number): number => surfacePerNormal(dish, Math.sqrt(x * x + y * y)) / umPerRad;
  const radPerUmAt = xM.map((x, i) => radPerUm(x, yM[i]));
  const shapesRad = fitted.map(({ outline, fit }, k) => {
    const factors = Float64Array.from(patches[k], (patch) => radPerUm(patch.xM, patch.yM));
    return termValues(outline, fit?.terms ?? [], patches[k]).map((values) => product(values, factors));
  });
  const blurredLit = limitResolution(litFraction(dish, axisM), axisM, resolutionM);
  const mappedRad = surfaceUm.map((um) => um / umPerRad);

  // To begin with, each pixel is put on the same turn as most of its panel.
  const leftRad = mappedRad.slice();
  for (const { indices } of fitted) {
    const usualRad = median(indices.map((i) => mappedRad[i]));
    for (const i of indices) leftRad[i] = usualRad + wrapRad(mappedRad[i] - usualRad);
  }
  for (let round = 0; round < ROUNDS; round++) {
    // The field less that of a perfect dish.
    const change = [0, 1].map(() => new Float32Array(axisM.length ** 2));
    const ownRad = new Float64Array(pixels.length);
    for (const [k, { indices, fit }] of fitted.entries()) {
      if (!fit) continue;
      const steps = fit.model.solve(Float64Array.from(indices, (i) => leftRad[i] / radPerUmAt[i]));
      fit.coefficients = fit.coefficients.map((own, j) => own + steps[j]);
      addField(change, patches[k], weightedSum(shapesRad[k], fit.coefficients));
      const heightsUm = weightedSum(fit.model.terms, fit.coefficients);
      for (const [at, i] of indices.entries()) ownRad[i] = heightsUm[at] * radPerUmAt[i];
    }
    const [real, imaginary] = change.map((part) => limitResolution(part, axisM, resolutionM));
    for (let i = 0; i < pixels.length; i++) {
      const lit = Math.max(0.5, blurredLit[pixels[i]]);
      const [x, y] = [1 + real[pixels[i]] / lit, imaginary[pixels[i]] / lit];
      // A pixel speaks for its panel as far as the field there is along the panel's own.
      const weight = Math.min(1, x * Math.cos(ownRad[i]) + y * Math.sin(ownRad[i]));
      leftRad[i] = weight * wrapRad(mappedRad[i] - Math.atan2(y, x));
    }
  }
  return leftRad.map((rad) => rad * umPerRad);
}

/** Adds exp(iφ) - 1 over each patch's area. */
function addField([real, imaginary]: Float32Array[], patches: Patch[], phasesRad: Float64Array): void {
  for (const [i, { pixel, area }] of patches.entries()) {
    real[pixel] += area * (Math.cos(phasesRad[i]) - 1);
    imaginary[pixel] += area * Math.sin(phasesRad[i]);
  }
}

/** How much of each pixel lies between the central blockage and the rim. */
function litFraction({ diameterM, secondaryDiameterM }: Dish, axisM: number[]): Float32Array {
  return new Float32Array(axisM.length ** 2).map((_, pixel) => {
    const radiusM = Math.sqrt(axisM[pixel % axisM.length] ** 2 + axisM[Math.floor(pixel / axisM.length)] ** 2);
    const insideM = Math.min(diameterM / 2 - radiusM, radiusM - secondaryDiameterM / 2);
    return Math.min(1, Math.max(0, 0.5 + insideM / (axisM[1] - axisM[0])));
  });
}
