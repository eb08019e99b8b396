import * as z from "zod";
import { findingSchema } from "../findings/finding.ts";
import { MAX_GRID_SIZE } from "./plan-defaults.ts";

const positive = (max: number): z.ZodNumber => z.number().positive().max(max);

/** All but the frequency are optional. */
export const PLAN_INPUTS = {
  frequencyGHz: z.number().min(0.1).max(2000).describe("The highest in the band"),
  gridSize: z.int().min(7).max(MAX_GRID_SIZE).describe("Pointings along each side"),
  resolutionM: positive(100).describe("In place of the grid's size. With neither, that which the panels need."),
  integrationS: positive(3600).describe("On each pointing"),
  overheadS: z.number().min(0).max(3600).describe("From one pointing to the next"),
  rowsPerVisit: z.int().min(1).max(MAX_GRID_SIZE).describe("Rows between visits to the source"),
  snr: positive(1e9).describe(
    "The signal-to-noise ratio of one pointing on the source, all baselines and windows together",
  ),
  fluxJy: positive(1e9).describe("With the SEFD and the bandwidth, in place of the signal-to-noise ratio"),
  sefdJy: positive(1e12).describe("The geometric mean of the antenna's and a reference's"),
  bandwidthMHz: positive(1e6).describe("Of all windows and polarisations together"),
  references: z.int().min(1).max(1000).describe("How many reference antennas there are"),
  sourceArcsec: positive(36_000).describe("The source's diameter"),
  baselineM: positive(1e7).describe("The longest to a reference; by default the dish's diameter"),
  rangeM: z.number().min(1).max(1e12).describe("To a transmitter"),
};

export type PlanRequest = { frequencyGHz: number } & Partial<Record<keyof typeof PLAN_INPUTS, number>>;

export const scanPlanSchema = z
  .object({
    dish: z.string(),
    frequencyGHz: z.number(),
    gridSize: z.int(),
    stepArcmin: z.number().describe("On the sky"),
    extentArcmin: z.number().describe("From the first pointing of a row to its last"),
    resolutionM: z.number(),
    panelResolutionM: z.number().nullable().describe("What the narrowest panel needs; null for a dish with no panels"),
    rowsPerVisit: z.int(),
    visits: z.int().describe("To the source, for calibration"),
    pointings: z.int().describe("Visits included"),
    integrationS: z.number(),
    durationS: z.number(),
    snr: z.number().describe("Of one pointing on the source"),
    noiseUm: z.number().describe("The RMS thermal noise of the surface map. The atmosphere adds to it."),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema),
  })
  .meta({ id: "ScanPlan" });

export type ScanPlan = z.infer<typeof scanPlanSchema>;
