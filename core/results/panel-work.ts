import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { adjustmentSchema } from "./move.ts";

/** What worksheet.json holds. Only its moves are recorded. */
export const screwMovesSchema = z.strictObject({
  elevationDeg: z.number().nullable().optional().describe("At which the moves level the dish"),
  warnings: z.array(z.string()).optional().describe("To read before the work"),
  screwMovesUm: z
    .record(z.string().max(40), z.array(z.number().min(-1e5).max(1e5)).max(32))
    .describe("By panel's name, each screw's move, in the order of panels.json. Positive raises the panel."),
});

export const roundSchema = z.object({
  round: z.int().describe("From 1"),
  adjustments: z.array(adjustmentSchema).describe("The panel work that began it"),
  runs: z.array(
    z.object({
      runId: z.string(),
      label: z.string().nullable(),
      date: z.iso.date(),
      elevationDeg: z.number().nullable(),
      rmsUm: z.number().describe("Its noise included"),
      usable: z.boolean().describe("Whether its map is trusted, and is not also a later run's"),
    }),
  ),
  rmsUm: z.number().nullable().describe("The mean of the usable runs'"),
});

const STATUSES = [
  "as-planned",
  "not-moved",
  "wrong-way",
  "wrong-panel",
  "moved-otherwise",
  "not-planned",
  "too-small",
  "not-measured",
] as const;

const panelCheckSchema = z.object({
  name: z.string(),
  siteName: z.string().optional(),
  status: z
    .enum(STATUSES)
    .describe(
      "`wrong-panel`: it got another's moves. `moved-otherwise`: no simple mistake fits. `not-planned`: it moved, with no record. `too-small`: the maps cannot tell.",
    ),
  mistake: z.boolean().describe("Whether to look at it"),
  screw: z.string().optional().describe("Where one screw alone was not moved, or was moved the wrong way"),
  meantFor: z.string().optional().describe("The panel whose moves it got"),
  plannedUm: z.array(z.number()).describe("For each screw, as recorded"),
  measuredUm: z.array(z.number()).nullable().describe("For each screw, from the maps"),
});

export const workCheckSchema = z
  .object({
    rmsBeforeUm: z.number().describe("With the noise taken out, as is the next"),
    rmsAfterUm: z.number(),
    panels: z
      .array(panelCheckSchema)
      .describe("Each that was recorded, and any other that moved. Mistakes come first."),
    summary: z.string(),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema),
  })
  .meta({ id: "WorkCheck" });

export type PanelCheck = z.infer<typeof panelCheckSchema>;
export type WorkCheck = z.infer<typeof workCheckSchema>;
export type RoundSummary = z.infer<typeof roundSchema>;
export type ScrewMovesUm = z.infer<typeof screwMovesSchema>["screwMovesUm"];
