import type { AntennaId } from "../antenna-id.ts";
import type { RunFile } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import { seededRandom } from "../numerics/random.ts";
import { RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import { simulateAperture } from "./aperture.ts";
import { simulatePointings } from "./pointing.ts";
import { reachM } from "./rim.ts";
import { isStepped } from "./scan-path.ts";
import { antennaTruths, dishOf, type FullTruth, parseTruth, referencesOf, type SimulationTruth } from "./truth.ts";
import { simulateBeams, simulateGains, simulateVisibilities } from "./visibilities.ts";
import { windowText } from "./window-text.ts";

/**
 * The files of a simulated run, laid out as CARMA's extraction script would write them. The simulator shares no physics
 * with the reduction, so that each tests the other.
 */
export function simulateRun(chosen: SimulationTruth = {}): RunFile[] {
  const run = parseTruth(chosen);
  const truths = antennaTruths(run);
  const references = referencesOf(
    run,
    truths.map(({ antenna }) => antenna),
  );
  // In an array, an antenna under test may be a reference for the others.
  const othersThan = ({ antenna }: FullTruth): AntennaId[] =>
    run.antennas && references.length > 1 ? references.filter((reference) => reference !== antenna) : references;
  return [...truths.flatMap((truth) => antennaFiles(truth, othersThan(truth))), ...settingsFiles(run, truths)];
}

function antennaFiles(truth: FullTruth, references: AntennaId[]): RunFile[] {
  const { antenna, gridSize, frequenciesGHz } = truth;
  const dish = dishOf(truth);
  const nyquistArcmin = toWavelengthM(Math.max(...frequenciesGHz)) / (2 * reachM(dish)) / RAD_PER_ARCMIN;
  const stepArcmin = truth.stepArcmin ?? nyquistArcmin / (1 + 1 / gridSize);
  if (stepArcmin * gridSize > 3600) throw new InputError("The simulated scan would be over 60° wide.");

  const random = seededRandom(truth.seed);
  const pointings = simulatePointings(truth, stepArcmin);
  const gains = simulateGains(truth, references.length, pointings.l.length, random);
  const aperture = simulateAperture(dish, truth);
  const windowFiles = frequenciesGHz.map((frequencyGHz, index) => {
    const beams = simulateBeams(dish, truth, aperture, frequencyGHz, pointings, references.length);
    const streams = simulateVisibilities(truth, beams, gains, frequencyGHz, random);
    const bytes = windowText(truth, stepArcmin, references, pointings, streams);
    return { name: `ant${antenna}.window${index + 1}.csv`, bytes };
  });

  const metadata = [
    `Antenna:\t${antenna}`,
    ...(isStepped(truth) ? [`Grid size:\t${gridSize}`, `Step size:\t${stepArcmin.toFixed(3)}`] : []),
    ...frequenciesGHz.map((frequencyGHz, index) => `Win ${index + 1} freq:\t${frequencyGHz.toFixed(3)}`),
    `Reference antennas: \t${references.join("\t")}`,
  ];
  return [textFile(`ant${antenna}.txt`, metadata.join("\n")), ...windowFiles];
}

/** run.json holds what an observer would know, and nothing else of the truth. */
function settingsFiles(run: FullTruth, truths: FullTruth[]): RunFile[] {
  const { label, observedAt, telescope, transmitter, elevationDeg } = run;
  const shared = truths.length === 1 ? truths[0] : run;
  const own = truths.flatMap((truth) => {
    const keys = (["dish", "secondaryPositionMm"] as const).filter((key) => truth[key] !== shared[key]);
    return keys.length ? [[truth.antenna, Object.fromEntries(keys.map((key) => [key, truth[key]]))]] : [];
  });
  const settings = {
    label,
    observedAt,
    telescope,
    dish: shared.dish,
    transmitter,
    elevationDeg,
    offsets: run.offsets === "sky" ? undefined : run.offsets,
    secondaryPositionMm: shared.secondaryPositionMm,
    removeDiffraction: run.diffraction,
    antennas: own.length ? Object.fromEntries(own) : undefined,
  };
  const text = JSON.stringify(settings, null, 2);
  return text === "{}" ? [] : [textFile("run.json", `${text}\n`)];
}

function textFile(name: string, text: string): RunFile {
  return { name, bytes: new TextEncoder().encode(text) };
}
