import { describe, expect, it } from "vitest";
import { simulateRun } from "../../core/index.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { codesOf, editRows, expectNear, reduce } from "./support.ts";

const STEP = 0.99;
const OFFSET = { x: 0.5, y: -0.4, z: 0.8 };
const CLEAN = { gridSize: 31, stepArcmin: STEP, frequenciesGHz: [95], secondaryOffsetMm: OFFSET };
const clean = simulateRun({ ...CLEAN, roughnessUm: 30 });
const noisy = simulateRun({ ...CLEAN, references: [1, 2, 5, 6], thermalNoise: 0.004, driftDeg: 30, atmosphereUm: 10 });
const [cleanResult, noisyResult] = [clean, noisy].map((files) => reduce(files).result);

const isAt = (row, column, line) => Math.round(row[1] / STEP) === column && Math.round(row[2] / STEP) === line;
const reduceEdited = (files, edit, options) => reduce(editRows(files, edit), options).result;
const withValue = (row, amplitude, phaseDeg) => [...row.slice(0, 3), amplitude, phaseDeg];

describe("missing points", () => {
  it.each([23, 27, 31])("one in %i, in a small scan in still air, leaves z within its uncertainty", (period) => {
    const small = simulateRun({ gridSize: 13, frequenciesGHz: [95], references: [1, 2, 4], thermalNoise: 0.003 });
    const result = reduceEdited(small, (rows) => rows.filter((_, i) => Math.floor(i / 3) % period !== 7));
    expect(Math.abs(result.secondaryOffsetMm.z)).toBeLessThan(4 * result.uncertainty.secondaryOffsetMm.z);
  });

  it.each([
    [1, 0],
    [0, -1],
    [1, 1],
    [-1, 1],
    [2, 0],
  ])("one at (%i, %i) moves focus by under 0.03 mm", (column, line) => {
    const { result, maps } = reduce(editRows(clean, (rows) => rows.filter((row) => !isAt(row, column, line))));
    expectNear(result.secondaryOffsetMm, cleanResult.secondaryOffsetMm, 0.03);
    expect(result.warnings.join()).toMatch(/1 point is missing or flagged, 1 near the peak/);
    expectNear(maps.beam.missingArcmin[0], { x: column * STEP, y: -line * STEP }, 0.01);
  });

  it.each([40, 41])("true nulls, in a noise-free grid of %i, are not missing", (gridSize) => {
    expect(reduce(simulateRun({ antenna: 9, gridSize })).result.warnings).toEqual([]);
  });

  it.each([
    [1, 1],
    [2, 1],
  ])("zeros at (%i, %i) and opposite it are flagged samples, not nulls", (column, line) => {
    const isFlagged = (row) => isAt(row, column, line) || isAt(row, -column, -line);
    const result = reduceEdited(noisy, (rows) => rows.map((row) => (isFlagged(row) ? withValue(row, 0, 0) : row)));
    expect(result.warnings.join()).toMatch(/2 points are missing/);
    expect(result.quality.doubts).toEqual([]);
    expectNear(result.secondaryOffsetMm, noisyResult.secondaryOffsetMm, 0.05);
  });

  it("a zero beside the peak is a flagged sample", () => {
    const result = reduceEdited(clean, (rows) => rows.map((row) => (isAt(row, 1, 0) ? withValue(row, 0, 0) : row)));
    expectNear(result.secondaryOffsetMm, cleanResult.secondaryOffsetMm, 0.03);
  });

  it("a point that is wrong in every reference is named and solved for", () => {
    const spoil = (column, line) => (rows) =>
      rows.map((row) => (isAt(row, column, line) ? withValue(row, 0.5, 100) : row));
    for (const [column, line] of [
      [7, -4],
      [1, 0],
      [2, 1],
      [-3, 2],
    ]) {
      const result = reduceEdited(clean, spoil(column, line));
      expectNear(result.secondaryOffsetMm, cleanResult.secondaryOffsetMm, 0.03);
      expect(result.warnings.join()).toContain(`(daz, del) = (${(column * STEP).toFixed(2)}, `);
      expect(result.quality.trusted).toBe(true);
    }
  });

  it("a whole row beside the peak widens the uncertainty enough to hold the truth", () => {
    const result = reduceEdited(noisy, (rows) => rows.filter((row) => Math.round(row[2] / STEP) !== 1));
    expect(result.uncertainty.secondaryOffsetMm.z).toBeGreaterThan(noisyResult.uncertainty.secondaryOffsetMm.z);
    for (const axis of ["x", "y", "z"]) {
      expectNear(result.secondaryOffsetMm, { [axis]: OFFSET[axis] }, 3 * result.uncertainty.secondaryOffsetMm[axis]);
    }
    expect(codesOf(result)).toContain("points-missing");
  });

  it.each([
    [2, 4],
    [-3, 4],
    [-2, 1],
  ])("row %i, silent in all %i references, is flagged, and the uncertainties hold the truth", (line, count) => {
    const { normal, uniform } = seededRandom(4);
    const silence = (row) => withValue(row, 0.004 * Math.hypot(normal(), normal()), 360 * uniform() - 180);
    const result = reduceEdited(noisy, (rows) =>
      rows.filter((_, i) => i % 4 < count).map((row) => (Math.round(row[2] / STEP) === line ? silence(row) : row)),
    );
    // Toward the row's ends the beam is as faint as the noise.
    expect(result.findings.find(({ code }) => code === "silent-samples").numbers.count).toBeGreaterThan(6);
    for (const axis of ["x", "y", "z"]) {
      expectNear(result.secondaryOffsetMm, { [axis]: OFFSET[axis] }, 3 * result.uncertainty.secondaryOffsetMm[axis]);
    }
  });

  it("a scan that stopped early is cut to a balanced one", () => {
    const result = reduceEdited(noisy, (rows) => rows.filter((row) => row[2] < 8.5 * STEP));
    expectNear(result.secondaryOffsetMm, OFFSET, 0.08);
    expect(result.warnings.join()).toMatch(/lopsided in del/);
    expect(() => reduceEdited(noisy, (rows) => rows.filter((row) => row[2] < STEP / 2))).toThrow(/does not surround/);
  });
});

it.each([
  [1000, true],
  [1e-12, false],
])("amplitudes times %d give the same result (central pointings: %s)", (scale, centralPointings) => {
  const files = simulateRun({ ...CLEAN, centralPointings, thermalNoise: 0.0005 });
  const plain = reduce(files).result;
  const result = reduceEdited(files, (rows) => rows.map((row) => row.with(3, row[3] * scale)));
  expect(result.warnings).toEqual(plain.warnings);
  expectNear(result.secondaryOffsetMm, plain.secondaryOffsetMm, 1e-4);
  expectNear(result.quality, { mapNoiseUm: plain.quality.mapNoiseUm }, 0.01);
});

describe("references", () => {
  const random = seededRandom(1);
  const noise = (row, level) =>
    withValue(row, level * Math.hypot(random.normal(), random.normal()), 360 * random.uniform() - 180);
  const spoil = (change) => (rows) => rows.flatMap((row, i) => (row[0] === 5 ? change(row, i / rows.length) : [row]));

  it.each([
    ["random phases", (row) => [withValue(row, row[3], 360 * random.uniform() - 180)]],
    ["zeros", (row) => [withValue(row, 0, 0)]],
    ["noise alone", (row) => [noise(row, 0.004)]],

    ["very noisy sidelobes", (row) => [row[3] < 0.05 ? noise(row, 0.05) : row]],
  ])("one with %s is left out", (_, change) => {
    const result = reduceEdited(noisy, spoil(change));
    expect(result.excludedReferences).toEqual([5]);
    expectNear(result.secondaryOffsetMm, OFFSET, 0.06);
  });

  it.each([
    ["absent", () => []],
    ["zero", (row) => [withValue(row, 0, 0)]],
    ["noise", (row) => [noise(row, 0.004)]],
  ])("one whose rows turn %s keeps its good part", (_, change) => {
    for (const from of [0.4, 0.5, 0.7]) {
      const result = reduceEdited(
        noisy,
        spoil((row, share) => (share > from ? change(row) : [row])),
      );
      expect(result.excludedReferences).toEqual([]);
      expect(result.warnings.join()).toMatch(/missing or dead for reference 5/);
      expectNear(result.secondaryOffsetMm, noisyResult.secondaryOffsetMm, 0.04);
    }
  });

  it.each([2, 1 / 4])("are weighted by inverse variance, where one has %f times the others' noise", (ratio) => {
    const odd = simulateRun({ ...CLEAN, references: [7], thermalNoise: 0.004 * ratio, seed: 2 });
    const extra = [];
    editRows(odd, (rows) => [extra.push(...rows)]);
    const usual = simulateRun({ ...CLEAN, references: [1, 2, 5, 6], thermalNoise: 0.004 });
    const { references } = reduceEdited(usual, (rows) =>
      rows.flatMap((row, i) => (i % 4 === 3 ? [row, extra[i >> 2]] : [row])),
    );
    const weight = Math.sqrt(references[0].weight / references[4].weight) / ratio;
    expectNear(
      { weight, rms: references[4].surfaceRmsUm / references[0].surfaceRmsUm / ratio },
      { weight: 1, rms: 1 },
      0.25,
    );
  });

  it("may drift steadily by a quarter of a turn in each row", () => {
    const perRow = 4 * (CLEAN.gridSize + 1);
    const result = reduceEdited(noisy, (rows) =>
      rows.map((row, i) => row.with(4, ((row[4] + 180 + (90 * i) / perRow) % 360) - 180)),
    );
    expect(result.warnings).toEqual([]);
    expectNear(result.secondaryOffsetMm, noisyResult.secondaryOffsetMm, 0.005);
  });

  it("can be left out, or kept against the outlier test", () => {
    expect(reduce(noisy, { excludeReferences: [2] }).result.excludedReferences).toEqual([2]);
    expect(reduce(noisy, { excludeReferences: [9] }).result.warnings.join()).toMatch(/lists 9, but/);
    const loud = spoil((row) => [row[3] < 0.05 ? noise(row, 0.05) : row]);
    expect(reduceEdited(noisy, loud, { keepReferences: [5] }).excludedReferences).toEqual([]);
    expect(() => reduce(noisy, { excludeReferences: [1, 2, 5, 6] })).toThrow(/no reference is usable/);
  });

  it("give a warning when their central amplitudes jump", () => {
    const result = reduceEdited(
      noisy,
      spoil((row, share) => [withValue(row, row[3] * (share > 0.2 ? 0.6 : 1), row[4])]),
    );
    expect(result.warnings.join()).toMatch(/gain steps once for reference 5/);
  });
});

describe("the order and places of rows", () => {
  it("may be by reference, or backward in time", () => {
    for (const edit of [(rows) => rows.toSorted((a, b) => a[0] - b[0]), (rows) => rows.toReversed()]) {
      expectNear(reduceEdited(noisy, edit).secondaryOffsetMm, noisyResult.secondaryOffsetMm, 1e-6);
    }
  });

  it.each([
    ["daz", (a, b) => a[1] - b[1]],
    ["del", (a, b) => a[2] - b[2]],
    ["reference, del and daz", (a, b) => a[0] - b[0] || a[2] - b[2] || a[1] - b[1]],
    ["amplitude", (a, b) => b[3] - a[3]],
    ["phase", (a, b) => a[4] - b[4]],
  ])("sorted by %s are refused, unless the gain was steady", (_, order) => {
    expect(() => reduceEdited(noisy, (rows) => rows.toSorted(order))).toThrow(/window1.csv, line \d+: .*sorted/);
    expectNear(
      reduceEdited(clean, (rows) => rows.toSorted(order)).secondaryOffsetMm,
      cleanResult.secondaryOffsetMm,
      0.005,
    );
  });

  it.each([60, 1 / 60])("must be in arcminutes, not %f times that", (scale) => {
    const rescale = (rows) => rows.map((row) => row.with(1, row[1] * scale).with(2, row[2] * scale));
    expect(() => reduceEdited(noisy, rescale)).toThrow(/offsets are in arcminutes/);
  });

  it("must be where the dish was: labels drawn at random are never trusted", () => {
    const { uniform } = seededRandom(3);
    const scattered = (rows) => rows.map((row) => [row[0], 30 * uniform() - 15, 30 * uniform() - 15, row[3], row[4]]);
    expect(reduceEdited(noisy, scattered).quality.trusted).toBe(false);
  });

  it.each([3.5, 1485])("may hold one stray offset, %f′", (stray) => {
    const result = reduceEdited(noisy, (rows) => rows.with(98, rows[98].with(1, stray)));
    expectNear(result.secondaryOffsetMm, noisyResult.secondaryOffsetMm, 0.03);
    expect(result.quality.trusted).toBe(true);
  });
});

it("tells a cause that all windows share once", () => {
  const files = simulateRun({ ...CLEAN, frequenciesGHz: [93, 94, 95] });
  expect(() => reduce(files, { dish: "vla" })).toThrow(/ant3.window1.csv: .* Windows 2, 3 are lost in the same way\.$/);
});
