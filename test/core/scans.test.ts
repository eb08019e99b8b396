import { describe, expect, it } from "vitest";
import { simulateRun } from "../../core/index.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { rms } from "../../core/numerics/statistics.ts";
import { codesOf, editRows, expectNear, measure, reduce, trueSurface } from "./support.ts";

const OFFSET = { x: 0.6, y: -0.9, z: 0.3 };
const RUN = {
  gridSize: 25,
  frequenciesGHz: [95],
  references: [1],
  secondaryOffsetMm: OFFSET,
  decimals: 5,
  driftDeg: 20,
};

function expectTruth({ result }, toleranceMm = 0.03) {
  expectNear(result.secondaryOffsetMm, OFFSET, toleranceMm);
  expect(result.findings).toEqual([]);
}

describe("a drifting scan gives the injected focus", () => {
  it.each(["back-and-forth", "rows", "columns", "spiral", "radial"])("%s", (scan) => {
    const reduction = measure({ ...RUN, scan });
    expectTruth(reduction);
    expect(reduction.result.surfaceRmsUm.final).toBeLessThan(4);
    expect(reduction.result.windows[0].scan).toMatchObject({
      lag: null,
      pattern: scan === "back-and-forth" ? "grid" : "off-grid",
    });
  });

  it("when the dish strays from the grid, and the file says where it was", () => {
    expectTruth(measure({ ...RUN, jitterArcmin: 0.08, jitterRecorded: true, pointingArcmin: { x: 0.1, y: -0.1 } }));
  });

  it("when the visits to the source are not at (0, 0)", () => {
    const shift = (rows) => rows.map((row) => row.with(1, row[1] + 0.15).with(2, row[2] - 0.1));
    const { result } = reduce(editRows(simulateRun(RUN), shift));
    expectTruth({ result });
    expectNear(result.pointingArcmin, { x: 0.15, y: 0.1 }, 0.01);
  });

  it("when the mount's angles distort a wide scan at a high elevation", () => {
    const truth = { ...RUN, gridSize: 41, frequenciesGHz: [30], diffraction: false, offsets: "azel", elevationDeg: 70 };
    expectTruth(measure(truth), 0.05);
  });

  it("when thousands of samples crowd each beam", () => {
    const reduction = measure({ ...RUN, scan: "rows", samplesPerStep: 40, thermalNoise: 0.004 });
    expectTruth(reduction, 0.05);
    const { samplesUsed, samplesDropped } = reduction.result.windows[0].scan;
    expect(samplesUsed).toBeGreaterThan(10 * samplesDropped);
  });
});

it("maps a rough dish on the fly", () => {
  const truth = { ...RUN, scan: "rows", gridSize: 41, roughnessUm: 40 };
  const { trueUm, measuredUm } = trueSurface(truth, measure(truth).maps.surfaceUm);
  expect(rms(trueUm.map((value, i) => value - measuredUm[i]))).toBeLessThan(4);
});

describe("a lag between data and positions is found, and taken out", () => {
  it.each([
    ["rows", 1.4, "seconds"],
    ["columns", -6, "none"],
    ["back-and-forth", 0.2, "none"],
  ])("%s, %f integrations, time column: %s", (scan, lagIntegrations, timeColumn) => {
    const reduction = measure({ ...RUN, scan, lagIntegrations, timeColumn, integrationS: 0.25, thermalNoise: 0.0005 });
    expectTruth(reduction, 0.05);
    const { lag } = reduction.result.windows[0].scan;
    expectNear(lag, { samples: lagIntegrations }, 0.02);
    expect(lag.seconds).toEqual(timeColumn === "none" ? null : expect.closeTo(lagIntegrations / 4, 2));
  });
});

describe("on the fly", () => {
  const files = simulateRun({ ...RUN, scan: "rows", timeColumn: "none", thermalNoise: 0.001 });

  it("spikes of interference lose their weight", () => {
    const { uniform } = seededRandom(5);
    const spike = (row) => (Math.hypot(row[1], row[2]) > 1 && uniform() < 0.01 ? row.with(3, 0.2 + uniform()) : row);
    const { result } = reduce(editRows(files, (rows) => rows.map(spike)));
    expectNear(result.secondaryOffsetMm, OFFSET, 0.05);
    expect(codesOf(result)).toEqual(["wild-samples"]);
  });

  it("a slew from far away is left out", () => {
    const slew = Array.from({ length: 60 }, (_, i) => [1, 2 * (i - 66), 1.5 * (i - 66), 0.001, 37 * i]);
    const reduction = reduce(editRows(files, (rows) => [...slew, ...rows]));
    expectTruth(reduction, 0.05);
    expect(reduction.result.resolutionM).toBeCloseTo(reduce(files).result.resolutionM, 1);
  });

  it("rows further apart than λ/D are doubted", () => {
    const { result } = measure({ ...RUN, scan: "rows", stepArcmin: 1.35 });
    expect(result.quality.trusted).toBe(false);
  });
});
