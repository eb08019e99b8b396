import type { Gains } from "../calibration/gains.ts";
import type { Measurement } from "../calibration/measure-beam.ts";
import { MIN_VISITS } from "../calibration/visits.ts";
import { type Finding, graded } from "../findings/finding.ts";
import {
  ABOVE_ZERO,
  absolute,
  countWithin,
  difference,
  indicesWithin,
  logarithms,
  maskWithin,
  product,
  quotient,
  steps,
  valuesWithin,
  zeroedAt,
} from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { dot, largest, median, quantile, rms, runningMedians, sum } from "../numerics/statistics.ts";

const AMPLITUDE_JUMP = 0.2;
const PHASE_JUMP_RAD = 0.6;
/**
 * The spline cannot know when a jump came, so the samples around it are wrong. That is grave if they are bright. A jump
 * of over a radian counts by its square.
 */
const POWER_DURING_JUMPS = [-1, 0.03] as const;

/** The visits after which a gain jumps. */
type JumpFinder = (gains: Gains, times: Float64Array, noise: number) => Int32Array;

const amplitudeJumps: JumpFinder = ({ amplitude }, _, noise) => {
  const sizes = absolute(steps(logarithms(amplitude)));
  return indicesWithin(sizes, Math.max(AMPLITUDE_JUMP / 2, Math.min(AMPLITUDE_JUMP, 8 * median(sizes))) + 6 * noise);
};

const phaseJumps: JumpFinder = ({ phaseRad }, times) => {
  if (times.length < MIN_VISITS || largest(absolute(steps(phaseRad))) < PHASE_JUMP_RAD / 2) return new Int32Array();
  const intervals = steps(times);
  const ratesRad = quotient(steps(phaseRad), intervals);
  // A fast drift is no jump while it is steady, so each rate is held against those on either side.
  const sizesRad = product(absolute(difference(ratesRad, runningMedians(ratesRad, 2))), intervals);
  // The usual size leaves out the largest tenth, which may be jumps. Few visits give it only roughly.
  const usualRad = rms(valuesWithin(sizesRad, 0, quantile(sizesRad, 0.9)));
  return indicesWithin(sizesRad, Math.max(PHASE_JUMP_RAD, (6 + 60 / sizesRad.length) * usualRad));
};

export function checkGainJumps({ scan, calibration: { used, visits }, image }: Measurement): Finding[] {
  const check = (quantity: string, findJumps: JumpFinder): Finding[] => {
    const found = used.flatMap(({ id, share, gains }) => {
      const jumps = gains ? findJumps(gains, visits.times, Math.sqrt(image.noiseVariance / share)) : [];
      return gains && jumps.length ? [{ id, share, jumps: [...jumps], stepsRad: steps(gains.phaseRad) }] : [];
    });
    if (!found.length) return [];
    const power = product(powers(image.samples.values), image.solver.shares);
    const betweenVisits = zeroedAt(power, visits.members);
    const powerAfter = (k: number): number =>
      dot(betweenVisits, maskWithin(scan.time, visits.times[k], visits.times[k + 1]));
    const fractionAfter = (weight: (stepRad: number) => number): number =>
      sum(
        found.flatMap(({ share, jumps, stepsRad }) => jumps.map((k) => share * weight(stepsRad[k]) * powerAfter(k))),
      ) / sum(power);
    const powerFraction = fractionAfter(() => 1);
    return graded(
      fractionAfter((stepRad) => Math.max(1, stepRad ** 2)),
      POWER_DURING_JUMPS,
      "gain-jump",
      "reference",
      {
        quantity,
        references: found.map(({ id }) => id),
        powerFraction,
      },
    );
  };
  return [...check("amplitudes", amplitudeJumps), ...check("phases", phaseJumps)];
}

export function checkPartialReferences({ calibration: { used, samples } }: Measurement): Finding[] {
  const present = ({ weights }: { weights: Float64Array }): number => countWithin(weights, ABOVE_ZERO);
  const counts = used.map(present);
  // Noise rounds a few samples to zero, and a clean, faint sidelobe many.
  const usual = Math.min(present(samples), Math.max(...counts));
  const references = used.filter((_, r) => counts[r] < 0.93 * usual).map(({ id }) => id);
  return graded(references.length, [0, Number.POSITIVE_INFINITY], "reference-partial", "reference", { references });
}
