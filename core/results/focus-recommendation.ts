import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { AXES, xyzSchema } from "./vectors.ts";

const actionSchema = z.enum(["adjust", "optional", "leave"]);

const actuatorNameSchema = z.enum(["xMm", "yMm", "zMm", "tiltXArcmin", "tiltYArcmin"]);

export const actuatorMoveSchema = z
  .partialRecord(actuatorNameSchema, z.number())
  .describe("Slides along the site's own axes, and right-handed tilts about them.");

const actuatorSchema = z
  .object({
    name: actuatorNameSchema,
    correction: z.number().describe("The move to make, in the unit that ends its name"),
    uncertainty: z.number(),
    mmPerUnit: xyzSchema.describe("What one unit of it adds to the offset, in the dish's axes"),
  })
  .meta({ id: "ActuatorAdvice" });

export const focusRecommendationSchema = z
  .object({
    correctionMm: xyzSchema.describe("The move to make; +z is away from the primary"),
    uncertaintyMm: xyzSchema.describe("One standard deviation"),
    actuators: z
      .object({ x: actuatorSchema, y: actuatorSchema, z: actuatorSchema })
      .optional()
      .describe(
        "The same move in the site's actuators, where the dish has `actuators`. Each is under the axis whose action, words and gain it has: a tilt about y serves x.",
      ),
    jointAxes: z
      .array(z.enum(AXES))
      .optional()
      .describe("Axes that are judged as one, and share one action and one gain. Move all of them, or none."),
    bestPositionMm: xyzSchema
      .nullable()
      .describe(
        "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted.",
      ),
    elevationDeg: z.number().nullable().optional().describe("The scan's, at which the best position holds"),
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

export type ActuatorName = z.infer<typeof actuatorNameSchema>;
export type ActuatorMove = z.infer<typeof actuatorMoveSchema>;
export type FocusAction = z.infer<typeof actionSchema>;
export type FocusRecommendation = z.infer<typeof focusRecommendationSchema>;
