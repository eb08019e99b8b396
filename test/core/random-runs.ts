import { reduceRun, simulateRun } from "../../core/index.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { rms } from "../../core/numerics/statistics.ts";
import { resolveDish } from "../../core/telescope/built-in.ts";
import { editRows, measure, trueSurface } from "./support.ts";

function chooser(seed) {
  const { uniform, normal } = seededRandom(seed);
  return {
    uniform,
    normal,
    pick: (choices) => choices[Math.floor(uniform() * choices.length)],
    between: (low, high) => low * (high / low) ** uniform(),
  };
}

/** A sound run, drawn at random from the range of ordinary observing. */
export function randomTruth(seed, overrides = {}) {
  const { normal, pick, between } = chooser(seed + 0.25);
  const antenna = pick([3, 9]);
  const radiusM = resolveDish(antenna).diameterM / 2;
  const beamArcmin = 5.5 / radiusM;
  const scan = pick(["grid", "grid", "grid", "grid", "back-and-forth", "rows", "columns", "spiral"]);
  // Weather goes by the clock, and a moving dish records three times in each step.
  const perStep = ["grid", "back-and-forth"].includes(scan) ? 1 : 3;
  return {
    seed,
    antenna,
    scan,
    gridSize: pick([25, 31, 32, 41]),
    integrationsPerPoint: pick([1, 1, 1, 2]),
    references: [1, 2, 4, 5, 6, 7].slice(0, pick([1, 2, 4, 6])),
    frequenciesGHz: [97.75, 92.25, 96.75, 93.25].slice(0, pick([1, 1, 2, 4])),
    secondaryOffsetMm: { x: 0.5 * normal(), y: 0.5 * normal(), z: 0.5 * normal() },
    pointingArcmin: { x: 0.1 * normal(), y: 0.1 * normal() },
    illuminationM: { x: 0.05 * radiusM * normal(), y: 0.05 * radiusM * normal(), r0: radiusM * between(1.25, 1.4) },
    roughnessUm: between(15, 50),
    thermalNoise: between(0.002, 0.008),
    driftDeg: between(5, 25),
    atmosphereUm: between(10, 100),
    atmosphereModel: "kolmogorov",
    outerScaleIntegrations: perStep * between(10, 200),
    jitterArcmin: beamArcmin * between(0.003, 0.03),
    jitterIntegrations: perStep * between(0.3, 20),
    ...overrides,
  };
}

/** A run's errors in units of their reported uncertainties, its error in the map, and its findings. */
export function study(truth, options = {}) {
  const { result, maps } = measure(truth, options);
  const { trueUm, measuredUm } = trueSurface(truth, maps.surfaceUm);
  const [errors, sigmas] = [{}, {}];
  for (const group of ["secondaryOffsetMm", "pointingArcmin", "illuminationM"]) {
    for (const [key, want] of Object.entries(truth[group] ?? {})) {
      errors[`${group}.${key}`] = result[group]?.[key] - want;
      sigmas[`${group}.${key}`] = errors[`${group}.${key}`] / result.uncertainty[group]?.[key];
    }
  }
  sigmas.trueSurfaceRmsUm = (result.quality.trueSurfaceRmsUm - rms(trueUm)) / result.uncertainty.surfaceRmsUm;
  const mapErrorUm = rms(trueUm.map((value, i) => value - measuredUm[i]));
  return { errors, sigmas, mapErrorUm, result };
}

export function fractionWithin(sigmas, limit) {
  return sigmas.filter((sigma) => Math.abs(sigma) <= limit).length / sigmas.length;
}

/** Sound runs may be told that their weather or their signal was poor. Any other finding names a fault that they lack. */
export function falseAlarms({ findings }) {
  return findings.filter(
    ({ code, severity }) => severity === "doubt" || !["phase-unsteady", "weak-signal"].includes(code),
  );
}

/** The usual run of a smooth dish in bad weather. */
export function stormyTruth(seed) {
  return {
    seed,
    gridSize: 35,
    references: [1, 2, 4, 5, 6, 7],
    frequenciesGHz: [93.25, 97.25],
    thermalNoise: 0.003,
    atmosphereUm: 150,
    atmosphereModel: "kolmogorov",
    secondaryOffsetMm: { x: 0.3, y: -0.4, z: 0.5 },
  };
}

const withDish = (truth, changes) => ({ ...truth, dish: { ...resolveDish(truth.antenna), ...changes } });
const withoutSettings = (files) => files.filter(({ name }) => name !== "run.json");
const negate = (files, column, chosen = () => true) =>
  editRows(files, (rows) => rows.map((row) => (chosen(row) ? row.with(column, -row[column]) : row)));
/** Mirrored or turned, these lie elsewhere. */
const UNEVEN_STRUTS = { anglesDeg: [20, 140, 260], widthM: 0.1 };

/** Each gives the files of a run with that fault, at a random size, and any options that mislead the reduction. */
export const FAULTS = {
  "Mirrored or turned map": (truth, { pick }) => ({
    files: negate(simulateRun(withDish(truth, { struts: UNEVEN_STRUTS })), pick([1, 2, 4])),
  }),
  "No cos(elevation)": (truth, { uniform }) => ({
    files: withoutSettings(simulateRun({ ...truth, offsets: "mount", elevationDeg: 5 + 65 * uniform() })),
  }),
  "Dish of another size": (truth, { pick, between }) => {
    const scale = (1 + between(0.01, 0.3)) ** pick([1, -1]);
    const { diameterM, focalLengthM } = resolveDish(truth.antenna);
    const dish = { diameterM: scale * diameterM, focalLengthM: scale * focalLengthM };
    return { files: withoutSettings(simulateRun(withDish(truth, dish))) };
  },
  "Resolved source": (truth, { between }) => ({
    files: simulateRun({
      ...truth,
      resolvedSource: { diameterArcsec: between(100, 500) / resolveDish(truth.antenna).diameterM },
    }),
  }),
  "Compressing receiver": (truth, { between }) => ({
    files: simulateRun({ ...truth, compressionDb: between(0.1, 6) }),
  }),
  "No phase": (truth) => ({ files: editRows(simulateRun(truth), (rows) => rows.map((row) => row.with(4, 0))) }),
  "Forgotten transmitter": (truth, { between, pick }) => {
    const { focalLengthM } = resolveDish(truth.antenna);
    const rangeM = focalLengthM ** 2 * between(12, 60);
    const refocusMm = pick([0, 1, 1]) * ((1170 * focalLengthM ** 2) / rangeM);
    return { files: withoutSettings(simulateRun({ ...truth, transmitter: { rangeM, refocusMm } })) };
  },
  "Panel past a quarter wave": (truth, { between, pick }) => {
    const radiusM = resolveDish(truth.antenna).diameterM / 2;
    const panels = {
      ringEdgesM: [0.1, 0.4, 0.6, 0.8, 1].map((edge) => edge * radiusM),
      panelsPerRing: [12, 16, 24, 32],
    };
    const heightUm = pick([1, -1]) * between(800, 1400);
    const [name, ...rest] = [pick(["2-1", "2-4", "3-6", "3-13"]), heightUm, heightUm, heightUm, heightUm];
    // Within λ/10 of half a wave, one frequency gives the data of a sound dish whose panel is a little out the other way.
    const ringM = (name.startsWith("2") ? 0.5 : 0.7) * radiusM;
    const surfaceUm = Math.abs(heightUm) / Math.hypot(1, ringM / (2 * resolveDish(truth.antenna).focalLengthM));
    const waves = surfaceUm / (299_792.458 / truth.frequenciesGHz[0]);
    return {
      files: simulateRun({ ...withDish(truth, { panels }), panelScrewsUm: { [name]: rest } }),
      panel: { name, heightUm },
      looksSound: truth.frequenciesGHz.length === 1 && Math.abs(waves - 0.5) < 0.1,
    };
  },
  "Some references conjugated": (truth, { pick }) => {
    const from = pick([2, 4, 5, 6]);
    return { files: negate(simulateRun({ ...truth, references: [1, 2, 4, 5, 6] }), 4, (row) => row[0] >= from) };
  },
  "Silent stretch": (truth, { uniform, normal, between }) => {
    const [start, length] = [0.35 + 0.3 * uniform(), between(0.01, 0.1)];
    const silence = (row) => [...row.slice(0, 3), truth.thermalNoise * Math.hypot(normal(), normal()), 360 * uniform()];
    const isSilent = (fraction) => fraction > start && fraction < start + length;
    return {
      files: editRows(simulateRun(truth), (rows) =>
        rows.map((row, i) => (isSilent(i / rows.length) ? silence(row) : row)),
      ),
    };
  },
  "Phase jump": (truth, { uniform, between }) => {
    const [from, jumpDeg] = [0.4 + 0.2 * uniform(), between(15, 180)];
    return {
      files: editRows(simulateRun(truth), (rows) =>
        rows.map((row, i) => row.with(4, row[4] + (i > from * rows.length ? jumpDeg : 0))),
      ),
    };
  },
};

/**
 * What becomes of a run with that fault: "refused", "doubted", "right" to 4σ, or "wrong".
 * With `looksSound`, no reduction could tell its data from a sound run's.
 */
export function outcomeOf(fault, seed) {
  const truth = randomTruth(seed, { timeColumn: "none" });
  const { files, panel, looksSound = false } = FAULTS[fault](truth, chooser(seed + 0.75));
  const [antenna] = reduceRun(files).antennas;
  if (antenna.status === "failed") return { outcome: "refused", looksSound };
  const { result, panels } = antenna;
  if (!result.quality.trusted) return { outcome: "doubted", looksSound, result };
  // A panel that is far out shifts the best focus too, so there it is the panel's move that must not be wrong.
  const isWrong = panel
    ? panels.panels
        .find(({ name }) => name === panel.name)
        .screws.some(({ words }) => (panel.heightUm > 0 ? /^raise/i : /^lower/i).test(words))
    : Object.entries(truth.secondaryOffsetMm).some(
        ([axis, want]) =>
          Math.abs(result.secondaryOffsetMm[axis] - want) > 4 * result.uncertainty.secondaryOffsetMm[axis],
      );
  return { outcome: isWrong ? "wrong" : "right", looksSound, result, truth, panel, panels };
}
