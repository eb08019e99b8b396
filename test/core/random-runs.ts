import { reduceRun, simulateRun } from "../../core/index.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { mean, rms } from "../../core/numerics/statistics.ts";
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

const simulated = (truth) => ({ truth, files: simulateRun(truth) });
/** A run whose settings, and so whose dish and transmitter, are not told. */
const undescribed = (truth) => ({ truth, files: withoutSettings(simulateRun(truth)), isUndescribed: true });
const edited = (truth, edit) => ({ truth, files: editRows(simulateRun(truth), edit) });
const RAD_PER_DEG = Math.PI / 180;
export const times = (row, factor, turnDeg) => [...row.slice(0, 3), row[3] * factor, row[4] + turnDeg];
export function plus(row, amplitude, phaseDeg) {
  const [x, y] = [Math.cos, Math.sin].map(
    (part) => row[3] * part(row[4] * RAD_PER_DEG) + amplitude * part(phaseDeg * RAD_PER_DEG),
  );
  return [...row.slice(0, 3), Math.hypot(x, y), Math.atan2(y, x) / RAD_PER_DEG];
}
const isVisit = (row) => row[1] === 0 && row[2] === 0;
const elevationsOf = (rows) => [...new Set(rows.map((row) => row[2]))].sort((a, b) => a - b);
const onGrid = (truth) => ({
  ...truth,
  scan: "grid",
  outerScaleIntegrations: Math.min(200, truth.outerScaleIntegrations),
});
const TWO_OR_MORE = [97.75, 92.25, 96.75, 93.25];

/** Each gives the files of a run with that fault, at a random size, and the truth that they were made from. */
export const FAULTS = {
  "Mirrored or turned map": (truth, { pick }) => {
    const run = simulated(withDish(truth, { struts: UNEVEN_STRUTS }));
    return { ...run, files: negate(run.files, pick([1, 2, 4])) };
  },
  "No cos(elevation)": (truth, { uniform }) =>
    undescribed({ ...truth, offsets: "mount", elevationDeg: 5 + 65 * uniform() }),
  "Dish of another size": (truth, { pick, between }) => {
    const scale = (1 + between(0.01, 0.3)) ** pick([1, -1]);
    const { diameterM, focalLengthM } = resolveDish(truth.antenna);
    return undescribed(withDish(truth, { diameterM: scale * diameterM, focalLengthM: scale * focalLengthM }));
  },
  "Resolved source": (truth, { between }) =>
    simulated({
      ...truth,
      resolvedSource: { diameterArcsec: between(100, 500) / resolveDish(truth.antenna).diameterM },
    }),
  "Compressing receiver": (truth, { between }) => simulated({ ...truth, compressionDb: between(0.1, 6) }),
  "No phase": (truth) => edited(truth, (rows) => rows.map((row) => row.with(4, 0))),
  "Forgotten transmitter": (truth, { between, pick }) => {
    const { focalLengthM } = resolveDish(truth.antenna);
    const rangeM = focalLengthM ** 2 * between(12, 60);
    const refocusMm = pick([0, 1, 1]) * ((1170 * focalLengthM ** 2) / rangeM);
    return undescribed({ ...truth, transmitter: { rangeM, refocusMm } });
  },
  "Panel past a quarter wave": (truth, { between, pick }) => {
    const radiusM = resolveDish(truth.antenna).diameterM / 2;
    const panels = panelsOf(truth.antenna);
    const heightUm = pick([1, -1]) * between(800, 1400);
    const [name, ...rest] = [pick(["2-1", "2-4", "3-6", "3-13"]), heightUm, heightUm, heightUm, heightUm];
    // Within λ/10 of half a wave, one frequency gives the data of a sound dish whose panel is a little out the other way.
    const ringM = (name.startsWith("2") ? 0.5 : 0.7) * radiusM;
    const surfaceUm = Math.abs(heightUm) / Math.hypot(1, ringM / (2 * resolveDish(truth.antenna).focalLengthM));
    const waves = surfaceUm / (299_792.458 / truth.frequenciesGHz[0]);
    return {
      ...simulated({ ...withDish(truth, { panels }), panelScrewsUm: { [name]: rest } }),
      panel: { name, heightUm },
      looksSound: truth.frequenciesGHz.length === 1 && Math.abs(waves - 0.5) < 0.1,
    };
  },
  "Some references conjugated": (truth, { pick }) => {
    const from = pick([2, 4, 5, 6]);
    return { truth, files: negate(simulateRun({ ...truth, references: [1, 2, 4, 5, 6] }), 4, (row) => row[0] >= from) };
  },
  "Silent stretch": (truth, { uniform, normal, between }) => {
    const [start, length] = [0.35 + 0.3 * uniform(), between(0.01, 0.1)];
    const silence = (row) => [...row.slice(0, 3), truth.thermalNoise * Math.hypot(normal(), normal()), 360 * uniform()];
    const isSilent = (fraction) => fraction > start && fraction < start + length;
    return edited(truth, (rows) => rows.map((row, i) => (isSilent(i / rows.length) ? silence(row) : row)));
  },
  "Phase jump": (truth, { uniform, between }) => {
    const [from, jumpDeg] = [0.4 + 0.2 * uniform(), between(15, 180)];
    return edited(truth, (rows) => rows.map((row, i) => times(row, 1, i > from * rows.length ? jumpDeg : 0)));
  },
  Interference: (truth, { uniform, between }) => {
    const [fraction, largest] = [between(0.001, 0.03), between(0.03, 1)];
    return edited(truth, (rows) => {
      let spike = false;
      return rows.map((row) => {
        if (row[0] === truth.references[0])
          spike = uniform() < fraction && [largest * (0.3 + 0.7 * uniform()), 360 * uniform()];
        return spike ? plus(row, ...spike) : row;
      });
    });
  },
  "Rows turned in phase": (truth, { uniform, pick, between }) => {
    const [places, turnDeg] = [Array.from({ length: pick([1, 2, 3]) }, uniform), pick([180, between(40, 180)])];
    return edited(onGrid(truth), (rows) => {
      const elevations = elevationsOf(rows);
      const turned = places.map((place) => elevations[Math.floor(place * elevations.length)]);
      return rows.map((row) => times(row, 1, turned.includes(row[2]) && !isVisit(row) ? turnDeg : 0));
    });
  },
  "Cross-talk": (truth, { uniform, between }) => {
    const [level, phaseDeg] = [between(0.001, 0.03), 360 * uniform()];
    return edited(truth, (rows) => rows.map((row) => plus(row, level, phaseDeg)));
  },
  "Ground reflection": (truth, { uniform, between }) => {
    const [level, phaseDeg, shift] = [between(0.01, 0.2), 360 * uniform(), 3 + Math.floor(8 * uniform())];
    return edited({ ...onGrid(truth), gridSize: truth.gridSize | 1 }, (rows) => {
      const elevations = elevationsOf(rows);
      const byPlace = new Map(rows.map((row) => [row.slice(0, 3).join(), row]));
      return rows.map((row) => {
        const source = byPlace.get([row[0], row[1], elevations[elevations.indexOf(row[2]) + shift]].join());
        return source ? plus(row, level * source[3], source[4] + phaseDeg) : row;
      });
    });
  },
  "Two gain ranges": (truth, { pick, between, normal }) => {
    const [from, factor, turnDeg] = [between(0.05, 0.6), 1 + 0.05 * normal(), pick([1, -1]) * between(3, 30)];
    return edited(truth, (rows) => rows.map((row) => (row[3] > from ? times(row, factor, turnDeg) : row)));
  },
  "Attenuator steps": (truth, { normal, pick }) => {
    const visitsPerBlock = pick([2, 3, 6]);
    return edited(onGrid(truth), (rows) => {
      const blocks = new Map(truth.references.map((id) => [id, { visits: 0, gain: [1, 0] }]));
      const count = truth.references.length;
      // A block ends with a visit, which is taken again with the next block's gain.
      return rows.flatMap((_, i) => {
        if (i % count) return [];
        const integration = rows.slice(i, i + count);
        const withGains = () => integration.map((row) => times(row, ...blocks.get(row[0]).gain));
        const before = withGains();
        if (!isVisit(rows[i]) || ++blocks.get(rows[i][0]).visits % visitsPerBlock) return before;
        for (const block of blocks.values()) block.gain = [Math.exp(0.25 * normal()), 30 * normal()];
        return [...before, ...withGains()];
      });
    });
  },
  "Set-up scans": (truth, { uniform, between }) => {
    const gains = [0, 1].map(() => [between(0.3, 4), 360 * uniform()]);
    return edited(onGrid(truth), (rows) => {
      const visit = rows.slice(0, truth.references.length);
      return [
        ...gains.flatMap((gain) =>
          Array(10)
            .fill(visit.map((row) => times(row, ...gain)))
            .flat(),
        ),
        ...rows,
      ];
    });
  },
  "Some windows conjugated": (truth, { pick }) => {
    const from = pick([2, 3, 4]);
    return edited({ ...truth, frequenciesGHz: TWO_OR_MORE }, (rows, window) =>
      rows.map((row) => (window >= from ? row.with(4, -row[4]) : row)),
    );
  },
  "Window cut short": (truth, { uniform }) => {
    const kept = 0.6 + 0.35 * uniform();
    return edited({ ...truth, frequenciesGHz: TWO_OR_MORE.slice(0, 2) }, (rows, window) =>
      window === 2 ? rows.slice(0, kept * rows.length) : rows,
    );
  },
};

function panelsOf(antenna) {
  const radiusM = resolveDish(antenna).diameterM / 2;
  return { ringEdgesM: [0.1, 0.4, 0.6, 0.8, 1].map((edge) => edge * radiusM), panelsPerRing: [12, 16, 24, 32] };
}

/** The results that are trusted and yet wrong, of "focus", "map" and "screws". */
function wrongResults({ truth, panel }, { result, maps, panels }) {
  const { quality, secondaryOffsetMm, uncertainty } = result;
  // A panel that is far out shifts the best focus and the map too, so there it is the panel's move that is judged.
  if (panel) {
    const { screws } = panels.panels.find(({ name }) => name === panel.name);
    return screws.some(({ words }) => (panel.heightUm > 0 ? /^raise/i : /^lower/i).test(words)) ? ["screws"] : [];
  }
  const isFocusWrong = Object.entries(truth.secondaryOffsetMm).some(
    ([axis, want]) => Math.abs(secondaryOffsetMm[axis] - want) > 4 * uncertainty.secondaryOffsetMm[axis],
  );
  const { trueUm, measuredUm, region } = trueSurface(truth, maps.surfaceUm);
  // A quarter of the surface is allowed for the detail that is too fine for the scan.
  const allowedUm = Math.hypot(2 * quality.mapNoiseUm, 0.25 * rms(trueUm));
  const isMapWrong = rms(trueUm.map((um, i) => um - measuredUm[i])) > allowedUm;
  const leavesItWorse = ({ onWorkSheet, screws, innerRadiusM, outerRadiusM, startDeg, endDeg }) => {
    if (!onWorkSheet) return false;
    const heightsUm = trueUm.filter((_, i) => {
      const [radiusM, angleDeg] = [
        Math.hypot(region.xM[i], region.yM[i]),
        Math.atan2(region.yM[i], region.xM[i]) / RAD_PER_DEG,
      ];
      return (
        radiusM > innerRadiusM &&
        radiusM < outerRadiusM &&
        (angleDeg - Math.min(startDeg, endDeg) + 720) % 360 < Math.abs(endDeg - startDeg)
      );
    });
    const [beforeUm, moveUm] = [mean(heightsUm), mean(screws.map((screw) => screw.moveUm))];
    const sigmaUm = mean(screws.map((screw) => screw.uncertaintyUm));
    return Math.abs(beforeUm + moveUm) > Math.abs(beforeUm) + Math.hypot(4 * sigmaUm, allowedUm);
  };
  return [
    quality.trusted && isFocusWrong && "focus",
    quality.surfaceTrusted && isMapWrong && "map",
    panels.panels.some(leavesItWorse) && "screws",
  ].filter(Boolean);
}

/**
 * What becomes of a run with that fault: "refused", "doubted" (its surface at least), "right", or "wrong" in a result
 * that is trusted. With `looksSound`, no reduction could tell its data from a sound run's. With no fault, the run is sound.
 */
export function outcomeOf(fault, seed) {
  const sound = randomTruth(seed, { timeColumn: "none" });
  const run = fault ? FAULTS[fault](sound, chooser(seed + 0.75)) : simulated(sound);
  const { truth, files, panel, isUndescribed, looksSound = false } = run;
  const dish = {
    ...resolveDish(truth.antenna, isUndescribed ? undefined : truth.dish),
    panels: panelsOf(truth.antenna),
  };
  const [antenna] = reduceRun(files, { dish }).antennas;
  if (antenna.status === "failed") return { outcome: "refused", looksSound, wrong: [] };
  const { result, panels } = antenna;
  const wrong = wrongResults(run, antenna);
  const outcome = wrong.length ? "wrong" : result.quality.surfaceTrusted ? "right" : "doubted";
  return { outcome, wrong, looksSound, result, truth, panel, panels, maps: antenna.maps };
}
