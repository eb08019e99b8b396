import { describe, expect, it } from "vitest";
import { compareReductions, simulateRun } from "../../core/index.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { randomTruth } from "./coverage-study.ts";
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

describe("panels", () => {
  const runs = {
    sma: { dish: "sma", gridSize: 49, frequenciesGHz: [230] },
    vla: { dish: "vla", gridSize: 55, frequenciesGHz: [86] },
    "alma-dv": { dish: "alma-dv", gridSize: 65, frequenciesGHz: [104] },
  };

  it.each(Object.keys(runs))("on %s, making the moves removes over 70 per cent of the error", (name) => {
    const { normal } = seededRandom(4);
    const displaced = Object.fromEntries(
      panelOutlines(BUILT_IN_DISHES[name].panels).map((panel) => {
        const levelUm = 50 * normal();
        return [panel.name, panel.screws.map(() => levelUm + 25 * normal())];
      }),
    );
    const run = { ...runs[name], references: [1], thermalNoise: 0.0002 };
    const before = measure({ ...run, panelScrewsUm: displaced });
    const moved = Object.fromEntries(
      before.panels.panels.map((panel) => [
        panel.name,
        displaced[panel.name].map((um, i) => um + (panel.screws[i]?.moveUm ?? 0)),
      ]),
    );
    const afterUm = measure({ ...run, panelScrewsUm: moved, seed: 2 }).result.surfaceRmsUm.final;
    expect(afterUm).toBeLessThan(0.3 * before.result.surfaceRmsUm.final);
    expectNear(before.panels, { rmsAfterUm: afterUm }, 0.06 * before.panels.rmsBeforeUm);
  });

  it("numbers VLA's clockwise from the top, and lowers a raised one along the normal", () => {
    const { maps, panels } = measure({ ...runs.vla, references: [1], panelScrewsUm: { "5-2": [200, 200, 200, 200] } });
    // Ring 5 has 40 panels, so the second is centred 13.5° right of the top, 10 m out.
    expect(valueAt(maps.surfaceUm, 2.33, 9.73)).toBeGreaterThan(150);
    for (const screw of panels.panels.find(({ name }) => name === "5-2").screws) {
      expectNear(screw, { moveUm: -200 }, 20);
      expect(screw.words).toMatch(/^Lower \d+ µm, away from the secondary$/);
    }
  });

  it("gives a poorly resolved panel a mean only, and says so", () => {
    const { panels, warnings } = measure({ ...runs["alma-dv"], gridSize: 25, references: [1] }).panels;
    const coarse = panels.filter(({ fit }) => fit === "mean");
    expect(coarse.length).toBeGreaterThan(100);
    for (const { screws } of coarse) expect(new Set(screws.map(({ moveUm }) => moveUm)).size).toBe(1);
    expect(warnings.join()).toMatch(/mean only/);
  });

  it("are all to be left alone if the result is not trusted", () => {
    const { result, panels } = measure({ ...runs.sma, references: [1], thermalNoise: 0.02 });
    expect(result.quality.trusted).toBe(false);
    const words = new Set(panels.panels.flatMap(({ screws }) => screws.map((screw) => screw.words)));
    expect([...words]).toEqual(["Leave: the data are too poor to trust"]);
    expect(panels.warnings[0]).toMatch(/Turn no screw/);
  });

  it("are not invented for CARMA's dishes", () => expect(measure(RUN).panels).toBeNull());
});
