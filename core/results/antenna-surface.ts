import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { dishSchema } from "../telescope/schema.ts";
import { surfaceRegionSchema } from "./antenna-result.ts";

const fittedMapSchema = z.object({
  runId: z.string(),
  elevationDeg: z.number().nullable(),
  weight: z
    .number()
    .describe("Its share of the surface. The shares add up to 1, and with gravity some may be negative."),
  residualUm: z.number().nullable().describe("The RMS of it less the fit; null where the fit must pass through it"),
  expectedResidualUm: z.number().nullable().describe("What noise alone would leave"),
});

export const antennaSurfaceSchema = z.object({
  dish: dishSchema,
  elevationDeg: z.number().nullable().describe("At which the surface holds; null if no map's elevation is known"),
  gravityTerms: z.int().describe("0 for a plain mean, 1 for a slope with elevation, and 2 for both sin E and cos E"),
  extrapolated: z.boolean().describe("Whether the elevation that was asked for lies outside those of the maps"),
  frequencyGHz: z.number().describe("The maps' weighted mean"),
  resolutionM: z.number().describe("The coarsest map's; the others are smoothed to it"),
  rmsUm: z.number(),
  noiseUm: z.number().describe("The RMS of the error map, widened where the maps disagree by more than their noise"),
  trueRmsUm: z.number().describe("The RMS with the noise taken out in quadrature"),
  scatterUm: z.number().nullable().describe("How far one map lies from the fit; null with no more maps than terms"),
  expectedScatterUm: z.number().nullable().describe("The same, from their noise alone"),
  regions: z.array(surfaceRegionSchema).describe("Significantly high or low places, the largest error first"),
  maps: z.array(fittedMapSchema).describe("Those that are used, oldest first"),
  leftOut: z.array(z.object({ runId: z.string(), reason: z.string() })),
  warnings: z.array(z.string()).describe("The messages of `findings`"),
  findings: z.array(findingSchema),
});

export type AntennaSurface = z.infer<typeof antennaSurfaceSchema>;
export type FittedMap = z.infer<typeof fittedMapSchema>;
