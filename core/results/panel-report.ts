import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { xyzSchema } from "./vectors.ts";

export const PANEL_TERMS = ["piston", "radial-tilt", "tangential-tilt", "twist", "curvature"] as const;

const LEFT_BECAUSE = ["dark", "ambiguous", "unresolved", "noise", "small", "doubt"] as const;

const screwSchema = z.object({
  screw: z
    .string()
    .describe(
      "In a ring, `centre` or an edge and a side, from `inner-start` to `outer-end`; panel numbers rise toward `end`. On a listed panel, its place in the list, from `1`.",
    ),
  xM: z.number(),
  yM: z.number(),
  moveUm: z.number().describe("Along the normal; positive raises the panel toward the secondary"),
  uncertaintyUm: z.number(),
  words: z.string().describe("What to do. It begins with `Leave` unless the panel is on the work sheet."),
  beyondData: z
    .literal(true)
    .optional()
    .describe("The screw lies in masked area, so no tilt is carried out to it: it moves with the measured part"),
});

const panelSchema = z
  .object({
    name: z.string().describe("As listed, or ring-panel, each counted from 1"),
    siteName: z.string().optional().describe("The site's own name, where the layout has such names"),
    ring: z.int().describe("0 for a listed panel, whose radii and angles are then the ranges of its corners"),
    panel: z.int().describe("Its place in the ring, or in the list"),
    innerRadiusM: z.number(),
    outerRadiusM: z.number(),
    startDeg: z.number().describe("From +x toward +y; greater than endDeg where numbers rise clockwise"),
    endDeg: z.number(),
    fit: z
      .enum(["plane", "mean", "none"])
      .describe("`plane`: one tilt or more, as `terms` lists. `mean`: no tilt. `none`: masked, dark or ambiguous."),
    terms: z.array(z.enum(PANEL_TERMS)).optional().describe("What was fitted. Absent from release 0.1."),
    ambiguous: z.literal(true).optional().describe("Its phase may have wrapped, so it gets no move"),
    onWorkSheet: z.boolean().describe("Whether to adjust it. Make no move on any other panel."),
    leftBecause: z
      .enum(LEFT_BECAUSE)
      .optional()
      .describe(
        "Why it is not on the work sheet. `noise`: it is level within that. `small`: no move reaches 10 µm. `doubt`: see `findings`.",
      ),
    resolutionElements: z.number(),
    meanErrorUm: z.number().nullable().describe("Along the normal; positive is high"),
    screws: z.array(screwSchema).describe("Empty where the fit is `none`"),
  })
  .meta({ id: "Panel" });

export const panelReportSchema = z
  .object({
    rmsBeforeUm: z.number(),
    rmsAfterUm: z
      .number()
      .describe("The RMS that a like scan should show after the work sheet's moves, its noise included"),
    secondaryOffsetMm: xyzSchema
      .optional()
      .describe(
        "The offset that the moves assume, fitted so that panels that are out do not pull it. If absent, the result's.",
      ),
    panels: z.array(panelSchema),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema).describe("About the panels. The result has its own."),
  })
  .meta({ id: "PanelReport" });

export type LeftBecause = (typeof LEFT_BECAUSE)[number];
export type Panel = z.infer<typeof panelSchema>;
export type PanelReport = z.infer<typeof panelReportSchema>;
export type PanelTerm = (typeof PANEL_TERMS)[number];
export type Screw = Panel["screws"][number];
