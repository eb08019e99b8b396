// Apart from recommend-focus.ts, so that the dashboard can use these without bundling the schemas.
import { AXES, type Axis, applied, perAxis, type Transform } from "../numerics/three-vectors.ts";
import type { ActuatorMove, ActuatorName, FocusRecommendation } from "../results/focus-recommendation.ts";
import type { Xyz } from "../results/vectors.ts";

/** What a site moves to correct one axis. */
export interface AxisMove {
  name: ActuatorName;
  label: string;
  unit: "mm" | "arcmin";
  correction: number;
  uncertainty: number;
}

export function actuatorLabel(name: ActuatorName): Pick<AxisMove, "label" | "unit"> {
  if (name.startsWith("tilt")) return { label: `tilt ${name[4].toLowerCase()}`, unit: "arcmin" };
  return { label: `actuator ${name[0]}`, unit: "mm" };
}

/** In the site's actuators where the dish describes them, and else in the dish's own axes. */
export function axisMove(
  { actuators, correctionMm, uncertaintyMm }: Pick<FocusRecommendation, "actuators" | "correctionMm" | "uncertaintyMm">,
  axis: Axis,
): AxisMove {
  if (actuators) return { ...actuators[axis], ...actuatorLabel(actuators[axis].name) };
  return {
    name: `${axis}Mm`,
    label: axis,
    unit: "mm",
    correction: correctionMm[axis],
    uncertainty: uncertaintyMm[axis],
  };
}

/** The site's actuators, each under the axis that it serves. */
export type ActuatorAxes = Record<Axis, { name: ActuatorName; mmPerUnit: Xyz }>;

export function mmPerUnitOf(actuators: ActuatorAxes): Transform {
  return perAxis((axis) => actuators[axis].mmPerUnit);
}

/** The same move in the dish's axes. Undefined if it names an actuator that the dish does not have. */
export function toMoveMm(actuators: ActuatorAxes | undefined, move: ActuatorMove): Xyz | undefined {
  if (!actuators || Object.keys(move).some((name) => AXES.every((axis) => actuators[axis].name !== name)))
    return undefined;
  return applied(
    mmPerUnitOf(actuators),
    perAxis((axis) => move[actuators[axis].name] ?? 0),
  );
}

/** Such as "tilt x +1.20 arcmin, actuator z -0.30 mm". */
export function actuatorMoveInWords(move: ActuatorMove): string {
  return Object.entries(move)
    .filter(([, by]) => by)
    .map(([name, by]) => {
      const { label, unit } = actuatorLabel(name as ActuatorName);
      return `${label} ${by < 0 ? "" : "+"}${by.toFixed(2)} ${unit}`;
    })
    .join(", ");
}
