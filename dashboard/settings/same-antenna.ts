import type { AntennaId } from "../../core/antenna-id.ts";

const spelling = (antenna: AntennaId): string => `${antenna}`.toLowerCase().replace(/^0+(?=\d+$)/, "");

/** As the service judges it: "05" is 5, and "EA05" is "ea05". */
export const isSameAntenna = (a: AntennaId, b: AntennaId): boolean => spelling(a) === spelling(b);
