import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as arrays from "../../../core/numerics/arrays.ts";
import * as complex from "../../../core/numerics/complex.ts";
import { floats, floatsFrom, withScratch } from "../../../core/numerics/scratch.ts";
import * as statistics from "../../../core/numerics/statistics.ts";

const SEEDED = { seed: 1, numRuns: 60 };
// Whole numbers, so that sums are exact in any order and there are ties.
const lists = (count) =>
  fc
    .nat(23)
    .chain((length) =>
      fc.tuple(
        ...Array(count).fill(fc.array(fc.integer({ min: -6, max: 6 }), { minLength: length, maxLength: length })),
      ),
    );
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const middle = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? 0;
const plain = (value) => (typeof value === "number" ? value + 0 : Array.from(value, (each) => each + 0));

/** Each step, and the same in plain JavaScript. */
const STEPS = {
  scaled: [(a) => arrays.scaled(a, 3, -2), (a) => a.map((x) => 3 * x - 2)],
  difference: [arrays.difference, (a, b) => a.map((x, i) => x - b[i])],
  product: [arrays.product, (a, b) => a.map((x, i) => x * b[i])],
  quotient: [arrays.quotient, (a, b) => a.map((x, i) => x / b[i])],
  lesser: [arrays.lesser, (a, b) => a.map((x, i) => Math.min(x, b[i]))],
  lengths: [arrays.lengths, (a, b) => a.map((x, i) => Math.sqrt(x * x + b[i] * b[i]))],
  roots: [(a) => arrays.roots(a), (a) => a.map(Math.sqrt)],
  reciprocalOrZero: [(a) => arrays.reciprocalOrZero(a), (a) => a.map((x) => (x ? 1 / x : 0))],
  clamped: [(a) => arrays.clamped(a, -2, 3), (a) => a.map((x) => Math.min(3, Math.max(-2, x)))],
  maskWithin: [(a) => arrays.maskWithin(a, -2, 3), (a) => a.map((x) => +(x >= -2 && x <= 3))],
  indicesWithin: [(a) => arrays.indicesWithin(a, -2, 3), (a) => [...a.keys()].filter((i) => a[i] >= -2 && a[i] <= 3)],
  firstOutside: [(a) => arrays.firstOutside(a, -5, 4), (a) => a.findIndex((x) => x < -5 || x > 4)],
  weightedSum: [(a, b) => arrays.weightedSum([a, b], [2, -3]), (a, b) => a.map((x, i) => 2 * x - 3 * b[i])],
  take: [(a, b) => arrays.take(a, arrays.truncated(b)), (a, b) => b.map((i) => a[i] ?? Number.NaN)],
  sum: [(a) => statistics.sum(a), total],
  dot: [statistics.dot, (a, b) => total(a.map((x, i) => x * b[i]))],
  median: [(a) => statistics.median(a), middle],
  groupSums: [
    (a, b) => statistics.groupSums(a, arrays.truncated(b), 3),
    (a, b) => [0, 1, 2].map((group) => total(a.filter((_, i) => b[i] === group))),
  ],
  groupMedians: [
    (a, b) => statistics.groupMedians(a, arrays.truncated(b), 3),
    (a, b) => [0, 1, 2].map((group) => middle(a.filter((_, i) => b[i] === group))),
  ],
};

describe.each([
  ["on arrays of their own", (work) => work()],
  ["on scratch arrays", withScratch],
])("the kernels, %s", (_, within) => {
  it.each(Object.keys(STEPS))("give %s as plain JavaScript does, at any length", (name) => {
    const [step, want] = STEPS[name];
    const property = fc.property(lists(2), ([a, b]) => {
      expect(plain(within(() => step(floatsFrom(a), floatsFrom(b))))).toEqual(plain(want(a, b)));
    });
    fc.assert(property, SEEDED);
  });

  it("multiply complex numbers", () => {
    const got = within(() =>
      complex.timesConjugate(floatsFrom([1, 2, 0, 1]), complex.timesI(floatsFrom([3, 4, 1, 0]))),
    );
    // (1 + 2i)(-4 - 3i), and i · -i
    expect(plain(got)).toEqual([2, -11, 1, 0]);
  });

  it("write nothing beyond their target", () => {
    const got = within(() => {
      const values = floatsFrom([1, 1, 1, 1, 1]);
      arrays.addScaled(values.subarray(1, 4), floatsFrom([1, 2, 3, 4]), 10);
      arrays.put(values.subarray(1, 2), Int32Array.of(-1, 1), floatsFrom([7, 7]));
      return values;
    });
    expect(plain(got)).toEqual([1, 11, 21, 31, 1]);
  });

  it("refuse an array that is too short", () => {
    expect(() => within(() => arrays.product(floats(3), floats(2)))).toThrow(RangeError);
  });

  it("refuse an array of another kind", () => {
    expect(() => within(() => arrays.product(floats(2), new Float32Array(4)))).toThrow(TypeError);
  });

  it("find a quantile among NaNs without hanging, and keep NaN out of masks", () => {
    expect(within(() => statistics.median(floats(9).fill(Number.NaN)))).toBeNaN();
    expect(plain(within(() => arrays.maskWithin(floats(3).fill(Number.NaN), Number.NEGATIVE_INFINITY)))).toEqual([
      0, 0, 0,
    ]);
  });
});

it("works on arrays that are larger than the kernels' memory", () => {
  const count = 4_000_001;
  const doubled = arrays.scaled(arrays.evenlySpaced(count, 0, 1), 2);
  expect([doubled.length, doubled.at(-1), statistics.sum(doubled)]).toEqual([
    count,
    2 * (count - 1),
    count * (count - 1),
  ]);
});

describe("withScratch", () => {
  const overwrite = () => withScratch(() => void floats(1000).fill(-1));

  it("gives arrays that later calls leave alone", () => {
    const kept = withScratch(() => ({ list: [floatsFrom([1, 2])], indices: arrays.truncated(floatsFrom([3])) }));
    overwrite();
    expect(kept).toEqual({ list: [Float64Array.of(1, 2)], indices: Int32Array.of(3) });
  });

  it("keeps a nested call's result, and all that was made before it", () => {
    const got = withScratch(() => {
      const before = { values: floatsFrom([1]) };
      const inner = withScratch(() => {
        const [first, , third] = [2, 0, 3].map((value) => arrays.filled(3, value));
        return { third, first: first.subarray(1), before };
      });
      overwrite();
      floats(100).fill(-1);
      return [inner.before === before, ...before.values, ...inner.first, ...inner.third];
    });
    expect(got).toEqual([true, 1, 2, 2, 3, 3, 3]);
  });

  it("is as it was after an error", () => {
    expect(() => withScratch(() => arrays.product(floats(3), floats(2)))).toThrow();
    const outside = floatsFrom([5]);
    overwrite();
    expect([...outside]).toEqual([5]);
  });
});
