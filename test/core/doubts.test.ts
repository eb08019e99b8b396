import { describe, expect, it } from "vitest";
import { recommendFocus, simulateRun } from "../../core/index.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { outcomeOf } from "./random-runs.ts";
import { codesOf, editRows, expectNear, measure, reduce } from "./support.ts";

const { ovro } = BUILT_IN_DISHES;
const OFFSET = { x: 0.8, y: -1.2, z: 1.5 };
const RUN = {
  gridSize: 31,
  frequenciesGHz: [95],
  thermalNoise: 0.002,
  atmosphereUm: 15,
  roughnessUm: 25,
  secondaryOffsetMm: OFFSET,
};
const withoutSettings = (files) => files.filter(({ name }) => name !== "run.json");
const negate = (files, column, chosen = () => true) =>
  editRows(files, (rows, window) => rows.map((row) => (chosen(row, window) ? row.with(column, -row[column]) : row)));

/** The doubt with that code. Nothing is then to be adjusted. */
function doubtOf({ result }, code) {
  expect(result.findings.filter(({ severity }) => severity === "doubt").map((finding) => finding.code)).toContain(code);
  expect(result.quality.trusted).toBe(false);
  expect(Object.values(recommendFocus(result).action)).not.toContain("adjust");
  return result.findings.find((finding) => finding.code === code);
}

describe("a map whose shadows are not at the described struts", () => {
  const files = simulateRun({ ...RUN, dish: { ...ovro, struts: { anglesDeg: [20, 140, 260], widthM: 0.12 } } });

  it.each([
    ["flipAzimuth", 1],
    ["flipElevation", 2],
    ["conjugate", 4],
  ])("names %s, which mends it", (setting, column) => {
    const spoilt = negate(files, column);
    expect(doubtOf(reduce(spoilt), "struts-misplaced").numbers.settings).toEqual([setting]);
    const { result } = reduce(spoilt, { [setting]: true });
    expect(result.findings).toEqual([]);
    expectNear(result.secondaryOffsetMm, OFFSET, 0.25);
  });

  it.each([50010, 50045])("is doubted in run %i, which is too noisy for any one strut to be found", (seed) => {
    doubtOf(outcomeOf("Mirrored or turned map", seed), "struts-misplaced");
  });
});

it.each([
  ["Silent stretch", 59048],
  ["Silent stretch", 59330],
  ["Phase jump", 60114],
  ["Compressing receiver", 54149],
])("a fault near the limit of what shows (%s, run %i) is doubted, or within the uncertainties", (fault, seed) => {
  expect(["doubted", "right"]).toContain(outcomeOf(fault, seed).outcome);
});

it("azimuth offsets without cos(elevation) make the aperture oval, by that factor", () => {
  const files = withoutSettings(
    simulateRun({ ...RUN, gridSize: 41, stepArcmin: 0.8, offsets: "mount", elevationDeg: 35 }),
  );
  expectNear(doubtOf(reduce(files), "aperture-oval").numbers, { elevationDeg: 35 }, 4);
  expect(reduce(files, { offsets: "mount", elevationDeg: 35 }).result.findings).toEqual([]);
});

it.each([0.9, 0.94, 1.06, 1.15])("a dish %f times the stated size is measured", (scale) => {
  const files = simulateRun({ ...RUN, gridSize: 41, stepArcmin: 0.85, dish: { ...ovro, diameterM: 10.4 * scale } });
  expectNear(doubtOf(reduce(withoutSettings(files)), "aperture-size").numbers, { apparentM: 10.4 * scale }, 0.15);
});

it("a receiver that reads 2 dB low at the peak is caught", () => {
  const { result } = measure({ ...RUN, stepArcmin: 0.7, compressionDb: 2 });
  const { numbers } = result.findings.find(({ code }) => code === "receiver-nonlinear");
  expectNear(result.secondaryOffsetMm, { z: OFFSET.z }, 2 * result.uncertainty.secondaryOffsetMm.z);
  expectNear(numbers, { lowFraction: 10 ** (2 / 20) - 1 }, 0.06);
});

it("a source whose null crosses the dish is named", () => {
  // A disc's first null lies at 1.22 λ/θ: 22.7 m for 35″, which is 2.7 m beyond this baseline.
  const resolvedSource = { diameterArcsec: 35, baselinesM: [{ x: 20, y: 0 }] };
  doubtOf(measure({ ...RUN, thermalNoise: 0.001, references: [1], resolvedSource }), "source-resolved");
});

it("a transmitter that was refocused for, but not declared, is found with its range", () => {
  const files = simulateRun({ ...RUN, gridSize: 41, transmitter: { rangeM: 500, refocusMm: 40 } });
  expectNear(doubtOf(reduce(withoutSettings(files)), "source-nearby").numbers, { rangeM: 500 }, 150);
});

it.each([
  [
    "no-phase",
    "phases written as zero",
    () => reduce(editRows(simulateRun(RUN), (rows) => rows.map((row) => row.with(4, 0)))),
  ],
  ["step-too-coarse", "a BIMA scan read as OVRO", () => measure({ ...RUN, antenna: 9 }, { dish: "ovro" })],
  ["field-beyond-rim", "an OVRO scan read as BIMA", () => measure(RUN, { dish: "bima" })],
  [
    "aperture-dark",
    "an oversampled BIMA scan read as OVRO",
    () => measure({ ...RUN, antenna: 9, stepArcmin: 0.99 }, { dish: "ovro" }),
  ],
  [
    "wavefront-steep",
    "a transmitter too near for the scan's width",
    () => measure({ ...RUN, transmitter: { rangeM: 1000 } }),
  ],
  [
    "focus-uncertain",
    "a phase jump beside the peak",
    () =>
      reduce(
        editRows(simulateRun(RUN), (rows) =>
          rows.map((row, i) => row.with(4, row[4] + (i > 0.47 * rows.length ? 100 : 0))),
        ),
      ),
  ],
  [
    "field-beyond-rim",
    "powers in place of amplitudes",
    () => reduce(editRows(simulateRun(RUN), (rows) => rows.map((row) => row.with(3, row[3] ** 2)))),
  ],
  ["weak-signal", "a weak source", () => measure({ ...RUN, thermalNoise: 0.05 })],
  [
    "phase-unsteady",
    "a wild atmosphere",
    () => measure({ ...RUN, atmosphereUm: 290, references: [1], atmosphereIntegrations: 1 }, { keepReferences: [1] }),
  ],
  [
    "windows-opposite-sign",
    "one window of two conjugated",
    () => reduce(negate(simulateRun({ ...RUN, frequenciesGHz: [95, 96] }), 4, (_, window) => window === 2)),
  ],
  [
    "windows-opposite-sign",
    "one sideband conjugated",
    () => {
      const files = simulateRun({
        ...RUN,
        roughnessUm: 0,
        frequenciesGHz: [92, 93, 96, 97],
        secondaryOffsetMm: { z: 0.3 },
      });
      return reduce(negate(files, 4, (_, window) => window > 2));
    },
  ],
  [
    "refocus-doubtful",
    "a transmitter whose refocusing is not given",
    () => {
      const files = simulateRun({ ...RUN, gridSize: 41, transmitter: { rangeM: 1000, refocusMm: 17 } });
      return reduce(files, { transmitter: { rangeM: 1000 } });
    },
  ],
])("%s: %s", (code, _, attempt) => {
  doubtOf(attempt(), code);
});

it("one stray window of four is outweighed", () => {
  const run = { ...RUN, frequenciesGHz: [94, 95, 96, 97] };
  const stray = simulateRun({ ...run, seed: 2, secondaryOffsetMm: { z: -1 } });
  const { result } = reduce(simulateRun(run).map((file, k) => (file.name.includes("window2") ? stray[k] : file)));
  expectNear(result.secondaryOffsetMm, { z: 1.5 }, 0.06);
  expect(result.findings).toMatchObject([{ code: "windows-differ", severity: "warning", numbers: { windows: [2] } }]);
  expect(recommendFocus(result).action.z).toBe("adjust");
});

describe("references whose phases mirror the others' are a doubt, whichever are in the majority", () => {
  const files = simulateRun({ ...RUN, references: [1, 2, 4, 5, 6], secondaryOffsetMm: { z: 0.4 } });

  it.each([
    ["one", [5], [5]],
    ["two", [1, 2], [1, 2]],
    ["all but one", [1, 2, 4, 6], [5]],
  ])("%s conjugated", (_, wrong, named) => {
    const spoilt = negate(files, 4, (row) => wrong.includes(row[0]));
    expect(doubtOf(reduce(spoilt), "references-opposite-sign").numbers.references).toEqual(named);
    const { result } = reduce(spoilt, { excludeReferences: wrong });
    expect(result.quality.trusted).toBe(true);
    expectNear(result.secondaryOffsetMm, { z: 0.4 }, 0.08);
  });
});

describe("a panel more than a quarter wave out", () => {
  const panelOf = (frequenciesGHz, heightUm) => {
    const truth = {
      dish: "vla",
      gridSize: 45,
      frequenciesGHz,
      thermalNoise: 0.001,
      panelScrewsUm: { "3-5": Array.isArray(heightUm) ? heightUm : Array(4).fill(heightUm) },
    };
    const { result, panels } = measure(truth, { removeDiffraction: false });
    const others = panels.panels.filter(({ name }) => name !== "3-5");
    return { codes: codesOf(result), panel: panels.panels.find(({ name }) => name === "3-5"), others };
  };

  it.each([2400, -3000])("is %i µm out, as two frequencies tell", (heightUm) => {
    const { codes, panel } = panelOf([41, 45], heightUm);
    expectNear(panel, { meanErrorUm: heightUm }, 0.2 * Math.abs(heightUm));
    expect(codes).toContain("phase-unwrapped");
  });

  it.each([[[2400, 2400, 2400, 2400]], [[1500, 1500, 2600, 2600]], [[0, 0, 2600, 2600]]])(
    "has its screws at %j put back, and its neighbours' left nearly alone",
    (heightsUm) => {
      const { panel, others } = panelOf([41, 45], heightsUm);
      // The panel also pulls the fitted focus, about which all are levelled. That is up to a tenth of its height.
      for (const [k, { moveUm }] of panel.screws.entries()) expectNear({ moveUm }, { moveUm: -heightsUm[k] }, 350);
      expect(Math.max(...others.flatMap(({ screws }) => screws.map(({ moveUm }) => Math.abs(moveUm))))).toBeLessThan(
        260,
      );
    },
  );

  it.each([57054, 57063, 57110])("is unwrapped as a whole in run %i, where it is nearly half a wave out", (seed) => {
    const { panel, panels } = outcomeOf("Panel past a quarter wave", seed);
    const { screws } = panels.panels.find(({ name }) => name === panel.name);
    expect(screws).toHaveLength(4);
    for (const screw of screws) expectNear(screw, { moveUm: -panel.heightUm }, 0.3 * Math.abs(panel.heightUm));
  });

  it("does not have its dark edge taken for a fifth strut", () => {
    expect(outcomeOf("Panel past a quarter wave", 57131).result.fitRegion.strutAnglesDeg).toHaveLength(4);
  });

  it("gets no move from one frequency", () => {
    const { codes, panel } = panelOf([43], 2400);
    expect(panel.ambiguous).toBe(true);
    expect(panel.screws.filter(({ moveUm }) => moveUm !== 0)).toEqual([]);
    expect(codes).toContain("phase-ambiguous");
  });

  it.each([57004, 57025])("is not moved the wrong way where it is barely resolved, as in run %i", (seed) => {
    expect(outcomeOf("Panel past a quarter wave", seed).outcome).toBe("right");
  });
});

it("a clean, even-sized scan with repeated integrations has no finding", () => {
  expect(measure({ antenna: 9, gridSize: 32, frequenciesGHz: [95], integrationsPerPoint: 2 }).result.findings).toEqual(
    [],
  );
});
