import { polygonArea } from "d3-polygon";
import { describe, expect, it } from "vitest";
import { toMoveMm } from "../../core/advice/actuator-moves.ts";
import { recommendFocus } from "../../core/index.ts";
import { tracePathErrorM } from "../../core/simulate/ray-trace.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { opticsOf } from "../../core/telescope/optics.ts";
import { traceRays } from "../../core/telescope/rays.ts";
import { rimOf } from "../../core/telescope/rim.ts";
import { dishSchema } from "../../core/telescope/schema.ts";
import { codesOf, expectNear, measure } from "./support.ts";

// The simulator moves whole mirrors and traces rays through them, and shares no formula with the reduction.

const { meerkat, gbt } = BUILT_IN_DISHES;
const OFFSET = { secondaryDiameterM: 0, axisToApertureM: 0.8, diameterM: 6, focalLengthM: 3.6 };
const CASSEGRAIN = {
  ...OFFSET,
  name: "Offset Cassegrain",
  apertureOffsetM: 3.6,
  secondary: { eccentricity: 2, interfocalDistanceM: 1.6, axisTiltDeg: 9 },
};
const PRIME_FOCUS = { ...OFFSET, name: "Offset paraboloid", apertureOffsetM: -3.4, optics: "prime-focus" };
const corners = (...values) => values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]]]));
const CUT_SQUARE = { ...meerkat, diameterM: 16.9, rimM: corners(-7, -5, -4, -7, 7, -7, 7, 4, 3, 7, -7, 7) };
const ROUND = { ...OFFSET, name: "Round", focalLengthM: 2.4, secondaryDiameterM: 0.5, magnification: 12 };
const DISHES = Object.entries({ meerkat, gbt, CASSEGRAIN, PRIME_FOCUS, CUT_SQUARE });

const RUN = { references: [1], decimals: 7, gridSize: 31, frequenciesGHz: [30], diffraction: false };
const scan = (truth, options = {}) => measure({ ...RUN, ...truth }, { removeDiffraction: false, ...options }).result;
const at = (xM, yM) => ({ xM: Float64Array.from(xM), yM: Float64Array.from(yM) });

describe.each(DISHES)("%s", (_, dish) => {
  const points = at(
    ...[
      [0, 0.4, -0.2, 0.1],
      [0, 0.2, 0.4, -0.45],
    ].map((row) => row.map((v) => v * dish.diameterM)),
  );
  const fromCentre = (values) => Array.from(values, (value) => value - values[0]);
  const traced = (offsetMm) => {
    const pathM = tracePathErrorM(dish, { x: 0, y: 0, z: 0, ...offsetMm });
    return fromCentre(points.xM.map((xM, i) => pathM(xM, points.yM[i])));
  };

  it.each(["x", "y", "z"])("has the ray trace's path for an offset in %s", (axis) => {
    const term = fromCentre(opticsOf(dish).pathTerms(points)[`offset${axis.toUpperCase()}`]);
    expectNear(
      term,
      traced({ [axis]: 0.01 }).map((pathM) => pathM / 1e-5),
      3e-5,
    );
  });

  it("has the ray trace's path for a refocus of 2 % of the focal length", () => {
    const [y, z] = [-10, 20].map((mmPerM) => mmPerM * dish.focalLengthM);
    const [near, far] = [{ refocusYMm: y, refocusMm: z }, {}].map((by) => traceRays(dish, points, by).lengthM);
    expectNear(fromCentre(far.map((lengthM, i) => lengthM - near[i])), traced({ y, z }), 1e-7);
  });

  // The focus for a range R lies ρ²/R further from the dish's centre, which is ρ from the prime focus.
  const { focalLengthM: f, apertureOffsetM } = dish;
  const [rangeM, rhoM] = [10 * dish.diameterM ** 1.6, f + apertureOffsetM ** 2 / (4 * f)];
  const mmPerM = (1000 * rhoM) / rangeM;
  const tower = { rangeM, refocusYMm: -apertureOffsetM * mmPerM, refocusMm: (2 * f - rhoM) * mmPerM };

  it.each([
    ["a distant source", undefined],
    ["a transmitter", tower],
  ])("gives back its offsets and pointing from %s, and a flat map", (_, transmitter) => {
    const secondaryOffsetMm = { x: 1, y: -1.5, z: 2 };
    const pointingArcmin = { x: 3 / dish.diameterM, y: -2 / dish.diameterM };
    const result = scan({ dish, secondaryOffsetMm, pointingArcmin, transmitter, gridSize: 31 });
    expectNear(result.secondaryOffsetMm, secondaryOffsetMm, 0.1);
    // 3 % of a beam: where a beam with coma peaks depends on the taper.
    expectNear(result.pointingArcmin, pointingArcmin, 1 / dish.diameterM);
    expect(result.surfaceRmsUm.final).toBeLessThan(10);
    expect(result.quality.doubts).toEqual([]);
  });
});

it.each([
  [45, 25],
  [55, 70],
  // The memo's step, at which the tilted dish overlaps its own alias as seen from one edge of the scan.
  [undefined, 300],
])("does not take MeerKAT's depth for roughness at 1.3 GHz, with a step of %s′", (stepArcmin, maxUm) => {
  const secondaryOffsetMm = { x: 5, y: -8, z: 10 };
  const result = scan({ dish: "meerkat", frequenciesGHz: [1.3], stepArcmin, secondaryOffsetMm });
  expectNear(result.secondaryOffsetMm, secondaryOffsetMm, 0.3);
  expect(result.surfaceRmsUm.final).toBeLessThan(maxUm);
  expect(result.surfaceRmsUm.final).toBeLessThan(2 * result.quality.mapNoiseUm);
});

describe("a wrong sign is doubted", () => {
  const secondaryOffsetMm = { x: 0.5, y: -0.4, z: 0.3 };
  const doubtsOf = (truth, options) =>
    codesOf({
      findings: scan({ secondaryOffsetMm, ...truth }, options).findings.filter((each) => each.severity === "doubt"),
    });

  it.each([meerkat, CASSEGRAIN, PRIME_FOCUS])("in the offset of the $name dish", (dish) => {
    const reversed = { ...dish, apertureOffsetM: -dish.apertureOffsetM };
    expect(doubtsOf({ dish, frequenciesGHz: [230] }, { dish: reversed })).toEqual(["offset-reversed"]);
  });

  it.each([0, 30])("in a refocus along y that is given as %d mm", (refocusYMm) => {
    const transmitter = { rangeM: 2000, refocusYMm: -30, refocusMm: 15 };
    const truth = { dish: meerkat, frequenciesGHz: [15], transmitter };
    expect(doubtsOf(truth, { transmitter: { ...transmitter, refocusYMm } })).toContain("refocus-doubtful");
  });

  it("in the elevation offsets, by the struts of a dish whose rim is no circle", () => {
    const rimM = corners(3, 0, 1.5, 2.2, -1.5, 2.2, -3, 0, -1.5, -2.2, 1.5, -2.2);
    const dish = { ...ROUND, rimM, struts: { anglesDeg: [90, 210, 330], widthM: 0.15 } };
    expect(doubtsOf({ dish }, {})).toEqual([]);
    expect(doubtsOf({ dish }, { flipElevation: true })).toEqual(["struts-misplaced"]);
  });
});

it("finds no fault with a sound scan in rows of a dish that is much wider than high", () => {
  const rimM = corners(3, 0, 2, 1.7, -2, 1.7, -3, 0, -2, -1.7, 2, -1.7);
  expect(codesOf(scan({ dish: { ...ROUND, rimM }, scan: "rows" }))).toEqual([]);
});

it("has the published effective focal lengths", () => {
  const effectiveM = ({ focalLengthM, secondary: { eccentricity: e, axisTiltDeg } }) =>
    (focalLengthM * (1 - e * e)) / (1 + e * e - 2 * e * Math.cos((axisTiltDeg * Math.PI) / 180));
  expect(effectiveM(meerkat)).toBeCloseTo(7.425, 2);
  expect(effectiveM(gbt)).toBeCloseTo(190, 0);
});

it("measures heights from the mean over the rim, and the normal from the parent's axis", () => {
  const optics = opticsOf({ ...PRIME_FOCUS, rimM: corners(-3, -2, 3, -2, 3, 2, -3, 2) });
  // Over a rectangle, the mean of x² + y² is (a² + b²) / 3.
  expect(optics.heightM(at([0], [0]))[0]).toBeCloseTo(-13 / 3 / (4 * 3.6), 10);
  expect(optics.surfacePerNormal(0, 3.4)).toBe(1);
  expect(optics.surfacePerNormal(0, 3.4 - 7.2)).toBeCloseTo(Math.SQRT1_2, 10);
});

it("takes the rim from listed panels: into a bay, and across their gaps", () => {
  const square = (x, y) => ({ outlineM: corners(x, y, x + 1.99, y, x + 1.99, y + 1.99, x, y + 1.99) });
  const places = [-3, -1, 1].flatMap((x) => [-3, -1, 1].map((y) => [x, y]));
  const list = places
    .filter(([x, y]) => !(x === -1 && y === 1) && !(x === 1 && y === -3))
    .map(([x, y]) => square(x, y));
  expect(Math.abs(polygonArea(rimOf({ diameterM: 6, panels: { list } })))).toBeCloseTo(27.9, 0);
});

it.each([
  [{ secondary: undefined }, /needs its "secondary"/],
  [{ optics: "cassegrain" }, /eccentricity must be/],
  [{ apertureOffsetM: 675 }, /apertureOffsetM must be in metres/],
  [{ magnification: 5 }, /magnification disagrees/],
  [{ rimM: corners(-7, -7, 7, 7, 7, -7, -7, 7) }, /rimM crosses itself/],
  [{ rimM: corners(-700, -700, 700, -700, 0, 700) }, /rimM is 1400 by 1400 m/],
  [{ rimM: corners(-7, 0, 7, 0, 7, 14, -7, 14) }, /centred on \(0, 7\) m/],
])("refuses an offset dish with %j", (change, message) => {
  expect(dishSchema.safeParse({ ...meerkat, ...change }).error.issues[0].message).toMatch(message);
});

it("refuses to take the rim from a few of the panels", () => {
  const list = [{ name: "A", outlineM: corners(0, 0, 1, 0, 1, 1), screwsM: corners(0, 0, 1, 0, 1, 1) }];
  expect(() => scan({ dish: { ...meerkat, panels: { list } } })).toThrow(/only some panels are listed, give rimM/);
});

describe("advice", () => {
  const adviceFor = (truth, options) => recommendFocus(scan(truth, options), { scienceFrequencyGHz: 100 });

  it("leaves y and z of an offset dish alone where they cancel, and moves both where they add", () => {
    const [cancelling, adding] = [1, -1].map((sign) =>
      adviceFor({ dish: meerkat, secondaryOffsetMm: { y: 0.68, z: sign * 0.58 } }),
    );
    expect(cancelling.action).toEqual({ x: "leave", y: "leave", z: "leave" });
    expect(adding.action).toEqual({ x: "leave", y: "adjust", z: "adjust" });
    expect(adding.jointAxes).toEqual(["y", "z"]);
    expect(adding.words.y).toContain("together with z");
  });

  it("gains what the ray trace's wavefront loses", () => {
    const offsetMm = { x: 0.5, y: 0.7, z: -0.6 };
    const out = scan({ dish: meerkat, secondaryOffsetMm: offsetMm });
    // The mask and the taper both leave out the rim, so the two are alike.
    expectNear([out.efficiency.beforeRmsUm / out.surfaceRmsUm.initial], [1.05], 0.1);
  });

  it("is given along turned actuators", () => {
    // Turned by 30° about x, their y is (0, cos 30°, sin 30°).
    const secondaryOffsetMm = { y: -2 * Math.cos(Math.PI / 6), z: -1 };
    const focus = adviceFor({ dish: { ...ROUND, actuators: { turnDeg: { x: 30 } } }, secondaryOffsetMm });
    expectNear(focus.correctionMm, { x: 0, y: Math.sqrt(3), z: 1 }, 0.03);
    expectNear(
      [focus.actuators.x, focus.actuators.y, focus.actuators.z].map((each) => each.correction),
      [0, 2, 0],
      0.03,
    );
    expect(focus.jointAxes).toEqual(["y", "z"]);
    expect(focus.words.y).toMatch(/^Move the secondary [12]\.\d\d ± \S+ mm along the actuators' \+y axis/);
    expectNear(toMoveMm(focus.actuators, { yMm: 2 }), { x: 0, y: Math.sqrt(3), z: 1 }, 1e-12);
  });

  it.each([
    ["round", ROUND, { z: -0.4 }],
    ["offset", meerkat, { y: -1.2, z: 1.4 }],
    ["prime-focus", PRIME_FOCUS, { z: 0.5 }],
  ])("undoes the tilt of a %s dish, and leaves none of it in the map", (_, described, pivotM) => {
    const dish = { ...described, actuators: { pivotM } };
    const result = scan({ dish, secondaryTiltArcmin: { x: 4, y: -6 }, secondaryOffsetMm: { z: 0.5 } });
    const { actuators, words } = recommendFocus(result, { scienceFrequencyGHz: 900 });
    const moves = Object.fromEntries(Object.values(actuators).map(({ name, correction }) => [name, correction]));
    expectNear(moves, { tiltXArcmin: -4, tiltYArcmin: 6 }, 0.2);
    expectNear(moves, { zMm: -0.5 }, 0.03);
    expect(result.surfaceRmsUm.final).toBeLessThan(6);
    expect(words.y).toMatch(/[Tt]ilt the .* arcmin about −x \(its top edge toward the primary\)/);
  });

  it("takes a run's actuators over the dish's", () => {
    const result = scan({ dish: "meerkat" }, { actuators: { turnDeg: { z: 90 } } });
    expectNear(recommendFocus(result).actuators.x.mmPerUnit, { x: 0, y: 1, z: 0 }, 1e-12);
  });

  it("offers no best position for a mirror that tilts, and says why", () => {
    const dish = { ...ROUND, actuators: { pivotM: { z: -0.4 } } };
    const focus = adviceFor({ dish, secondaryPositionMm: { x: 1, y: 2, z: 3 } });
    expect(focus).toMatchObject({ bestPositionMm: null, findings: [{ code: "position-unused" }] });
  });

  it("refuses a pivot about which tilts cannot focus", () => {
    expect(() => scan({ dish: { ...PRIME_FOCUS, actuators: { pivotM: { z: 0 } } } })).toThrow(/actuators.pivotM/);
  });
});

it("gives every built-in dish a name of its own", () => {
  const names = Object.values(BUILT_IN_DISHES).map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
});
