import * as z from "zod";
import { antennaIdSchema } from "../antenna-id.ts";
import { findingSchema } from "../findings/finding.ts";
import { reductionOptionsSchema } from "../settings.ts";
import { dishSchema } from "../telescope/schema.ts";
import { scanSummarySchema } from "./scan-summary.ts";
import { xySchema, xyzSchema } from "./vectors.ts";

const illuminationSchema = z.object({ x: z.number(), y: z.number(), r0: z.number() });

const noiseSplitSchema = z
  .object({
    count: z.int(),
    singleUm: z.number().describe("The mean RMS of one map"),
    averageUm: z.number().describe("The RMS of the averaged map"),
    trueUm: z.number().describe("The surface's own error (Eq. 20)"),
    noiseUm: z.number().describe("The noise in one map (Eq. 21)"),
  })
  .nullable();

const windowSummarySchema = z
  .object({
    window: z.int(),
    frequencyGHz: z.number().nullable(),
    status: z.enum(["used", "lost", "excluded"]),
    reason: z.string().nullable().describe("Why it is not used"),
    weight: z.number().describe("Its share of the average, 0 to 1"),
    surfaceRmsUm: z.number().nullable(),
    noiseUm: z.number().nullable().describe("The thermal noise in its surface map"),
    missingPoints: z.int(),
    scan: scanSummarySchema.nullable().describe("Null if it is not used, or was reduced by release 0.1"),
  })
  .meta({ id: "WindowSummary" });

const referenceSummarySchema = z
  .object({
    reference: antennaIdSchema,
    status: z.enum(["used", "excluded"]),
    reason: z.string().nullable().describe("Why it is left out of some or all windows"),
    excludedFromWindows: z.array(z.int()),
    weight: z.number().describe("Its share of the average, 0 to 1"),
    surfaceRmsUm: z.number().nullable(),
  })
  .meta({ id: "ReferenceSummary" });

export const surfaceRegionSchema = z
  .object({
    direction: z.enum(["high", "low"]),
    xM: z.number(),
    yM: z.number(),
    sizeM: z.number().describe("The diameter of a circle with the region's area at half height"),
    heightUm: z.number(),
    significance: z.number().describe("The height, in standard deviations of the noise there"),
  })
  .meta({ id: "SurfaceRegion" });

const zernikeSchema = z
  .object({
    noll: z.int(),
    n: z.int(),
    m: z.int().describe("Positive for cos mφ and negative for sin |m|φ, with φ from +x toward +y"),
    name: z.string(),
    pathUm: z.number().describe("The term's RMS over the whole disc"),
    uncertaintyUm: z.number(),
  })
  .meta({ id: "Zernike" });

export const antennaResultSchema = z
  .object({
    antenna: antennaIdSchema,
    dish: dishSchema,
    frequencyGHz: z.number().describe("The weighted mean of the windows"),
    resolutionM: z.number(),
    secondaryOffsetMm: xyzSchema.describe(
      "Where the secondary sits relative to best focus; +z is away from the primary",
    ),
    pointingArcmin: xySchema.describe("The (l, m) of the beam's peak"),
    surfaceRmsUm: z
      .object({ initial: z.number(), lateral: z.number(), axial: z.number(), final: z.number() })
      .describe("Half the path error over the fit region; initial² = lateral² + axial² + final²"),
    astigmatism: z
      .object({ amplitudeUm: z.number(), angleDeg: z.number(), rmsUm: z.number() })
      .describe("Surface error amplitude · (r/R)² cos 2(φ - angle). It stays in the map."),
    illuminationM: illuminationSchema
      .nullable()
      .describe("The fit of Eq. 22; null if the amplitude does not follow it"),
    uncertainty: z
      .object({
        secondaryOffsetMm: xyzSchema.describe("Noise, atmosphere, and the roughness of the part that is not fitted"),
        correlation: z
          .object({ xy: z.number(), xz: z.number(), yz: z.number() })
          .optional()
          .describe("Between the errors of those offsets. On an offset dish, yz is large. Absent before release 0.3."),
        repeatabilityMm: xyzSchema.describe("The same without that roughness, which repeats from run to run"),
        pointingArcmin: xySchema,
        illuminationM: illuminationSchema.nullable(),
        surfaceRmsUm: z.number().describe("Of quality.trueSurfaceRmsUm"),
      })
      .describe("One standard deviation"),
    quality: z.object({
      trusted: z.boolean().describe("Of the focus. When false, every axis is `leave`."),
      doubts: z.array(z.string()).describe("Why the focus is not trusted"),
      surfaceTrusted: z.boolean().describe("Of the map and the screws: false if any finding is a doubt"),
      mapNoiseUm: z.number().describe("Thermal noise and atmosphere together"),
      thermalNoiseUm: z.number(),
      atmosphereNoiseUm: z.number().describe("All that is not thermal, systematic errors included"),
      systematicNoiseUm: z
        .number()
        .optional()
        .describe("The part from data that break the model. Not from release 0.2."),
      trueSurfaceRmsUm: z.number().describe("The final RMS with the noise taken out in quadrature"),
      byReference: noiseSplitSchema.describe("As in the memo's Table 2; null with one reference"),
      byWindow: noiseSplitSchema.describe("As in the memo's Table 3; null with one window"),
    }),
    efficiency: z
      .object({
        beforeRmsUm: z.number().describe("The final RMS and the focus error over the whole lit dish"),
        afterRmsUm: z.number(),
        curve: z.array(z.object({ frequencyGHz: z.number(), before: z.number(), after: z.number() })),
      })
      .describe("Ruze efficiency, 0 to 1, before and after refocusing"),
    regions: z.array(surfaceRegionSchema).describe("Significantly high or low places, the largest error first"),
    fitRegion: z.object({
      innerRadiusM: z.number(),
      outerRadiusM: z.number(),
      strutAnglesDeg: z.array(z.number()),
      strutWidthM: z.number(),
    }),
    diffractionRemoved: z.boolean(),
    selfCalibration: z
      .object({ removedUm: z.number().describe("The RMS path that was taken out of the bright samples") })
      .nullable()
      .describe("Null where it was not applied"),
    elevationDeg: z.number().nullable().describe("The source's mean elevation, where it is known"),
    zernikes: z
      .array(zernikeSchema)
      .describe("Of the path error before the focus fit, in Noll's order and normalisation. Empty from release 0.1."),
    windows: z.array(windowSummarySchema),
    references: z.array(referenceSummarySchema),
    excludedReferences: z.array(antennaIdSchema).describe("References left out of every window"),
    lostWindows: z.array(z.int()).describe("Windows that were named but had no usable data"),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema).describe("Doubts first"),
    options: reductionOptionsSchema,
    softwareVersion: z.string(),
  })
  .meta({ id: "AntennaResult" });

export type AntennaResult = z.infer<typeof antennaResultSchema>;
export type NoiseSplit = z.infer<typeof noiseSplitSchema>;
export type WindowSummary = z.infer<typeof windowSummarySchema>;
export type ReferenceSummary = z.infer<typeof referenceSummarySchema>;
export type SurfaceRegion = z.infer<typeof surfaceRegionSchema>;
