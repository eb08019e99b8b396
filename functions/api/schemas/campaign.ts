import * as z from "zod";
import { antennaIdSchema } from "../../../core/antenna-id.ts";
import { antennaSurfaceSchema } from "../../../core/results/antenna-surface.ts";
import { roundSchema, screwMovesSchema } from "../../../core/results/panel-work.ts";

const named = { telescope: z.string(), antenna: antennaIdSchema };

export const surfaceSchema = antennaSurfaceSchema.extend({ ...named, round: z.int() }).meta({ id: "AntennaSurface" });

export const roundsSchema = z
  .object({ ...named, rounds: z.array(roundSchema).describe("Oldest first") })
  .meta({ id: "Rounds" });

export const newAdjustmentSchema = screwMovesSchema.extend({
  madeAt: z.string().optional().describe("The date and time, in UTC unless it has a zone"),
  runId: z.string().optional().describe("The run that the work followed. Without `madeAt`, the latest by default."),
  notes: z.string().max(2000).optional(),
});

const { madeAt, notes } = newAdjustmentSchema.shape;
export const adjustmentEditsSchema = newAdjustmentSchema
  .extend({ madeAt: madeAt.nullable(), notes: notes.nullable() })
  .partial()
  .describe("A key that is left out stays as it is. Null takes a time or a note away.");

export type Surface = z.infer<typeof surfaceSchema>;
export type Rounds = z.infer<typeof roundsSchema>;
