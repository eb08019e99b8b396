import { type PixelSet, pixelsBetween } from "../imaging/map-grid.ts";
import { product, scaled, tabulate, weightedSum } from "../numerics/arrays.ts";
import { limitResolution } from "../numerics/smoothing.ts";
import { median } from "../numerics/statistics.ts";
import { pathUmPerRad, wrapRad } from "../numerics/units.ts";
import { litFraction, type Optics } from "../telescope/optics.ts";
import type { PanelOutline } from "../telescope/panels.ts";
import type { Patch } from "./panel-pixels.ts";
import { type PanelModel, termValues } from "./panel-terms.ts";

// A scan blurs the field A·exp(iφ), and not the surface. Beside a large step the two differ widely: the field nearly
// cancels there, and its phase is no height. So the panels' field is blurred, and its phase is held against the map's.

/** Each round fits what the blurred model leaves (Van Cittert). */
const ROUNDS = 5;

export interface FittedPanel {
  outline: PanelOutline;
  /** All that it covers, masked or not. */
  patches: Patch[];
  /** Of its pixels in the fit region. */
  indices: number[];
  elements: number;
  /** The coefficients give its height along the normal, in µm. */
  fit: (PanelModel & { coefficients: number[] }) | null;
  /** Why it gets no move. An ambiguous panel is still fitted, for its neighbours' sake. */
  unfit?: "dark" | "ambiguous" | "unresolved";
}

interface MappedSurface {
  optics: Optics;
  region: PixelSet;
  /** At the region's pixels. */
  surfaceUm: Float64Array;
  resolutionM: number;
  frequencyGHz: number;
}

/** At the region's pixels. */
interface Heights {
  /** What the fits leave of the surface. */
  leftUm: Float64Array;
  /** How much blur changes the fits. */
  blurUm: Float64Array;
  /** 1 where the map is on another turn of phase than its panel's fit. */
  offTurn: Uint8Array;
  /** The map that a like scan would give once these panels were level. */
  afterLevelling(levelled: FittedPanel[]): Float64Array;
}

/** Sets each panel's coefficients. */
export function solveHeights(fitted: FittedPanel[], surface: MappedSurface): Heights {
  const { optics, region, resolutionM, surfaceUm } = surface;
  const { axisM, pixels, xM, yM } = region;
  const umPerRad = pathUmPerRad(surface.frequencyGHz) / 2;
  const radPerUm = (x: number, y: number): number => optics.surfacePerNormal(x, y) / umPerRad;
  const radPerUmAt = xM.map((x, i) => radPerUm(x, yM[i]));
  const shapesRad = fitted.map(({ outline, patches, fit }) => {
    const factors = tabulate(patches.length, (i) => radPerUm(patches[i].xM, patches[i].yM));
    return termValues(outline, fit?.terms ?? [], patches).map((values) => product(values, factors));
  });
  const blurredLit = limitResolution(litMap(optics, axisM), axisM, resolutionM);
  const mappedRad = surfaceUm.map((um) => um / umPerRad);

  // To begin with, each pixel is put on the same turn as most of its panel.
  const leftRad = mappedRad.slice();
  for (const { indices } of fitted) {
    const usualRad = median(indices.map((i) => mappedRad[i]));
    for (const i of indices) leftRad[i] = usualRad + wrapRad(mappedRad[i] - usualRad);
  }
  const [ownRad, blurRad] = [0, 1].map(() => new Float64Array(pixels.length));
  const blurredField = (levelled: FittedPanel[]): Float64Array[] => {
    // The field less that of a perfect dish.
    const change = [0, 1].map(() => new Float32Array(axisM.length ** 2));
    for (const [k, panel] of fitted.entries()) {
      const { patches, fit, unfit } = panel;
      if (unfit === "dark") for (const { pixel, area } of patches) change[0][pixel] -= area;
      if (fit && !levelled.includes(panel)) addField(change, patches, weightedSum(shapesRad[k], fit.coefficients));
    }
    return change
      .map((part) => limitResolution(part, axisM, resolutionM))
      .map((part, j) => tabulate(pixels.length, (i) => 1 - j + part[pixels[i]] / Math.max(0.5, blurredLit[pixels[i]])));
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const { indices, fit } of fitted) {
      if (!fit) continue;
      const steps = fit.model.solve(tabulate(indices.length, (at) => leftRad[indices[at]] / radPerUmAt[indices[at]]));
      fit.coefficients = fit.coefficients.map((own, j) => own + steps[j]);
      const heightsUm = weightedSum(fit.model.terms, fit.coefficients);
      for (let at = 0; at < indices.length; at++) ownRad[indices[at]] = heightsUm[at] * radPerUmAt[indices[at]];
    }
    const [x, y] = blurredField([]);
    for (let i = 0; i < pixels.length; i++) {
      // A pixel speaks for its panel as far as the field there is along the panel's own.
      const weight = Math.min(1, x[i] * Math.cos(ownRad[i]) + y[i] * Math.sin(ownRad[i]));
      const blurredRad = Math.atan2(y[i], x[i]);
      leftRad[i] = weight * wrapRad(mappedRad[i] - blurredRad);
      blurRad[i] = wrapRad(blurredRad - ownRad[i]);
    }
  }
  return {
    leftUm: scaled(leftRad, umPerRad),
    blurUm: scaled(blurRad, umPerRad),
    offTurn: Uint8Array.from(ownRad, (rad, i) => Number(Math.abs(mappedRad[i] - rad) > Math.PI)),
    afterLevelling(levelled) {
      const [x, y] = blurredField(levelled);
      const afterRad = leftRad.map((rad, i) => rad + Math.atan2(y[i], x[i]));
      // The field holds no whole turns, so a panel that gets no move stays as it was mapped.
      for (const { indices, unfit } of fitted) if (unfit) for (const i of indices) afterRad[i] = mappedRad[i];
      return scaled(afterRad, umPerRad);
    },
  };
}

/** Adds exp(iφ) - 1 over each patch's area. */
function addField([real, imaginary]: Float32Array[], patches: Patch[], phasesRad: Float64Array): void {
  for (let i = 0; i < patches.length; i++) {
    const { pixel, area } = patches[i];
    real[pixel] += area * (Math.cos(phasesRad[i]) - 1);
    imaginary[pixel] += area * Math.sin(phasesRad[i]);
  }
}

/** How much of each pixel lies between the central blockage and the rim. */
function litMap(optics: Optics, axisM: number[]): Float32Array {
  const clearanceM = optics.clearanceM(pixelsBetween(axisM, 0, Infinity));
  return new Float32Array(litFraction(clearanceM, axisM[1] - axisM[0]));
}
