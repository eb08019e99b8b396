import { gapSolver } from "../aperture/missing-points.ts";
import type { WindowAverage } from "../fitting/average-windows.ts";
import { type Alignment, alignmentReader } from "../fitting/fit-focus.ts";
import { type Illumination, illuminationModel } from "../fitting/fit-illumination.ts";
import { reciprocal } from "../numerics/arrays.ts";
import { seededRandom } from "../numerics/random.ts";
import { dot, mean, quadratureDifference, rms } from "../numerics/statistics.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import { perAxis } from "../results/vectors.ts";
import type { WindowReduction } from "../results/window-reduction.ts";
import type { Dish } from "../telescope/schema.ts";
import { beamErrorSource } from "./beam-errors.ts";
import type { ErrorProbe } from "./error-probe.ts";
import { gainModel } from "./gain-model.ts";

/** Gives each standard deviation to 10 %, about as well as the central pointings give the atmosphere. */
const TRIALS = 48;

/** Student's t at 68 % for 8 degrees of freedom, about what the estimates of noise and atmosphere have together. */
const WIDENING = 1.07;

/** How well the noise's own variance is known. */
const THERMAL_VARIANCE_ERROR = 0.08;
const ATMOSPHERE_VARIANCE_ERROR = 0.4;

/** Standard deviations from noise and atmosphere. */
export interface NoiseBudget extends Alignment, Pick<AntennaResult, "illuminationM"> {
  thermalNoiseUm: number;
  atmosphereNoiseUm: number;
  /** Of the surface's mean square, once the noise's is subtracted. */
  meanSquareUm2: number;
}

/**
 * Draws errors as the data say they are, and passes each draw through the transform and the fits. So the atmosphere
 * is not averaged down over windows, and oversampled pixels are not counted as independent.
 */
export function propagateNoise(
  dish: Dish,
  average: WindowAverage,
  typical: WindowReduction,
  probe: ErrorProbe,
  illumination: Illumination | null,
): NoiseBudget {
  const thermalNoise = average.pathNoiseUm / probe.pathUmPerNoise;
  const gain = gainModel(average.windows, typical.beam.frequencyGHz);
  const gaps = gapSolver(dish, typical.beam, probe.plane, typical.thermalNoise);
  const drawErrors = beamErrorSource(typical, thermalNoise, gain, gaps, probe.plane, seededRandom(50));
  const lighting = illumination && illuminationModel(illumination, probe);

  const toAlignment = alignmentReader(dish);
  const trials = Array.from({ length: TRIALS }, () => {
    const { pathUm, amplitude } = probe.respond(drawErrors());
    const alignment = toAlignment(probe.model.remove(pathUm));
    return {
      ...alignment,
      lighting: lighting?.solve(amplitude) ?? [],
      meanSquareUm2: dot(pathUm, pathUm) / (4 * pathUm.length),
      withSurfaceUm2: dot(pathUm, probe.surfaceUm) / pathUm.length,
    };
  });
  const spread = (value: (trial: (typeof trials)[number]) => number): number => WIDENING * rms(trials.map(value));

  const noiseUm2 = mean(trials.map((trial) => trial.meanSquareUm2));
  const thermalNoiseUm = (average.pathNoiseUm / 2) * rms(reciprocal(probe.amplitude));
  const atmosphereNoiseUm = quadratureDifference(Math.sqrt(noiseUm2), thermalNoiseUm);
  const [x, y, r0] = [1, 2, 3].map((j) => spread((trial) => trial.lighting[j]));
  // The measured surface holds noise too, whose share of the product is already in the first term below.
  const realShare = Math.sqrt(Math.max(0, 1 - noiseUm2 / (rms(probe.surfaceUm) ** 2 || 1)));
  return {
    secondaryOffsetMm: perAxis((axis) => spread((trial) => trial.secondaryOffsetMm[axis])),
    pointingArcmin: { x: spread((trial) => trial.pointingArcmin.x), y: spread((trial) => trial.pointingArcmin.y) },
    illuminationM: lighting && { x, y, r0 },
    thermalNoiseUm,
    atmosphereNoiseUm,
    meanSquareUm2: Math.hypot(
      spread((trial) => trial.meanSquareUm2 - noiseUm2),
      spread((trial) => trial.withSurfaceUm2) * realShare,
      THERMAL_VARIANCE_ERROR * thermalNoiseUm ** 2,
      ATMOSPHERE_VARIANCE_ERROR * atmosphereNoiseUm ** 2,
    ),
  };
}
