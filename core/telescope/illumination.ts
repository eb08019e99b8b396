const FIRST_ZERO_OF_J0 = 2.404825557695773;

/** r0 over the dish's radius for CARMA's feeds (Table 5): an edge taper of about 10 dB. */
export const USUAL_TAPER = 1.316;

// Inside its first null J0 is a short power series, good to 1e-7 and much quicker than a general Bessel routine.
const SERIES_TERMS = 7;

/** The feed's field at a distance from the centre of the illumination: J0, cut off at its first null (Eq. 22). */
export function illuminationAt(distanceM: number, r0M: number): number {
  return distanceM < r0M ? besselSeries(distanceM / r0M, 0) : 0;
}

/** The same at these shares of r0, with its derivative with respect to the share's square. */
export function illuminationAndSlope(shares: Float64Array): { field: Float64Array; slope: Float64Array } {
  const field = new Float64Array(shares.length);
  const slope = new Float64Array(shares.length);
  for (let i = 0; i < shares.length; i++) {
    if (shares[i] >= 1) continue;
    field[i] = besselSeries(shares[i], 0);
    slope[i] = (-(FIRST_ZERO_OF_J0 ** 2) / 4) * besselSeries(shares[i], 1);
  }
  return { field, slope };
}

/** J0(z) for order 0, and 2·J1(z)/z for order 1, where z is that share of the way to J0's first null. */
function besselSeries(share: number, order: 0 | 1): number {
  const quarterSquare = (share * FIRST_ZERO_OF_J0) ** 2 / 4;
  let total = 1;
  for (let n = SERIES_TERMS; n > 0; n--) total = 1 - (total * quarterSquare) / (n * (n + order));
  return total;
}
