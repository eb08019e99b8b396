import { gather, type PixelSet, thinned } from "../imaging/map-grid.ts";
import { difference, lengths, product, scaled } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { mean } from "../numerics/statistics.ts";
import type { Points } from "../telescope/aberrations.ts";
import { illuminationAndSlope, USUAL_TAPER } from "../telescope/illumination.ts";
import type { Dish } from "../telescope/schema.ts";

const MOST_STEPS = 20;
const MOST_POINTS = 2500;

/** Eq. 22, in metres. */
export interface Illumination {
  peak: number;
  x: number;
  y: number;
  r0: number;
}

/** Gauss-Newton from the usual taper. Null if it does not settle on a pattern that is centred on the dish. */
export function fitIllumination(dish: Dish, amplitude: Float32Array, region: PixelSet): Illumination | null {
  const points = thinned(region, MOST_POINTS);
  const values = gather(amplitude, points);
  const radiusM = dish.diameterM / 2;

  let now = { peak: 1.5 * mean(values), x: 0, y: 0, r0: USUAL_TAPER * radiusM };
  for (let step = 0; step < MOST_STEPS; step++) {
    const model = illuminationModel(now, points);
    const [peak, x, y, r0] = model.solve(difference(values, scaled(model.terms[0], now.peak)));
    const strideM = Math.hypot(x, y, r0);
    const share = Math.min(1, (0.3 * now.r0) / strideM);
    now = { peak: now.peak + share * peak, x: now.x + share * x, y: now.y + share * y, r0: now.r0 + share * r0 };
    if (!(Math.hypot(now.x, now.y) < radiusM && now.r0 < 10 * radiusM)) return null;
    if (strideM < 3e-4 * radiusM) return now;
  }
  return null;
}

/** The derivatives of Eq. 22 with respect to its peak, x, y and r0. */
export function illuminationModel({ peak, x, y, r0 }: Illumination, { xM, yM }: Points): LinearModel {
  const [alongX, alongY] = [scaled(xM, 1 / r0, -x / r0), scaled(yM, 1 / r0, -y / r0)];
  const shares = lengths(alongX, alongY);
  const { field, slope } = illuminationAndSlope(shares);
  const perM = scaled(slope, (-2 * peak) / r0);
  return new LinearModel([field, product(perM, alongX), product(perM, alongY), product(perM, product(shares, shares))]);
}
