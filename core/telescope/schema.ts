import * as z from "zod";
import { boundsOf, crossesItself, type Polygon } from "../numerics/polygon.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import { panelListFaults } from "./panel-faults.ts";

const lengthM = z.number().positive().max(1000);
const placeM = z.number().min(-1000).max(1000);
const angleDeg = z.number().min(-180).max(180);
const pointsM = z.array(z.tuple([placeM, placeM])).min(3);

export const fitRegionSchema = z
  .strictObject({
    innerRadiusM: z.number().min(0).max(1000).optional(),
    outerRadiusM: lengthM.optional(),
    strutWidthM: z.number().min(0).max(1000).optional(),
  })
  .meta({ id: "FitRegion", description: "The part of the dish that is fitted. Defaults follow the map's resolution." });

export const actuatorsSchema = z
  .strictObject({
    turnDeg: z
      .strictObject({ x: angleDeg.optional(), y: angleDeg.optional(), z: angleDeg.optional() })
      .optional()
      .describe("Their axes are the dish's, turned right-handedly about its x, then its y, then its z"),
    pivotM: z
      .strictObject({ x: placeM.optional(), y: placeM.optional(), z: placeM })
      .optional()
      .describe("The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes."),
  })
  .meta({ id: "Actuators", description: "How the secondary, or a prime-focus feed, is moved." });

const listedPanelSchema = z.strictObject({
  name: z.string().trim().min(1).max(40),
  outlineM: pointsM.max(100).describe("[x, y] points from the aperture's centre, as seen from the front"),
  screwsM: pointsM.max(32).describe("They are reported in this order"),
});

const MAX_PANEL_FAULTS = 10;

const panelLayoutSchema = z
  .strictObject({
    list: z.array(listedPanelSchema).min(1).max(5000).optional().describe("Panels of any outline, in place of rings"),
    ringEdgesM: z.array(z.number().min(0).max(1000)).max(33).default([]).describe("Radii, from the inside out"),
    panelsPerRing: z.array(z.int().min(3).max(360)).max(32).default([]),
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
    pitchMm: z.number().min(0.01).max(100).optional().describe("How far one turn moves a screw"),
    stepsPerTurn: z.int().min(1).max(360).optional().describe("The least that the wrench can set is 1/this turn; 12"),
    raisingTurn: z
      .enum(["clockwise", "anticlockwise"])
      .optional()
      .describe("Which way a screw is turned to raise its panel, as the person who turns it sees it"),
  })
  .superRefine(
    ({ list = [] }, context) => {
      for (const { index, message } of panelListFaults(list).slice(0, MAX_PANEL_FAULTS))
        context.addIssue({ code: "custom", path: ["list", index], message });
    },
    { when: ({ issues }) => issues.length === 0 },
  )
  .refine(({ list, ringEdgesM, panelsPerRing }) => (list ? !ringEdgesM.length : panelsPerRing.length > 0), {
    error: "it needs either a list, or ringEdgesM and panelsPerRing",
  })
  .refine(({ list, ringEdgesM, panelsPerRing }) => ringEdgesM.length === panelsPerRing.length + (list ? 0 : 1), {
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

function opticsWith(eccentricity: number): string | undefined {
  return eccentricity < 1 ? "gregorian" : eccentricity > 1 ? "cassegrain" : undefined;
}

function magnificationOf({ eccentricity: e, axisTiltDeg }: Record<"eccentricity" | "axisTiltDeg", number>): number {
  return Math.abs(1 - e * e) / (1 + e * e - 2 * e * Math.cos(axisTiltDeg * RAD_PER_DEG));
}

/** What is wrong with a rim that is no circle: most likely its unit, its origin or its order. */
export function rimFault(dish: { diameterM: number; rimM?: Polygon; panels?: PanelLayout }): string | undefined {
  const { diameterM, rimM, panels } = dish;
  const corners = rimM ?? panels?.list?.flatMap(({ outlineM }) => outlineM);
  if (!corners) return undefined;
  if (rimM && crossesItself(rimM)) return "rimM crosses itself: give its points in order round the rim";
  const [name, hint] = rimM
    ? ["rimM", ""]
    : ["the outline of panels.list", ". If only some panels are listed, give rimM"];
  const { left, right, bottom, top } = boundsOf(corners);
  const [shortM, longM] = [Math.min(right - left, top - bottom), Math.max(right - left, top - bottom)];
  if (shortM < diameterM / 4 || longM < diameterM / 1.5 || longM > 1.5 * diameterM)
    return `${name} is ${+(right - left).toPrecision(3)} by ${+(top - bottom).toPrecision(3)} m, which is far from diameterM${hint}`;
  const [xM, yM] = [(left + right) / 2, (bottom + top) / 2];
  if (Math.hypot(xM, yM) > longM / 5)
    return `${name} is centred on (${+xM.toPrecision(3)}, ${+yM.toPrecision(3)}) m. Measure it from the aperture's centre, not from the parent's axis${hint}`;
  return undefined;
}

export const dishSchema = z
  .strictObject({
    name: z.string().trim().min(1).max(100),
    diameterM: lengthM,
    optics: z.enum(["cassegrain", "gregorian", "prime-focus"]).optional().describe("By default cassegrain"),
    shaped: z.boolean().optional().describe("Whether the mirrors depart from conic sections"),
    secondaryDiameterM: z
      .number()
      .min(0)
      .max(1000)
      .describe("The central blockage. It may be 0 at a prime focus, and on an offset dish."),
    focalLengthM: lengthM.describe("The primary's, or its parent paraboloid's"),
    axisToApertureM: z.number().min(-100).max(100).describe("From the elevation axis to the surface's mean height"),
    magnification: z.number().gt(1).max(1000).optional(),
    apertureOffsetM: placeM
      .optional()
      .describe("The y of the aperture's centre from the parent's axis: positive where the feed arm is below the dish"),
    secondary: z
      .strictObject({
        eccentricity: z.number().positive().max(100),
        interfocalDistanceM: lengthM.describe("2c, from the feed to the prime focus"),
        axisTiltDeg: angleDeg.describe("β. The feed lies at -2c (0, s sin β, cos β), where s is the offset's sign."),
      })
      .optional()
      .describe("Its conic section, in place of the magnification. An offset dish with a secondary needs it."),
    rimM: pointsM
      .max(1000)
      .optional()
      .describe("[x, y] points from the aperture's centre. By default the listed panels' outline, or else the circle."),
    actuators: actuatorsSchema.optional(),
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
  .refine((dish) => dish.secondaryDiameterM > 0 || dish.optics === "prime-focus" || dish.apertureOffsetM, {
    error: 'secondaryDiameterM may be 0 only where "optics" is "prime-focus", or the dish has an apertureOffsetM',
  })
  .refine((dish) => Math.abs(dish.apertureOffsetM ?? 0) < 4 * dish.focalLengthM, {
    error: "apertureOffsetM must be in metres, and under 4 times focalLengthM",
  })
  .refine((dish) => dish.secondary || dish.optics === "prime-focus" || !dish.apertureOffsetM, {
    error: 'an offset dish needs its "secondary" described, unless "optics" is "prime-focus"',
  })
  .refine(({ secondary, optics = "cassegrain" }) => !secondary || optics === opticsWith(secondary.eccentricity), {
    error:
      'secondary.eccentricity must be under 1 where "optics" is "gregorian", and over 1 for "cassegrain". A prime focus has no secondary',
  })
  .refine(
    ({ secondary, magnification }) =>
      !secondary || !magnification || Math.abs(magnificationOf(secondary) / magnification - 1) < 0.02,
    {
      error: "magnification disagrees with secondary, which decides it: leave it out",
    },
  )
  .superRefine((dish, context) => {
    const message = dish.rimM && rimFault(dish);
    if (message) context.addIssue({ code: "custom", message });
  })
  .meta({ id: "Dish" });

export const builtInDishSchema = z
  .object({
    id: z.string().describe("What to give as `dish`"),
    dish: dishSchema,
    telescope: z.string().optional().describe("The telescope of a run that names none, if that is not the dish's name"),
    source: z.string(),
    assumed: z.array(z.string()).describe("What the source does not say"),
  })
  .meta({ id: "BuiltInDish" });

export type Actuators = z.infer<typeof actuatorsSchema>;
export type BuiltInDish = z.infer<typeof builtInDishSchema>;
export type Dish = z.infer<typeof dishSchema>;
export type FitRegion = z.infer<typeof fitRegionSchema>;
export type PanelLayout = z.infer<typeof panelLayoutSchema>;
export type Struts = NonNullable<Dish["struts"]>;
