import { describe, expect, it } from "vitest";
import { compareReductions, simulateRun } from "../../core/index.ts";
import { randomTruth } from "./random-runs.ts";
import { expectNear, measure, reduce, valueAt } from "./support.ts";

const RUN = { gridSize: 31, frequenciesGHz: [93, 97], roughnessUm: 25, thermalNoise: 0.003, atmosphereUm: 10 };
const BUMP = { xM: 3, yM: 0.8, heightUm: 200, sizeM: 1.2 };

describe("regions", () => {
  it("are found high and low, with place, size and height", () => {
    const dip = { xM: -0.5, yM: -2.8, heightUm: -150, sizeM: 1.2 };
    const { regions } = measure({ ...RUN, roughnessUm: 5, bumps: [BUMP, dip] }).result;
    expect(regions.slice(0, 2).map(({ direction }) => direction)).toEqual(["high", "low"]);
    for (const [i, { heightUm, ...place }] of [BUMP, dip].entries()) {
      expectNear(regions[i], place, 0.2);
      expectNear(regions[i], { heightUm }, 30);
    }
  });

  it("are not found on a perfect dish with noise", () => {
    for (let seed = 0; seed < 12; seed++)
      expect(measure(randomTruth(seed, { roughnessUm: 0 })).result.regions).toEqual([]);
  });

  it("are not found on a perfect dish with a weak source", () => {
    for (let seed = 0; seed < 4; seed++)
      expect(measure({ seed, frequenciesGHz: [95], references: [1], thermalNoise: 0.015 }).result.regions).toEqual([]);
  });
});

describe("comparing two runs", () => {
  const baseline = measure({ ...RUN, secondaryOffsetMm: { z: -0.4 } });

  it.each([31, 48])("shows a new bump and the change in focus, from a grid of %i", (gridSize) => {
    const { comparison, differenceUm } = compareReductions(measure({ ...RUN, gridSize, bumps: [BUMP] }), baseline);
    expectNear(comparison.focusChangeMm, { z: 0.4 }, 0.05);
    expect(comparison.regions[0].direction).toBe("high");
    expectNear(comparison.regions[0], { xM: 3, yM: 0.8 }, 0.15);
    expect(valueAt(differenceUm, 3, 0.8)).toBeGreaterThan(150);
  });

  it("leaves only noise when the dish has not changed", () => {
    const [a, b] = [1, 2].map((seed) => measure({ ...RUN, roughnessUm: 0, atmosphereUm: 0, seed }));
    const { comparison } = compareReductions(a, b);
    expectNear(comparison, { noisePerMapUm: a.result.surfaceRmsUm.final }, 1);
    expectNear(comparison, { differenceRmsUm: comparison.expectedDifferenceRmsUm }, 1);
    expect(comparison.regions).toEqual([]);
  });

  it.each([{ innerRadiusM: 2 }, { strutWidthM: 1.5 }])("finds no change in focus when only %o changes", (fitRegion) => {
    const files = simulateRun({ ...RUN, roughnessUm: 40 });
    const { comparison } = compareReductions(reduce(files, { fitRegion }), reduce(files));
    for (const axis of ["x", "y", "z"])
      expect(Math.abs(comparison.focusChangeMm[axis])).toBeLessThan(3 * comparison.focusChangeUncertaintyMm[axis]);
  });

  it("is not trusted if the baseline is not", () => {
    expect(compareReductions(baseline, baseline).comparison.trusted).toBe(true);
    expect(compareReductions(baseline, measure({ ...RUN, thermalNoise: 0.1 })).comparison.trusted).toBe(false);
  });

  it("refuses different dishes", () => {
    expect(() => compareReductions(measure({ ...RUN, antenna: 9 }), baseline)).toThrow(/different dishes/);
  });
});
