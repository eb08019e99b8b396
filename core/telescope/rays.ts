import {
  addScaled,
  difference,
  filled,
  lengths,
  product,
  quotient,
  reciprocal,
  scaled,
  weightedSum,
} from "../numerics/arrays.ts";
import type { Polygon } from "../numerics/polygon.ts";
import { withScratch } from "../numerics/scratch.ts";
import { AXES, type ByAxis, perAxis } from "../numerics/three-vectors.ts";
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

const sizeOf = ({ x, y, z }: Vectors): Float64Array => withScratch(() => lengths(lengths(x, y), z));
const dotOf = (a: Vectors, b: Vectors): Float64Array =>
  withScratch(() =>
    weightedSum(
      AXES.map((axis) => product(a[axis], b[axis])),
      [1, 1, 1],
    ),
  );
const unit = (vector: Vectors, size = sizeOf(vector)): Vectors => perAxis((axis) => quotient(vector[axis], size));

/** The paraboloid's height above its vertex: r²/4f, with r from the parent's axis. */
export function primaryHeightM({ focalLengthM, apertureOffsetM = 0 }: Dish, { xM, yM }: Points): Float64Array {
  const radiiM = lengths(xM, scaled(yM, 1, apertureOffsetM));
  return scaled(product(radiiM, radiiM), 1 / (4 * focalLengthM));
}

export function pointsOf(polygon: Polygon, scale = 1): Points {
  return { xM: Float64Array.from(polygon, ([x]) => scale * x), yM: Float64Array.from(polygon, ([, y]) => scale * y) };
}

/** The origin is the prime focus. The secondary, or a prime-focus feed, may have been moved for a transmitter. */
export function traceRays(dish: Dish, { xM, yM }: Points, { refocusMm = 0, refocusYMm = 0 }: Refocus = {}): Rays {
  const { focalLengthM: f, apertureOffsetM = 0 } = dish;
  const moved = { x: 0, y: refocusYMm / 1000, z: refocusMm / 1000 };
  const primary = { x: xM, y: scaled(yM, 1, apertureOffsetM), z: scaled(primaryHeightM(dish, { xM, yM }), 1, -f) };
  const toPrimary = (mirror: Vectors): Vectors =>
    withScratch(() => perAxis((axis) => scaled(difference(primary[axis], mirror[axis]), 1, -moved[axis])));
  if (dish.optics === "prime-focus") {
    const mirrorM = perAxis(() => filled(xM.length, 0));
    const outgoing = toPrimary(mirrorM);
    return { lengthM: sizeOf(outgoing), mirrorM, deflection: unit(outgoing) };
  }

  const { eccentricity, interfocalDistanceM, axisTiltDeg } = secondaryOf(dish);
  const [c, a] = [interfocalDistanceM / 2, interfocalDistanceM / 2 / eccentricity];
  const tiltRad = (Math.sign(apertureOffsetM) || 1) * axisTiltDeg * RAD_PER_DEG;
  const feed = { x: 0, y: -2 * c * Math.sin(tiltRad), z: -2 * c * Math.cos(tiltRad) };
  // The conic about its focus: toward q it lies at ρ = (c² - a²) / (a - c cos γ), with γ from its axis. A Gregorian's ρ < 0.
  const mirrorToward = (q: Vectors): Vectors =>
    withScratch(() => {
      const share = scaled(reciprocal(weightedSum([sizeOf(q), q.y, q.z], [a, feed.y / 2, feed.z / 2])), c * c - a * a);
      return perAxis((axis) => product(share, q[axis]));
    });
  const fromFeed = (mirror: Vectors, by = moved): Vectors =>
    perAxis((axis) => scaled(mirror[axis], 1, by[axis] - feed[axis]));

  // In focus, a ray lies along the line from the prime focus to its point. Otherwise that line has to be aimed.
  const aim = perAxis((axis) => scaled(primary[axis], 1));
  for (let step = 0; (moved.y || moved.z) && step < AIMING_STEPS; step++) {
    withScratch(() => {
      const mirror = mirrorToward(aim);
      const [incoming, outgoing] = [unit(fromFeed(mirror)), toPrimary(mirror)];
      // The normal bisects the lines to the two foci. Reflect the ray in it, and move the aim by as much as it misses.
      const [along, fromFocus] = [unit(aim), unit(fromFeed(mirror, { x: 0, y: 0, z: 0 }))];
      const normal = unit(perAxis((axis) => difference(along[axis], fromFocus[axis])));
      const [cosine, distanceM] = [dotOf(incoming, normal), sizeOf(outgoing)];
      for (const axis of AXES) {
        const reflected = weightedSum([incoming[axis], product(cosine, normal[axis])], [1, -2]);
        addScaled(aim[axis], difference(outgoing[axis], product(distanceM, reflected)), 1);
      }
    });
  }

  const mirrorM = mirrorToward(aim);
  return withScratch(() => {
    const [incoming, outgoing] = [fromFeed(mirrorM), toPrimary(mirrorM)];
    const [inM, outM] = [sizeOf(incoming), sizeOf(outgoing)];
    const deflection = unit(outgoing, outM);
    if (hasExactRays(dish)) for (const axis of AXES) addScaled(deflection[axis], quotient(incoming[axis], inM), -1);
    return { lengthM: weightedSum([inM, outM], [1, 1]), mirrorM, deflection };
  });
}
