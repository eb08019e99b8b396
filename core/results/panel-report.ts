import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { SCREW_NAMES } from "../telescope/panels.ts";

const PANEL_TERMS = ["piston", "radial-tilt", "tangential-tilt", "twist", "curvature"] as const;

const screwSchema = z.object({
  screw: z.enum(SCREW_NAMES).describe("Panel numbers rise toward `end`"),
  xM: z.number(),
  yM: z.number(),
  moveUm: z.number().describe("Along the normal; positive raises the panel toward the secondary"),
  uncertaintyUm: z.number(),
  words: z.string(),
  beyondData: z
    .literal(true)
    .optional()
    .describe("The screw lies in masked area, so no tilt is carried out to it: it moves with the measured part"),
});

const panelSchema = z
  .object({
    name: z.string().describe("ring-panel, each counted from 1"),
    siteName: z.string().optional().describe("The site's own name, where the layout has such names"),
    ring: z.int(),
    panel: z.int(),
    innerRadiusM: z.number(),
    outerRadiusM: z.number(),
    startDeg: z.number().describe("From +x toward +y; greater than endDeg where numbers rise clockwise"),
    endDeg: z.number(),
    fit: z
      .enum(["plane", "mean", "none"])
      .describe("`plane`: one tilt or more, as `terms` lists. `mean`: no tilt. `none`: masked or ambiguous."),
    terms: z.array(z.enum(PANEL_TERMS)).optional().describe("What was fitted. Absent from release 0.1."),
    ambiguous: z.literal(true).optional().describe("Its phase may have wrapped, so it gets no move"),
    resolutionElements: z.number(),
    meanErrorUm: z.number().nullable().describe("Along the normal; positive is high"),
    screws: z.array(screwSchema).describe("Empty where the fit is `none`"),
  })
  .meta({ id: "Panel" });

export const panelReportSchema = z
  .object({
    rmsBeforeUm: z.number(),
    rmsAfterUm: z.number().describe("The RMS that a like scan should show after all of the moves, its noise included"),
    panels: z.array(panelSchema),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema).describe("About the panels. The result has its own."),
  })
  .meta({ id: "PanelReport" });

export type Panel = z.infer<typeof panelSchema>;
export type PanelReport = z.infer<typeof panelReportSchema>;
export type PanelTerm = (typeof PANEL_TERMS)[number];
export type Screw = Panel["screws"][number];
