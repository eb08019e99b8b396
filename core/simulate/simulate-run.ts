import * as z from "zod";
import type { RunFile } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import { tabulate } from "../numerics/arrays.ts";
import { correlate, type Random, seededRandom } from "../numerics/random.ts";
import { pathUmPerRad, RAD_PER_ARCMIN, RAD_PER_DEG, toWavelengthM } from "../numerics/units.ts";
import { resolveDish } from "../telescope/built-in.ts";
import { simulateAperture } from "./aperture.ts";
import { simulateFarField } from "./far-field.ts";
import { type FullTruth, type SimulationTruth, simulationTruthSchema } from "./truth.ts";

/** One baseline's gain at each integration. */
interface Baseline {
  reference: number;
  amplitude: Float64Array;
  driftRad: Float64Array;
  atmosphereUm: Float64Array;
}

/** The files of a simulated run of one antenna, as CARMA's extraction script would write them. */
export function simulateRun(chosen: SimulationTruth = {}): RunFile[] {
  const parsed = simulationTruthSchema.safeParse(chosen);
  if (!parsed.success) throw new InputError(`The simulation's truth is not valid:\n${z.prettifyError(parsed.error)}`);
  const truth = parsed.data;
  const { antenna, gridSize, frequenciesGHz } = truth;
  const dish = resolveDish(antenna, truth.dish);
  const references = truth.references ?? [1, 2, 5, 6].filter((reference) => reference !== antenna).slice(0, 3);
  const nyquistArcmin = toWavelengthM(Math.max(...frequenciesGHz)) / dish.diameterM / RAD_PER_ARCMIN;
  const stepArcmin = truth.stepArcmin ?? nyquistArcmin / (1 + 1 / gridSize);
  if (stepArcmin * gridSize > 3600) throw new InputError("The simulated scan would be over 60° wide.");
  // The central pointing comes last, since an even grid does not hold it.
  const offsetsArcmin = [...tabulate(gridSize, (i) => (i - (gridSize - 1) / 2) * stepArcmin), 0];

  const random = seededRandom(truth.seed);
  const pointings = scanOrder(truth);
  const baselines = simulateBaselines(truth, references, pointings.length, random);
  const aperture = simulateAperture(dish, truth);
  const offsets = offsetsArcmin.map((offsetArcmin) => offsetArcmin.toFixed(stepArcmin < 0.5 ? 5 : 3));

  const windowFiles = frequenciesGHz.map((frequencyGHz, index) => {
    const beam = simulateFarField(dish, aperture, frequencyGHz, offsetsArcmin);
    const [centreReal, centreImaginary] = beam.subarray(-2);
    const lines = ["ant,daz,del,mag,pha"];
    for (const [time, [az, el]] of pointings.entries()) {
      const [real, imaginary] = beam.subarray(2 * (el * offsets.length + az));
      const size = Math.hypot(real, imaginary) / Math.hypot(centreReal, centreImaginary);
      const beamRad = Math.atan2(imaginary, real) - Math.atan2(centreImaginary, centreReal);
      for (const { reference, amplitude, driftRad, atmosphereUm } of baselines) {
        const phaseRad = beamRad + driftRad[time] + atmosphereUm[time] / pathUmPerRad(frequencyGHz);
        const x = size * amplitude[time] * Math.cos(phaseRad) + truth.thermalNoise * random.normal();
        const y = size * amplitude[time] * Math.sin(phaseRad) + truth.thermalNoise * random.normal();
        const value = `${Math.hypot(x, y).toFixed(3)},${(Math.atan2(y, x) / RAD_PER_DEG).toFixed(2)}`;
        lines.push(`${reference},${offsets[az]},${offsets[el]},${value}`);
      }
    }
    return textFile(`ant${antenna}.window${index + 1}.csv`, `${lines.join("\n")}\n`);
  });

  const metadata = [
    `Antenna:\t${antenna}`,
    `Grid size:\t${gridSize}`,
    `Step size:\t${stepArcmin.toFixed(3)}`,
    ...frequenciesGHz.map((frequencyGHz, index) => `Win ${index + 1} freq:\t${frequencyGHz.toFixed(3)}`),
    `Reference antennas: \t${references.join("\t")}`,
  ];
  const { label, observedAt, telescope, transmitter } = truth;
  const settings = JSON.stringify({ label, observedAt, telescope, dish: truth.dish, transmitter }, null, 2);
  const settingsFiles = settings === "{}" ? [] : [textFile("run.json", `${settings}\n`)];
  return [textFile(`ant${antenna}.txt`, metadata.join("\n")), ...windowFiles, ...settingsFiles];
}

function textFile(name: string, text: string): RunFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** Places among the offsets, as [azimuth, elevation]: row by row, with the centre before each and after the last. */
function scanOrder({ gridSize, centralPointings }: FullTruth): number[][] {
  const centre = centralPointings ? [[gridSize, gridSize]] : [];
  const row = (el: number): number[][] => Array.from({ length: gridSize }, (_, az) => [az, el]);
  return [...Array.from({ length: gridSize }, (_, el) => [...centre, ...row(el)]).flat(), ...centre];
}

/** The air above the test antenna is common to all baselines, and every window sees the same air. */
function simulateBaselines(truth: FullTruth, references: number[], length: number, random: Random): Baseline[] {
  const air = (): Float64Array =>
    correlate(
      tabulate(length, truth.atmosphereUm ? random.normal : () => 0),
      truth.atmosphereUm,
      truth.atmosphereIntegrations,
    );
  const drift = (deviation: number): Float64Array => {
    const waves = [1, 2, 3].map((turns) => [turns * (0.5 + random.uniform() / 2), random.uniform()]);
    const at = (share: number): number =>
      waves.reduce((total, [turns, start]) => total + Math.sin(2 * Math.PI * (turns * share + start)), 0);
    return tabulate(length, (time) => (deviation * at(time / length)) / Math.sqrt(waves.length / 2));
  };
  const aboveTestUm = air();
  const driftRad = truth.driftDeg * RAD_PER_DEG;
  return references.map((reference) => ({
    reference,
    amplitude: drift(Math.min(0.1, driftRad / 6)).map((change) => 1 + change),
    driftRad: drift(driftRad),
    atmosphereUm: air().map((aboveReferenceUm, time) => aboveReferenceUm - aboveTestUm[time]),
  }));
}
