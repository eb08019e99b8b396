import { describe, expect, it } from "vitest";
import { irregularSampling } from "../../../core/imaging/irregular-sampling.ts";
import { interpolate as interpolateMap, regrid } from "../../../core/imaging/map-grid.ts";
import { gridSampling } from "../../../core/imaging/sampling.ts";
import { difference, mesh, tabulate } from "../../../core/numerics/arrays.ts";
import { rotated } from "../../../core/numerics/complex.ts";
import { blockTransform } from "../../../core/numerics/fourier.ts";
import { gridTransform, placesOn, squareGrid } from "../../../core/numerics/grid-transform.ts";
import {
  cholesky,
  fromRows,
  lowRankFactor,
  solveCholesky,
  timesVector,
  toRows,
} from "../../../core/numerics/matrix.ts";
import { seededRandom } from "../../../core/numerics/random.ts";
import { interpolate, splineAt } from "../../../core/numerics/spline.ts";
import { dot, rms } from "../../../core/numerics/statistics.ts";

const { normal, uniform } = seededRandom(1);
const noise = (count) => tabulate(count, normal);
const relativeError = (got, want) => rms(difference(got, want)) / rms(want);
const pointsOf = ({ x, y }) => mesh(placesOn(x), placesOn(y));

/** The definition: the sum of value · exp(sign · 2πi (ux + vy)). */
function directSum(values, from, to, sign, scale = 1) {
  const result = new Float64Array(2 * to.x.length);
  for (let j = 0; j < to.x.length; j++) {
    for (let i = 0; i < from.x.length; i++) {
      const angle = sign * 2 * Math.PI * (from.x[i] * to.x[j] + from.y[i] * to.y[j]);
      result[2 * j] += scale * (values[2 * i] * Math.cos(angle) - values[2 * i + 1] * Math.sin(angle));
      result[2 * j + 1] += scale * (values[2 * i] * Math.sin(angle) + values[2 * i + 1] * Math.cos(angle));
    }
  }
  return result;
}

it("rotates by any angle as exp(iφ) does", () => {
  const angles = tabulate(200, () => 2000 * (uniform() - 0.5));
  const got = rotated(
    tabulate(400, (i) => 1 - (i % 2)),
    angles,
  );
  expect(
    relativeError(
      got,
      tabulate(400, (i) => (i % 2 ? Math.sin : Math.cos)(angles[i >> 1])),
    ),
  ).toBeLessThan(1e-12);
});

it.each([
  [7, 10, 1],
  [8, 9, -1],
])("transforms a grid of %i to one of %i, off centre, as the direct sum does", (fromCount, toCount, sign) => {
  const from = { x: { count: fromCount, step: 0.9, centre: 0.45 }, y: { count: 5, step: 0.7, centre: -1 } };
  const to = { x: { count: toCount, step: 0.11, centre: 0.2 }, y: { count: 6, step: 0.13, centre: 0 } };
  const values = noise(2 * fromCount * 5);
  expect(
    relativeError(gridTransform(values, from, to, sign), directSum(values, pointsOf(from), pointsOf(to), sign)),
  ).toBeLessThan(1e-9);
});

it.each([4, 8, 32, 64, 128])("has an FFT of size %i that is the direct sum, and its inverse", (size) => {
  const transform = blockTransform({ columns: 3, rows: 4, originColumn: 1, originRow: 3 }, size);
  const [values, axis] = [noise(24), tabulate(size, (i) => i / size - 0.5)];
  const field = transform.toField(values);
  expect(relativeError(field, directSum(values, mesh([-1, 0, 1], [-3, -2, -1, 0]), mesh(axis, axis), -1))).toBeLessThan(
    1e-12,
  );
  expect(relativeError(transform.toSamples(field), values)).toBeLessThan(1e-12);
});

describe.each([
  [
    "on a grid",
    1e-9,
    () => {
      const grid = squareGrid(9, 0.8);
      const cell = Int32Array.from({ length: 60 }, () => Math.floor(81 * uniform()));
      const { x, y } = pointsOf(grid);
      return {
        sampling: gridSampling({ grid, cell }),
        at: { x: Array.from(cell, (i) => x[i]), y: Array.from(cell, (i) => y[i]) },
      };
    },
  ],
  [
    "anywhere",
    1e-3,
    () => {
      const [u, v] = [0, 1].map(() => tabulate(60, () => 10 * (uniform() - 0.5)));
      return { sampling: irregularSampling(squareGrid(21, 0.8), { u, v }), at: { x: u, y: v } };
    },
  ],
])("sampling %s", (_, tolerance, make) => {
  const { sampling, at } = make();
  const pixels = mesh(sampling.x, sampling.y);

  it("has the measurement equation as its forward step", () => {
    const field = noise(2 * pixels.x.length);
    expect(relativeError(sampling.forward(field), directSum(field, pixels, at, 1, 1 / pixels.x.length))).toBeLessThan(
      tolerance,
    );
  });

  it("has the conjugate sum as its adjoint", () => {
    const values = noise(120);
    expect(relativeError(sampling.adjoint(values), directSum(values, at, pixels, -1))).toBeLessThan(tolerance);
  });
});

describe("the spline", () => {
  const through = (knots, curve, times) =>
    interpolate(splineAt(Float64Array.from(knots), Float64Array.from(times)), Float64Array.from(knots, curve));
  const expectCurve = (knots, curve, times) =>
    expect(relativeError(through(knots, curve, times), Float64Array.from(times, curve))).toBeLessThan(1e-12);

  it("passes through its knots", () => expectCurve([0, 1, 4, 4.5, 9], Math.sin, [0, 1, 4, 4.5, 9]));
  it("follows a steady drift between uneven knots", () =>
    expectCurve([0, 1, 4, 4.5, 9], (t) => 3 * t - 2, [0.3, 2, 4.2, 8]));
  it("follows a parabola between even ones", () => expectCurve([0, 2, 4, 6, 8], (t) => t * t, [2.5, 3, 5.9]));
  it("is level beyond its ends", () => expect([...through([1, 2, 3], (t) => 2 * t, [-5, 40])]).toEqual([2, 6]));
});

describe("resampling a map", () => {
  const plane = (axis) =>
    Float32Array.from(mesh(axis, axis).x, (x, i) => 2 * x - 3 * axis[Math.floor(i / axis.length)]);
  const [coarse, fine] = [
    [-1, 0, 1],
    [-1, -0.5, 0, 0.5, 1],
  ];

  it("keeps a plane", () => {
    expect(
      relativeError(new Float64Array(regrid(plane(coarse), coarse, fine)), new Float64Array(plane(fine))),
    ).toBeLessThan(1e-6);
  });

  it("masks what lies beside a masked pixel", () => {
    const values = interpolateMap(plane(coarse).with(0, Number.NaN), coarse, {
      xM: Float64Array.of(-0.5, 0.5),
      yM: Float64Array.of(-0.5, 0.5),
    });
    expect([...values]).toEqual([Number.NaN, -0.5]);
  });
});

describe("factorising", () => {
  const gram = (rank) => {
    const rows = Array.from({ length: 8 }, () => noise(rank));
    return rows.map((a) => Float64Array.from(rows, (b) => dot(a, b)));
  };

  it("solves a positive definite system", () => {
    const [matrix, x] = [gram(20), noise(8)];
    expect(relativeError(solveCholesky(cholesky(fromRows(matrix)), timesVector(fromRows(matrix), x)), x)).toBeLessThan(
      1e-9,
    );
  });

  it("finds a matrix's rank, and rebuilds it", () => {
    const matrix = gram(3);
    const rows = toRows(lowRankFactor(fromRows(matrix), new Float64Array(8).fill(1e9)).factor);
    expect(rows).toHaveLength(3);
    for (const [i, want] of matrix.entries()) {
      expect(
        relativeError(
          want.map((_, j) => rows.reduce((total, row) => total + row[i] * row[j], 0)),
          want,
        ),
      ).toBeLessThan(1e-9);
    }
  });
});
