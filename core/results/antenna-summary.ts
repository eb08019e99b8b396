import * as z from "zod";
import { antennaResultSchema } from "./antenna-result.ts";
import { focusRecommendationSchema } from "./focus-recommendation.ts";
import { xyzSchema } from "./vectors.ts";

export const antennaSummarySchema = antennaResultSchema
  .pick({
    secondaryOffsetMm: true,
    pointingArcmin: true,
    surfaceRmsUm: true,
    elevationDeg: true,
    warnings: true,
    findings: true,
  })
  .extend({
    dish: z.string().describe("Its name"),
    diameterM: z.number().nullable().describe("Null for a result of release 0.1"),
    rimM: z
      .array(z.tuple([z.number(), z.number()]))
      .optional()
      .describe("The outline, where it is no circle"),
    isOffset: z.boolean().optional(),
    optics: z.enum(["cassegrain", "gregorian", "prime-focus"]),
    frequencyGHz: z.number(),
    startedAt: z.string().nullable().describe("The first sample's time in UTC, where the samples have dates"),
    repeatabilityMm: xyzSchema.describe("The part of the offset's uncertainty that differs from run to run"),
    focus: focusRecommendationSchema,
    hasPanels: z.boolean(),
  })
  .meta({ id: "AntennaSummary" });

export type AntennaSummary = z.infer<typeof antennaSummarySchema>;
