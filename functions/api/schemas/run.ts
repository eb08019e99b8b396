import * as z from "zod";
import { antennaIdSchema } from "../../../core/antenna-id.ts";
import { findingSchema } from "../../../core/findings/finding.ts";
import { neededSettingsSchema } from "../../../core/formats/needed-settings.ts";
import { antennaSummarySchema } from "../../../core/results/antenna-summary.ts";
import { focusRecommendationSchema } from "../../../core/results/focus-recommendation.ts";
import { xyzSchema } from "../../../core/results/vectors.ts";
import { verdictSchema } from "../../../core/results/verdict.ts";
import {
  optionOverridesSchema,
  reductionOptionsSchema,
  runSettingsSchema,
  settingsOverridesSchema,
  telescopeSettingsSchema,
} from "../../../core/settings.ts";
import { trackingSchema } from "./history.ts";

const statusSchema = z.enum(["processing", "done", "failed"]);

const windowProgressSchema = z
  .object({
    window: z.int(),
    frequencyGHz: z.number(),
    status: z.enum(["processing", "done", "lost", "excluded"]),
    reason: z.string().nullable().describe("Why it is lost or excluded"),
  })
  .meta({ id: "WindowProgress" });

const needsShape = {
  missingSettings: z
    .array(z.string())
    .describe("Keys of run.json for want of which it failed; a run's include its antennas'"),
  needs: neededSettingsSchema.nullable().describe("Where files were refused, what would make them usable"),
};

const runAntennaSchema = z
  .object({
    antenna: antennaIdSchema,
    telescope: z.string().nullable(),
    status: statusSchema,
    error: z.string().nullable(),
    ...needsShape,
    options: reductionOptionsSchema.describe("Those in force: run.json's, and any that replace them"),
    windows: z.array(windowProgressSchema),
    summary: antennaSummarySchema.nullable().describe("Null unless the antenna is done"),
    verdict: verdictSchema.nullable(),
    tracking: trackingSchema.nullable().describe("Null while the antenna's history lacks the run"),
  })
  .meta({ id: "RunAntenna" });

const revisionSchema = z
  .object({
    revision: z.int(),
    createdAt: z.iso.datetime(),
    cause: z.enum(["upload", "options", "retry"]),
    status: statusSchema,
    options: settingsOverridesSchema,
    antennaOptions: z.record(z.string(), optionOverridesSchema).describe("By antenna, those used in their place"),
  })
  .meta({ id: "Revision" });

const runHeadSchema = z.object({
  id: z.string(),
  status: statusSchema.describe("`done` when nothing is left to do and at least one antenna has a result"),
  error: z.string().nullable().describe("Why the run failed"),
  label: z.string().nullable(),
  notes: z.string().nullable(),
  observedAt: z.iso.date().nullable(),
  observedTime: z.iso.datetime().nullable().describe("Null unless the time of day is known"),
  fileName: z.string().nullable().describe("The upload's name, where it has one"),
  copyOf: z.string().nullable().describe("The earlier run of the same files, which counts in this one's place"),
  createdAt: z.iso.datetime(),
});

export const runSchema = runHeadSchema
  .extend({
    copiedTo: z.string().nullable().describe("The folder or archive in the store, for a run that was copied there"),
    waiting: z
      .object({ for: z.array(z.string()), until: z.iso.datetime() })
      .nullable()
      .describe("What has not arrived yet, and when the run goes on without it"),
    retryable: z.boolean().describe("Whether something crashed, so that a retry may help"),
    revision: z.int().nullable().describe("The one shown; null until the upload has been read"),
    revisions: z.array(revisionSchema).describe("Oldest first"),
    settings: runSettingsSchema.describe("Those in force: the telescope's, run.json's, and any that replace them"),
    standing: telescopeSettingsSchema.nullable().describe("The stored telescope's, as this revision took them"),
    ...needsShape,
    antennas: z.array(runAntennaSchema),
    warnings: z.array(z.string()).describe("The messages of `findings`"),
    findings: z.array(findingSchema).describe("Those of scope `antenna` or `window` name it in `numbers.antenna`"),
  })
  .meta({ id: "Run" });

export const runListSchema = z
  .object({
    runs: z.array(
      runHeadSchema.extend({
        missingSettings: needsShape.missingSettings,
        antennas: z.array(
          runAntennaSchema
            .pick({ verdict: true, antenna: true, telescope: true, status: true, missingSettings: true })
            .extend({
              correctionMm: xyzSchema.nullable(),
              action: focusRecommendationSchema.shape.action.nullable(),
              trusted: z.boolean().nullable(),
            }),
        ),
      }),
    ),
    nextCursor: z.string().nullable().describe("Pass it as `cursor` for the next, older page"),
  })
  .meta({ id: "RunList" });

export const runEditsSchema = z
  .strictObject({
    label: z.string().max(200).nullable().optional(),
    observedAt: z.string().nullable().optional().describe("A date, or a date and time; in UTC unless it has a zone"),
    notes: z.string().max(2000).nullable().optional(),
  })
  .describe("A key that is left out stays as it is. Null restores what was uploaded.");

export const uploadSchema = z
  .object({
    id: z.string().describe("The run that the file will become"),
    url: z.string().describe("Where to POST a multipart form: the fields, then the archive as `file`. Send no key."),
    fields: z.record(z.string(), z.string()),
    maxBytes: z.int(),
    expiresAt: z.iso.datetime(),
    curl: z.string().describe("That request as a shell command, for the file that was named, or else run.tar.gz"),
  })
  .meta({ id: "Upload" });

export type RunStatus = z.infer<typeof statusSchema>;
export type RunEdits = z.infer<typeof runEditsSchema>;
export type RunAntenna = z.infer<typeof runAntennaSchema>;
export type Run = z.infer<typeof runSchema>;
export type RunList = z.infer<typeof runListSchema>;
export type Upload = z.infer<typeof uploadSchema>;
