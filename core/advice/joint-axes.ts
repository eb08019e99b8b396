import {
  AXES,
  type Axis,
  applied,
  IDENTITY,
  inner,
  inverse,
  perAxis,
  type Transform,
} from "../numerics/three-vectors.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { Xyz } from "../results/vectors.ts";

/** Below this, correcting one of two axes alone changes the harm that the other does by under a tenth. */
const MAX_COUPLING = 0.1;

/**
 * For each axis, those that have to be judged and moved with it, itself among them. Two offsets belong together if
 * they make like wavefronts, as y and z do on an offset dish, or if one actuator changes both. `squares` is their Q.
 */
export function jointAxes(squares: Transform, mmPerUnit: Transform = IDENTITY): Record<Axis, Axis[]> {
  const harm = (axis: Axis): number => Math.sqrt(squares[axis][axis]);
  const affects = (a: Axis, b: Axis): boolean =>
    Math.abs(squares[a][b]) > MAX_COUPLING * harm(a) * harm(b) ||
    Math.abs(mmPerUnit[a][b]) * harm(b) > MAX_COUPLING * Math.abs(mmPerUnit[a][a]) * harm(a);
  const joint = AXES.filter((a) => AXES.some((b) => a !== b && (affects(a, b) || affects(b, a))));
  return perAxis((axis) => (joint.includes(axis) ? joint : [axis]));
}

export function covarianceMm2({ secondaryOffsetMm: sigma, correlation }: AntennaResult["uncertainty"]): Transform {
  const { xy = 0, xz = 0, yz = 0 } = correlation ?? {};
  const rho = { x: { x: 1, y: xy, z: xz }, y: { x: xy, y: 1, z: yz }, z: { x: xz, y: yz, z: 1 } };
  return perAxis((a) => perAxis((b) => rho[a][b] * sigma[a] * sigma[b]));
}

export function onlyAlong(axes: Axis[], vector: Xyz): Xyz {
  return perAxis((axis) => (axes.includes(axis) ? vector[axis] : 0));
}

/** χ² = d · C⁻¹ d, for those axes of the move alone. */
export function chiSquare(axes: Axis[], moveMm: Xyz, covariance: Transform): number {
  const block = perAxis((axis) => (axes.includes(axis) ? onlyAlong(axes, covariance[axis]) : IDENTITY[axis]));
  const move = onlyAlong(axes, moveMm);
  return inner(move, applied(inverse(block), move));
}
