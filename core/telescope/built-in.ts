import type { AntennaId } from "../antenna-id.ts";
import { InputError } from "../input-error.ts";
import { DISHES } from "./dishes.ts";
import { type BuiltInDish, type Dish, rimFault } from "./schema.ts";

export const BUILT_IN_DISHES: Readonly<Record<string, Dish>> = Object.fromEntries(
  DISHES.map(({ id, dish }) => [id, dish]),
);

/** Each built-in dish, with its source and what is assumed. */
export function listDishes(): BuiltInDish[] {
  return [...DISHES];
}

/** The built-in dish of that name, in any case: "ALMA DV", "alma_dv" and "alma-dv" are one. */
export function findBuiltInDish(name: string): Dish | undefined {
  const key = name
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-");
  return Object.hasOwn(BUILT_IN_DISHES, key) ? BUILT_IN_DISHES[key] : undefined;
}

/** The dish that was named or described, or else the one that CARMA has at that antenna number. */
export function resolveDish(antenna: AntennaId, choice?: string | Dish): Dish {
  if (typeof choice === "object") {
    // A list that is still being typed may be stored and drawn, but cannot stand for the rim.
    const fault = rimFault(choice);
    if (fault) throw new InputError(`The ${choice.name} dish has no usable rim: ${fault}.`);
    return choice;
  }
  const names = Object.keys(BUILT_IN_DISHES).join(", ");
  if (choice !== undefined) {
    const dish = findBuiltInDish(choice);
    if (!dish) throw new InputError(`"${choice}" is not a built-in dish. Describe it, or use one of ${names}.`);
    return dish;
  }
  if (typeof antenna === "string" || antenna < 1 || antenna > 23) {
    throw new InputError(
      `Antenna ${antenna} is not one of CARMA's (1 to 23), so its dish is unknown. In run.json, set "dish" to a description or to one of ${names}.`,
    );
  }
  return BUILT_IN_DISHES[antenna <= 6 ? "ovro" : antenna <= 15 ? "bima" : "sza"];
}

/** The telescope of a run that names none. Histories are kept under this name, so it must never change. */
export function defaultTelescope(dish: Dish): string {
  if (/^(?:ovro|bima|sza)$/i.test(dish.name)) return "CARMA";
  return DISHES.find((builtIn) => builtIn.dish === dish)?.telescope ?? dish.name;
}
