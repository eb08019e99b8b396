import { lookOutside } from "../aperture/outside.ts";
import { aperturePlane } from "../aperture/plane.ts";
import type { Scan } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import { ABOVE_ZERO, product, reciprocalOrZero, valuesWithin } from "../numerics/arrays.ts";
import { dot, median, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import type { ReductionOptions } from "../settings.ts";
import type { Dish } from "../telescope/schema.ts";
import { type Average, averageReferences } from "./average-references.ts";
import { type Beam, type BeamGrid, CELL, countCells, stepsFromBoresight } from "./beam.ts";
import { calibrate, type ReferenceBeam } from "./calibrate.ts";
import { type Placement, placeRows } from "./place-rows.ts";
import { type ReferenceSelection, selectReferences, type UsedReference } from "./select-references.ts";
import { checkTimeOrder } from "./time-order.ts";
import { splitTracks } from "./tracks.ts";

/** One window's references, calibrated and averaged. */
export interface Measurement extends ReferenceSelection {
  scan: Scan;
  placement: Placement;
  all: ReferenceBeam[];
  beam: Beam;
  /** In the real or imaginary part of one cell of the average, from the scatter between references. */
  thermalNoise: number;
}

export function measureBeam(
  scan: Scan,
  antenna: number,
  dish: Dish,
  frequencyGHz: number,
  options: ReductionOptions,
): Measurement {
  const refuse = (cause: string): InputError => new InputError(cause, { file: scan.file });
  if (!scan.line.length) throw refuse("it has no rows of data");
  if (scan.amplitude.every((amplitude) => amplitude === 0)) throw refuse("every amplitude is zero");

  const placement = placeRows(scan);
  const { grid } = placement;
  checkScale(scan, dish, frequencyGHz, grid);
  const all = splitTracks(scan, placement).map((track) => calibrate(grid, track));
  checkTimeOrder(scan, grid, all);

  const selection = selectReferences(all, antenna, options, ({ values, counts }) => {
    const alone = { frequencyGHz, grid, values, cells: cellStates(grid, counts) };
    const repeats = median(valuesWithin(counts, ABOVE_ZERO));
    return lookOutside(dish, alone, aperturePlane(alone, 1)).thermalNoise(values) * Math.sqrt(repeats);
  });
  if (!selection.used.length) {
    const reasons = [...selection.excluded].map(([reference, reason]) => `${reference}: ${reason}`);
    throw refuse(`no reference is usable (${reasons.join("; ")})`);
  }
  const average = averageReferences(
    selection.used.map((entry) => entry.beam),
    selection.used.map((entry) => entry.weight),
  );
  const beam = { frequencyGHz, grid, values: average.values, cells: cellStates(grid, average.weights) };
  const [measured, missing] = [countCells(beam, CELL.measured), countCells(beam, CELL.missing)];
  if (measured < 25 || missing > measured) {
    throw refuse(
      `only ${measured} of the ${grid.columns} x ${grid.rows} points of its grid have usable data. If it should be smaller, the offsets are uneven`,
    );
  }
  return { ...selection, scan, placement, all, beam, thermalNoise: noiseOfAverage(selection.used, average, measured) };
}

/** Short of these bounds a map is made, with a warning. Beyond them there is nothing to fit. */
function checkScale(scan: Scan, dish: Dish, frequencyGHz: number, grid: BeamGrid): void {
  const beamArcmin = toWavelengthM(frequencyGHz) / dish.diameterM / RAD_PER_ARCMIN;
  const stepArcmin = Math.max(grid.stepLArcmin, grid.stepMArcmin);
  const widthArcmin = Math.min(grid.columns * grid.stepLArcmin, grid.rows * grid.stepMArcmin);
  const fault =
    (stepArcmin > 2.2 * beamArcmin && `the step of ${stepArcmin.toPrecision(3)}′ is far too coarse`) ||
    (widthArcmin < 3 * beamArcmin && `the scan's width of ${widthArcmin.toPrecision(3)}′ is far too small`);
  if (!fault) return;
  throw new InputError(
    `${fault} for a ${dish.diameterM} m dish (${dish.name}) at ${frequencyGHz} GHz, where λ/D is ${beamArcmin.toPrecision(3)}′. Check the dish, the frequency, and that the offsets are in arcminutes.`,
    { file: scan.file },
  );
}

/** A scan may be limited to a circle, so an empty cell is missing only if data lie as far out. */
function cellStates(grid: BeamGrid, weights: Float64Array): Uint8Array {
  if (!weights.includes(0)) return new Uint8Array(weights.length).fill(CELL.measured);
  const cells = Uint8Array.from(weights, (weight) => (weight > 0 ? CELL.measured : CELL.outside));
  const farthest = cells.reduce((steps, state, cell) => Math.max(steps, state && stepsFromBoresight(grid, cell)), 0);
  return cells.map((state, cell) => state || (stepsFromBoresight(grid, cell) < farthest - 0.5 ? CELL.missing : state));
}

function noiseOfAverage(used: UsedReference[], { weights }: Average, measured: number): number {
  const perWeight = reciprocalOrZero(weights);
  const squares = product(perWeight, perWeight);
  return Math.sqrt(
    sum(used.map(({ beam, weight, noise }) => (weight * noise) ** 2 * dot(beam.counts, squares))) / measured,
  );
}
