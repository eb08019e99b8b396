import * as z from "zod";
import { BUILT_IN_DISHES, findBuiltInDish } from "./telescope/built-in.ts";
import { dishSchema, fitRegionSchema } from "./telescope/schema.ts";

const numbers = z.array(z.int().min(0).max(65535)).max(256);

const dishNameSchema = z.string().refine((name) => findBuiltInDish(name) !== undefined, {
  error: `not a built-in dish (${Object.keys(BUILT_IN_DISHES).join(", ")})`,
});

/** The choices that change the numbers. Each may stand in run.json, and be replaced when reducing again. */
export const reductionOptionsSchema = z
  .strictObject({
    dish: z.union([dishNameSchema, dishSchema]).optional().describe("Without it, the CARMA antenna number decides"),
    transmitter: z
      .strictObject({
        rangeM: z.number().min(1),
        rangeUncertaintyM: z
          .number()
          .min(0)
          .optional()
          .describe("One standard deviation; by default 0.1 % of the range"),
        refocusMm: z.number().min(-2000).max(2000).optional().describe("How far the secondary was moved out for it"),
      })
      .optional(),
    fitRegion: fitRegionSchema.optional(),
    removeDiffraction: z.boolean().optional().describe("By default the secondary's ripple is removed below 50 GHz"),
    selfCalibrate: z.boolean().optional().describe("By default the atmosphere is solved for where that helps"),
    secondaryPositionMm: z
      .strictObject({ x: z.number(), y: z.number(), z: z.number() })
      .optional()
      .describe("Where the control system had the mirror during the scan"),
    excludeReferences: numbers.optional(),
    keepReferences: numbers.optional().describe("References to use even if they look like outliers"),
    excludeWindows: numbers.optional(),
  })
  .meta({ id: "ReductionOptions" });

/** run.json, once its date has been rewritten as YYYY-MM-DD. */
export const runSettingsSchema = reductionOptionsSchema.extend({
  label: z.string().max(200).optional(),
  observedAt: z.iso.date().optional(),
  telescope: z.string().trim().min(1).max(100).optional().describe("By default CARMA, or the name of another dish"),
});

export type ReductionOptions = z.infer<typeof reductionOptionsSchema>;
export type RunSettings = z.infer<typeof runSettingsSchema>;
