import { fileTooLarge, LIMITS } from "./limits.ts";
import type { RunFile, Scan } from "./types.ts";
import { readGeneralRows } from "./window/general-rows.ts";
import { readPlainRows } from "./window/plain-rows.ts";
import { checkPlausibleUnits } from "./window/plausible-units.ts";

/** Reads antN.windowW.csv. A file with no rows gives an empty Scan; one that cannot be read safely, an InputError. */
export function parseWindowFile(file: RunFile): Scan {
  if (file.bytes.length > LIMITS.windowFileBytes) throw fileTooLarge(file.name, LIMITS.windowFileBytes);
  const scan = readPlainRows(file) ?? readGeneralRows(file);
  scan.warnings.push(...checkPlausibleUnits(scan));
  return scan;
}
