import type { Xyz } from "../results/vectors.ts";
import type { Dish } from "../telescope/schema.ts";

/** For a dish that states none. */
const DEFAULT_MAGNIFICATION = 15;
const MAX_AIMING_STEPS = 30;
/** Of the path, as estimated from a ray's miss and its slope. */
const AIMING_TOLERANCE_M = 1e-11;

/** The secondary: a conic with one focus at the feed and the other at the prime focus. */
export interface Conic {
  /** Negative for a Gregorian, whose rays cross the axis. */
  magnification: number;
  /** The semi-major axis. */
  aM: number;
  /** Half the distance between the foci. */
  cM: number;
}

/** The hyperboloid or ellipsoid whose rim just covers the primary. */
export function secondaryConic(dish: Dish): Conic {
  const magnification = (dish.optics === "gregorian" ? -1 : 1) * (dish.magnification ?? DEFAULT_MAGNIFICATION);
  const cotangent = (focalM: number): number => 1 / Math.tan(2 * Math.atan(dish.diameterM / (4 * focalM)));
  // The rim's heights above the feed and below the prime focus add up to 2c. A mirror of no size cannot be traced.
  const rimM = (dish.secondaryDiameterM || dish.diameterM / 20) / 2;
  const toFeedM = rimM * cotangent(Math.abs(magnification) * dish.focalLengthM);
  const cM = (toFeedM + Math.sign(magnification) * rimM * cotangent(dish.focalLengthM)) / 2;
  return { magnification, aM: (cM * (magnification - 1)) / (magnification + 1), cM };
}

/**
 * How much shorter the path from the feed to a point of the primary becomes when the secondary, or at a prime focus
 * the feed, is moved. The primary's vertex is the origin, and +z is away from it.
 */
export function tracePathErrorM(dish: Dish, offsetMm: Xyz): (xM: number, yM: number) => number {
  const f = dish.focalLengthM;
  const [moveX, moveY, moveZ] = [offsetMm.x / 1000, offsetMm.y / 1000, offsetMm.z / 1000];
  if (!moveX && !moveY && !moveZ) return () => 0;
  if (dish.optics === "prime-focus") {
    return (xM, yM) => {
      const heightM = (xM * xM + yM * yM) / (4 * f);
      return f + heightM - Math.sqrt((xM - moveX) ** 2 + (yM - moveY) ** 2 + (heightM - f - moveZ) ** 2);
    };
  }

  // About its centre, either conic is z² - stretch · (x² + y²) = a².
  const { magnification, aM: a, cM: c } = secondaryConic(dish);
  const stretch = (a * a) / (c * c - a * a);
  // From that centre to the feed.
  const [ox, oy, oz] = [-moveX, -moveY, -c - moveZ];

  return (xM, yM) => {
    let aimX = xM;
    let aimY = yM;
    let errorM = 0;
    for (let step = 0; step < MAX_AIMING_STEPS; step++) {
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
      const hitX = sx + toPrimaryM * dx;
      const hitY = sy + toPrimaryM * dy;
      // The error's slope along the primary carries it from where the ray hit to where it was meant to.
      const slopeX = ((1 - dz) * hitX) / (2 * f) - dx;
      const slopeY = ((1 - dz) * hitY) / (2 * f) - dy;
      const missX = xM - hitX;
      const missY = yM - hitY;
      errorM = 2 * a + f - (toSecondaryM + toPrimaryM - (sz + toPrimaryM * dz)) + slopeX * missX + slopeY * missY;
      if (((missX * missX + missY * missY) * (Math.abs(slopeX) + Math.abs(slopeY))) / f < AIMING_TOLERANCE_M) break;
      aimX += missX;
      aimY += missY;
    }
    return errorM;
  };
}

/** The larger root of a·t² + 2b·t + c, in the form that stays exact as a goes to zero. */
function farRoot(a: number, b: number, c: number): number {
  const root = Math.sqrt(b * b - a * c);
  return b > 0 ? -c / (b + root) : (root - b) / a;
}
