import { beamAxesArcmin, CELL, cellsThatAre, isSameGrid } from "../beam/beam.ts";
import { gather, type PixelSet, scatter } from "../imaging/map-grid.ts";
import {
  ABOVE_ZERO,
  addScaled,
  filled,
  indicesWithin,
  product,
  put,
  quotient,
  scaled,
  take,
} from "../numerics/arrays.ts";
import { magnitudes, phasesRad, scaleEach } from "../numerics/complex.ts";
import { largest, mean, quantile } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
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
    amplitude: toMap(new Float32Array(scaled(new Float64Array(from.amplitude), 1 / bright))),
    beam: beamMaps(windows),
  };
}

/** Amplitudes are averaged apart from phases, because sidelobes move with frequency and would cancel. */
function beamMaps(windows: WeightedWindow[]): BeamMaps {
  const heaviest = windows.reduce((a, b) => (b.weight > a.weight ? b : a)).source.beam;
  const count = heaviest.cells.length;
  const [total, sizes, weights] = [filled(2 * count, 0), filled(count, 0), filled(count, 0)];
  for (const { source, weight } of windows.filter((one) => isSameGrid(one.source.beam.grid, heaviest.grid))) {
    const measured = cellsThatAre(source.beam, CELL.measured);
    const own = put(filled(count, 0), measured, filled(measured.length, weight));
    addScaled(total, scaleEach(source.beam.values.slice(), own), 1);
    addScaled(sizes, product(magnitudes(source.beam.values), own), 1);
    addScaled(weights, own, 1);
  }
  const shown = indicesWithin(weights, ABOVE_ZERO);
  const toMap = (values: Float64Array): Float32Array => put(new Float32Array(count).fill(Number.NaN), shown, values);
  const amplitude = take(quotient(sizes, weights), shown);
  const { l, m } = beamAxesArcmin(heaviest.grid);
  return {
    xArcmin: [...l],
    yArcmin: [...m],
    amplitude: toMap(quotient(amplitude, filled(shown.length, largest(amplitude)))),
    phaseDeg: toMap(scaled(take(phasesRad(total), shown), 1 / RAD_PER_DEG)),
    missingArcmin: [...cellsThatAre(heaviest, CELL.missing)]
      .filter((cell) => !weights[cell])
      .map((cell) => ({ x: l[cell % l.length], y: m[Math.floor(cell / l.length)] })),
  };
}
