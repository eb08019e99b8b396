import * as z from "zod";
import { type AntennaId, antennaIdSchema } from "../antenna-id.ts";
import { InputError } from "../input-error.ts";
import { reductionOptionsSchema } from "../settings.ts";
import { resolveDish } from "../telescope/built-in.ts";
import type { Dish } from "../telescope/schema.ts";

export const SCAN_KINDS = ["grid", "back-and-forth", "rows", "columns", "spiral", "radial"] as const;

const within = (limit: number): z.ZodNumber => z.number().min(-limit).max(limit);
const upTo = (limit: number): z.ZodNumber => z.number().min(0).max(limit);
const screwsByPanel = z.record(z.string(), z.array(within(1e4)).min(3));

/** What each antenna of a run may have of its own. The defaults come later, so that one left out is the run's. */
const own = {
  antenna: antennaIdSchema,
  dish: reductionOptionsSchema.shape.dish,
  secondaryPositionMm: reductionOptionsSchema.shape.secondaryPositionMm,
  secondaryOffsetMm: z.strictObject({ x: within(30).default(0), y: within(30).default(0), z: within(30).default(0) }),
  /** Right-handed about +x and +y, through the dish's pivot or else the prime focus. */
  secondaryTiltArcmin: z.strictObject({ x: within(300).default(0), y: within(300).default(0) }),
  pointingArcmin: z.strictObject({ x: within(600).default(0), y: within(600).default(0) }),
  illuminationM: z.strictObject({
    x: within(100).default(0),
    y: within(100).default(0),
    r0: z.number().positive().optional(),
  }),
  roughnessUm: upTo(1e4),
  /** Gaussians; `sizeM` is the full width at half height. */
  bumps: z.array(
    z.strictObject({ xM: within(500), yM: within(500), heightUm: within(1e4), sizeM: z.number().positive() }),
  ),
  /** By panel name: how far each screw is raised along the normal, in the panel report's order. */
  panelScrewsUm: screwsByPanel,
  /** The RMS of a random error on every screw. */
  screwErrorUm: upTo(1e4),
  /** What the crew has done, on top of those errors. */
  screwMovesUm: screwsByPanel,
  /** The surface sags by sinUm · (sin E - sin R) and by cosUm · (cos E - cos R) at the rim, for a rigging angle R. */
  gravity: z.strictObject({ sinUm: within(1e4), cosUm: within(1e4), riggingDeg: upTo(90).default(45) }).optional(),
};

/** Every key is optional. With none, the run is of a perfect OVRO dish, in focus, without noise. */
export const simulationTruthSchema = z.strictObject({
  label: z.string().max(200).optional(),
  observedAt: z.union([z.iso.date(), z.iso.datetime({ offset: true, local: true })]).optional(),
  telescope: z.string().trim().min(1).max(100).optional(),
  transmitter: reductionOptionsSchema.shape.transmitter,
  elevationDeg: z.number().min(0).max(89).optional(),

  ...own,
  antenna: own.antenna.default(3),
  secondaryOffsetMm: own.secondaryOffsetMm.prefault({}),
  secondaryTiltArcmin: own.secondaryTiltArcmin.optional(),
  pointingArcmin: own.pointingArcmin.prefault({}),
  illuminationM: own.illuminationM.prefault({}),
  roughnessUm: own.roughnessUm.default(0),
  bumps: own.bumps.default([]),
  panelScrewsUm: own.panelScrewsUm.default({}),
  screwErrorUm: own.screwErrorUm.default(0),
  screwMovesUm: own.screwMovesUm.default({}),
  /** A flexible panel passes through every screw. A rigid one is the plane that fits them best. */
  flexiblePanels: z.boolean().default(false),
  /** By default the secondary's ripple is there below 50 GHz. */
  diffraction: z.boolean().optional(),
  /** Several antennas, in place of `antenna`. */
  antennas: z
    .array(z.union([antennaIdSchema, z.strictObject(own).partial().required({ antenna: true })]))
    .min(1)
    .max(256)
    .optional(),

  scan: z.enum(SCAN_KINDS).default("grid"),
  gridSize: z.int().min(7).max(257).default(41),
  stepArcmin: z.number().positive().max(600).optional(),
  offsets: z.enum(["sky", "azel", "mount"]).default("sky"),
  frequenciesGHz: z
    .array(z.number().min(0.1).max(2000))
    .min(1)
    .max(64)
    .default([93.25, 92.75, 92.25, 96.75, 97.25, 97.75]),
  references: z.array(antennaIdSchema).min(1).max(64).optional(),
  centralPointings: z.boolean().default(true),
  /** By default 1 on a stepped grid, and 2 on the fly. */
  rowsPerVisit: z.int().min(1).optional(),
  /** While the dish moves. */
  samplesPerStep: z.number().min(1).max(1000).default(3),
  /** On a stepped grid. */
  integrationsPerPoint: z.int().min(1).max(100).default(1),
  mapCount: z.int().min(1).max(20).default(1),
  /** By default none on a stepped grid, and seconds otherwise. */
  timeColumn: z.enum(["none", "seconds", "iso"]).optional(),
  integrationS: z.number().min(0.001).max(600).default(0.5),
  /** Of the amplitude. By default CARMA's 3 on a stepped grid, and 5 otherwise. */
  decimals: z.int().min(2).max(8).optional(),

  /** In each of the real and imaginary parts of one sample, where the central pointing is 1. */
  thermalNoise: upTo(10).default(0),
  driftDeg: upTo(360).default(0),
  /** The RMS path above each antenna. */
  atmosphereUm: upTo(1e4).default(0),
  atmosphereModel: z.enum(["exponential", "kolmogorov"]).default("exponential"),
  /** The exponential model's correlation time. */
  atmosphereIntegrations: z.number().positive().default(8),
  /** Kolmogorov's spectrum is flat for periods longer than this. */
  outerScaleIntegrations: z.number().min(2).default(25),
  /** The part of a baseline's variance that arises above the antenna under test, and so is on every baseline. */
  atmosphereCommonFraction: upTo(1).default(0.5),
  /** Each value was measured this long before its position was recorded. */
  lagIntegrations: within(1000).default(0),
  /** The RMS on each axis, and the correlation time. */
  jitterArcmin: upTo(600).default(0),
  jitterIntegrations: z.number().min(0).default(0),
  jitterRecorded: z.boolean().default(false),
  /** A uniform disc, and where each reference stands from the antenna under test as the source sees them. */
  resolvedSource: z
    .strictObject({
      diameterArcsec: upTo(7200),
      baselinesM: z.array(z.strictObject({ x: within(1e5), y: within(1e5) })).optional(),
    })
    .optional(),
  /** How much too low the receiver reads on the source. */
  compressionDb: upTo(20).default(0),
  seed: z.int().min(0).default(1),
  /** Keeps the dish's roughness while `seed` changes the noise. */
  surfaceSeed: z.int().min(0).optional(),
});

export type SimulationTruth = z.input<typeof simulationTruthSchema>;
export type FullTruth = z.output<typeof simulationTruthSchema>;

export function parseTruth(chosen: SimulationTruth): FullTruth {
  const parsed = simulationTruthSchema.safeParse(chosen);
  if (!parsed.success) throw new InputError(`The simulation's truth is not valid:\n${z.prettifyError(parsed.error)}`);
  return parsed.data;
}

const SEEDS_PER_ANTENNA = 100_003;

/** One truth for each antenna under test, with its own roughness, noise and weather. */
export function antennaTruths({ antennas, ...run }: FullTruth): FullTruth[] {
  const truths = (antennas ?? [run.antenna]).map((entry, index): FullTruth => {
    const stated = Object.entries(typeof entry === "object" ? entry : { antenna: entry });
    const truth = { ...run, ...Object.fromEntries(stated.filter(([, value]) => value !== undefined)) };
    return {
      ...truth,
      // A name, unlike a CARMA number, says nothing of the dish.
      dish: truth.dish ?? (typeof truth.antenna === "string" ? "ovro" : undefined),
      seed: run.seed + index * SEEDS_PER_ANTENNA,
      surfaceSeed: (run.surfaceSeed ?? run.seed) + index * SEEDS_PER_ANTENNA,
    };
  });
  const ids = truths.map(({ antenna }) => antenna);
  const repeated = ids.find((id, index) => ids.indexOf(id) !== index);
  if (repeated !== undefined) throw new InputError(`Antenna ${repeated} is listed twice in "antennas".`);
  return truths;
}

export function dishOf({ antenna, dish }: FullTruth): Dish {
  return resolveDish(antenna, dish);
}

/** By default, three antennas that are not under test. */
export function referencesOf(truth: FullTruth, underTest: AntennaId[]): AntennaId[] {
  const numbers = [1, 2, ...Array.from({ length: underTest.length + 1 }, (_, i) => 5 + i)];
  return truth.references ?? numbers.filter((reference) => !underTest.includes(reference)).slice(0, 3);
}

/** A run like the memo's usual one, of a dish that needs refocusing and has one high patch. */
export const EXAMPLE_TRUTH = {
  label: "Simulated OVRO dish",
  antenna: 3,
  references: [1, 2, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
  secondaryOffsetMm: { x: -0.5, y: 0.3, z: -0.7 },
  pointingArcmin: { x: -0.06, y: -0.1 },
  illuminationM: { x: -0.3, y: 0.2 },
  roughnessUm: 30,
  bumps: [{ xM: 2.6, yM: 0.6, heightUm: 180, sizeM: 1.1 }],
  thermalNoise: 0.005,
  driftDeg: 15,
  atmosphereUm: 20,
  seed: 2,
} satisfies SimulationTruth;
