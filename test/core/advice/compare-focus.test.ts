import { randomLcg, randomNormal } from "d3-random";
import { describe, expect, test } from "vitest";
import { compareFocus } from "../../../core/advice/compare-focus.ts";
import { compareReductions, InputError } from "../../../core/index.ts";
import { codesOf, measure, negate, reduce, scanAt, simulate, xyz } from "./scans.ts";

const CONFIRMED = { x: "confirmed", y: "confirmed", z: "confirmed" };

describe("a known move, seen in simulated scans", () => {
  const moveMm = xyz(1.5, -2, 0.8);
  const runs = [xyz(0.5, -1.2, 0.5), xyz(-1, 0.8, -0.3)].map((secondaryOffsetMm) => simulate({ secondaryOffsetMm }));
  const compare = (files, options = {}) =>
    compareReductions(reduce(files[0], options), reduce(files[1], options), { moveMm }).comparison;

  test("is confirmed in sound files", () => {
    expect(compare(runs)).toMatchObject({ trusted: true, findings: [], moveCheck: { verdict: CONFIRMED } });
  });

  test.each([
    ["daz", "x", "flipAzimuth"],
    ["del", "y", "flipElevation"],
    ["pha", "z", "conjugate"],
  ])("with %s negated, is reversed in %s alone, which %s mends", (column, axis, setting) => {
    const spoiled = runs.map((files) => negate(files, column));
    const { moveCheck, findings, trusted } = compare(spoiled);
    expect([trusted, moveCheck.verdict]).toEqual([false, { ...CONFIRMED, [axis]: "reversed" }]);
    expect(findings[0]).toMatchObject({ code: "sign-reversed", numbers: { axis, setting } });
    expect(findings[0].message).toContain(`"${setting}": true`);
    expect(compare(spoiled, { [setting]: true })).toMatchObject({ trusted: true, moveCheck: { verdict: CONFIRMED } });
    expect(compare(runs, { [setting]: true }).findings[0].message).toContain(`"${setting}": false`);
  });

  test("a mirror that stood still has not moved, although another refocus is stated", () => {
    const [before, after] = [6.9, 7.2].map((refocusMm) =>
      measure({
        dish: "sma",
        gridSize: 25,
        transmitter: { rangeM: 1000, refocusMm },
        secondaryOffsetMm: { z: 7.5 - refocusMm },
      }),
    );
    const { comparison } = compareReductions(after, before, { moveMm: xyz(0, 0, 0) });
    expect(after.result.secondaryOffsetMm.z - before.result.secondaryOffsetMm.z).toBeCloseTo(-0.3, 1);
    expect(Math.abs(comparison.focusChangeMm.z)).toBeLessThan(0.02);
    expect(comparison.refocusChangeMm).toBeCloseTo(0.3);
    expect([comparison.moveCheck.verdict.z, codesOf(comparison)]).toEqual(["consistent", ["refocus-differs"]]);
  });
});

const inZ = (z: number, more = {}) => scanAt(xyz(0, 0, z), more);

test.each([
  [1, 0.95, "confirmed"],
  [1, -0.8, "reversed"],
  [1, 0, "differs"],
  [1, 0.5, "differs"],
  [1, -3, "differs"],
  [0, 0.4, "differs"],
  [0, 0.03, "consistent"],
  [0.04, -0.04, "consistent"],
  [0.12, -0.03, "differs"],
])("a move of %d mm that shows as %d is %s", (knownMm, measuredMm, verdict) => {
  expect(compareFocus(inZ(measuredMm), inZ(0), { moveMm: xyz(0, 0, knownMm) }).moveCheck.verdict.z).toBe(verdict);
});

test("noise alone all but never makes a right move differ, and never reverses one", () => {
  const noise = randomNormal.source(randomLcg(1))(0, 0.02);
  const verdicts = Array.from({ length: 2000 }, (_, i) => {
    const moveMm = xyz(0, 0, (i % 20) / 100);
    return compareFocus(inZ(moveMm.z + noise()), inZ(noise()), { moveMm }).moveCheck.verdict.z;
  });
  expect(verdicts).not.toContain("reversed");
  expect(verdicts.filter((verdict) => verdict === "differs").length).toBeLessThan(10);
});

test("a stated move comes before positions, and those before recorded moves", () => {
  const at = (z) => inZ(0, { options: { secondaryPositionMm: xyz(0, 0, z) } });
  const [moveMm, recordedMm] = [xyz(0, 0, 1), xyz(0, 0, 3)];
  const known = (...pair) => compareFocus(...pair).moveCheck;
  expect(known(at(7), at(5), { moveMm, recordedMm })).toMatchObject({ source: "stated", knownMoveMm: { z: 1 } });
  expect(known(at(7), at(5), { recordedMm })).toMatchObject({ source: "positions", knownMoveMm: { z: 2 } });
  expect(known(at(7), inZ(0), { recordedMm })).toMatchObject({ source: "recorded", knownMoveMm: { z: 3 } });
  expect(known(at(7), inZ(0))).toBeNull();
  expect(() => known(at(7), at(5), { moveMm: { z: 1 } })).toThrow(InputError);
});

test("from a tower to the sky, the refocus is part of the move and does not hide its sign", () => {
  const tower = (z) => inZ(z, { options: { transmitter: { rangeM: 202, refocusMm: 34.6 } } });
  const recordedMm = xyz(0, 0, -1);
  expect(compareFocus(inZ(0), tower(1), { recordedMm })).toMatchObject({
    focusChangeMm: { z: -35.6 },
    moveCheck: { knownMoveMm: { z: -35.6 }, verdict: { z: "confirmed" } },
  });
  expect(compareFocus(inZ(0), tower(-1), { recordedMm }).moveCheck.verdict.z).toBe("reversed");
});

test("a miss that gravity could explain is not called a reversal", () => {
  const compared = compareFocus(inZ(-0.2, { elevationDeg: 70 }), inZ(0, { elevationDeg: 20 }), {
    moveMm: xyz(0, 0, 0.2),
  });
  expect(codesOf(compared)).toEqual(["move-differs", "elevations-differ"]);
});
