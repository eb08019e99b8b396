import { describe, expect, it } from "vitest";
import { rms } from "../../core/numerics/statistics.ts";
import { FAULTS, falseAlarms, fractionWithin, outcomeOf, randomTruth, stormyTruth, study } from "./random-runs.ts";
import { expectNear } from "./support.ts";

// `npm run bench:coverage` is the full study. With few runs, the quantities are pooled.

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe.each([
  ["of all kinds", {}],
  ["with one reference and one window", { references: [1], frequenciesGHz: [97.75] }],
])("in sound runs %s", (_, overrides) => {
  const studies = seeds(30).map((seed) => study(randomTruth(seed, { gridSize: 25, ...overrides })));

  it("the 1σ interval holds the truth 60 to 80 per cent of the time", () => {
    const sigmas = studies.flatMap((each) => Object.values(each.sigmas));
    expectNear({ fraction: fractionWithin(sigmas, 1) }, { fraction: 0.7 }, 0.1);
    expect(fractionWithin(sigmas, 3)).toBeGreaterThan(0.95);
  });

  it("none is doubted, and at most one is told of a fault", () => {
    expect(studies.flatMap(({ result }) => result.quality.doubts)).toEqual([]);
    expect(studies.filter(({ result }) => falseAlarms(result).length).length).toBeLessThanOrEqual(1);
  });
});

it("under 150 µm of atmosphere, focus is good to 0.07 mm in y and 0.06 mm in z, and the map to 15 µm", () => {
  const studies = seeds(16).map((seed) => study(stormyTruth(seed)));
  expect(rms(studies.map(({ errors }) => errors["secondaryOffsetMm.y"]))).toBeLessThan(0.07);
  expect(rms(studies.map(({ errors }) => errors["secondaryOffsetMm.z"]))).toBeLessThan(0.06);
  expect(rms(studies.map(({ mapErrorUm }) => mapErrorUm))).toBeLessThan(15);
});

it.each(Object.keys(FAULTS))("no result is both trusted and wrong: %s", (fault) => {
  expect(seeds(5).map((seed) => outcomeOf(fault, seed).outcome)).not.toContain("wrong");
});
