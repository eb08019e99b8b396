import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { surfaceRegionSchema } from "./antenna-result.ts";
import { xySchema, xyzSchema } from "./vectors.ts";

const verdictSchema = z
  .enum(["confirmed", "consistent", "reversed", "differs"])
  .describe("`consistent`: the change agrees with the move, which is too small to test the sign");

const moveCheckSchema = z
  .object({
    source: z.enum(["stated", "positions", "recorded"]).describe("How the move is known"),
    knownMoveMm: xyzSchema,
    toleranceMm: xyzSchema.describe("How far the measured change may lie from it"),
    verdict: z.object({ x: verdictSchema, y: verdictSchema, z: verdictSchema }),
    summary: z.string(),
  })
  .meta({ id: "MoveCheck" });

export const comparisonSchema = z
  .object({
    trusted: z.boolean().describe("False unless both results are trusted and no sign is reversed"),
    focusChangeMm: xyzSchema.describe("How far the mirror moved: the change in its offset, plus refocusChangeMm in z"),
    focusChangeUncertaintyMm: xyzSchema,
    refocusChangeMm: z.number().describe("The change in the stated refocus for a transmitter"),
    moveCheck: moveCheckSchema.nullable().describe("focusChangeMm against the known move; null where none is known"),
    pointingChangeArcmin: xySchema,
    surfaceRmsChangeUm: z.number(),
    differenceRmsUm: z.number(),
    noisePerMapUm: z.number().describe("differenceRmsUm / √2: the noise in each map if the dish did not change"),
    expectedDifferenceRmsUm: z.number().describe("What the two maps' own noise accounts for"),
    resolutionM: z.number().describe("The coarser map's; the finer one is smoothed to it"),
    regions: z.array(surfaceRegionSchema).describe("Places that rose (`high`) or sank (`low`) significantly"),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema),
  })
  .meta({ id: "Comparison", description: "Every change is a run's value minus the baseline's." });

export type Comparison = z.infer<typeof comparisonSchema>;
export type MoveCheck = z.infer<typeof moveCheckSchema>;
export type MoveVerdict = z.infer<typeof verdictSchema>;
