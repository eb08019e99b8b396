import * as z from "zod";
import { antennaIdSchema } from "../../../core/antenna-id.ts";
import { antennaSurfaceSchema } from "../../../core/results/antenna-surface.ts";
import { roundSchema, screwMovesSchema } from "../../../core/results/panel-work.ts";
import { placeShape } from "./history.ts";

const named = { telescope: z.string(), antenna: antennaIdSchema };

export const surfaceSchema = antennaSurfaceSchema.extend({ ...named, round: z.int() }).meta({ id: "AntennaSurface" });

export const roundsSchema = z
  .object({ ...named, rounds: z.array(roundSchema).describe("Oldest first") })
  .meta({ id: "Rounds" });

export const newAdjustmentSchema = screwMovesSchema.extend(placeShape);

export type Surface = z.infer<typeof surfaceSchema>;
export type Rounds = z.infer<typeof roundsSchema>;
