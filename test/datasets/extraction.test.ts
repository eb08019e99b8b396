import { describe, expect, test } from "vitest";
import { DIAMETER_M, raster, writeMiriad } from "./miriad.ts";
import { extract, survey } from "./read.ts";
import { beamError, expectTrueBeams } from "./true-beam.ts";

const usual = writeMiriad([{ source: "NOISE" }, { source: "3C84" }, ...raster([2, 3])], { pols: [-1, -3] });
const rolesOf = ({ maps }) => maps.map(({ antenna, map, references }) => [antenna, map, references]);
const quick = (integrations) => survey(writeMiriad(integrations, { channels: 1 }));

describe("from baselines to a beam", () => {
  test("each scanning antenna gets its own beam, whichever end of the baseline it is", () => {
    const extraction = extract(usual);
    expect(rolesOf(extraction.survey)).toEqual([
      [2, 1, [1, 4]],
      [3, 1, [1, 4]],
    ]);
    expect(extraction.windows).toHaveLength(4);
    expectTrueBeams(extraction, DIAMETER_M);
  });

  test("the survey has the dish, date and elevation, and says what was left out", () => {
    const { maps, leftOut, telescope } = survey(usual);
    expect(telescope).toBe("CARMA");
    expect(maps[0]).toMatchObject({
      dish: "ovro",
      elevationDeg: 50,
      startedAt: "2025-11-21T00:00:12.000Z",
      integrations: 128,
    });
    expect(leftOut.map(({ what }) => what)).toEqual(["products RL", "1 integration", "1 integration of 3C84"]);
  });

  test("16-bit values are scaled", () => {
    expectTrueBeams(extract(writeMiriad(raster([2]), { integers: true })), DIAMETER_M);
  });

  test("flagged channels and integrations add nothing, and a window with nothing left says so", () => {
    const isFlagged = ({ index, low, channel, window }) =>
      window === 1 || low === 1 || index === 20 || (index + channel) % 5 === 0;
    const [lost, kept] = extract(writeMiriad(raster([2]), { isFlagged })).windows;
    expect(lost.error).toMatch(/flagged/);
    expect(kept.observation.references).toEqual([3, 4]);
    expect(kept.observation.findings[0].numbers).toEqual({ references: [1] });
    expect(kept.observation.weight.filter((weight) => weight === 0)).toHaveLength(2);
    expectTrueBeams({ windows: [kept] }, DIAMETER_M);
  });

  test("a window's frequency is that of its unflagged channels", () => {
    const { windows } = extract(writeMiriad(raster([2]), { isFlagged: ({ channel }) => channel !== 7 }));
    expect(windows.map(({ observation }) => observation.frequencyGHz)).toEqual([95.9125, 100.0875]);
  });

  test("a phase that drifts through many turns does not weaken the bandpass", () => {
    const { observation } = extract(writeMiriad(raster([2]), { driftRad: 0.2 })).windows[0];
    expect(Math.hypot(observation.visibility[0], observation.visibility[1])).toBeCloseTo(1, 2);
  });

  test("noisy channels are averaged with little loss, and the visits are not raised by their own noise", () => {
    // On the source the value is 81 times the gain, so each channel has a signal-to-noise ratio near 1.
    const [noise, channels] = [60, 256];
    const { observation } = extract(writeMiriad(raster([2], { grid: 7 }), { noise, channels }), { references: [1] })
      .windows[0];
    const { l, m, visibility } = observation;
    const visits = [...l.keys()].filter((k) => l[k] === 0 && m[k] === 0);
    const beside = [...l.keys()].filter((k) => l[k] !== 0 || m[k] !== 0);
    const some = (keys) => ({ ...observation, weight: l.map((_, k) => Number(keys.includes(k))) });
    expect(visibility.length).toBe(2 * (visits.length + beside.length));
    expect(beamError(some(beside), DIAMETER_M).rms).toBeLessThan((1.3 * Math.SQRT2 * noise) / 81 / Math.sqrt(channels));
  });

  test("a wide window is split until the map's edge moves by under 0.15 beam", () => {
    // The edge is 4 beams out at 100 GHz, so 3.75 GHz may be averaged: 7 channels of 0.5 GHz.
    const extraction = extract(writeMiriad(raster([2]), { channels: 16, widthGHz: 8 }), { spectralWindows: [2] });
    expect(extraction.survey.maps[0].windows.map(({ channels }) => channels)).toEqual([
      [1, 5],
      [6, 11],
      [12, 16],
    ]);
    expectTrueBeams(extraction, DIAMETER_M);
  });

  test("the dwells of a long map are averaged", () => {
    const extraction = extract(writeMiriad(raster([2], { dwell: 33 }), { channels: 1 }), { references: [1] });
    expect(extraction.windows[0].observation.l.length).toBe((128 * 33) / 3);
    expectTrueBeams(extraction, DIAMETER_M);
  });
});

describe("maps and roles", () => {
  test("antennas may swap roles", () => {
    const extraction = extract(writeMiriad([...raster([1, 2]), ...raster([3, 4])]));
    expect(rolesOf(extraction.survey)).toEqual([
      [1, 1, [3, 4]],
      [2, 1, [3, 4]],
      [3, 1, [1, 2]],
      [4, 1, [1, 2]],
    ]);
    expectTrueBeams(extraction, DIAMETER_M);
  });

  const [small, large] = [raster([2], { grid: 7 }), raster([2], { grid: 21 })];
  const paused = ([first, ...rest]) => [{ ...first, pauseS: 100 }, ...rest];
  const byColumn = large.map(({ offsets }) => ({ offsets: { 2: offsets[2].toReversed() } }));
  test.each([
    ["two alike", [large, large]],
    ["three alike", [large, large, large]],
    ["rows and then columns", [large, byColumn]],
    ["there and back", [large, large.toReversed()]],
    ["small, a pause, and large", [small, paused(large)]],
    ["large, a pause, and small", [large, paused(small)]],
    ["small and at once large", [small, large]],
    ["large and at once small", [large, small]],
    ["small, large and small", [small, large, small]],
    ["a longer pause within the large one", [small, [...large.slice(0, 200), ...paused(large.slice(200))]]],
    ["small and fine, and large", [raster([2], { grid: 19, step: 0.3 }), large]],
    ["large, and small and fine", [large, raster([2], { grid: 19, step: 0.3 })]],
    ["middling and large", [raster([2], { grid: 13 }), byColumn]],
    ["small, and large and coarse", [small, raster([2], { grid: 21, step: 1.2 })]],
    ["two that are oversampled", [raster([2], { grid: 25, step: 0.4 }), raster([2], { grid: 25, step: 0.4 })]],
  ])("maps in one file are told apart: %s", (_, maps) => {
    const found = quick(maps.flat()).maps;
    expect(found.map(({ map }) => map)).toEqual(maps.map((_, k) => k + 1));
    // The two visits between two maps serve both.
    for (const [k, { integrations }] of found.entries()) {
      expect(integrations - maps[k].length).toBeGreaterThanOrEqual(0);
      expect(integrations - maps[k].length).toBeLessThanOrEqual(2);
    }
  });

  const rowOf = ({ offsets }) => Math.round(offsets[2][1] / 0.8);
  test.each([
    ["a long pause", [...large.slice(0, 200), ...paused(large.slice(200))]],
    ["rows that are done again", [...large, ...paused(large.filter((each) => Math.abs(rowOf(each)) < 3))]],
    ["even rows and then odd ones", large.toSorted((a, b) => Math.abs(rowOf(a) % 2) - Math.abs(rowOf(b) % 2))],
  ])("one map stays whole: %s", (_, integrations) => {
    expect(quick(integrations).maps).toHaveLength(1);
  });

  test("maps of two sources are two", () => {
    const files = writeMiriad([...raster([2]), ...raster([2], { source: "3C84" })], { sources: ["3C454.3", "3C84"] });
    expect(survey(files).maps.map(({ source }) => source)).toEqual(["3C454.3", "3C84"]);
  });

  test("integrations with no pointing are counted", () => {
    const { maps, leftOut } = quick(raster([2]).with(30, { offsets: { 2: [Number.NaN, 0] } }));
    expect(maps[0].integrations).toBe(127);
    expect(leftOut).toEqual([
      { what: "1 integration of antenna 2", why: expect.stringContaining("pointing is missing") },
    ]);
  });

  test("an antenna with no pointing is a reference only if it is named", () => {
    const unknown = { 1: [Number.NaN, 0], 3: [Number.NaN, 0], 4: [Number.NaN, 0] };
    const files = writeMiriad(
      raster([2]).map(({ offsets }) => ({ offsets: { ...offsets, ...unknown } })),
      { channels: 1 },
    );
    expect(() => survey(files)).toThrow(/name it in onlyReferences/);
    expect(rolesOf(survey(files, { references: [3] }))).toEqual([[2, 1, [3]]]);
  });

  test("an antenna that stands aside is no reference", () => {
    const { maps, leftOut } = quick(raster([2]).map(({ offsets }) => ({ offsets: { ...offsets, 4: [3, 0] } })));
    expect(maps[0].references).toEqual([1, 3]);
    expect(leftOut).toContainEqual({
      what: "antenna 4",
      why: "it neither made a map nor stayed on the source during one",
    });
  });

  test.each([
    [
      "tracking",
      Array(9).fill({}),
      /CARMA holds no holography: the pointing of 4 antennas over 9 integrations shows that none left/,
    ],
    ["a pointing scan", raster([2], { grid: 3, step: 0.5 }), /offsets of up to 0.7 arcmin \(antenna 2\), but no map/],
    ["a map with no reference", raster([1, 2, 3, 4]), /while another antenna stayed on it/],
  ])("%s is refused", (_, integrations, message) => {
    expect(() => quick(integrations)).toThrow(message);
  });
});

describe("selection", () => {
  test("antennas, references, windows and channels", () => {
    const extraction = extract(usual, { antennas: [3], references: [4], spectralWindows: [2], channels: [3, 6] });
    expect(rolesOf(extraction.survey)).toEqual([[3, 1, [4]]]);
    expect(extraction.survey.maps[0].windows).toMatchObject([
      { spectralWindow: 2, channels: [3, 6], polarisation: "RR" },
    ]);
    expectTrueBeams(extraction, DIAMETER_M);
  });

  test("a choice that matches nothing is named", () => {
    expect(survey(usual, { references: [1, 9] }).findings[0].message).toMatch(/lists 9/);
    expect(() => survey(usual, { antennas: [1] })).toThrow(/lists 1, but the run has no such scanning antenna/);
    expect(() => survey(usual, { channels: [20, 30] })).toThrow(/none of the chosen channels/);
    expect(() => survey(usual, { scans: [1] })).toThrow(/what was chosen holds no map\./);
    expect(() => survey(usual, { spectralWindows: [0] })).toThrow(/no map\. spectralWindows lists 0[^:]*inspect[^:]*$/);
  });
});
