import { describe, expect, test } from "vitest";
import { planPointings, planScan } from "../../../core/campaign/plan-scan.ts";
import { simulateRun } from "../../../core/simulate/simulate-run.ts";
import { BUILT_IN_DISHES } from "../../../core/telescope/built-in.ts";
import { codesOf, measure } from "../support.ts";

const { ovro, bima, "alma-dv": alma } = BUILT_IN_DISHES;
const MEMO = { frequencyGHz: 97.75, gridSize: 41, snr: 500 };

test("the memo's scans have its steps, 42 visits, and take 5.5 hours", () => {
  const plan = planScan(ovro, MEMO);
  expect([plan.stepArcmin, planScan(bima, MEMO).stepArcmin]).toEqual([0.99, 1.687].map((v) => expect.closeTo(v, 3)));
  expect(plan).toMatchObject({ visits: 42, extentArcmin: expect.closeTo(39.6, 1), findings: [] });
  expect(plan.durationS / 3600).toBeCloseTo(5.5, 1);
});

test("the pointings are those that a simulated scan records, in its order", () => {
  const plan = planScan(ovro, { ...MEMO, gridSize: 9, rowsPerVisit: 2 });
  const [, { bytes }] = simulateRun({ gridSize: 9, rowsPerVisit: 2, frequenciesGHz: [97.75], references: [1] });
  const rows = new TextDecoder().decode(bytes).trim().split("\n").slice(1);
  expect(planPointings(plan).map(({ dazArcmin, delArcmin }) => [dazArcmin, delArcmin])).toEqual(
    rows.map((row) => row.split(",").slice(1, 3)).map((cells) => cells.map((cell) => expect.closeTo(Number(cell), 2))),
  );
  expect(rows).toHaveLength(plan.pointings);
});

test.each([
  ["ovro", { frequencyGHz: 97.75, gridSize: 41, snr: 2000 }],
  ["alma-dv", { frequencyGHz: 104, resolutionM: 0.25, snr: 10_000 }],
  ["meerkat", { frequencyGHz: 12, gridSize: 27, snr: 2000 }],
  ["vla", { frequencyGHz: 43, gridSize: 21, snr: 1000 }],
])("a scan of %s that is simulated from a plan has its resolution, and its noise within 30 %%", (dish, request) => {
  const { gridSize, stepArcmin, frequencyGHz, snr, noiseUm, resolutionM } = planScan(BUILT_IN_DISHES[dish], request);
  const scan = { dish, gridSize, stepArcmin, frequenciesGHz: [frequencyGHz], references: [1], decimals: 6 };
  // The dish is perfect, so all that its map shows is noise.
  const { result } = measure({ ...scan, thermalNoise: 1 / snr });
  expect(Math.abs(result.surfaceRmsUm.final / noiseUm - 1)).toBeLessThan(0.3);
  expect(result.resolutionM / resolutionM).toBeCloseTo(1, 1);
});

test("a wide scan of an offset dish gets a step at which its depth does not alias", () => {
  const { gridSize, stepArcmin, resolutionM } = planScan(BUILT_IN_DISHES.meerkat, {
    frequencyGHz: 1.3,
    resolutionM: 0.52,
  });
  expect([gridSize, resolutionM <= 0.52]).toEqual([31, true]);
  const { result } = measure({
    dish: "meerkat",
    gridSize,
    stepArcmin,
    frequenciesGHz: [1.3],
    references: [1],
    decimals: 7,
  });
  // The dish is perfect. The memo's step leaves over 200 µm.
  expect(result.surfaceRmsUm.final).toBeLessThan(40);
  expect(codesOf(result)).not.toContain("scan-undersampled");
});

describe("the grid", () => {
  test("is the least odd one that gives the resolution", () => {
    const { gridSize, resolutionM } = planScan(ovro, { frequencyGHz: 95, resolutionM: 0.3 });
    expect([gridSize % 2, resolutionM <= 0.3]).toEqual([1, true]);
    expect(planScan(ovro, { frequencyGHz: 95, gridSize: gridSize - 2 }).resolutionM).toBeGreaterThan(0.3);
  });

  test("by default puts over two elements across the narrowest panel, and a coarser one is warned of", () => {
    // Ring 1 of ALMA's DV dish is 0.43 m wide on average.
    const plan = planScan(alma, { frequencyGHz: 104, snr: 1000 });
    expect(plan).toMatchObject({ resolutionM: expect.closeTo(0.18, 1), findings: [] });
    expect(codesOf(planScan(alma, { frequencyGHz: 104, gridSize: 21 }))).toEqual([
      "plan-too-coarse",
      "plan-snr-assumed",
    ]);
  });

  test.each([
    [{ frequencyGHz: 95 }, "no panel layout"],
    [{ ...MEMO, resolutionM: 1 }, "not both"],
    [{ frequencyGHz: 95, resolutionM: 0.01 }, "the largest is 257"],
    [{ frequencyGHz: 0.5, gridSize: 41 }, "the most is 60°"],
    [{ frequencyGHz: 95, gridSize: 41, fluxJy: 20 }, "all three"],
  ])("refuses %o", (request, words) => {
    expect(() => planScan(ovro, request)).toThrow(words);
  });
});

test("the signal-to-noise ratio follows the radiometer equation, and a resolved source loses some", () => {
  const request = { frequencyGHz: 100, gridSize: 41, fluxJy: 10, sefdJy: 1e4, bandwidthMHz: 500, references: 5 };
  expect(planScan(ovro, request).snr).toBeCloseTo(158.1, 1);
  expect(codesOf(planScan(ovro, { ...request, sourceArcsec: 0.5, baselineM: 100 }))).toEqual([]);
  // A disc's visibility is a half at θ b / λ = 0.705, and null at 1.22.
  const half = planScan(ovro, { ...request, sourceArcsec: 4.36, baselineM: 100 });
  expect(half.snr).toBeCloseTo(79, 0);
  expect(half.warnings).toEqual([expect.stringMatching(/sees 50 % of its flux. That costs signal/)]);
  expect(planScan(ovro, { ...request, sourceArcsec: 4.36, baselineM: 170 }).warnings[0]).toContain("under 168 m");
});

test("a transmitter needs a refocus in the near field, and can be too near for the grid", () => {
  const at = (rangeM, gridSize) => planScan(alma, { frequencyGHz: 104, snr: 1000, rangeM, gridSize });
  // ALMA's own scans, 1.64° wide at 315 m, move the feed out by about 0.1 m.
  expect(at(315, 119).findings).toMatchObject([
    { code: "plan-near-field", numbers: { refocusMm: expect.closeTo(100, -1) } },
  ]);
  expect(codesOf(at(100, 119))).toContain("plan-range-too-near");
  expect(codesOf(at(200_000, 119))).toEqual([]);
});
