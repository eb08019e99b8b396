import * as z from "zod";
import { xyzSchema } from "./vectors.ts";

export const moveSchema = z
  .object({
    id: z.string(),
    moveMm: xyzSchema.describe("How far the mirror was moved, in the axes of a correction"),
    madeAt: z.iso.datetime().nullable().describe("Null where it is known only to lie between `runId` and `recordedAt`"),
    runId: z.string().nullable().describe("The run that the move followed"),
    recordedAt: z.iso.datetime(),
    notes: z.string().nullable(),
  })
  .meta({ id: "Move", description: "A move of the secondary, or of the feed at a prime focus." });

export type Move = z.infer<typeof moveSchema>;
