// How often the uncertainties hold the truth, and how often a result is trusted and wrong. docs/accuracy.md explains.
// Usage: npm run bench:coverage [-- RUNS [PART]], where PART is sound, storm or faults.
import { rms, sum } from "../../core/numerics/statistics.ts";
import {
  FAULTS,
  falseAlarms,
  fractionWithin,
  outcomeOf,
  randomTruth,
  stormyTruth,
  study,
} from "../core/random-runs.ts";

const runs = Number(process.argv[2] ?? 300);
const seeds = (count, first) => Array.from({ length: Math.ceil(count) }, (_, run) => first + run);
const tally = (names) => names.reduce((counts, name) => Object.assign(counts, { [name]: (counts[name] ?? 0) + 1 }), {});

function sound() {
  const kinds = {
    "All kinds": {},
    "One reference, one window": { references: [1], frequenciesGHz: [97.75] },
    "Smooth dish": { roughnessUm: 0 },
  };
  const table = {};
  for (const [index, [kind, overrides]] of Object.entries(kinds).entries()) {
    const studies = seeds(runs, 10_000 * (index + 1)).map((seed) => study(randomTruth(seed, overrides)));
    for (const quantity of Object.keys(studies[0].sigmas)) {
      const sigmas = studies.map((each) => each.sigmas[quantity]);
      const [one, three] = [1, 3].map((limit) => (100 * fractionWithin(sigmas, limit)).toFixed(0));
      table[quantity] = { ...table[quantity], [kind]: `${one} (${three})` };
    }
    const alarms = studies.map(({ result }) => falseAlarms(result)).filter(({ length }) => length);
    const doubted = studies.filter(({ result }) => !result.quality.surfaceTrusted).length;
    console.log(
      `${kind}: ${doubted} doubted, ${alarms.length} told of a fault`,
      tally(alarms.flat().map(({ code }) => code)),
    );
  }
  console.log(`Per cent of ${runs} sound runs with the truth inside 1σ (and 3σ)`);
  console.table(table);
}

function storm() {
  const table = {};
  for (const selfCalibrate of [false, true]) {
    const studies = seeds(runs / 5, 40_000).map((seed) => study(stormyTruth(seed), { selfCalibrate }));
    const row = { "map (µm)": rms(studies.map(({ mapErrorUm }) => mapErrorUm)).toFixed(1) };
    for (const axis of ["x", "y", "z"]) {
      const [errors, sigmas] = ["errors", "sigmas"].map((key) =>
        studies.map((each) => each[key][`secondaryOffsetMm.${axis}`]),
      );
      row[`${axis} (mm)`] = `${rms(errors).toFixed(3)} (${(100 * fractionWithin(sigmas, 1)).toFixed(0)} %)`;
    }
    const sigmas = studies.map((each) => each.sigmas.trueSurfaceRmsUm);
    row["RMS inside 1σ"] = `${(100 * fractionWithin(sigmas, 1)).toFixed(0)} %`;
    table[`selfCalibrate: ${selfCalibrate}`] = row;
  }
  console.log(`RMS errors in ${Math.ceil(runs / 5)} runs under 150 µm of atmosphere (and how many are inside 1σ)`);
  console.table(table);
}

function faults() {
  const table = {};
  for (const [index, fault] of [...Object.keys(FAULTS), null].entries()) {
    for (const seed of seeds(runs / 2, 50_000 + 1000 * index)) {
      const { outcome, wrong, looksSound } = outcomeOf(fault, seed);
      const row = looksSound ? `${fault}, which looks sound` : (fault ?? "None");
      table[row] ??= { refused: 0, doubted: 0, right: 0, wrong: 0, focus: 0, map: 0, screws: 0 };
      for (const key of [outcome, ...wrong]) table[row][key]++;
    }
  }
  console.log("Runs by their fault: refused, doubted, trusted and right, or trusted and wrong, and in which result");
  console.table(table);
  const { None: sound, ...faulty } = table;
  const total = (rows) => sum(rows.map(({ refused, doubted, right, wrong }) => refused + doubted + right + wrong));
  const wrongAmong = (rows) => `${sum(rows.map(({ wrong }) => wrong))} of ${total(rows)}`;
  const withTrace = Object.keys(FAULTS).flatMap((fault) => table[fault] ?? []);
  console.log(
    `Trusted and wrong: ${wrongAmong(Object.values(faulty))}; without those that look sound, ${wrongAmong(withTrace)}`,
  );
  console.log(`Sound runs that were doubted or refused: ${sound.doubted + sound.refused} of ${total([sound])}`);
}

for (const [name, part] of Object.entries({ sound, storm, faults })) if ((process.argv[3] ?? name) === name) part();
