import { Floats, from, Integers, pair, plusProduct, setPair, twice } from "./types";

// Between samples and the 6 x 6 points around each on a square grid, which wraps round. `size` is a power of two. For
// sample i, first[2i] and first[2i + 1] are the first column and row, or -1 for none. Its 12 weights are for the six
// columns, and then the six rows.

const TAPS = 6;

export function gatherTaps(
  values: Floats,
  grid: Floats,
  size: i32,
  first: Integers,
  weights: Floats,
  count: i32,
): void {
  const wrap = size - 1;
  for (let i = 0; i < count; i++) {
    const x = first[2 * i];
    const own = from(weights, 2 * TAPS * i);
    let total = f64x2(0, 0);
    for (let row = 0; x >= 0 && row < TAPS; row++) {
      const line = from(grid, 2 * size * ((first[2 * i + 1] + row) & wrap));
      let along = f64x2.mul(pair(line, x & wrap), twice(own, 0));
      along = plusProduct(along, pair(line, (x + 1) & wrap), twice(own, 1));
      along = plusProduct(along, pair(line, (x + 2) & wrap), twice(own, 2));
      along = plusProduct(along, pair(line, (x + 3) & wrap), twice(own, 3));
      along = plusProduct(along, pair(line, (x + 4) & wrap), twice(own, 4));
      along = plusProduct(along, pair(line, (x + 5) & wrap), twice(own, 5));
      total = plusProduct(total, along, twice(own, TAPS + row));
    }
    setPair(values, i, total);
  }
}

function addAt(line: Floats, at: i32, value: v128, weight: v128): void {
  setPair(line, at, plusProduct(pair(line, at), value, weight));
}

export function spreadTaps(
  grid: Floats,
  size: i32,
  values: Floats,
  first: Integers,
  weights: Floats,
  count: i32,
): void {
  const wrap = size - 1;
  for (let i = 0; i < count; i++) {
    const x = first[2 * i];
    const own = from(weights, 2 * TAPS * i);
    for (let row = 0; x >= 0 && row < TAPS; row++) {
      const line = from(grid, 2 * size * ((first[2 * i + 1] + row) & wrap));
      const value = f64x2.mul(pair(values, i), twice(own, TAPS + row));
      addAt(line, x & wrap, value, twice(own, 0));
      addAt(line, (x + 1) & wrap, value, twice(own, 1));
      addAt(line, (x + 2) & wrap, value, twice(own, 2));
      addAt(line, (x + 3) & wrap, value, twice(own, 3));
      addAt(line, (x + 4) & wrap, value, twice(own, 4));
      addAt(line, (x + 5) & wrap, value, twice(own, 5));
    }
  }
}
