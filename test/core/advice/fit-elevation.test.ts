import { randomLcg, randomNormal } from "d3-random";
import { expect, test } from "vitest";
import { fitElevation } from "../../../core/advice/fit-elevation.ts";
import { InputError } from "../../../core/index.ts";
import { codesOf, scanAt, xyz } from "./scans.ts";

const [sin, cos] = [Math.sin, Math.cos].map((f) => (deg: number) => f((deg * Math.PI) / 180));
const bestAt = (deg: number) => xyz(1, 2 + 0.3 * sin(deg) - 1.2 * cos(deg), -3 + 0.8 * sin(deg) + 0.2 * cos(deg));

/** A scan with the mirror near the best position, and at another place each time. */
function scan(elevationDeg: number, noise = () => 0, best = bestAt(elevationDeg)) {
  const offMm = 0.2 * sin(7 * elevationDeg);
  const secondaryPositionMm = xyz(best.x + offMm, best.y - offMm, best.z + offMm);
  const offsetMm = xyz(offMm + noise(), -offMm + noise(), offMm + noise());
  return scanAt(offsetMm, { runId: `at-${elevationDeg}`, elevationDeg, options: { secondaryPositionMm } });
}
const scansAt = (...degrees: number[]) => degrees.map((deg) => scan(deg));

test("gravity's coefficients come back, and with them the best position at any elevation", () => {
  const fit = fitElevation(scansAt(15, 35, 60, 80), { elevationDeg: 47, stepDeg: 20 });
  const term = (valueMm) => ({ valueMm: expect.closeTo(valueMm, 6) });
  expect(fit.coefficients.y).toMatchObject({ constant: term(2), sin: term(0.3), cos: term(-1.2), degreesOfFreedom: 1 });
  expect(fit.coefficients.z).toMatchObject({ constant: term(-3), sin: term(0.8), cos: term(0.2) });
  expect(fit.bestPositionMm.y).toBeCloseTo(bestAt(47).y, 6);
  expect(fit).toMatchObject({ correctionMm: null, extrapolated: false, findings: [] });
  expect(fit.table.map((row) => row.elevationDeg)).toEqual([0, 20, 40, 60, 80, 90]);
  expect(fit.table.map((row) => row.extrapolated)).toEqual([true, false, false, false, false, true]);
  for (const row of fit.table) expect(row.valueMm.z).toBeCloseTo(bestAt(row.elevationDeg).z, 6);
});

test.each([
  [[45], [], []],
  [[44, 45, 47], [], []],
  [[20, 70], ["cos"], ["sin"]],
  [[20, 21, 69, 70], ["cos"], ["sin"]],
  [[40, 48, 56], ["cos"], ["sin"]],
  [
    [20, 45, 70],
    ["sin", "cos"],
    ["sin", "cos"],
  ],
])("runs at %j bear %j in y and %j in z", (degrees, inY, inZ) => {
  const fit = fitElevation(scansAt(...degrees));
  const terms = (axis) => ["sin", "cos"].filter((term) => fit.coefficients[axis][term]);
  expect([terms("y"), terms("z")]).toEqual([inY, inZ]);
  expect(codesOf(fit).includes("elevation-terms-left-out")).toBe(inY.length < 2);
});

test("the uncertainties cover the errors, and sound runs are seldom said to disagree", () => {
  const noise = randomNormal.source(randomLcg(3))(0, 0.1);
  const sigmaMm = xyz(0.1, 0.1, 0.1);
  const noisy = (deg) => ({ ...scan(deg, noise), uncertaintyMm: sigmaMm, repeatabilityMm: sigmaMm });
  const fits = Array.from({ length: 400 }, () =>
    fitElevation([15, 25, 35, 45, 55, 65, 75, 85].map(noisy), { elevationDeg: 30, stepDeg: 90 }),
  );
  const fraction = (holds) => fits.filter(holds).length / fits.length;
  for (const covered of [
    fraction((fit) => Math.abs(fit.bestPositionMm.y - bestAt(30).y) < fit.uncertaintyMm.y),
    fraction(({ coefficients: { z } }) => Math.abs(z.sin.valueMm - 0.8) < z.sin.uncertaintyMm),
  ]) {
    expect(covered).toBeGreaterThan(0.6);
    expect(covered).toBeLessThan(0.8);
  }
  expect(fraction((fit) => fit.findings.length > 0)).toBeLessThan(0.02);
});

test("an error that all runs share does not average down", () => {
  const scans = Array.from({ length: 50 }, () => ({ ...scan(45), uncertaintyMm: xyz(0.1, 0.1, 0.1) }));
  expect(fitElevation(scans).uncertaintyMm.z).toBeCloseTo(Math.sqrt(0.1 ** 2 - 0.02 ** 2), 2);
});

test("a run that is off the curve is named, and widens the uncertainty", () => {
  const sound = scansAt(15, 30, 45, 60, 75, 85);
  const fit = fitElevation([...sound, scan(50, undefined, { ...bestAt(50), z: bestAt(50).z + 0.5 })]);
  expect(fit.findings).toMatchObject([{ code: "elevation-fit-disagrees", numbers: { axis: "z", runId: "at-50" } }]);
  expect(fit.uncertaintyMm.z).toBeGreaterThan(4 * fitElevation(sound).uncertaintyMm.z);
});

test("an elevation beyond the runs is an extrapolation, and less certain", () => {
  const [inside, outside] = [45, 85].map((elevationDeg) => fitElevation(scansAt(25, 40, 55), { elevationDeg }));
  expect([codesOf(inside), codesOf(outside), outside.extrapolated]).toEqual([[], ["elevation-extrapolated"], true]);
  expect(outside.uncertaintyMm.z).toBeGreaterThan(3 * inside.uncertaintyMm.z);
});

test("runs that are untrusted, or lack what the others have, are left out", () => {
  const wild = xyz(9, 9, 9);
  const fit = fitElevation([
    ...scansAt(20, 45, 70),
    { ...scan(50, undefined, wild), trusted: false },
    { ...scan(51, undefined, wild), elevationDeg: null },
    scanAt(wild, { elevationDeg: 52 }),
  ]);
  expect(fit.points.map(({ runId }) => runId)).toEqual(["at-20", "at-45", "at-70"]);
  expect(fit.findings.map(({ numbers }) => numbers.lacking)).toEqual(["secondaryPositionMm", "elevationDeg"]);
  expect(() => fitElevation([{ ...scan(50), trusted: false }])).toThrow(InputError);
  expect(() => fitElevation(scansAt(50), { elevationDeg: 120 })).toThrow(InputError);
});

test("with no positions or elevations, it is the mean correction from where the mirror is now", () => {
  const fit = fitElevation([scanAt(xyz(0, 0, 1), { movedMm: xyz(0, 0, -0.7) }), scanAt(xyz(0, 0, 0.3))]);
  expect(fit).toMatchObject({ bestPositionMm: null, elevationDeg: null, correctionMm: { z: expect.closeTo(-0.3) } });
  expect(codesOf(fit)).toEqual(["elevation-without-positions", "elevation-unknown"]);
});
