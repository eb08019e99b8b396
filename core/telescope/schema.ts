import * as z from "zod";

const lengthM = z.number().positive().max(1000);

export const fitRegionSchema = z
  .strictObject({
    innerRadiusM: z.number().min(0).max(1000).optional(),
    outerRadiusM: lengthM.optional(),
    strutWidthM: z.number().min(0).max(1000).optional(),
  })
  .meta({ id: "FitRegion", description: "The part of the dish that is fitted. Defaults follow the map's resolution." });

const panelLayoutSchema = z
  .strictObject({
    ringEdgesM: z.array(z.number().min(0).max(1000)).min(2).max(33).describe("Radii, from the inside out"),
    panelsPerRing: z.array(z.int().min(3).max(360)).min(1).max(32),
    firstEdgeDeg: z.number().min(-360).max(360).optional().describe("Where panel 1 begins, from +x toward +y; 90"),
    clockwise: z.boolean().optional().describe("Whether numbers rise clockwise as seen from the front; true"),
    screwInsetM: z.number().min(0).max(10).optional().describe("From each of a corner's two edges; 0"),
    screws: z
      .enum(["corners", "corners-and-centre", "two-inner", "two-outer"])
      .optional()
      .describe("By default corners. The last two have three screws: two corners, and the middle of the other edge."),
    siteNames: z
      .enum(["sector", "ring-letter"])
      .optional()
      .describe("The site's own names for its panels: as ALMA's (7-42) or as the SMA's (a_1)"),
  })
  .refine((layout) => layout.ringEdgesM.length === layout.panelsPerRing.length + 1, {
    error: "ringEdgesM needs one entry more than panelsPerRing",
  })
  .refine((layout) => layout.ringEdgesM.every((edgeM, i) => i === 0 || edgeM > layout.ringEdgesM[i - 1]), {
    error: "ringEdgesM must rise from the inside out",
  })
  .refine(
    ({ siteNames, panelsPerRing }) => siteNames !== "sector" || panelsPerRing.every((n) => n % panelsPerRing[0] === 0),
    { error: "names by sector need every ring to hold a multiple of the first ring's panels" },
  )
  .refine(({ siteNames, panelsPerRing }) => siteNames !== "ring-letter" || panelsPerRing.length <= 26, {
    error: "names by ring letter need at most 26 rings",
  })
  .meta({ id: "PanelLayout" });

export const dishSchema = z
  .strictObject({
    name: z.string().trim().min(1).max(100),
    diameterM: lengthM,
    optics: z.enum(["cassegrain", "gregorian", "prime-focus"]).optional().describe("By default cassegrain"),
    shaped: z.boolean().optional().describe("Whether the mirrors depart from conic sections"),
    secondaryDiameterM: z.number().min(0).max(1000).describe("The central blockage. It may be 0 at a prime focus."),
    focalLengthM: lengthM,
    axisToApertureM: z.number().min(-100).max(100).describe("From the elevation axis to the dish's mid-plane"),
    magnification: z.number().gt(1).max(1000).optional(),
    struts: z
      .strictObject({
        anglesDeg: z.array(z.number().min(-360).max(360)).max(12).describe("From +x toward +y"),
        widthM: z.number().min(0).max(100).describe("Of a shadow; 0 if it is thin, or not known"),
        widening: z
          .array(z.strictObject({ fromRadiusM: lengthM, widthM: z.number().min(0).max(100) }))
          .max(12)
          .optional()
          .describe("The shadows' width from each of these radii outward"),
      })
      .optional(),
    fitRegion: fitRegionSchema.optional(),
    panels: panelLayoutSchema.optional(),
  })
  .refine((dish) => dish.secondaryDiameterM < dish.diameterM / 2, {
    error: "secondaryDiameterM must be less than half of diameterM; both are in metres",
  })
  .refine((dish) => dish.focalLengthM > dish.diameterM / 8 && dish.focalLengthM < dish.diameterM * 2, {
    error: "focalLengthM must be the primary's own, in metres, between 1/8 and 2 times diameterM",
  })
  .refine((dish) => dish.secondaryDiameterM > 0 || dish.optics === "prime-focus", {
    error: 'secondaryDiameterM may be 0 only where "optics" is "prime-focus"',
  })
  .meta({ id: "Dish" });

export const builtInDishSchema = z
  .object({
    id: z.string().describe("What to give as `dish`"),
    dish: dishSchema,
    source: z.string(),
    assumed: z.array(z.string()).describe("What the source does not say"),
  })
  .meta({ id: "BuiltInDish" });

export type BuiltInDish = z.infer<typeof builtInDishSchema>;
export type Dish = z.infer<typeof dishSchema>;
export type FitRegion = z.infer<typeof fitRegionSchema>;
export type PanelLayout = z.infer<typeof panelLayoutSchema>;
export type Struts = NonNullable<Dish["struts"]>;
