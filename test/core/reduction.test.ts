import { describe, expect, it } from "vitest";
import { reduceRun, simulateRun } from "../../core/index.ts";
import { rms } from "../../core/numerics/statistics.ts";
import { expectNear, measure, reduce, trueSurface, valueAt } from "./support.ts";

const OFFSET = { x: 0.6, y: -0.9, z: 0.3 };
const RUN = { gridSize: 31, frequenciesGHz: [92, 97], secondaryOffsetMm: OFFSET };
const BEACON_DISH = {
  name: "Test",
  diameterM: 6,
  secondaryDiameterM: 0.35,
  focalLengthM: 2.52,
  axisToApertureM: 0.8,
  magnification: 30,
};

describe("a noise-free run gives back what was injected", () => {
  it.each([
    ["an odd grid", {}],
    ["an even grid", { antenna: 9, gridSize: 32 }],
    ["an oversampled grid", { stepArcmin: 0.491 }],
    ["one reference and no central pointings", { references: [1], centralPointings: false }],
    ["three references, an even grid and no central pointings", { gridSize: 30, centralPointings: false }],
    ["30 GHz, with diffraction and the axis delay", { antenna: 17, frequenciesGHz: [30] }],
    [
      "a nearby transmitter",
      { dish: BEACON_DISH, gridSize: 97, frequenciesGHz: [230], transmitter: { rangeM: 200, refocusMm: 34 } },
    ],
  ])("%s", (_, changes) => {
    const truth = { ...RUN, pointingArcmin: { x: 0.09, y: -0.05 }, illuminationM: { x: 0.1, y: -0.15 }, ...changes };
    const { result } = measure(truth);
    expectNear(result.secondaryOffsetMm, OFFSET, result.frequencyGHz > 50 ? 0.02 : 0.03);
    const beamArcmin = 1031 / result.frequencyGHz / result.dish.diameterM;
    expectNear(result.pointingArcmin, truth.pointingArcmin, Math.max(0.005, 0.003 * beamArcmin));
    expectNear(result.illuminationM, truth.illuminationM, 0.02);
    expect(result.surfaceRmsUm.final).toBeLessThan(700 / result.frequencyGHz);
    expect(result.quality.trusted).toBe(true);
    expect(result.regions).toEqual([]);
  });

  it("7 mm out of focus and mispointed, where the phase wraps", () => {
    const truth = { ...RUN, secondaryOffsetMm: { x: 2, y: -1, z: 7 }, pointingArcmin: { x: 0.45, y: -0.3 } };
    const { result } = measure(truth);
    expectNear(result.secondaryOffsetMm, truth.secondaryOffsetMm, 0.07);
    expect(result.quality.trusted).toBe(true);
  });

  it("a bump, high and in its place, on the maps and in each window", () => {
    const { maps, windows } = measure({ ...RUN, bumps: [{ xM: 3, yM: 1, heightUm: 200, sizeM: 1.2 }] });
    for (const { surfaceUm } of [maps, ...windows.map((window) => window.maps)]) {
      expect(valueAt(surfaceUm, 3, 1)).toBeGreaterThan(160);
      for (const [x, y] of [
        [-3, 1],
        [3, -1],
        [-3, -1],
        [1, 3],
      ])
        expect(Math.abs(valueAt(surfaceUm, x, y))).toBeLessThan(25);
    }
  });

  it("a rough surface", () => {
    const truth = { ...RUN, gridSize: 41, roughnessUm: 40 };
    const { trueUm, measuredUm } = trueSurface(truth, measure(truth).maps.surfaceUm);
    expect(rms(trueUm.map((value, i) => value - measuredUm[i]))).toBeLessThan(4);
  });

  it("astigmatism, which stays in the map", () => {
    const bumps = [30, 210].map((deg) => ({
      xM: 4 * Math.cos((deg * Math.PI) / 180),
      yM: 4 * Math.sin((deg * Math.PI) / 180),
      heightUm: 150,
      sizeM: 4,
    }));
    const { astigmatism, surfaceRmsUm } = measure({ ...RUN, bumps }).result;
    expectNear(astigmatism, { angleDeg: 30 }, 2);
    expect(astigmatism.rmsUm).toBeGreaterThan(0.8 * surfaceRmsUm.final);
    expect(astigmatism.rmsUm).toBeLessThan(surfaceRmsUm.final);
  });

  it("the far field's peak, at the pointing offset", () => {
    const { beam } = measure({ ...RUN, stepArcmin: 0.3, pointingArcmin: { x: 0.6, y: -0.3 } }).maps;
    const peak = beam.amplitude.indexOf(1);
    expectNear({ x: beam.xArcmin[peak % 31], y: beam.yArcmin[Math.floor(peak / 31)] }, { x: 0.6, y: -0.3 }, 0.01);
  });

  it("struts that the description leaves out", () => {
    const dish = { ...BEACON_DISH, struts: { anglesDeg: [90, 210, 330], widthM: 0.1 } };
    const { result, maps } = measure({ ...RUN, dish }, { dish: BEACON_DISH });
    expectNear(result.fitRegion.strutAnglesDeg, [90, 210, 330], 1);
    expect(valueAt(maps.surfaceUm, 0, 2)).toBeNaN();
    expect(valueAt(maps.surfaceUm, 0, -2)).not.toBeNaN();
  });
});

describe("the RMS budget", () => {
  const fitRegion = { outerRadiusM: 4.72 };
  const { result } = measure({ ...RUN, secondaryOffsetMm: { x: -0.73, y: -0.132, z: 0.601 } }, { fitRegion });
  const { initial, lateral, axial, final } = result.surfaceRmsUm;

  it("begins with the RMS that Table 6's lateral and axial errors make", () =>
    expectNear({ initial, final }, { initial: Math.hypot(11.8, 40.9), final: 0 }, 2.5));
  it("matches Table 6 for C2 once the rim is left out", () =>
    expectNear({ lateral, axial }, { lateral: 11.8, axial: 40.9 }, 1.5));
  it("promises the perfect dish's efficiency after refocusing", () => {
    const { before, after } = result.efficiency.curve.find((point) => point.frequencyGHz === 230);
    // 0.601 mm at 80.3 µm/mm and 0.742 mm at 19.0 µm/mm make 50.3 µm.
    expectNear({ before, after }, { before: 0.79, after: 1 }, 0.01);
  });
});

it("averages windows that were scanned on different grids", () => {
  const run = { ...RUN, roughnessUm: 30 };
  const [metadata, first] = simulateRun(run);
  const { result } = reduce([metadata, first, simulateRun({ ...run, gridSize: 40 })[2]]);
  expectNear(result.secondaryOffsetMm, measure(run).result.secondaryOffsetMm, 0.05);
  expect(result).toMatchObject({ lostWindows: [], quality: { trusted: true } });
});

it("reduces the other antennas when one fails", () => {
  const good = simulateRun({ ...RUN, gridSize: 15 });
  const [metadataOnly] = simulateRun({ ...RUN, gridSize: 15, antenna: 4 });
  const steps = [];
  const { antennas } = reduceRun([...good, metadataOnly], {}, ({ done, total }) => steps.push(`${done}/${total}`));
  expect(antennas).toMatchObject([
    { antenna: 3, status: "done" },
    { antenna: 4, status: "failed", error: expect.stringMatching(/window/) },
  ]);
  expect(steps).toEqual(["1/4", "2/4", "3/4", "4/4"]);
});
