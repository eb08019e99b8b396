export type ByAxis<T> = Record<"x" | "y" | "z", T>;
export type Vector = ByAxis<number>;
/** As its three columns: what it makes of a unit step along each axis. */
export type Transform = ByAxis<Vector>;

export const AXES = ["x", "y", "z"] as const;
export type Axis = (typeof AXES)[number];

export const IDENTITY: Transform = { x: { x: 1, y: 0, z: 0 }, y: { x: 0, y: 1, z: 0 }, z: { x: 0, y: 0, z: 1 } };

export function perAxis<T>(value: (axis: Axis) => T): ByAxis<T> {
  return { x: value("x"), y: value("y"), z: value("z") };
}

export function inner(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross(a: Vector, b: Vector): Vector {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

export function applied({ x, y, z }: Transform, to: Vector): Vector {
  return perAxis((axis) => x[axis] * to.x + y[axis] * to.y + z[axis] * to.z);
}

export function determinant({ x, y, z }: Transform): number {
  return inner(x, cross(y, z));
}

export function inverse(of: Transform): Transform {
  const rows = { x: cross(of.y, of.z), y: cross(of.z, of.x), z: cross(of.x, of.y) };
  return perAxis((column) => perAxis((row) => rows[row][column] / determinant(of)));
}
