import type { AntennaSurface } from "../../core/results/antenna-surface.ts";
import { mapsTable, surfaceInWords } from "../../render/tables/campaign-tables.ts";
import { captioned, entry, indented, regionSentences } from "./layout.ts";

export function surfaceText(surface: AntennaSurface): string[][] {
  return [
    indented(surfaceInWords(surface)),
    captioned(mapsTable(surface)),
    entry("Regions", ...regionSentences(surface.regions)),
    entry("Warnings", ...surface.warnings),
  ];
}
