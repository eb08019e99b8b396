import { difference, filled, product, scaled, weightedSum } from "../numerics/arrays.ts";
import type { Points } from "../telescope/rays.ts";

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
  const rho2 = weightedSum([product(x, x), product(y, y)], [1, 1]);
  // (x + iy)^|m| = ρ^|m| (cos |m|φ + i sin |m|φ)
  const angular = [{ cos: filled(x.length, 1), sin: filled(x.length, 0) }];
  return ZERNIKES.map(({ n, m, radial }) => {
    while (angular.length <= Math.abs(m)) {
      const { cos, sin } = angular[angular.length - 1];
      angular.push({
        cos: difference(product(cos, x), product(sin, y)),
        sin: weightedSum([product(cos, y), product(sin, x)], [1, 1]),
      });
    }
    const polynomial = radial.reduceRight(
      (total, coefficient) => scaled(product(total, rho2), 1, coefficient),
      filled(x.length, 0),
    );
    return scaled(product(polynomial, m < 0 ? angular[-m].sin : angular[m].cos), Math.sqrt((m ? 2 : 1) * (n + 1)));
  });
}
