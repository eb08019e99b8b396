import { phasor } from "./complex";
import { Floats, from, Integers, pair, plusProduct, setPair, timesI, twice } from "./types";

function times(value: v128, turns: Floats, k: i32): v128 {
  return plusProduct(f64x2.mul(value, twice(turns, 2 * k)), timesI(value), twice(turns, 2 * k + 1));
}

/** In place, from values in bit-reversed order, two stages at a time. `turns` holds exp(-2πi k / size). */
function butterflies(line: Floats, size: i32, turns: Floats): void {
  const isOddPower = ctz(size) & 1;
  for (let i = 0; isOddPower && i < size; i += 2) {
    const a = pair(line, i);
    setPair(line, i, f64x2.add(a, pair(line, i + 1)));
    setPair(line, i + 1, f64x2.sub(a, pair(line, i + 1)));
  }
  for (let quarter = 1 + isOddPower; quarter < size; quarter *= 4) {
    const stride = size >> (2 + ctz(quarter));
    for (let n = 0; n < size >> 2; n++) {
      const k = n & (quarter - 1);
      const i = 4 * (n - k) + k;
      const a = pair(line, i);
      const b = times(pair(line, i + quarter), turns, 2 * k * stride);
      const c = times(pair(line, i + 2 * quarter), turns, k * stride);
      const d = times(pair(line, i + 3 * quarter), turns, 3 * k * stride);
      const odd = timesI(f64x2.sub(c, d));
      setPair(line, i, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
      setPair(line, i + quarter, f64x2.sub(f64x2.sub(a, b), odd));
      setPair(line, i + 2 * quarter, f64x2.sub(f64x2.add(a, b), f64x2.add(c, d)));
      setPair(line, i + 3 * quarter, f64x2.add(f64x2.sub(a, b), odd));
    }
  }
}

/**
 * An FFT of each row of `values`, written as a column of `result`. A row goes into the FFT's bit-reversed input at
 * `inSlots`, and its output is read at `outSlots`. `work` has room for 4 · size numbers.
 */
export function fftRows(
  result: Floats,
  values: Floats,
  rows: i32,
  inSlots: Integers,
  inCount: i32,
  outSlots: Integers,
  outCount: i32,
  size: i32,
  scale: f64,
  work: Floats,
): void {
  const turns = from(work, 2 * size);
  for (let k = 0; k < size; k++) setPair(turns, k, phasor((-2 * Math.PI * k) / size));
  for (let row = 0; row < rows; row++) {
    for (let i = 0; inCount < size && i < size; i++) setPair(work, i, f64x2(0, 0));
    for (let i = 0; i < inCount; i++) setPair(work, inSlots[i], pair(values, row * inCount + i));
    butterflies(work, size, turns);
    for (let i = 0; i < outCount; i++) {
      setPair(result, i * rows + row, f64x2.mul(pair(work, outSlots[i]), f64x2.splat(scale)));
    }
  }
}

/**
 * Σ value · exp(i · radPerStep · ab) over each row, written as a column of `result`, where a and b count the steps from
 * the middle of the input and of the output. Pairing opposite places saves three quarters of the sum. With half counts
 * that are rounded up, `work` has room for 2 · inHalf · (outHalf + 5) numbers.
 */
export function sumWaves(
  result: Floats,
  values: Floats,
  rows: i32,
  inCount: i32,
  outCount: i32,
  radPerStep: f64,
  work: Floats,
): void {
  const inHalf = (inCount + 1) >> 1;
  const outHalf = (outCount + 1) >> 1;
  // Four outputs are summed at a time, so that each pair is read once for all. Their waves lie side by side.
  const waves = from(work, 4 * inHalf);
  for (let j = 0, at = 0; j < outHalf; j += 4) {
    for (let i = 0; i < inHalf; i++) {
      // The middle of an odd count is paired with itself.
      const weight = f64x2.splat(2 * i + 1 === inCount ? 0.5 : 1);
      for (let k = j; k < j + 4; k++) {
        const angleRad = radPerStep * (i - 0.5 * (inCount - 1)) * (k - 0.5 * (outCount - 1));
        setPair(waves, at++, f64x2.mul(phasor(angleRad), weight));
      }
    }
  }
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < inHalf; i++) {
      const low = pair(values, row * inCount + i);
      const high = pair(values, (row + 1) * inCount - 1 - i);
      setPair(work, 2 * i, f64x2.add(low, high));
      setPair(work, 2 * i + 1, timesI(f64x2.sub(low, high)));
    }
    for (let j = 0; j < outHalf; j += 4) {
      sumFourWaves(from(result, 2 * row), rows, j, outCount, work, from(waves, 2 * j * inHalf), inHalf);
    }
  }
}

/** Outputs j to j + 3 and their opposites, from each pair's sum and i times its difference. */
function sumFourWaves(column: Floats, rows: i32, j: i32, count: i32, pairs: Floats, waves: Floats, half: i32): void {
  let even0 = f64x2(0, 0);
  let even1 = even0;
  let even2 = even0;
  let even3 = even0;
  let odd0 = even0;
  let odd1 = even0;
  let odd2 = even0;
  let odd3 = even0;
  for (let i = 0, at = changetype<usize>(waves); i < half; i++, at += 64) {
    const even = pair(pairs, 2 * i);
    const odd = pair(pairs, 2 * i + 1);
    even0 = plusProduct(even0, even, v128.load64_splat(at, 0));
    odd0 = plusProduct(odd0, odd, v128.load64_splat(at, 8));
    even1 = plusProduct(even1, even, v128.load64_splat(at, 16));
    odd1 = plusProduct(odd1, odd, v128.load64_splat(at, 24));
    even2 = plusProduct(even2, even, v128.load64_splat(at, 32));
    odd2 = plusProduct(odd2, odd, v128.load64_splat(at, 40));
    even3 = plusProduct(even3, even, v128.load64_splat(at, 48));
    odd3 = plusProduct(odd3, odd, v128.load64_splat(at, 56));
  }
  storeOpposites(column, rows, j, count, even0, odd0);
  storeOpposites(column, rows, j + 1, count, even1, odd1);
  storeOpposites(column, rows, j + 2, count, even2, odd2);
  storeOpposites(column, rows, j + 3, count, even3, odd3);
}

function storeOpposites(column: Floats, rows: i32, j: i32, count: i32, even: v128, odd: v128): void {
  if (2 * j >= count) return;
  setPair(column, j * rows, f64x2.add(even, odd));
  setPair(column, (count - 1 - j) * rows, f64x2.sub(even, odd));
}
