import bessel from "bessel";
import { InputError } from "../input-error.ts";
import type { Random } from "../numerics/random.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG, toWavenumberPerM } from "../numerics/units.ts";
import type { Dish } from "../telescope/schema.ts";
import type { SimulatedAperture } from "./aperture.ts";
import { addProduct, simulateBeam, turned } from "./beam.ts";
import { diffractionOverPixels, type Field } from "./diffraction.ts";
import type { Directions } from "./direction-grid.ts";
import { exponentialSeries, kolmogorovSeries } from "./random.ts";
import type { FullTruth } from "./truth.ts";

const DIFFRACTION_BELOW_GHZ = 50;

/** One baseline's gain at each integration. */
export interface Gain {
  amplitude: Float64Array;
  driftRad: Float64Array;
  atmosphereUm: Float64Array;
}

/** The air above the test antenna is common to all baselines, and every window sees the same air. */
export function simulateGains(truth: FullTruth, referenceCount: number, length: number, random: Random): Gain[] {
  const air = (fraction: number): Float64Array => {
    const sigmaUm = truth.atmosphereUm * Math.sqrt(2 * fraction);
    return truth.atmosphereModel === "kolmogorov"
      ? kolmogorovSeries(length, sigmaUm, truth.outerScaleIntegrations, random)
      : exponentialSeries(length, sigmaUm, truth.atmosphereIntegrations, random);
  };
  const drift = (sigma: number, mean: number): Float64Array => {
    const series = new Float64Array(length).fill(mean);
    for (const harmonic of [1, 2, 3]) {
      const [turns, start] = [harmonic * (0.5 + random.uniform() / 2), random.uniform()];
      for (let i = 0; sigma && i < length; i++) {
        series[i] += sigma * Math.sqrt(2 / 3) * Math.sin(2 * Math.PI * ((turns * i) / length + start));
      }
    }
    return series;
  };
  const aboveTestUm = air(truth.atmosphereCommonFraction);
  const driftRad = truth.driftDeg * RAD_PER_DEG;
  return Array.from({ length: referenceCount }, () => ({
    amplitude: drift(Math.min(0.1, driftRad / 6), 1),
    driftRad: drift(driftRad, 0),
    atmosphereUm: air(1 - truth.atmosphereCommonFraction).map(
      (aboveReferenceUm, i) => aboveReferenceUm - aboveTestUm[i],
    ),
  }));
}

/** The beam on each baseline, scaled to be 1 on the source. They differ only where the source is resolved. */
export function simulateBeams(
  dish: Dish,
  truth: FullTruth,
  aperture: SimulatedAperture,
  frequencyGHz: number,
  directions: Directions,
  referenceCount: number,
): Field[] {
  const k = toWavenumberPerM(frequencyGHz);
  const { xM, yM, axisM, amplitude, pathM } = aperture;
  let field = turned({ re: amplitude, im: new Float64Array(xM.length) }, (p) => k * pathM[p]);
  const hasRipple =
    dish.optics !== "prime-focus" && !dish.shaped && !dish.apertureOffsetM && dish.secondaryDiameterM > 0;
  if (hasRipple && (truth.diffraction ?? frequencyGHz < DIFFRACTION_BELOW_GHZ)) {
    const radiiM = xM.map((x, p) => Math.sqrt(x * x + yM[p] * yM[p]));
    const rippled = { re: new Float64Array(xM.length), im: new Float64Array(xM.length) };
    addProduct(rippled, field, diffractionOverPixels(dish, k, radiiM, axisM[1] - axisM[0]));
    field = rippled;
  }

  // The source itself goes last, since a scan need not hold it.
  const count = directions.l.length;
  const withSource = { l: new Float64Array(count + 1), m: new Float64Array(count + 1) };
  withSource.l.set(directions.l);
  withSource.m.set(directions.m);
  const beamOf = (onDish: Field): Field => {
    const { re, im } = simulateBeam(aperture, onDish, k, withSource);
    const power = re[count] ** 2 + im[count] ** 2;
    const [a, b] = [re[count] / power, -im[count] / power];
    return {
      re: re.subarray(0, count).map((value, i) => value * a - im[i] * b),
      im: im.subarray(0, count).map((value, i) => value * a + re[i] * b),
    };
  };
  if (!truth.resolvedSource) return new Array(referenceCount).fill(beamOf(field));

  const { diameterArcsec, baselinesM = defaultBaselinesM(dish, referenceCount) } = truth.resolvedSource;
  if (baselinesM.length !== referenceCount) {
    throw new InputError(`"baselinesM" lists ${baselinesM.length} baselines for ${referenceCount} references.`);
  }
  // A disc's visibility between the reference and each point of the dish is 2 J1(z) / z, z = k · radius · distance.
  const perM = (k * diameterArcsec * RAD_PER_ARCMIN) / 120;
  return baselinesM.map((baseline) => {
    const jinc = xM.map((x, p) => {
      const z = perM * Math.sqrt((x - baseline.x) ** 2 + (yM[p] - baseline.y) ** 2);
      return z ? (2 * bessel.besselj(z, 1)) / z : 1;
    });
    return beamOf({ re: field.re.map((value, p) => value * jinc[p]), im: field.im.map((value, p) => value * jinc[p]) });
  });
}

/** From two diameters outward, a golden angle apart. */
function defaultBaselinesM(dish: Dish, count: number): { x: number; y: number }[] {
  return Array.from({ length: count }, (_, i) => {
    const [lengthM, angleRad] = [dish.diameterM * (2 + i / 2), 0.5 + 2.39996 * i];
    return { x: lengthM * Math.cos(angleRad), y: lengthM * Math.sin(angleRad) };
  });
}

/** What the receiver gives for each baseline's beam: compress(gain · beam + noise). */
export function simulateVisibilities(
  truth: FullTruth,
  beams: Field[],
  gains: Gain[],
  frequencyGHz: number,
  random: Random,
): Field[] {
  const radPerUm = toWavenumberPerM(frequencyGHz) * 1e-6;
  const streams = gains.map(({ driftRad, atmosphereUm }, j) =>
    turned(beams[j], (i) => driftRad[i] + atmosphereUm[i] * radPerUm),
  );
  // The power gain is 1 / (1 + compression · |v|²).
  const compression = 10 ** (truth.compressionDb / 10) - 1;
  const noise = truth.thermalNoise ? () => truth.thermalNoise * random.normal() : () => 0;
  for (let i = 0; i < gains[0].amplitude.length; i++) {
    for (let j = 0; j < streams.length; j++) {
      const re = gains[j].amplitude[i] * streams[j].re[i] + noise();
      const im = gains[j].amplitude[i] * streams[j].im[i] + noise();
      const gain = 1 / Math.sqrt(1 + compression * (re * re + im * im));
      streams[j].re[i] = gain * re;
      streams[j].im[i] = gain * im;
    }
  }
  return streams;
}
