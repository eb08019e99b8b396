import { floats } from "../numerics/scratch.ts";
import type { ByAxis } from "../numerics/three-vectors.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { Dish } from "./schema.ts";
import { secondaryOf } from "./secondary.ts";

/** Places on the dish, from the aperture's centre, as seen from the front. */
export interface Points {
  xM: Float64Array;
  yM: Float64Array;
}

export type Vectors = ByAxis<Float64Array>;

/** The ray from the feed to each of some places on the primary. */
export interface Rays {
  lengthM: Float64Array;
  /** Where it meets the secondary, from that mirror's focus. At a prime focus this is the feed, and 0. */
  mirrorM: Vectors;
  /**
   * o - i, for a ray that leaves the feed along the unit vector i, and the secondary along o. Moving that point of the
   * mirror by d shortens the path by d · (o - i). On the axis of a round dish this is the memo's Table 9.
   */
  deflection: Vectors;
}

/** How far the secondary, or a prime-focus feed, was moved along z and along y. */
export interface Refocus {
  refocusMm?: number;
  refocusYMm?: number;
}

/** Each leaves about refocus / focal length of the miss before it. */
const AIMING_STEPS = 4;

/** Whether i is known. Where it is not, it drops out as it does in the memo, and z reads up to 1 % high. */
export function hasExactRays({ optics, secondary, magnification }: Dish): boolean {
  return optics === "prime-focus" || secondary !== undefined || magnification !== undefined;
}

/** The origin is the prime focus. The secondary, or a prime-focus feed, may have been moved for a transmitter. */
export function traceRays(dish: Dish, { xM, yM }: Points, { refocusMm = 0, refocusYMm = 0 }: Refocus = {}): Rays {
  const { focalLengthM: f, apertureOffsetM = 0 } = dish;
  const [movedY, movedZ] = [refocusYMm / 1000, refocusMm / 1000];
  const isPrimeFocus = dish.optics === "prime-focus";
  const { eccentricity, interfocalDistanceM, axisTiltDeg } = secondaryOf(dish);
  const [c, a] = [interfocalDistanceM / 2, interfocalDistanceM / 2 / eccentricity];
  const axisY = (Math.sign(apertureOffsetM) || 1) * Math.sin(axisTiltDeg * RAD_PER_DEG);
  const axisZ = Math.cos(axisTiltDeg * RAD_PER_DEG);
  const feedShare = hasExactRays(dish) && !isPrimeFocus ? 1 : 0;
  const steps = (movedY || movedZ) && !isPrimeFocus ? AIMING_STEPS : 0;

  const vectors = (): Vectors => ({ x: floats(xM.length), y: floats(xM.length), z: floats(xM.length) });
  const [lengthM, mirrorM, deflection] = [floats(xM.length), vectors(), vectors()];
  for (let k = 0; k < xM.length; k++) {
    const px = xM[k];
    const py = yM[k] + apertureOffsetM;
    const pz = (px * px + py * py) / (4 * f) - f;
    // In focus, the ray lies along the line from the prime focus to p. Otherwise q, that line's end, has to be aimed.
    let qx = px;
    let qy = py;
    let qz = pz;
    for (let step = 0; step <= steps; step++) {
      const q = Math.sqrt(qx * qx + qy * qy + qz * qz);
      // The conic about its focus: s = ρ q/|q|, with ρ = (c² - a²) / (a - c cos γ) and γ from its axis. A Gregorian's ρ < 0.
      const t = isPrimeFocus ? 0 : (c * c - a * a) / (a * q - c * (qy * axisY + qz * axisZ));
      const sx = t * qx;
      const sy = t * qy;
      const sz = t * qz;
      // From the feed to the mirror, and from there to the primary.
      const iy = sy + 2 * c * axisY + movedY;
      const iz = sz + 2 * c * axisZ + movedZ;
      const i = isPrimeFocus ? 0 : Math.sqrt(sx * sx + iy * iy + iz * iz);
      const oy = py - sy - movedY;
      const oz = pz - sz - movedZ;
      const o = Math.sqrt((px - sx) * (px - sx) + oy * oy + oz * oz);
      if (step === steps) {
        const perI = feedShare && feedShare / i;
        lengthM[k] = i + o;
        mirrorM.x[k] = sx;
        mirrorM.y[k] = sy;
        mirrorM.z[k] = sz;
        deflection.x[k] = (px - sx) / o - sx * perI;
        deflection.y[k] = oy / o - iy * perI;
        deflection.z[k] = oz / o - iz * perI;
        break;
      }
      // The normal bisects the lines to the two foci. Reflect the ray in it, and move q by as much as it misses p.
      const toFocus = 2 * a + t * q;
      const nx = qx / q - sx / toFocus;
      const ny = qy / q - (iy - movedY) / toFocus;
      const nz = qz / q - (iz - movedZ) / toFocus;
      const twice = (2 * (sx * nx + iy * ny + iz * nz)) / (nx * nx + ny * ny + nz * nz);
      qx += px - sx - (o / i) * (sx - twice * nx);
      qy += oy - (o / i) * (iy - twice * ny);
      qz += oz - (o / i) * (iz - twice * nz);
    }
  }
  return { lengthM, mirrorM, deflection };
}
