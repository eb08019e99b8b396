import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { xyzSchema } from "./vectors.ts";

const actionSchema = z.enum(["adjust", "optional", "leave"]);

export const focusRecommendationSchema = z
  .object({
    correctionMm: xyzSchema.describe("The move to make; +z is away from the primary"),
    uncertaintyMm: xyzSchema.describe("One standard deviation"),
    bestPositionMm: xyzSchema
      .nullable()
      .describe(
        "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted.",
      ),
    action: z.object({ x: actionSchema, y: actionSchema, z: actionSchema }),
    words: z.object({ x: z.string(), y: z.string(), z: z.string() }).describe("Each axis's advice as a sentence"),
    summary: z.string().describe("What to do, all axes together"),
    scienceFrequencyGHz: z.number(),
    gainPercent: xyzSchema.describe("The rise in efficiency that each move should bring, at most 900"),
    totalGainPercent: z.number(),
    trusted: z.boolean(),
    findings: z.array(findingSchema).describe("About the advice. The result has findings of its own."),
  })
  .meta({ id: "FocusRecommendation" });

export type FocusAction = z.infer<typeof actionSchema>;
export type FocusRecommendation = z.infer<typeof focusRecommendationSchema>;
