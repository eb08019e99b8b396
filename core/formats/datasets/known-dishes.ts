import type { AntennaId } from "../../antenna-id.ts";
import { findBuiltInDish } from "../../telescope/built-in.ts";
import type { Antenna } from "./correlations.ts";

/** For files that state no diameter, of telescopes that have no built-in dish. */
const DIAMETERS_M = new Map([
  ["ATCA", 22],
  ["ATA", 6.1],
  ["WSRT", 25],
]);

function dishNameOf(telescope: string, id: AntennaId): string {
  const number = Number(/\d+$/.exec(`${id}`)?.[0]);
  if (/^[EJ]?VLA$/.test(telescope)) return "vla";
  if (/^(?:ALMA|ACA)$/.test(telescope)) return `alma-${`${id}`.slice(0, 2)}`;
  if (/^(?:CARMA|SZA)$/.test(telescope) && number >= 1 && number <= 23)
    return number <= 6 ? "ovro" : number <= 15 ? "bima" : "sza";
  return telescope;
}

/** The built-in dish that the telescope's and antenna's names stand for, unless the file's diameter says otherwise. */
export function identifyDish(
  telescope: string,
  { id, diameterM }: Antenna,
): { dish: string | null; diameterM: number | null } {
  const name = dishNameOf(telescope.trim().toUpperCase(), id).toLowerCase();
  const builtInM = findBuiltInDish(name)?.diameterM;
  if (builtInM && Math.abs((diameterM ?? builtInM) / builtInM - 1) < 0.05) return { dish: name, diameterM: builtInM };
  return { dish: null, diameterM: diameterM ?? DIAMETERS_M.get(name.toUpperCase()) ?? null };
}
