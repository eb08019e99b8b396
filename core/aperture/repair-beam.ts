import { type Beam, CELL, countCells, stepsFromBoresight } from "../beam/beam.ts";
import { scaled } from "../numerics/arrays.ts";
import { magnitudes, powerAt, scaleEach } from "../numerics/complex.ts";
import { dot, largest, mean } from "../numerics/statistics.ts";
import type { Dish } from "../telescope/schema.ts";
import { gapSolver, outsideWeight } from "./missing-points.ts";
import type { AperturePlane } from "./plane.ts";

const MOST_BAD_POINTS = 3;
/** A bad point is wrong by this share of its value, far more than the atmosphere would make it. */
const LEAST_ERROR = 0.4;
const LEAST_DEVIATIONS = 8;
/** The atmosphere spoils mostly the few brightest cells, so its stray power can be several times the average. */
const LEAST_OVER_ATMOSPHERE = 10;
/** Points are blamed only if replacing them leaves no more than this share of the stray power. */
const MOST_LEFT = 0.3;

/**
 * Solves for the missing points, in place. A point that is wrong in every reference (a flagged integration, say) shows
 * only by the field that it puts outside the dish. A few such points are marked missing too; they are returned.
 */
export function repairBeam(
  dish: Dish,
  beam: Beam,
  plane: AperturePlane,
  { thermalNoise, gainVariance }: { thermalNoise: number; gainVariance: number },
): number[] {
  gapSolver(dish, beam, plane, thermalNoise).fill(beam.values);
  const weight = outsideWeight(dish, beam, plane);
  const share = mean(weight);
  if (share < 0.02) return [];
  const noisePower = 2 * thermalNoise ** 2 * share * countCells(beam, CELL.measured);
  const atmospherePower = gainVariance * share * dot(beam.values, beam.values);

  const trial = { ...beam, values: beam.values.slice(), cells: beam.cells.slice() };
  let firstPower: number | undefined;
  for (const blamed: number[] = []; ; ) {
    const leak = plane.toSamples(scaleEach(plane.toField(trial.values), weight));
    const strayPower = dot(leak, trial.values) - noisePower;
    firstPower ??= strayPower;
    if (firstPower <= LEAST_OVER_ATMOSPHERE * atmospherePower) return [];
    if (strayPower < MOST_LEFT * firstPower) {
      beam.values.set(trial.values);
      beam.cells.set(trial.cells);
      return blamed;
    }

    const errors = scaled(magnitudes(leak), 1 / share);
    const error = largest(errors);
    const worst = errors.indexOf(error);
    const least = Math.max(
      LEAST_ERROR * Math.sqrt(powerAt(trial.values, worst)),
      (LEAST_DEVIATIONS * thermalNoise) / Math.sqrt(share),
    );
    const explainsMuch = error * error * share > strayPower / (MOST_BAD_POINTS + 1);
    // An error at the boresight is a smooth field outside, which is how a wrong dish looks, not a bad point.
    if (stepsFromBoresight(beam.grid, worst) < 0.25) return [];
    if (blamed.length === MOST_BAD_POINTS || error < least || !explainsMuch) return [];
    blamed.push(worst);
    trial.cells[worst] = CELL.missing;
    gapSolver(dish, trial, plane, thermalNoise).fill(trial.values);
  }
}
