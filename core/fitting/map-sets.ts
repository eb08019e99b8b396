import { CELL, cellsThatAre } from "../imaging/coverage.ts";
import { gather, type PixelSet, scatter } from "../imaging/map-grid.ts";
import {
  ABOVE_ZERO,
  addScaled,
  filled,
  indicesWithin,
  maskWithin,
  product,
  put,
  quotient,
  scaled,
  take,
} from "../numerics/arrays.ts";
import { magnitudes, phasesRad, timesReal } from "../numerics/complex.ts";
import { placesOn } from "../numerics/grid-transform.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { largest, mean, quantile } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { ApertureMap, BeamMaps, MapSet } from "../results/reduction.ts";
import type { WeightedWindow } from "./average-windows.ts";

/** The maps of one window or of the average. `surfaceUm` and `noiseUm` are at the region's pixels. */
export function mapSet(
  region: PixelSet,
  from: { pathUm: Float32Array; amplitude: Float32Array; surfaceUm: Float64Array; noiseUm: Float64Array },
  windows: WeightedWindow[],
): MapSet {
  const toMap = (values: Float32Array): ApertureMap => ({ xM: region.axisM, yM: region.axisM, values });
  const pathUm = gather(from.pathUm, region);
  // Not the peak: one spike would dim the whole dish.
  const bright = quantile(gather(from.amplitude, region), 0.99);
  return {
    surfaceUm: toMap(scatter(from.surfaceUm, region)),
    pathUm: toMap(scatter(scaled(pathUm, 1, -mean(pathUm)), region)),
    noiseUm: toMap(scatter(from.noiseUm, region)),
    amplitude: toMap(new Float32Array(scaled(floatsFrom(from.amplitude), 1 / bright))),
    beam: beamMaps(windows),
  };
}

/** Amplitudes are averaged apart from phases, because sidelobes move with frequency and would cancel. */
function beamMaps(windows: WeightedWindow[]): BeamMaps {
  const { beam: heaviest, beamRad } = windows.reduce((a, b) => (b.weight > a.weight ? b : a)).source;
  const { x, y } = heaviest.grid;
  const count = heaviest.cells.length;
  const [total, sizes, weights] = [filled(2 * count, 0), filled(count, 0), filled(count, 0)];
  for (const {
    source: { beam },
    weight,
  } of windows) {
    if (beam.grid.x.count !== x.count || beam.grid.y.count !== y.count) continue;
    const own = scaled(maskWithin(floatsFrom(beam.cells), CELL.measured, CELL.measured), weight);
    addScaled(total, timesReal(beam.values, own), 1);
    addScaled(sizes, product(magnitudes(beam.values), own), 1);
    addScaled(weights, own, 1);
  }
  const shown = indicesWithin(weights, ABOVE_ZERO);
  const toMap = (values: Float64Array): Float32Array => new Float32Array(put(filled(count, Number.NaN), shown, values));
  const amplitude = take(quotient(sizes, weights), shown);
  const [xArcmin, yArcmin] = [x, y].map((axis) => Array.from(scaled(placesOn(axis), beamRad / RAD_PER_ARCMIN)));
  return {
    xArcmin,
    yArcmin,
    amplitude: toMap(quotient(amplitude, filled(shown.length, largest(amplitude)))),
    phaseDeg: toMap(scaled(take(phasesRad(total), shown), 1 / RAD_PER_DEG)),
    missingArcmin: [...cellsThatAre(heaviest, CELL.missing)]
      .filter((cell) => !weights[cell])
      .map((cell) => ({ x: xArcmin[cell % x.count], y: yArcmin[Math.floor(cell / x.count)] })),
  };
}
