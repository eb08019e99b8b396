import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../core/numerics/random.ts";
import { toWavenumberPerM } from "../../../core/numerics/units.ts";
import { simulateAperture } from "../../../core/simulate/aperture.ts";
import { exactBeam, simulateBeam, turned } from "../../../core/simulate/beam.ts";
import { diffractionAt, mirrorRings } from "../../../core/simulate/diffraction.ts";
import { defaultNullRadiusM, feedField } from "../../../core/simulate/feed.ts";
import { bentPlateUm } from "../../../core/simulate/plate.ts";
import { secondaryConic, tracePathErrorM } from "../../../core/simulate/ray-trace.ts";
import { dishOf, parseTruth } from "../../../core/simulate/truth.ts";
import { BUILT_IN_DISHES } from "../../../core/telescope/built-in.ts";
import { panelOutlines } from "../../../core/telescope/panels.ts";
import { injectedSurfaceUm } from "../support.ts";

const { ovro, sza, vla } = BUILT_IN_DISHES;
const TWELVE_METRE = { ...ovro, diameterM: 12, focalLengthM: 4.8, axisToApertureM: 2.18, magnification: 20 };

describe("the ray trace", () => {
  // The sign of sin θf in the lateral term, and whether cos θf is in the axial one.
  test.each([
    ["cassegrain", -1, 1],
    ["gregorian", 1, 1],
    ["prime-focus", 0, 0],
  ] as const)("gives Ruze's terms for small moves of a %s", (optics, feedSine, feedCosine) => {
    const dish = { ...ovro, magnification: 9, optics };
    const rM = Math.hypot(3, -2);
    const [primary, feed] = [1, 9].map((times) => 2 * Math.atan(rM / (2 * times * dish.focalLengthM)));
    const lateral = (Math.sin(primary) + feedSine * Math.sin(feed)) / rM;
    const wanted = { x: 3 * lateral, y: -2 * lateral, z: -Math.cos(primary) - feedCosine * Math.cos(feed) };
    for (const [axis, perUnit] of Object.entries(wanted)) {
      expect(tracePathErrorM(dish, { x: 0, y: 0, z: 0, [axis]: 0.001 })(3, -2) / 1e-6).toBeCloseTo(perUnit, 4);
    }
  });

  test.each(["cassegrain", "gregorian"] as const)("obeys Fermat's principle for a 90 mm refocus of a %s", (optics) => {
    const dish = { ...TWELVE_METRE, optics };
    const { aM, cM } = secondaryConic(dish);
    const [f, rM] = [dish.focalLengthM, 5];
    const heightM = rM ** 2 / (4 * f);
    const paths = Array.from({ length: 100_001 }, (_, i) => {
      const x = (i / 1e5) * (optics === "gregorian" ? -0.45 : 0.45);
      const z = f - cM + 0.09 + aM * Math.sqrt(1 + (x * x) / (cM * cM - aM * aM));
      return Math.hypot(x, z - (f - 2 * cM)) + Math.hypot(x - rM, z - heightM);
    });
    // Past a focus, the stationary path is the longest.
    const pathM = paths.reduce((a, b) => (optics === "gregorian" ? Math.max(a, b) : Math.min(a, b)));
    expect(tracePathErrorM(dish, { x: 0, y: 0, z: 90 })(rM, 0)).toBeCloseTo(2 * aM + f + heightM - pathM, 8);
  });
});

describe("the beam", () => {
  test.each([
    ["a narrow scan", {}, 95],
    ["a scan 12° wide", { dish: vla }, 0.6],
    ["a transmitter on a tower", { dish: TWELVE_METRE, transmitter: { rangeM: 315, refocusMm: 90 } }, 104],
    ["a transmitter 25 diameters away", { dish: sza, transmitter: { rangeM: 88, refocusMm: 19 } }, 30],
  ])("is the sum over exact distances, for %s", (_, chosen, frequencyGHz) => {
    const truth = parseTruth({ ...chosen, gridSize: 21, roughnessUm: 30, secondaryOffsetMm: { x: 1, z: 1 } });
    const [dish, k, random] = [dishOf(truth), toWavenumberPerM(frequencyGHz), seededRandom(1)];
    const aperture = simulateAperture(dish, truth);
    const field = turned({ re: aperture.amplitude, im: aperture.xM.map(() => 0) }, (p) => k * aperture.pathM[p]);
    const edge = (10 * 2 * Math.PI) / (k * dish.diameterM);
    for (const place of [() => 2 * random.uniform() - 1, () => Math.round(8 * random.uniform() - 4) / 4]) {
      const [l, m] = [0, 1].map(() => new Float64Array(50).map((_, i) => i && edge * place()));
      const [fast, exact] = [simulateBeam, exactBeam].map((sum) => sum(aperture, field, k, { l, m }));
      const errors = fast.re.map((re, i) => Math.hypot(re - exact.re[i], fast.im[i] - exact.im[i]));
      expect(Math.max(...errors) / Math.hypot(exact.re[0], exact.im[0])).toBeLessThan(5e-5);
    }
  });

  test("the points that face a transmitter cover the dish's own area", () => {
    const dish = { ...TWELVE_METRE, struts: { anglesDeg: [], widthM: 0 } };
    const { area, axisM } = simulateAperture(dish, parseTruth({ transmitter: { rangeM: 50 } }));
    const areaM2 = area.reduce((sum, part) => sum + part) * (axisM[1] - axisM[0]) ** 2;
    expect(areaM2 / (Math.PI * (6 ** 2 - 0.305 ** 2))).toBeCloseTo(1, 3);
  });
});

describe.each(["cassegrain", "gregorian"] as const)("the diffraction of a %s secondary", (optics) => {
  const dish = { ...sza, optics };

  test("is the physical-optics integral over the whole mirror", () => {
    const [k, rM, f] = [toWavenumberPerM(30), 1.2, dish.focalLengthM];
    const { aM, magnification } = secondaryConic(dish);
    const heightM = rM ** 2 / (4 * f);
    let [re, im] = [0, 0];
    for (const ring of mirrorRings(dish, 400)) {
      for (let i = 0; i < 200; i++) {
        const angle = (Math.PI * (i + 0.5)) / 200;
        const [x, y] = [ring.radiusM * Math.cos(angle), ring.radiusM * Math.sin(angle)];
        const distanceM = Math.hypot(x - rM, y, ring.heightM - heightM);
        const phase = Math.PI / 2 + k * (2 * aM + f + heightM - ring.fromFeedM - distanceM);
        re += (k * ring.currentM * Math.cos(phase)) / distanceM / 200;
        im += (k * ring.currentM * Math.sin(phase)) / distanceM / 200;
      }
    }
    const rays = feedField(rM, defaultNullRadiusM(dish)) / (magnification * f + heightM / magnification);
    const ratio = diffractionAt(dish, k, Float64Array.of(rM));
    expect(Math.hypot(ratio.re[0] - re / rays, ratio.im[0] - im / rays)).toBeLessThan(0.003);
  });

  test("tends to the rays' field inside the rim, and to half of it at the shadow's edge", () => {
    const { re, im } = diffractionAt(dish, toWavenumberPerM(1000), Float64Array.of(0.8, 1.75));
    expect(Math.hypot(re[0] - 1, im[0])).toBeLessThan(0.02);
    expect(Math.hypot(re[1] - 0.5, im[1])).toBeLessThan(0.03);
  });
});

describe("a panel", () => {
  const dish = TWELVE_METRE;
  const panels = { ringEdgesM: [2, 3], panelsPerRing: [24], screwInsetM: 0.05, screws: "corners-and-centre" as const };
  const panel = panelOutlines(panels)[1];
  const atScrewsUm = (screwsUm: number[], flexiblePanels: boolean) => {
    const [xM, yM] = (["xM", "yM"] as const).map((axis) => Float64Array.from(panel.screws, (screw) => screw[axis]));
    const truth = { dish: { ...dish, panels }, gridSize: 7, flexiblePanels, panelScrewsUm: { "1-2": screwsUm } };
    const cosine = (i: number) => Math.cos(Math.atan(Math.hypot(xM[i], yM[i]) / (2 * dish.focalLengthM)));
    return Array.from(injectedSurfaceUm(truth, { xM, yM }), (value, i) => value / cosine(i));
  };
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));

  test("that flexes passes through every screw", () => {
    expect(atScrewsUm([50, -50, -50, 50, 80], true)).toEqual(near([50, -50, -50, 50, 80]));
  });

  test("that is nearly a rectangle twists as x·y, so it is a quarter as high halfway to a corner", () => {
    const [far] = panelOutlines({ ringEdgesM: [57, 58], panelsPerRing: [360] });
    const [{ xM, yM }, , , opposite] = far.screws;
    const heightUm = bentPlateUm(far, [100, -100, -100, 100]);
    expect(heightUm(0.75 * xM + 0.25 * opposite.xM, 0.75 * yM + 0.25 * opposite.yM) / 100).toBeCloseTo(0.25, 1.7);
  });

  test("that is rigid takes its screws' mean, and a centre screw that is not given follows the corners", () => {
    expect(atScrewsUm([0, 0, 0, 0, 100], false).reduce((a, b) => a + b) / 5).toBeCloseTo(20, 2);
    expect(atScrewsUm([70, 70, 70, 70], true)).toEqual(near([70, 70, 70, 70, 70]));
    expect(() => atScrewsUm([1, 2, 3], true)).toThrow("has 5 screws, and 3 were given");
  });
});
