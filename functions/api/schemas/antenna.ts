import * as z from "zod";
import { antennaIdSchema } from "../../../core/antenna-id.ts";
import { antennaResultSchema } from "../../../core/results/antenna-result.ts";
import { comparisonSchema } from "../../../core/results/comparison.ts";
import { focusRecommendationSchema } from "../../../core/results/focus-recommendation.ts";
import { xySchema } from "../../../core/results/vectors.ts";
import { verdictSchema } from "../../../core/results/verdict.ts";
import { builtInDishSchema } from "../../../core/telescope/schema.ts";
import { trackingSchema } from "./history.ts";

const originSchema = z
  .object({
    runId: z.string(),
    revision: z.int(),
    antenna: antennaIdSchema,
    telescope: z.string(),
    label: z.string().nullable(),
    observedAt: z.iso.date().nullable(),
    observedTime: z.iso.datetime().nullable(),
  })
  .meta({ id: "Origin" });

export const antennaSchema = antennaResultSchema
  .extend({
    ...originSchema.shape,
    focus: focusRecommendationSchema,
    verdict: verdictSchema,
    tracking: trackingSchema.nullable().describe("Null while the antenna's history lacks the run"),
    hasPanels: z.boolean(),
    inputs: z.array(z.object({ name: z.string(), sha256: z.string(), sizeBytes: z.int() })),
    algorithmVersion: z.int(),
  })
  .meta({ id: "Antenna" });

export const runComparisonSchema = comparisonSchema
  .extend({ run: originSchema, baseline: originSchema })
  .meta({ id: "RunComparison" });

export const mapSchema = z
  .object({
    unit: z.enum(["um", "deg", "relative"]),
    xM: z.array(z.number()).optional().describe("Ascending; maps of the dish have these"),
    yM: z.array(z.number()).optional(),
    xArcmin: z.array(z.number()).optional().describe("Ascending; maps of the beam have these"),
    yArcmin: z.array(z.number()).optional(),
    missingArcmin: z.array(xySchema).optional().describe("Points of the beam that had no data and were solved for"),
    values: z.array(z.array(z.number().nullable())).describe("values[row of y][column of x], null where masked"),
  })
  .meta({ id: "Map" });

export const dishListSchema = z.object({ dishes: z.array(builtInDishSchema) }).meta({ id: "DishList" });

export type DishList = z.infer<typeof dishListSchema>;
export type Origin = z.infer<typeof originSchema>;
export type Antenna = z.infer<typeof antennaSchema>;
export type RunComparison = z.infer<typeof runComparisonSchema>;
