import { LIMITS, LimitError } from "../formats/limits.ts";
import type { Observation } from "../formats/observation.ts";
import { CELL, type Coverage, cellsThatAre, elementsAcross } from "../imaging/coverage.ts";
import { InputError } from "../input-error.ts";
import { ABOVE_ZERO, absolute, indicesWithin, lengths, steps, valuesWithin } from "../numerics/arrays.ts";
import { magnitudes, takeComplex } from "../numerics/complex.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { largest, mean, median, quantile, rms } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import type { Optics } from "../telescope/optics.ts";
import type { Integrations } from "./integrations.ts";

// Short of these bounds, in beams, a map is made with a warning. Beyond them there is nothing to fit.
const MAX_STEP = 2.2;
const MIN_REACH = 1.5;
/** Visits that agree this well need no calibration in time. */
const STEADY_GAIN = 0.02;

export interface Refusals {
  ifEmpty(): void;
  ifOutOfScale(scan: Integrations): void;
  ifSorted(scan: Integrations): void;
  ifUncovered(coverage: Coverage): void;
}

/** Each throws InputError for a window that can give no map. */
export function refuseUnusable(observation: Observation, { dish, widthM }: Optics): Refusals {
  const { frequencyGHz } = observation;
  const [file] = observation.reading.files;
  const beamArcmin = toWavelengthM(frequencyGHz) / widthM / RAD_PER_ARCMIN;
  const angle = (beams: number): string => `${(beams * beamArcmin).toPrecision(3)}′`;
  const outOfScale = (fault: string): InputError =>
    new InputError(
      `${fault} for a ${dish.diameterM} m dish (${dish.name}) at ${frequencyGHz} GHz, where λ/D is ${angle(1)}. Check the dish, the frequency, that the offsets are in arcminutes or headed with their unit, and that daz includes cos(elevation).`,
      { file },
    );
  return {
    ifEmpty() {
      if (!observation.l.length) throw new InputError("it has no rows of data", { file });
      if (observation.weight?.every((weight) => weight === 0))
        throw new InputError("every sample is flagged", { file });
      if (observation.visibility.every((part) => part === 0)) throw new InputError("every amplitude is zero", { file });
    },
    ifOutOfScale({ u, v }) {
      const reach = Math.min(largest(absolute(u)), largest(absolute(v)));
      if (reach < MIN_REACH) throw outOfScale(`the scan's width of ${angle(2 * reach)} is far too small`);
      const radii = lengths(u, v);
      const spacing = (2 * quantile(radii, 0.9)) / Math.sqrt(u.length);
      if (spacing > 2 * MAX_STEP) throw outOfScale(`the step of about ${angle(spacing)} is far too coarse`);
    },
    ifSorted(scan) {
      const line = observation.timeS || observation.calibrated ? undefined : lineOfSorting(scan);
      if (line === undefined) return;
      throw new InputError(
        "the rows seem to have been sorted, so the time order that calibration needs is lost: the central pointings are not spread through the scan. Send the rows in the order observed, or add a time column.",
        { file, line },
      );
    },
    ifUncovered(coverage) {
      const { grid, reach } = coverage;
      const step = Math.max(grid.x.step, grid.y.step);
      if (step > MAX_STEP) throw outOfScale(`the step of ${angle(step)} is far too coarse`);
      const [measured, missing] = [CELL.measured, CELL.missing].map((state) => cellsThatAre(coverage, state).length);
      if (!Number.isFinite(reach[0]) || missing > measured) throw outOfScale("the usable samples lie too far apart");
      if (Math.min(...reach) < Math.max(MIN_REACH, 2.4 * step) || measured < 25) {
        const [right, up, left, down] = reach;
        const span = `daz runs from ${angle(-left)} to ${angle(right)} and del from ${angle(-up)} to ${angle(down)}`;
        throw new InputError(`${span}, so the scan does not surround the beam's peak at 0`, { file });
      }
      const across = Math.round(elementsAcross(coverage));
      if (across <= LIMITS.resolutionElements) return;
      throw new LimitError(
        `the map has ${across} resolution elements across, and the limit is ${LIMITS.resolutionElements}`,
        { file },
      );
    },
  };
}

/** The line of the first central pointing, if the rows were sorted and the gain was not so steady that it does no harm. */
function lineOfSorting({ u, v, references, line }: Integrations): number | undefined {
  const centrals = indicesWithin(lengths(u, v), 0, 0.01);
  const moves = valuesWithin(lengths(steps(u), steps(v)), ABOVE_ZERO);
  if (centrals.length < (5 * u.length) / moves.length) return undefined;

  const [first, last] = [centrals[0], centrals[centrals.length - 1]];
  const isHuddled = last - first < u.length / 2 && first > u.length / 10;
  const places = floatsFrom(centrals);
  const gaps = valuesWithin(steps(places), 2);
  const isEvenlySpread = last - first > u.length / 2 && rms(gaps) < 1.17 * mean(gaps);
  if (!isHuddled && (isEvenlySpread || median(moves) < MAX_STEP)) return undefined;

  const isSteady = references.every(({ values, weights }) => {
    const own = takeComplex(
      values,
      centrals.filter((i) => weights[i] > 0),
    );
    const level = mean(magnitudes(own));
    return !own.length || rms(own.map((part, k) => part - own[k & 1])) < STEADY_GAIN * level;
  });
  return isSteady ? undefined : line[first];
}
