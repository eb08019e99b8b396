import * as z from "zod";
import { type AntennaId, antennaIdSchema, parseAntennaId } from "./antenna-id.ts";
import { BUILT_IN_DISHES, findBuiltInDish } from "./telescope/built-in.ts";
import { actuatorsSchema, dishSchema, fitRegionSchema } from "./telescope/schema.ts";

export const FREQUENCY_GHZ = { min: 0.1, max: 2000 };

const antennaIds = z.array(antennaIdSchema).max(256);
const indices = z.array(z.int().min(0)).min(1).max(4096);
const windowNumbers = z.array(z.int().min(0).max(65535)).max(256);
const range = z
  .array(z.number().min(0))
  .length(2)
  .refine(([from, to]) => from <= to, "the first number must not be above the second");
const elevationDeg = z.number().min(-10).max(90);

const dishNameSchema = z.string().refine((name) => findBuiltInDish(name) !== undefined, {
  error: `not a built-in dish (${Object.keys(BUILT_IN_DISHES).join(", ")})`,
});

/** The choices that change one antenna's numbers. */
export const reductionOptionsSchema = z
  .strictObject({
    dish: z.union([dishNameSchema, dishSchema]).optional().describe("Without it, the CARMA antenna number decides"),
    transmitter: z
      .strictObject({
        rangeM: z.number().min(1),
        rangeUncertaintyM: z
          .number()
          .min(0)
          .optional()
          .describe("One standard deviation; by default 0.1 % of the range"),
        refocusMm: z.number().min(-2000).max(2000).optional().describe("How far the secondary was moved out for it"),
        refocusYMm: z.number().min(-2000).max(2000).optional().describe("And along +y, as an offset dish needs"),
      })
      .optional(),
    fitRegion: fitRegionSchema.optional(),
    actuators: actuatorsSchema.optional().describe("In place of the dish's own"),
    removeDiffraction: z.boolean().optional().describe("By default the secondary's ripple is removed below 50 GHz"),
    selfCalibrate: z.boolean().optional().describe("By default the atmosphere is solved for where that helps"),
    secondaryPositionMm: z
      .strictObject({ x: z.number(), y: z.number(), z: z.number() })
      .optional()
      .describe("Where the control system had the mirror during the scan, along its `actuators` if it has them"),
    scienceFrequencyGHz: z
      .number()
      .min(0.1)
      .max(10_000)
      .optional()
      .describe("Where the gain, and so the action, is judged unless a request says otherwise; 230 by default"),
    excludeReferences: antennaIds.optional(),
    keepReferences: antennaIds.optional().describe("References to use even if they look like outliers"),
    excludeWindows: windowNumbers.optional(),
    flags: z
      .array(
        z
          .strictObject({
            windows: windowNumbers.optional(),
            references: antennaIds.optional(),
            lines: range.optional().describe("The first and last line of the window's file"),
            timeS: range.optional().describe("From and to, in seconds since the scan's first sample"),
          })
          .refine(({ lines, timeS, references }) => lines || timeS || references, "give lines, timeS or references"),
      )
      .max(1000)
      .optional()
      .describe("Samples to leave out. Each entry names those that match all its keys."),

    frequencyGHz: z
      .number()
      .min(FREQUENCY_GHZ.min)
      .max(FREQUENCY_GHZ.max)
      .optional()
      .describe("The observing frequency, for files that do not say"),
    stepArcmin: z.number().positive().max(600).optional().describe("The grid's step, for files that do not say"),
    columns: z
      .array(z.string().max(100))
      .min(4)
      .max(256)
      .optional()
      .describe('The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.'),
    offsets: z
      .enum(["sky", "azel", "mount"])
      .optional()
      .describe("daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz"),
    elevationDeg: elevationDeg.optional().describe("The source's mean elevation"),
    source: z
      .strictObject({ azimuthDeg: z.number().min(-720).max(720), elevationDeg })
      .optional()
      .describe("Where a fixed source is, for a table of absolute angles"),
    conjugate: z.boolean().optional().describe("The files have the other sign of phase"),
    flipAzimuth: z.boolean().optional().describe("The files have the other sign of azimuth offset"),
    flipElevation: z.boolean().optional().describe("The files have the other sign of elevation offset"),
  })
  .meta({ id: "ReductionOptions" });

const antennaKeySchema = z.string().refine((key) => parseAntennaId(key) !== undefined, {
  error: "not an antenna's number or name",
});

/** All that run.json can say. */
export const runSettingsSchema = reductionOptionsSchema
  .extend({
    label: z.string().max(200).optional(),
    observedAt: z
      .union([z.iso.date(), z.iso.datetime()])
      .optional()
      .describe("The date, with the time of day in UTC if it is known"),
    notes: z.string().max(2000).optional(),
    telescope: z.string().trim().min(1).max(100).optional().describe("By default CARMA, or the name of another dish"),
    antenna: antennaIdSchema.optional().describe("The antenna under test, for files that do not say"),
    antennas: z
      .record(antennaKeySchema, reductionOptionsSchema)
      .optional()
      .describe("Options for single antennas, by number or name. They win over the same keys for all."),
    excludeAntennas: antennaIds.optional().describe("Antennas under test to leave out"),
    onlyAntennas: antennaIds.min(1).optional().describe("The antennas under test to reduce; by default all"),

    onlyReferences: antennaIds.min(1).optional().describe("Of a data set: the reference antennas to read"),
    spectralWindows: indices
      .optional()
      .describe("Of a data set: those to read, from 0 in a MeasurementSet and 1 in Miriad"),
    channels: indices
      .length(2)
      .refine(([first, last]) => !(first > last), { error: "not the first channel and then the last" })
      .optional()
      .describe("Of a data set: the first and last to read in each spectral window, counted as those are"),
    scans: indices.optional().describe("Of a data set: the numbers of the scans to read"),
    dataColumn: z
      .string()
      .min(1)
      .max(100)
      .optional()
      .describe("Of a MeasurementSet: by default CORRECTED_DATA if it is there, else DATA"),
    map: z.int().min(1).optional().describe("Of a data set that maps an antenna several times: only this map, from 1"),
  })
  .meta({ id: "RunSettings" });

export const telescopeSettingsSchema = runSettingsSchema
  .omit({ observedAt: true })
  .meta({ id: "TelescopeSettings", description: "What a telescope's runs start from. Their own keys win." });

type Removable<Shape extends z.ZodRawShape> = { [Key in keyof Shape]: z.ZodNullable<Shape[Key]> };

function removable<Shape extends z.ZodRawShape>(shape: Shape): Removable<Shape> {
  return Object.fromEntries(Object.entries(shape).map(([key, value]) => [key, z.nullable(value)])) as Removable<Shape>;
}

const REMOVES = "Each key replaces the same key of run.json, and null removes it";

/** The options that are objects, and so can be changed in part. */
export const OBJECT_KEYS = ["dish", "transmitter", "fitRegion", "actuators", "secondaryPositionMm", "source"] as const;

const merge = z
  .partialRecord(z.enum(OBJECT_KEYS), z.record(z.string(), z.unknown()))
  .optional()
  .describe(
    "Parts of objects, which change those in force and keep their other keys, as `transmitter.rangeM=202` does",
  );

export const optionOverridesSchema = z
  .strictObject({ ...removable(reductionOptionsSchema.shape), merge })
  .meta({ id: "OptionOverrides", description: REMOVES });

export const settingsOverridesSchema = z
  .strictObject({
    ...removable(runSettingsSchema.shape),
    merge,
    antennas: z.record(antennaKeySchema, optionOverridesSchema).optional().describe("By number or name"),
    standing: telescopeSettingsSchema.optional().describe("Settings to start from, in place of a stored telescope's"),
  })
  .meta({ id: "SettingsOverrides", description: REMOVES });

export type ReductionOptions = z.infer<typeof reductionOptionsSchema>;
export type RunSettings = z.infer<typeof runSettingsSchema>;
export type TelescopeSettings = z.infer<typeof telescopeSettingsSchema>;
export type OptionOverrides = z.infer<typeof optionOverridesSchema>;
export type SettingsOverrides = z.infer<typeof settingsOverridesSchema>;

/** The form in which "05" equals 5, and "EA05" equals "ea05". */
export function antennaKey(antenna: AntennaId): string {
  return `${parseAntennaId(`${antenna}`) ?? antenna}`.toLowerCase();
}

export function withoutUndefined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

export type Tree = Record<string, unknown>;

export const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The part's values in place of the whole's, at any depth. */
function withPart(whole: unknown, part: Tree): Tree {
  const base = isTree(whole) ? whole : {};
  const changed = Object.entries(part).map(([key, value]) => [key, isTree(value) ? withPart(base[key], value) : value]);
  return { ...base, ...Object.fromEntries(changed) };
}

/** A later key takes the place of an earlier one, and of any earlier parts of it. */
function layered<Layer extends OptionOverrides>(earlier: Layer, later: Layer): Layer {
  const kept = Object.entries(earlier.merge ?? {}).filter(([key]) => (later as Tree)[key] === undefined);
  const parts = withPart(Object.fromEntries(kept), later.merge ?? {});
  const merge = Object.keys(parts).length > 0 ? parts : undefined;
  return withoutUndefined({ ...earlier, ...withoutUndefined(later), merge });
}

/** Later settings replace earlier ones key by key, and so do those of each single antenna. A null is kept. */
export function mergeSettings(...layers: SettingsOverrides[]): SettingsOverrides {
  const antennas = new Map<string, OptionOverrides>();
  for (const [antenna, own] of layers.flatMap((layer) => Object.entries(layer.antennas ?? {}))) {
    const key = [...antennas.keys()].find((other) => antennaKey(other) === antennaKey(antenna)) ?? antenna;
    antennas.set(key, layered(antennas.get(key) ?? {}, own));
  }
  const { antennas: _, ...merged } = layers.reduce(layered, {});
  return antennas.size > 0 ? { ...merged, antennas: Object.fromEntries(antennas) } : merged;
}

/** An antenna that has no such object of its own gets a changed copy of the run's. */
function withMerged({ merge = {}, ...own }: OptionOverrides, forAll: Tree = {}): Tree {
  const inForce: Tree = { ...forAll, ...withoutNulls(own) };
  const changed = Object.entries(merge).map(([key, part]) => [key, withPart(inForce[key], part)]);
  return withoutNulls({ ...own, ...Object.fromEntries(changed) });
}

const withoutNulls = (tree: Tree): Tree => JSON.parse(JSON.stringify(tree), (_, value) => value ?? undefined);

/** What the run sets for all antennas, in whole or in part, wins even over the telescope's for a single one. */
function overStanding({ standing = {}, ...own }: SettingsOverrides): SettingsOverrides {
  const singles = Object.entries(standing.antennas ?? {}).map(([antenna, options]) => {
    const kept = Object.entries(options).filter(([key]) => !(key in own));
    const parts = Object.entries(own.merge ?? {}).filter(([key]) => kept.some(([other]) => other === key));
    return [antenna, { ...Object.fromEntries(kept), merge: Object.fromEntries(parts) }];
  });
  return mergeSettings({ ...standing, antennas: Object.fromEntries(singles) }, own);
}

/** The settings in force, once the overrides are applied. Unchecked: parts may not add up to a valid object. */
export function overridden(settings: RunSettings, overrides: SettingsOverrides): Tree {
  const { antennas, ...others } = overStanding(mergeSettings(settings, overrides));
  const forAll = withMerged(others);
  const singles = Object.entries(antennas ?? {})
    .map(([antenna, own]) => [antenna, withMerged(own, forAll)] as const)
    .filter(([, own]) => Object.keys(own).length > 0);
  return singles.length > 0 ? { ...forAll, antennas: Object.fromEntries(singles) } : forAll;
}

/** What overrides say for certain before run.json is read. */
export function wholeSettings(overrides: SettingsOverrides): RunSettings {
  const whole = ({ merge: _, ...own }: OptionOverrides): OptionOverrides => own;
  const antennas = Object.entries(overrides.antennas ?? {}).map(([antenna, own]) => [antenna, whole(own)]);
  return overridden({}, { ...whole(overrides), antennas: Object.fromEntries(antennas) });
}

/** The options of one antenna: its own over those for all. With no antenna, those for all. */
export function optionsOf(settings: RunSettings, antenna?: AntennaId): ReductionOptions {
  const forAll = Object.entries(settings).filter(([key]) => key in reductionOptionsSchema.shape);
  const own = Object.entries(settings.antennas ?? {}).filter(
    ([key]) => antenna !== undefined && antennaKey(key) === antennaKey(antenna),
  );
  return Object.assign(Object.fromEntries(forAll), ...own.map(([, options]) => options));
}
