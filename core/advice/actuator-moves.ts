// Apart from recommend-focus.ts, so that the dashboard can use these without bundling the schemas.
import { type Axis, applied, perAxis } from "../numerics/three-vectors.ts";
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

/** The same move in the dish's axes. */
export function toMoveMm(actuators: NonNullable<FocusRecommendation["actuators"]>, move: ActuatorMove): Xyz {
  return applied(
    perAxis((axis) => actuators[axis].mmPerUnit),
    perAxis((axis) => move[actuators[axis].name] ?? 0),
  );
}
