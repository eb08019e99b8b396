import { lengths, scaled } from "../numerics/arrays.ts";
import { floats } from "../numerics/scratch.ts";
import type { Points } from "../telescope/aberrations.ts";

export interface ZernikeTerm {
  noll: number;
  n: number;
  /** Positive for cos mφ, and negative for sin |m|φ. */
  m: number;
  name: string;
  /** The radial polynomial's coefficients, from ρ^|m| upward in steps of ρ². */
  radial: number[];
}

const term = (n: number, m: number, name: string, radial: number[]): Omit<ZernikeTerm, "noll"> => ({
  n,
  m,
  name,
  radial,
});

/** Through the fourth order, as numbered by Noll (1976). */
export const ZERNIKES: ZernikeTerm[] = [
  term(0, 0, "piston", [1]),
  term(1, 1, "tilt x", [1]),
  term(1, -1, "tilt y", [1]),
  term(2, 0, "defocus", [-1, 2]),
  term(2, -2, "oblique astigmatism", [1]),
  term(2, 2, "vertical astigmatism", [1]),
  term(3, -1, "coma y", [-2, 3]),
  term(3, 1, "coma x", [-2, 3]),
  term(3, -3, "trefoil y", [1]),
  term(3, 3, "trefoil x", [1]),
  term(4, 0, "spherical", [1, -6, 6]),
  term(4, 2, "vertical secondary astigmatism", [-3, 4]),
  term(4, -2, "oblique secondary astigmatism", [-3, 4]),
  term(4, 4, "vertical quadrafoil", [1]),
  term(4, -4, "oblique quadrafoil", [1]),
].map((each, index) => ({ noll: index + 1, ...each }));

/** Each polynomial at the points, scaled to an RMS of 1 over the whole disc. */
export function zernikeTerms(radiusM: number, { xM, yM }: Points): Float64Array[] {
  const [x, y] = [scaled(xM, 1 / radiusM), scaled(yM, 1 / radiusM)];
  const rho = lengths(x, y);
  return ZERNIKES.map(({ n, m, radial }) =>
    polynomialAt(x, y, rho, m, Float64Array.from(radial), Math.sqrt((m ? 2 : 1) * (n + 1))),
  );
}

function polynomialAt(
  x: Float64Array,
  y: Float64Array,
  rho: Float64Array,
  m: number,
  radial: Float64Array,
  norm: number,
): Float64Array {
  const values = floats(x.length);
  for (let i = 0; i < x.length; i++) {
    // (x + iy)^|m| = ρ^|m| (cos |m|φ + i sin |m|φ)
    let real = norm;
    let imaginary = 0;
    for (let power = Math.abs(m); power > 0; power--) {
      const next = real * x[i] - imaginary * y[i];
      imaginary = real * y[i] + imaginary * x[i];
      real = next;
    }
    let total = 0;
    for (let k = radial.length - 1; k >= 0; k--) total = total * rho[i] * rho[i] + radial[k];
    values[i] = total * (m < 0 ? imaginary : real);
  }
  return values;
}
