import { describe, expect, it } from "vitest";
import { InputError, recommendFocus } from "../../../core/index.ts";
import { resolveDish } from "../../../core/telescope/built-in.ts";
import { measure } from "./scans.ts";

function resultOf(antenna, x, y, z, { deviationMm = 0.03, trusted = true, options = {} } = {}) {
  const uncertainty = { secondaryOffsetMm: { x: deviationMm, y: deviationMm, z: deviationMm } };
  return { dish: resolveDish(antenna), secondaryOffsetMm: { x, y, z }, uncertainty, quality: { trusted }, options };
}

// Table 6, less the two runs that were defocused on purpose: antenna, x, y, z.
const TABLE_6 = `1 -0.403 -1.050 0.276; 1 -0.435 -0.357 -0.125; 1 -0.640 -0.611 0.308; 2 -0.730 -0.132 0.601;
  3 -0.669 0.472 -0.398; 4 -0.395 0.321 0.324; 4 -0.272 -0.026 0.257; 5 -0.714 0.126 0.060; 5 -0.560 0.270 0.017;
  6 -0.796 0.922 0.401; 7 0.144 0.136 -0.057; 8 -0.181 0.239 -0.319; 9 -0.363 -0.161 -0.984; 10 0.477 0.920 -0.310;
  11 0.228 -0.164 -0.947; 12 0.524 0.640 0.540; 13 0.644 0.693 -0.077; 14 0.346 0.166 0.537; 15 -0.002 0.346 -0.514`
  .split(";")
  .map((row) => row.trim().split(" ").map(Number));

describe("the recommendation", () => {
  it("adjusts z on the six antennas that the memo refocused, and nothing else", () => {
    const adjusted = TABLE_6.flatMap((row) =>
      Object.entries(recommendFocus(resultOf(...row)).action).flatMap(([axis, action]) =>
        action === "adjust" ? [`${row[0]}${axis}`] : [],
      ),
    );
    expect(adjusted).toEqual(["2z", "9z", "11z", "12z", "14z", "15z"]);
  });

  it("moves against the offset, in numbers and in words", () => {
    const { correctionMm, words, summary } = recommendFocus(resultOf(3, 3, -3, -0.8));
    expect(correctionMm).toEqual({ x: -3, y: 3, z: 0.8 });
    expect(words.z).toBe("Move the secondary 0.80 ± 0.03 mm away from the primary.");
    expect(words.x).toMatch(/−x \(left/);
    expect(words.y).toMatch(/\+y \(up/);
    expect(summary).toContain(words.z);
    expect(recommendFocus(resultOf(3, 0, 0, 0.8)).summary).toMatch(/toward the primary/);
  });

  it("gives Ruze's gain at the chosen frequency", () => {
    // 0.5 mm at 80.3 µm/mm, with λ = 2998 µm and 869 µm.
    const at = (scienceFrequencyGHz) => recommendFocus(resultOf(3, 0, 0, 0.5), { scienceFrequencyGHz });
    expect(at(100).gainPercent.z).toBeCloseTo(2.87, 1);
    expect(at(345).gainPercent.z).toBeCloseTo(40.1, 0);
    expect([at(30), at(100), at(345)].map(({ action }) => action.z)).toEqual(["leave", "optional", "adjust"]);
    expect(() => at(0)).toThrow(InputError);
  });

  it("never adjusts on an uncertain or untrusted result", () => {
    expect(recommendFocus(resultOf(3, 0, 0, 1, { deviationMm: 0.4 })).action.z).toBe("optional");
    expect(recommendFocus(resultOf(3, 0, 0, 1, { deviationMm: 0.6 })).action.z).toBe("leave");
    expect(recommendFocus(resultOf(3, 0, 0, 5, { trusted: false }))).toMatchObject({
      action: { z: "leave" },
      summary: expect.stringMatching(/^Do not move/),
    });
  });

  it("is what is left to do, once the mirror has been moved", () => {
    const left = recommendFocus(resultOf(3, 0, 0, 1.5), { movedMm: { x: 0, y: 0, z: -0.5 } });
    expect(left).toMatchObject({ correctionMm: { z: -1 }, findings: [{ code: "moved-since-scan" }] });
    const done = recommendFocus(resultOf(3, 0, 0, 1.5), { movedMm: { x: 0, y: 0, z: -1.5 } });
    expect(done).toMatchObject({ action: { z: "leave" }, totalGainPercent: 0 });
  });

  it("gives a best position that no later move changes, and none where it is unknown or untrusted", () => {
    const options = { secondaryPositionMm: { x: 10, y: 20, z: 30 } };
    const result = resultOf(3, 1, -2, 0.5, { options });
    for (const movedMm of [undefined, { x: -1, y: 2, z: 0 }]) {
      expect(recommendFocus(result, { movedMm }).bestPositionMm).toEqual({ x: 9, y: 22, z: 29.5 });
    }
    expect(recommendFocus({ ...result, elevationDeg: 35 }).elevationDeg).toBe(35);
    expect(recommendFocus(resultOf(3, 1, -2, 0.5)).bestPositionMm).toBeNull();
    expect(recommendFocus(resultOf(3, 1, -2, 0.5, { options, trusted: false })).bestPositionMm).toBeNull();
  });

  it("gives the best position for the sky, whatever refocus is stated for a transmitter", () => {
    // The sky's focus is at 5 mm, and the mirror stands at 12.5 mm for a tower.
    const truth = { dish: "sma", gridSize: 25, secondaryPositionMm: { x: 0, y: 0, z: 12.5 } };
    for (const refocusMm of [6.9, 7.2]) {
      const transmitter = { rangeM: 1000, refocusMm };
      const focus = recommendFocus(
        measure({ ...truth, transmitter, secondaryOffsetMm: { z: 7.5 - refocusMm } }).result,
      );
      expect(Math.abs(focus.bestPositionMm.z - 5)).toBeLessThan(0.05);
      expect(focus.findings).toMatchObject([
        { code: "move-without-refocus", numbers: { refocusMm } },
        { code: "best-position-without-refocus", numbers: { refocusMm } },
      ]);
    }
  });

  it.each([
    ["cassegrain", "secondary"],
    ["gregorian", "secondary"],
    ["prime-focus", "feed"],
  ])("brings a simulated %s dish into focus when its %s is moved as told", (optics, part) => {
    const run = { dish: { ...resolveDish(3), optics }, gridSize: 21 };
    const offset = { x: 1.5, y: -2, z: 1.2 };
    const { correctionMm, words } = recommendFocus(measure({ ...run, secondaryOffsetMm: offset }).result);
    expect(words.z).toMatch(new RegExp(`^Move the ${part} 1.\\d+ ± .* toward the primary`));
    const moved = { x: offset.x + correctionMm.x, y: offset.y + correctionMm.y, z: offset.z + correctionMm.z };
    const { result } = measure({ ...run, secondaryOffsetMm: moved });
    expect(result.surfaceRmsUm.initial).toBeLessThan(5);
    expect(recommendFocus(result).summary).toBe(`Leave the ${part} where it is.`);
  });
});
