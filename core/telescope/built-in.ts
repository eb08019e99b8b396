import type { AntennaId } from "../antenna-id.ts";
import { InputError } from "../input-error.ts";
import type { Dish } from "./schema.ts";

export const BUILT_IN_DISHES: Readonly<Record<string, Dish>> = {
  // CARMA Memo 50, Table 8. It gives no magnifications, struts or panels.
  ovro: { name: "OVRO", diameterM: 10.4, secondaryDiameterM: 0.61, focalLengthM: 4.1233, axisToApertureM: 4 },
  bima: { name: "BIMA", diameterM: 6.1, secondaryDiameterM: 0.61, focalLengthM: 2.5603, axisToApertureM: 2 },
  sza: { name: "SZA", diameterM: 3.5, secondaryDiameterM: 0.35, focalLengthM: 1.225, axisToApertureM: 1 },
  // The Submillimeter Array's holography software.
  sma: {
    name: "SMA",
    diameterM: 6,
    secondaryDiameterM: 0.35,
    focalLengthM: 2.52,
    axisToApertureM: 0,
    magnification: 33.63,
    struts: { anglesDeg: [37.5, 127.5, 217.5, 307.5], widthM: 0.1 },
    fitRegion: { innerRadiusM: 0.5, outerRadiusM: 2.875, strutWidthM: 0.25 },
    panels: {
      ringEdgesM: [0.175, 0.974, 1.679, 2.356, 3],
      panelsPerRing: [12, 12, 24, 24],
      firstEdgeDeg: -7.5,
      clockwise: false,
      screwInsetM: 0.05,
    },
  },
  // NRAO's astrohack. The innermost panel edge stands for the central blockage.
  vla: {
    name: "VLA",
    diameterM: 25,
    secondaryDiameterM: 3.966,
    focalLengthM: 8.8,
    axisToApertureM: 0,
    magnification: 13,
    panels: {
      ringEdgesM: [1.983, 3.683, 5.563, 7.391, 9.144, 10.87, 12.5],
      panelsPerRing: [12, 16, 24, 40, 40, 40],
      firstEdgeDeg: 90,
      clockwise: true,
      screwInsetM: 0.0635,
    },
  },
  // NRAO's astrohack, which marks these figures preliminary.
  "alma-dv": {
    name: "ALMA DV",
    diameterM: 12,
    secondaryDiameterM: 0.75,
    focalLengthM: 4.8,
    axisToApertureM: 0,
    magnification: 20,
    panels: {
      ringEdgesM: [0.375, 1.265, 1.861, 2.605, 3.221, 4.041, 4.781, 5.435, 6],
      panelsPerRing: [12, 12, 24, 24, 48, 48, 48, 48],
    },
  },
};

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
  if (typeof choice === "object") return choice;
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
