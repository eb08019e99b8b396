// An array is only an address here, and an index is not checked. The caller in core/ checks each array's length, and a
// kernel checks any index that it reads from the data.

export type Floats = StaticArray<f64>;
export type Singles = StaticArray<f32>;
export type Integers = StaticArray<i32>;
export type Bytes = StaticArray<u8>;

export function isIndex(index: i32, length: i32): bool {
  return u32(index) < u32(length);
}

/** The array from that element on. */
export function from(values: Floats, start: i32): Floats {
  return changetype<Floats>(changetype<usize>(values) + 8 * start);
}

/** Elements 2i and 2i + 1, which in a complex array are its ith value. */
export function pair(values: Floats, i: i32): v128 {
  return v128.load(changetype<usize>(values) + 16 * i);
}

export function setPair(values: Floats, i: i32, value: v128): void {
  v128.store(changetype<usize>(values) + 16 * i, value);
}

/** total + value · factor, in both halves. */
export function plusProduct(total: v128, value: v128, factor: v128): v128 {
  return f64x2.add(total, f64x2.mul(value, factor));
}

/** Element i in both halves. */
export function twice(values: Floats, i: i32): v128 {
  return v128.load64_splat(changetype<usize>(values) + 8 * i);
}

export function timesI(value: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(value, value, 1, 0), f64x2(-1, 1));
}

export function bothHalves(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1);
}
