import { extractionStage } from "./migrations/extraction-stage.ts";
import { fromFormat1 } from "./migrations/from-format-1.ts";
import { kindOf, type Migration } from "./migrations/migration.ts";
import { surfaceTrust } from "./migrations/surface-trust.ts";
import { timeline } from "./migrations/timeline.ts";
import { workSheet } from "./migrations/work-sheet.ts";

/** One step for each format after the first. A step's migrations are applied in order, each from a file of its own. */
const STEPS: Migration[][] = [
  [fromFormat1],
  // To format 3
  [timeline, extractionStage, surfaceTrust, workSheet],
];

export const FORMAT = STEPS.length + 1;

/** An object of an earlier format, in the current shape. Nothing is written back until the object next changes. */
export function migrate(key: string, format: number, data: unknown): unknown {
  const kind = kindOf(key);
  if (!kind) return data;
  const conversions = STEPS.slice(format - 1).flatMap((step) => step.flatMap((migration) => migration[kind] ?? []));
  return conversions.reduce((value, convert) => value && convert(value as never), data);
}
