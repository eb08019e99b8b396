// What the Greenland Telescope's files need, at each stage of HOLIS's work on them.

import type { ReductionOptions } from "../../settings.ts";
import { findBuiltInDish } from "../../telescope/built-in.ts";

/** Its reference horn moves with the dish, so the delay of Eq. 10 is that between the two receivers. */
const HORN_AXIS_DELAY_M = -5.55;

/** `site` holds the names of the telescope and the dish. */
export const isGreenland = (site: string): boolean => /(?<![a-z])(?:glt|greenland)(?![a-z])/i.test(site);

/** None for a dish whose own axis offset is already the horn's, which is negative. */
export function hornDelay({ dish }: ReductionOptions): { axisDelayM?: number } {
  const described = typeof dish === "string" ? findBuiltInDish(dish) : dish;
  return described && described.axisToApertureM < 0 ? {} : { axisDelayM: HORN_AXIS_DELAY_M };
}
