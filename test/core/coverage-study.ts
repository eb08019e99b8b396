import { seededRandom } from "../../core/numerics/random.ts";
import { rms } from "../../core/numerics/statistics.ts";
import { resolveDish } from "../../core/telescope/built-in.ts";
import { measure, trueSurface } from "./support.ts";

/** A run drawn at random from the range of ordinary observing. */
export function randomTruth(seed, overrides = {}) {
  const { uniform, normal } = seededRandom(seed + 0.25);
  const pick = (choices) => choices[Math.floor(uniform() * choices.length)];
  const between = (low, high) => low * (high / low) ** uniform();
  const antenna = pick([3, 9]);
  const radiusM = resolveDish(antenna).diameterM / 2;
  return {
    seed,
    antenna,
    gridSize: pick([25, 31, 32, 41]),
    references: [1, 2, 4, 5, 6, 7].slice(0, pick([1, 2, 4, 6])),
    frequenciesGHz: [97.75, 92.25, 96.75, 93.25].slice(0, pick([1, 2, 4])),
    secondaryOffsetMm: { x: 0.5 * normal(), y: 0.5 * normal(), z: 0.5 * normal() },
    pointingArcmin: { x: 0.1 * normal(), y: 0.1 * normal() },
    illuminationM: { x: 0.05 * radiusM * normal(), y: 0.05 * radiusM * normal(), r0: radiusM * between(1.25, 1.4) },
    roughnessUm: between(15, 50),
    thermalNoise: between(0.002, 0.008),
    driftDeg: between(5, 25),
    atmosphereUm: between(10, 60),
    atmosphereIntegrations: between(1, 40),
    ...overrides,
  };
}

/** For each quantity, its errors in units of the reported uncertainty. */
export function normalisedErrors(truths) {
  const errors = {};
  const add = (name, got, want, deviation) => {
    errors[name] = [...(errors[name] ?? []), (got - want) / deviation];
  };
  for (const truth of truths) {
    const { result, maps } = measure(truth);
    for (const group of ["secondaryOffsetMm", "pointingArcmin", "illuminationM"]) {
      for (const [key, want] of Object.entries(truth[group])) {
        add(`${group}.${key}`, result[group]?.[key], want, result.uncertainty[group]?.[key]);
      }
    }
    const trueRmsUm = rms(trueSurface(truth, maps.surfaceUm).trueUm);
    add("trueSurfaceRmsUm", result.quality.trueSurfaceRmsUm, trueRmsUm, result.uncertainty.surfaceRmsUm);
  }
  return errors;
}

export function shareWithin(errors, deviations) {
  return errors.filter((error) => Math.abs(error) <= deviations).length / errors.length;
}
