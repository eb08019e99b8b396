import { describe, expect, it } from "vitest";
import { recommendFocus } from "../../core/index.ts";
import { BUILT_IN_DISHES } from "../../core/telescope/built-in.ts";
import { codesOf, expectNear, measure } from "./support.ts";

// The simulator sums exact distances and traces rays, so none of these truths passes through the reduction's formulas.

const OFFSET = { x: 0.6, y: -0.9, z: 0.3 };
const RUN = { references: [1], decimals: 6, secondaryOffsetMm: OFFSET };
const TWELVE_METRE = {
  name: "12 m",
  diameterM: 12,
  secondaryDiameterM: 0.75,
  focalLengthM: 4.8,
  axisToApertureM: 2.18,
  magnification: 20,
};

describe("a perfect dish on a tower is not told to refocus", () => {
  const tower = { ...RUN, gridSize: 65, frequenciesGHz: [79], secondaryOffsetMm: {} };

  it.each([
    ["cassegrain", 90],
    ["gregorian", 90],
    ["prime-focus", 90],
  ])("%s, moved out by %i mm", (optics, refocusMm) => {
    const { result } = measure({
      ...tower,
      dish: { ...TWELVE_METRE, optics },
      transmitter: { rangeM: 315, refocusMm },
    });
    expectNear(result.secondaryOffsetMm, { x: 0, y: 0, z: 0 }, 0.02);
    expect(result.surfaceRmsUm.final).toBeLessThan(3);
    expect(result.quality.trusted).toBe(true);
  });

  it("but 1 % of doubt about the range is about 1 % of the refocus in z", () => {
    const transmitter = { rangeM: 315, refocusMm: 90 };
    const { uncertainty } = measure(
      { ...tower, dish: TWELVE_METRE, transmitter },
      { transmitter: { ...transmitter, rangeUncertaintyM: 3.15 } },
    ).result;
    expectNear(uncertainty.secondaryOffsetMm, { z: 0.9 }, 0.15);
    expect(uncertainty.repeatabilityMm.z).toBeLessThan(0.02);
  });
});

it.each([1.5, 3])("the depth of a 25 m dish at %f GHz is not taken for roughness", (frequencyGHz) => {
  const secondaryOffsetMm = { x: 5, y: -5, z: 10 };
  const { result } = measure({ ...RUN, dish: "vla", gridSize: 31, frequenciesGHz: [frequencyGHz], secondaryOffsetMm });
  expectNear(result.secondaryOffsetMm, secondaryOffsetMm, 0.1);
  // A flat aperture gives over 400 µm at 1.5 GHz.
  expect(result.surfaceRmsUm.final).toBeLessThan(25);
});

describe("at 22 GHz", () => {
  const at22 = (dish, options) =>
    measure({ ...RUN, gridSize: 31, frequenciesGHz: [22], dish: { ...TWELVE_METRE, ...dish } }, options).result;

  it("a Gregorian's offsets have their own size, and its ripple is removed", () => {
    const result = at22({ optics: "gregorian", magnification: 6, secondaryDiameterM: 1.2 });
    expectNear(result.secondaryOffsetMm, OFFSET, 0.05);
    expect(result.diffractionRemoved).toBe(true);
  });

  it("a prime focus has no ripple, needs no blockage, and its feed is what moves", () => {
    const result = at22({ optics: "prime-focus", secondaryDiameterM: 0 }, { removeDiffraction: true });
    expectNear(result.secondaryOffsetMm, OFFSET, 0.03);
    expect(result).toMatchObject({ diffractionRemoved: false, findings: [] });
    expect(recommendFocus(result).words.y).toContain("feed");
  });

  it("a shaped secondary's ripple is left in, and that is said", () => {
    expect(codesOf(at22({ shaped: true }))).toEqual(["diffraction-left"]);
    expect(codesOf(at22({ shaped: true }, { removeDiffraction: false }))).toEqual([]);
  });

  it("the ripple of a dish that is not CARMA's is removed, and that is said", () => {
    expect(codesOf(at22({}))).toEqual(["diffraction-assumed"]);
    expect(codesOf(at22({}, { removeDiffraction: true }))).toEqual([]);
  });
});

it("gives Zernike terms in Noll's normalisation", () => {
  const { ovro } = BUILT_IN_DISHES;
  const pointingArcmin = { x: 0.1, y: 0 };
  const { zernikes } = measure({
    ...RUN,
    gridSize: 31,
    frequenciesGHz: [95],
    pointingArcmin,
    secondaryOffsetMm: { z: 1 },
  }).result;
  const byNoll = Object.fromEntries(zernikes.map(({ noll, pathUm }) => [noll, pathUm]));
  // A slope s has an RMS of sR/2 over the disc. Table 10 gives 81.5 µm of surface, so twice that of path, for 1 mm of z.
  const tiltUm = (-0.1 * (Math.PI / 10800) * (ovro.diameterM / 2) * 1e6) / 2;
  expectNear(byNoll, { 2: tiltUm, 3: 0, 5: 0, 6: 0, 7: 0, 8: 0 }, 1.5);
  expectNear({ axialUm: Math.hypot(byNoll[4], byNoll[11]) }, { axialUm: 163 }, 2.5);
  // Moving the secondary out delays the centre.
  expect(byNoll[4]).toBeGreaterThan(0);
});
