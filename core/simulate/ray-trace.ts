import type { Xyz } from "../results/vectors.ts";
import type { Dish } from "../telescope/schema.ts";
import { secondaryOf } from "../telescope/secondary.ts";

const AIMING_STEPS = 4;

/**
 * The path error at a point of the dish when the secondary is moved, by tracing rays from the feed.
 * It shares no formula with the fit, so a simulated run tests the fit's signs.
 */
export function tracePathErrorM(dish: Dish, offsetMm: Xyz): (xM: number, yM: number) => number {
  const { magnification, eccentricity, halfFocalDistanceM: c } = secondaryOf(dish);
  const f = dish.focalLengthM;
  const a = c / eccentricity;
  const stretch = (a * a) / (c * c - a * a);
  // From the hyperboloid's centre to the feed. The primary's vertex is the origin.
  const [ox, oy, oz] = [-offsetMm.x / 1000, -offsetMm.y / 1000, -c - offsetMm.z / 1000];

  return (xM, yM) => {
    let [aimX, aimY, errorM] = [xM, yM, 0];
    for (let step = 0; step < AIMING_STEPS; step++) {
      const u = aimX / (2 * magnification * f);
      const v = aimY / (2 * magnification * f);
      const norm = 1 + u * u + v * v;
      let dx = (2 * u) / norm;
      let dy = (2 * v) / norm;
      let dz = 2 / norm - 1;

      const toSecondaryM = farRoot(
        dz * dz - stretch * (dx * dx + dy * dy),
        oz * dz - stretch * (ox * dx + oy * dy),
        oz * oz - stretch * (ox * ox + oy * oy) - a * a,
      );
      const sx = toSecondaryM * dx;
      const sy = toSecondaryM * dy;
      const sz = toSecondaryM * dz + f - 2 * c;
      const nx = -stretch * (ox + sx);
      const ny = -stretch * (oy + sy);
      const nz = oz + toSecondaryM * dz;
      const bounce = (2 * (dx * nx + dy * ny + dz * nz)) / (nx * nx + ny * ny + nz * nz);
      dx -= bounce * nx;
      dy -= bounce * ny;
      dz -= bounce * nz;

      const toPrimaryM = farRoot(dx * dx + dy * dy, sx * dx + sy * dy - 2 * f * dz, sx * sx + sy * sy - 4 * f * sz);
      errorM = 2 * a + f - (toSecondaryM + toPrimaryM - (sz + toPrimaryM * dz));
      aimX += xM - (sx + toPrimaryM * dx);
      aimY += yM - (sy + toPrimaryM * dy);
    }
    return errorM;
  };
}

/** The larger root of a·t² + 2b·t + c, in the form that stays exact as a goes to zero. */
function farRoot(a: number, b: number, c: number): number {
  const root = Math.sqrt(b * b - a * c);
  return b > 0 ? -c / (b + root) : (root - b) / a;
}
