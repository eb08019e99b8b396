import * as z from "zod";
import { actuatorMoveSchema } from "./focus-recommendation.ts";
import { xyzSchema } from "./vectors.ts";

export const verdictSchema = z
  .object({
    action: z
      .enum(["adjust", "optional", "leave", "superseded", "untrusted", "sign-reversed"])
      .describe("What to do with the mirror now. Only `adjust` and `optional` ask for a move."),
    moveMm: xyzSchema.nullable().describe("That move, less those recorded since the scan; 0 in an axis to leave"),
    actuatorMove: actuatorMoveSchema
      .optional()
      .describe("The same in the site's actuators, where the dish has `actuators`"),
    surfaceTrusted: z.boolean().describe("Whether the maps and screw moves can be trusted"),
    reason: z.string(),
  })
  .meta({ id: "Verdict", description: "Whether a result may be acted on, from its findings and its timeline." });

export type Verdict = z.infer<typeof verdictSchema>;
