import * as z from "zod";
import { actuatorMoveSchema } from "./focus-recommendation.ts";
import { xyzSchema } from "./vectors.ts";

/** What a move and a panel adjustment share. */
const workSchema = z.object({
  id: z.string(),
  at: z.iso.datetime().describe("Its instant on the timeline: `madeAt`, or else directly after `runId`"),
  madeAt: z.iso.datetime().nullable().describe("Null where no time was stated"),
  runId: z.string().nullable().describe("The run that it followed"),
  recordedAt: z.iso.datetime(),
  notes: z.string().nullable(),
});

export const moveSchema = workSchema
  .extend({
    moveMm: xyzSchema.describe("How far the mirror was moved, in the axes of a correction"),
    actuatorMove: actuatorMoveSchema.optional().describe("The same, where it was recorded in the site's actuators"),
  })
  .meta({ id: "Move", description: "A move of the secondary, or of the feed at a prime focus." });

export const adjustmentSchema = workSchema
  .extend({
    screwMovesUm: z
      .record(z.string(), z.array(z.number()))
      .describe("By panel's name, how far each screw was moved, in the order and with the sign of panels.json"),
  })
  .meta({ id: "Adjustment", description: "Work that was done on the panels." });

export type Work = z.infer<typeof workSchema>;
export type Move = z.infer<typeof moveSchema>;
export type Adjustment = z.infer<typeof adjustmentSchema>;
