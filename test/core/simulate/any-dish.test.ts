import { describe, expect, test } from "vitest";
import { simulateAperture } from "../../../core/simulate/aperture.ts";
import { tracePathErrorM } from "../../../core/simulate/ray-trace.ts";
import { parseTruth } from "../../../core/simulate/truth.ts";
import { injectedSurfaceUm } from "../support.ts";

const OFFSET = { name: "Offset", diameterM: 13.5, focalLengthM: 5.486, secondaryDiameterM: 0, axisToApertureM: 0 };
const GREGORIAN = {
  ...OFFSET,
  apertureOffsetM: 6.75,
  optics: "gregorian",
  secondary: { eccentricity: 0.2917, interfocalDistanceM: 1.424, axisTiltDeg: 45.47 },
};
const CASSEGRAIN = {
  ...OFFSET,
  focalLengthM: 9,
  apertureOffsetM: -8,
  secondary: { eccentricity: 2.2, interfocalDistanceM: 4, axisTiltDeg: 10 },
};
const PRIME_FOCUS = { ...OFFSET, focalLengthM: 8, apertureOffsetM: -7.5, optics: "prime-focus" };
const STILL = { x: 0, y: 0, z: 0 };

const minus = (a, b) => a.map((value, i) => value - b[i]);
const unit = (a) => a.map((value) => value / Math.hypot(...a));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const points = (...list) => ({ xM: Float64Array.from(list, ([x]) => x), yM: Float64Array.from(list, ([, y]) => y) });

/** From the prime focus: where the ray meets the mirror, by bisection, and the way out less the way in. */
function bounce({ focalLengthM: f, apertureOffsetM, secondary }, x, y) {
  const out = unit([x, y + apertureOffsetM, (x * x + (y + apertureOffsetM) ** 2) / (4 * f) - f]);
  if (!secondary) return { point: [0, 0, 0], turn: out };
  const { eccentricity, interfocalDistanceM, axisTiltDeg } = secondary;
  const beta = (axisTiltDeg * Math.PI) / 180;
  const feed = [0, Math.sign(apertureOffsetM) * Math.sin(beta), Math.cos(beta)].map((v) => -interfocalDistanceM * v);
  const at = (t) => out.map((value) => t * value);
  let [low, high] = [-50, 50];
  while (high - low > 1e-12) {
    const t = (low + high) / 2;
    if (Math.hypot(...minus(at(t), feed)) - t > interfocalDistanceM / eccentricity) low = t;
    else high = t;
  }
  return { point: at(low), turn: minus(out, unit(minus(at(low), feed))) };
}

describe.each([
  ["Gregorian", GREGORIAN],
  ["Cassegrain", CASSEGRAIN],
  ["prime-focus dish", PRIME_FOCUS],
])("an offset %s", (_, dish) => {
  test("shortens the path by d · (o - i) for a small move", () => {
    for (const [x, y] of [
      [3, -5],
      [-4, 5],
    ]) {
      const traced = [..."xyz"].map((axis) => 1e6 * tracePathErrorM(dish, { ...STILL, [axis]: 0.001 })(x, y));
      expect(traced).toEqual(bounce(dish, x, y).turn.map((value) => expect.closeTo(value, 4)));
    }
  });

  test("tilts by d = ω × (point - pivot)", () => {
    const pivotM = { x: 0.1, y: -0.4, z: 0.9 };
    const { point, turn } = bounce(dish, 3, -2);
    const [x, y, z] = minus(point, Object.values(pivotM));
    const perRad = (tilt) => tracePathErrorM({ ...dish, actuators: { pivotM } }, STILL, tilt)(3, -2) / 1e-6;
    const arcmin = (60 * 180e-6) / Math.PI;
    expect(perRad({ x: arcmin, y: 0 })).toBeCloseTo(dot([0, -z, y], turn), 4);
    expect(perRad({ x: 0, y: arcmin })).toBeCloseTo(dot([z, 0, -x], turn), 4);
  });

  test("is lit whole, and slopes about its mean height", () => {
    const { xM, yM, zM, area, axisM } = simulateAperture(dish, parseTruth({ gridSize: 21 }));
    expect(area.reduce((sum, part) => sum + part) * (axisM[1] - axisM[0]) ** 2).toBeCloseTo(Math.PI * 6.75 ** 2, 1);
    const heightM =
      (xM[0] ** 2 + yM[0] ** 2 + 2 * yM[0] * dish.apertureOffsetM - 6.75 ** 2 / 2) / 4 / dish.focalLengthM;
    expect(zM[0]).toBeCloseTo(heightM, 3);
  });
});

describe("listed panels", () => {
  const pairs = (...values) => values.flatMap((value, i) => (i % 2 ? [] : [[value, values[i + 1]]]));
  const list = [
    { name: "left", outlineM: pairs(-7, -5, 0, -5, 0, 5, -7, 5), screwsM: pairs(-6, -4, -1, -4, -3, 4) },
    { name: "right", outlineM: pairs(0, -5, 7.5, 0, 0, 5), screwsM: pairs(1, -3, 6, 0, 1, 3) },
  ];
  const dish = { ...GREGORIAN, panels: { list } };
  const areaM2 = (of, truth = {}) => {
    const { area, axisM } = simulateAperture(of, parseTruth(truth));
    return area.reduce((sum, part) => sum + part) * (axisM[1] - axisM[0]) ** 2;
  };

  test("are the rim, unless one is given, also as a transmitter sees it", () => {
    expect(areaM2(dish)).toBeCloseTo(70 + 37.5, 1);
    expect(areaM2(dish, { transmitter: { rangeM: 60 } })).toBeCloseTo(70 + 37.5, 1);
    expect(areaM2({ ...dish, rimM: pairs(-7, -5, 7, -5, 0, 5) })).toBeCloseTo(70, 1);
  });

  test.each([false, true])("move along the local normal, by their errors and the crew's moves", (flexiblePanels) => {
    const screws = { panelScrewsUm: { right: [100, 0, -40] }, screwMovesUm: { right: [-30, 10, 0] } };
    const at = [...list[1].screwsM, [-3, 0]];
    const surfaceUm = injectedSurfaceUm({ dish, gridSize: 7, flexiblePanels, ...screws }, points(...at));
    const lean = ([x, y]) => Math.cos(Math.atan(Math.hypot(x, y + 6.75) / (2 * 5.486)));
    expect(at.map((place, i) => surfaceUm[i] / lean(place))).toEqual(
      [70, 10, -40, 0].map((um) => expect.closeTo(um, 2)),
    );
  });
});

test("gravity bends the surface as sin E and cos E, and not at the rigging angle", () => {
  const truth = { gridSize: 7, gravity: { sinUm: 200, cosUm: 100, riggingDeg: 30 } };
  const at = (elevationDeg) => injectedSurfaceUm({ ...truth, elevationDeg }, points([5.2, 0], [0, 5.2]));
  expect(Math.hypot(...at(30))).toBeCloseTo(0, 6);
  expect(at(0)[0]).toBeCloseTo(-100, 0);
  expect(at(0)[1]).toBeCloseTo(100 - 100 * (1 - Math.sqrt(3) / 2), 0);
  expect(() => injectedSurfaceUm(truth, points([0, 0]))).toThrow('give "elevationDeg"');
});
