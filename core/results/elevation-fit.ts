import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { xyzSchema } from "./vectors.ts";

const termSchema = z.object({ valueMm: z.number(), uncertaintyMm: z.number() }).meta({ id: "ElevationTerm" });

const axisFitSchema = z
  .object({
    constant: termSchema,
    sin: termSchema.nullable().describe("Null where the runs cannot bear it"),
    cos: termSchema.nullable(),
    chiSquared: z.number(),
    degreesOfFreedom: z.int(),
  })
  .meta({ id: "AxisFit", description: "constant + sin · sin E + cos · cos E, at elevation E" });

const focusAtSchema = z.object({
  elevationDeg: z.number().nullable(),
  valueMm: xyzSchema.describe("The fit's `quantity`"),
  uncertaintyMm: xyzSchema,
});

export const elevationFitSchema = z
  .object({
    quantity: z
      .enum(["bestPositionMm", "correctionMm"])
      .describe("What is fitted. Where no run has secondaryPositionMm, it is the move from where the mirror is now."),
    elevationDeg: z.number().nullable().describe("The one asked for; by default the runs' mean"),
    bestPositionMm: xyzSchema.nullable().describe("At that elevation, if it is the `quantity` and is trusted"),
    correctionMm: xyzSchema.nullable().describe("At that elevation, if it is the `quantity` and is trusted"),
    uncertaintyMm: xyzSchema,
    extrapolated: z.boolean(),
    trusted: z.boolean().describe("False if a known move showed with its sign reversed"),
    coefficients: z.object({ x: axisFitSchema, y: axisFitSchema, z: axisFitSchema }),
    points: z.array(focusAtSchema.extend({ runId: z.string() })).describe("The runs that were fitted"),
    table: z
      .array(focusAtSchema.extend({ elevationDeg: z.number(), extrapolated: z.boolean() }))
      .describe("The fit from 0° to 90°"),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema),
  })
  .meta({ id: "ElevationFit" });

export type ElevationFit = z.infer<typeof elevationFitSchema>;
export type AxisFit = z.infer<typeof axisFitSchema>;
