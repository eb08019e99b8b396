import * as z from "zod";
import { antennaIdSchema } from "../../../core/antenna-id.ts";
import { antennaResultSchema } from "../../../core/results/antenna-result.ts";
import { elevationFitSchema } from "../../../core/results/elevation-fit.ts";
import { actuatorMoveSchema, focusRecommendationSchema } from "../../../core/results/focus-recommendation.ts";
import { adjustmentSchema, moveSchema, type Work } from "../../../core/results/move.ts";
import { xyzSchema } from "../../../core/results/vectors.ts";
import { verdictSchema } from "../../../core/results/verdict.ts";

const { action, uncertaintyMm, bestPositionMm, trusted } = focusRecommendationSchema.shape;

const antennaNameSchema = z.object({ telescope: z.string(), antenna: antennaIdSchema });

const measurementSchema = antennaResultSchema
  .pick({ secondaryOffsetMm: true, surfaceRmsUm: true, elevationDeg: true })
  .extend({
    runId: z.string(),
    revision: z.int(),
    label: z.string().nullable(),
    date: z.iso.date(),
    dateSource: z.enum(["observed", "uploaded"]).describe("`uploaded`: the run has no date, so its upload's stands in"),
    observedTime: z.iso.datetime().nullable().describe("Null unless the time of day is known"),
    createdAt: z.iso.datetime().describe("When it was uploaded; this orders the runs that have no time of day"),
  });

const historyEntrySchema = measurementSchema
  .extend({
    correctionMm: xyzSchema.describe("What the run advised, before any later move"),
    uncertaintyMm,
    bestPositionMm,
    action,
    trusted,
    copies: z.array(z.string()).describe("Runs of the same files, which do not count again"),
  })
  .meta({ id: "HistoryEntry" });

const latestEntrySchema = measurementSchema
  .extend({
    ...antennaNameSchema.shape,
    frequencyGHz: z.number().describe("Of the scan"),
    runCount: z.int(),
    movesSince: z.array(moveSchema).describe("The recorded moves that were made after this run"),
    focus: focusRecommendationSchema.describe("What is left to do after those moves"),
    verdict: verdictSchema,
  })
  .meta({ id: "LatestEntry" });

const withheld = z.array(z.string()).describe("Why advice is left out: what it depends on is damaged");

export const historySchema = antennaNameSchema
  .extend({
    total: z.int().describe("The number of runs between the dates, before `limit`"),
    entries: z.array(historyEntrySchema).describe("Oldest first"),
    moves: z.array(moveSchema).describe("All that are recorded, oldest first"),
    adjustments: z.array(adjustmentSchema).describe("All the work on the panels that is recorded, oldest first"),
    events: z
      .array(z.object({ kind: z.enum(["scan", "move", "adjustment"]), id: z.string(), at: z.iso.datetime() }))
      .describe("The timeline: those entries, moves and adjustments in order. A scan's id is its run's."),
    latest: latestEntrySchema.nullable().describe("As in GET /v1/antennas, whatever the dates"),
    withheld,
  })
  .meta({ id: "History" });

export const latestSchema = z.object({ antennas: z.array(latestEntrySchema), withheld }).meta({ id: "Latest" });

export const trackingSchema = z
  .object({
    copyOf: z.string().nullable().describe("The earlier run of the same files, which counts in this one's place"),
    previousRunId: z.string().nullable().describe("The antenna's run before this one"),
    baselineRunId: z.string().nullable().describe("The last trusted run before this one, which it is checked against"),
    laterRunId: z.string().nullable().describe("The antenna's latest run, if that supersedes this one"),
    movesSince: z.array(moveSchema).describe("The recorded moves that were made after this run"),
    remaining: focusRecommendationSchema.describe("This run's advice, less those moves"),
  })
  .meta({ id: "Tracking", description: "Where a result stands in its antenna's history." });

const millimetres = z.number().min(-2000).max(2000).optional();

/** What a user says of when a move or panel work was done. */
export const placeShape = {
  madeAt: z.string().optional().describe("The date and time, in UTC unless it has a zone"),
  runId: z.string().optional().describe("The run that it followed. Without `madeAt`, the latest by default."),
  notes: z.string().max(2000).optional(),
};
export type Place = Partial<Pick<Work, keyof typeof placeShape>>;

export const newMoveSchema = z.strictObject({
  moveMm: z
    .strictObject({ x: millimetres, y: millimetres, z: millimetres })
    .refine((move) => Object.values(move).some(Boolean), { error: "needs x, y or z, and not all 0" })
    .optional()
    .describe("In the axes of a correction. An axis that is left out did not move. Give this or `actuatorMove`."),
  actuatorMove: actuatorMoveSchema
    .refine((move) => Object.values(move).some(Boolean), { error: "needs a move that is not 0" })
    .optional()
    .describe("For a dish with `actuators`: by the names in the advice's `actuators`"),
  ...placeShape,
});

export function editsOf(body: z.ZodObject): z.ZodObject {
  return body
    .extend({ madeAt: placeShape.madeAt.nullable(), notes: placeShape.notes.nullable() })
    .partial()
    .describe("A key that is left out stays as it is. Null takes a time or a note away.");
}

export const antennaFocusSchema = elevationFitSchema.extend(antennaNameSchema.shape).meta({ id: "AntennaFocus" });

export type HistoryEntry = z.infer<typeof historyEntrySchema>;
export type History = z.infer<typeof historySchema>;
export type LatestEntry = z.infer<typeof latestEntrySchema>;
export type Latest = z.infer<typeof latestSchema>;
export type Tracking = z.infer<typeof trackingSchema>;
export type AntennaFocus = z.infer<typeof antennaFocusSchema>;
