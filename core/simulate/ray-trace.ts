import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { Xy, Xyz } from "../results/vectors.ts";
import type { Dish } from "../telescope/schema.ts";

// Rays are traced about the parent paraboloid: its vertex is the origin, and +z is along its axis, toward the source.

/** For a dish that states none. */
const DEFAULT_MAGNIFICATION = 15;
const MAX_AIMING_STEPS = 30;
/** Of the path, as estimated from a ray's miss and its slope. */
const AIMING_TOLERANCE_M = 1e-11;

const dot = (a: Xyz, b: Xyz): number => a.x * b.x + a.y * b.y + a.z * b.z;
/** a + t·b */
const along = (a: Xyz, b: Xyz, t: number): Xyz => ({ x: a.x + t * b.x, y: a.y + t * b.y, z: a.z + t * b.z });
const distance = (a: Xyz, b: Xyz): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);

function direction(from: Xyz, to: Xyz): Xyz {
  const length = distance(from, to);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length, z: (to.z - from.z) / length };
}

/** The point of the primary behind a point of the aperture. */
export function onPrimary({ focalLengthM, apertureOffsetM = 0 }: Dish, xM: number, yM: number): Xyz {
  const y = yM + apertureOffsetM;
  return { x: xM, y, z: (xM * xM + y * y) / (4 * focalLengthM) };
}

/** The secondary: a conic with one focus at the feed and the other at the prime focus. */
export interface Conic {
  /** Negative for a Gregorian, whose rays cross the axis. */
  magnification: number;
  /** The semi-major axis. */
  aM: number;
  /** Half the distance between the foci. */
  cM: number;
}

/** The one that the dish describes, or else the hyperboloid or ellipsoid whose rim just covers the primary. */
export function secondaryConic(dish: Dish): Conic {
  if (dish.secondary) {
    const [e, cM] = [dish.secondary.eccentricity, dish.secondary.interfocalDistanceM / 2];
    return { magnification: (e + 1) / (e - 1), aM: cM / e, cM };
  }
  const magnification = (dish.optics === "gregorian" ? -1 : 1) * (dish.magnification ?? DEFAULT_MAGNIFICATION);
  const cotangent = (focalM: number): number => 1 / Math.tan(2 * Math.atan(dish.diameterM / (4 * focalM)));
  // The rim's heights above the feed and below the prime focus add up to 2c. A mirror of no size cannot be traced.
  const rimM = (dish.secondaryDiameterM || dish.diameterM / 20) / 2;
  const toFeedM = rimM * cotangent(Math.abs(magnification) * dish.focalLengthM);
  const cM = (toFeedM + Math.sign(magnification) * rimM * cotangent(dish.focalLengthM)) / 2;
  return { magnification, aM: (cM * (magnification - 1)) / (magnification + 1), cM };
}

/** Where a point of the mirror goes: turned right-handedly about +x and then +y through the pivot, and then moved. */
function rigidMove(pivot: Xyz, offsetMm: Xyz, tiltArcmin: Xy): (point: Xyz) => Xyz {
  const [aboutX, aboutY] = [tiltArcmin.x * RAD_PER_ARCMIN, tiltArcmin.y * RAD_PER_ARCMIN];
  return (point) => {
    const { x, y, z } = along(point, pivot, -1);
    const z1 = y * Math.sin(aboutX) + z * Math.cos(aboutX);
    const turned = {
      x: x * Math.cos(aboutY) + z1 * Math.sin(aboutY),
      y: y * Math.cos(aboutX) - z * Math.sin(aboutX),
      z: z1 * Math.cos(aboutY) - x * Math.sin(aboutY),
    };
    return along(along(pivot, turned, 1), offsetMm, 1e-3);
  };
}

/**
 * How much shorter the path from the feed to a point of the aperture becomes when the secondary, or at a prime focus
 * the feed, is moved and tilted.
 */
export function tracePathErrorM(
  dish: Dish,
  offsetMm: Xyz,
  tiltArcmin: Xy = { x: 0, y: 0 },
): (xM: number, yM: number) => number {
  if (!offsetMm.x && !offsetMm.y && !offsetMm.z && !tiltArcmin.x && !tiltArcmin.y) return () => 0;
  const f = dish.focalLengthM;
  const focus = { x: 0, y: 0, z: f };
  const move = rigidMove(along(focus, { x: 0, y: 0, z: 0, ...dish.actuators?.pivotM }, 1), offsetMm, tiltArcmin);
  const movedFocus = move(focus);
  if (dish.optics === "prime-focus") {
    return (xM, yM) => {
      const point = onPrimary(dish, xM, yM);
      return distance(point, focus) - distance(point, movedFocus);
    };
  }

  const { aM: a, cM: c } = secondaryConic(dish);
  const axisRad = Math.sign(dish.apertureOffsetM ?? 0) * (dish.secondary?.axisTiltDeg ?? 0) * RAD_PER_DEG;
  const feedToFocus = { x: 0, y: Math.sin(axisRad), z: Math.cos(axisRad) };
  const feed = along(focus, feedToFocus, -2 * c);
  // About its centre, with z along its axis, either conic is z² - stretch · (r² - z²) = a².
  const stretch = (a * a) / (c * c - a * a);
  const axis = direction(move(feed), movedFocus);
  const feedFromCentre = along(feed, along(movedFocus, axis, -c), -1);
  const form = (u: Xyz, v: Xyz): number => (1 + stretch) * dot(u, axis) * dot(v, axis) - stretch * dot(u, v);
  const atFeed = form(feedFromCentre, feedFromCentre) - a * a;

  /** The way out of the feed that would reach a point if the mirror had not moved. */
  const aimAt = (point: Xyz): Xyz => {
    const toFocus = direction(point, focus);
    const pastFocusM = (a * a - c * c) / (a + c * dot(feedToFocus, toFocus));
    return direction(feed, along(focus, toFocus, pastFocusM));
  };

  return (xM, yM) => {
    const wanted = onPrimary(dish, xM, yM);
    let aimX = xM;
    let aimY = yM;
    let errorM = 0;
    for (let step = 0; step < MAX_AIMING_STEPS; step++) {
      const out = aimAt(onPrimary(dish, aimX, aimY));
      const toSecondaryM = farRoot(form(out, out), form(feedFromCentre, out), atFeed);
      const s = along(feed, out, toSecondaryM);
      const fromCentre = along(feedFromCentre, out, toSecondaryM);
      const normal = along(fromCentre, axis, -(1 + 1 / stretch) * dot(fromCentre, axis));
      const d = along(out, normal, (-2 * dot(out, normal)) / dot(normal, normal));

      const toPrimaryM = farRoot(
        d.x * d.x + d.y * d.y,
        s.x * d.x + s.y * d.y - 2 * f * d.z,
        s.x * s.x + s.y * s.y - 4 * f * s.z,
      );
      const hit = along(s, d, toPrimaryM);
      // The error's slope along the primary carries it from where the ray hit to where it was meant to.
      const slopeX = ((1 - d.z) * hit.x) / (2 * f) - d.x;
      const slopeY = ((1 - d.z) * hit.y) / (2 * f) - d.y;
      const missX = wanted.x - hit.x;
      const missY = wanted.y - hit.y;
      errorM = 2 * a + f - (toSecondaryM + toPrimaryM - hit.z) + slopeX * missX + slopeY * missY;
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
