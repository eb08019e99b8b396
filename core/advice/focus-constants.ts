// Apart from recommend-focus.ts, so that the dashboard can use these without bundling the schemas.
import type { Dish } from "../telescope/schema.ts";

export const DEFAULT_SCIENCE_FREQUENCY_GHZ = 230;

/** Ruze's formula means nothing once the loss is this deep. */
export const MAX_GAIN_PERCENT = 900;

/** The part that focuses the dish. */
export function movedPart({ optics }: Pick<Dish, "optics">): "feed" | "secondary" {
  return optics === "prime-focus" ? "feed" : "secondary";
}
