import * as z from "zod";

/** How a reader understood its files. */
const readingSchema = z
  .object({
    format: z.string(),
    files: z.array(z.string()),
    columns: z.array(
      z.object({
        heading: z.string(),
        meaning: z.string().nullable().describe("Null for a column that is ignored"),
        unit: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: "Reading" });

export const scanSummarySchema = readingSchema
  .extend({
    polarisation: z.string().nullable(),
    elevationDeg: z.number().nullable(),
    startedAt: z.string().nullable().describe("The first sample's time in UTC, where the samples have dates"),
    pattern: z.enum(["grid", "off-grid"]),
    samplesUsed: z.int(),
    samplesDropped: z.int().describe("Flagged, dead, outliers, outside the map, or of a reference that is left out"),
    visits: z.int().describe("Visits to the source, which calibrate the gain"),
    lag: z
      .object({ samples: z.number(), seconds: z.number().nullable() })
      .nullable()
      .describe("How far the data lag the positions. Null where the samples show none."),
    resolutionM: z.number(),
  })
  .meta({ id: "ScanSummary" });

export type Reading = z.infer<typeof readingSchema>;
export type ScanSummary = z.infer<typeof scanSummarySchema>;
