import { InputError } from "../input-error.ts";
import { difference, product, scaled, weightedSum } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { withScratch } from "../numerics/scratch.ts";
import {
  AXES,
  cross,
  determinant,
  IDENTITY,
  inverse,
  perAxis,
  type Transform,
  type Vector,
} from "../numerics/three-vectors.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import { type Aperture, apertureSample } from "./aperture-sample.ts";
import { FOCUS_TERMS, withPlaneTerms } from "./path-terms.ts";
import { type Rays, traceRays, type Vectors } from "./rays.ts";
import type { Actuators, Dish } from "./schema.ts";

// Offsets are always in the dish's own axes, and a site's actuators are a fixed linear map onto them. Each actuator
// is listed under the axis that it serves: x has the slide along their x, or else the tilt about their y.

/** Of the focal length. With a shorter lever, a tilt steers the beam and hardly changes the focus. */
const MIN_LEVER = 0.002;
/** A longer one has its pivot in another unit, and would make every tilt far too small. */
const MAX_LEVER = 2;

function axesOf({ turnDeg = {} }: Actuators): Transform {
  const turned = (vector: Vector, about: keyof Vector): Vector => {
    const angleRad = (turnDeg[about] ?? 0) * RAD_PER_DEG;
    const across = cross(IDENTITY[about], vector);
    return perAxis((axis) =>
      axis === about ? vector[axis] : Math.cos(angleRad) * vector[axis] + Math.sin(angleRad) * across[axis],
    );
  };
  return perAxis((axis) => AXES.reduce(turned, IDENTITY[axis]));
}

const along = ({ x, y, z }: Vectors, by: Vector): Float64Array => weightedSum([x, y, z], [by.x, by.y, by.z]);

/** The path in mm for 1′ of each tilt, and 1 mm along z. A tilt ω moves a point by d = ω × (point - pivot). */
function tiltPathsMm(actuators: Actuators, { mirrorM, deflection }: Rays): Vectors {
  const axes = axesOf(actuators);
  const armMm = perAxis((axis) => scaled(mirrorM[axis], 1000, -1000 * (actuators.pivotM?.[axis] ?? 0)));
  // (ω × arm) · deflection = ω · (arm × deflection)
  const term = (a: keyof Vector, b: keyof Vector): Float64Array =>
    scaled(difference(product(armMm[a], deflection[b]), product(armMm[b], deflection[a])), RAD_PER_ARCMIN);
  const moment = { x: term("y", "z"), y: term("z", "x"), z: term("x", "y") };
  return { x: along(moment, axes.y), y: along(moment, axes.x), z: along(deflection, axes.z) };
}

/** The offset that a unit of each actuator makes. A tilt's is the slide that changes the wavefront most like it. */
export function actuatorMmPerUnit(dish: Dish, actuators: Actuators, aperture: Aperture): Transform {
  if (!actuators.pivotM) return axesOf(actuators);
  const mmPerUnit = withScratch(() => {
    const { points, rootWeights } = apertureSample(aperture, true);
    const rays = traceRays(dish, points);
    const slides = withPlaneTerms(points, rays.deflection);
    const model = new LinearModel(FOCUS_TERMS.map((name) => product(slides[name], rootWeights)));
    const pathsMm = tiltPathsMm(actuators, rays);
    return perAxis((actuator) => {
      const fit = model.solve(product(pathsMm[actuator], rootWeights));
      const [x, y, z] = (["offsetX", "offsetY", "offsetZ"] as const).map((name) => fit[FOCUS_TERMS.indexOf(name)]);
      return { x, y, z };
    });
  });
  const leverM = Math.sqrt(Math.abs(determinant(mmPerUnit))) / 1000 / RAD_PER_ARCMIN;
  if (leverM > MIN_LEVER * dish.focalLengthM && leverM < MAX_LEVER * dish.focalLengthM) return mmPerUnit;
  throw new InputError(
    `Tilts about actuators.pivotM cannot focus the ${dish.name} dish: they act through a lever of ${+leverM.toPrecision(2)} m. Give the pivot in metres from the prime focus.`,
  );
}

/** The paths that the tilts really make, combined so that each stands for a unit offset along one of the dish's axes. */
export function tiltsAsOffsets(actuators: Actuators, mmPerUnit: Transform, rays: Rays): Vectors {
  const [pathsMm, perMm] = [tiltPathsMm(actuators, rays), inverse(mmPerUnit)];
  return perAxis((axis) => along(pathsMm, perMm[axis]));
}
