import * as z from "zod";
import { InputError } from "../input-error.ts";
import type { RunSettings } from "../settings.ts";

const DESCRIPTIONS = {
  antenna: "the number or name of the antenna under test",
  frequencyGHz: "the observing frequency",
  stepArcmin: "the step of the grid",
  columns: 'the columns in order, as in ["time", "daz", "del", "mag", "pha"]',
  source:
    'where the source is, as in {"azimuthDeg": 180, "elevationDeg": 45}; if az and el are offsets, name them daz and del in columns instead',
  elevationDeg: "the source's mean elevation",
  dish: "the name of a built-in dish, or a description",
};

export type NeededKey = keyof typeof DESCRIPTIONS;
const KEYS = Object.keys(DESCRIPTIONS) as NeededKey[];

export const neededSettingsSchema = z
  .object({
    missing: z
      .array(z.object({ key: z.enum(KEYS), description: z.string() }))
      .describe("Keys of run.json. Empty if no setting would help."),
    passedOver: z.array(z.object({ file: z.string(), reason: z.string() })),
    runJson: z.record(z.string(), z.unknown()).describe("The settings so far, with null for each missing key"),
  })
  .meta({ id: "NeededSettings", description: "What would make the files usable" });

export type NeededSettings = z.infer<typeof neededSettingsSchema>;
export type PassedOver = NeededSettings["passedOver"][number];

const MAX_FILES_NAMED = 8;
const MAX_FILES_LISTED = 100;

function listFiles(passedOver: PassedOver[]): string {
  const named = passedOver.slice(0, MAX_FILES_NAMED);
  const sentences = [...new Set(named.map(({ reason }) => reason))].map((reason) => {
    const files = named.filter((each) => each.reason === reason).map(({ file }) => file);
    return `${files.join(", ")}: ${/[.?]$/.test(reason) ? reason : `${reason}.`}`;
  });
  const others = passedOver.length - named.length;
  return ["Passed over:", ...sentences, ...(others > 0 ? [`There are ${others} more.`] : [])].join("\n  ");
}

/** A refusal that says which files were passed over, and which settings would make them usable. */
export class NeedsSettingsError extends InputError {
  readonly needs: NeededSettings;

  constructor(cause: string, keys: NeededKey[], passedOver: PassedOver[], settings: RunSettings) {
    const missing = KEYS.filter((key) => keys.includes(key)).map((key) => ({ key, description: DESCRIPTIONS[key] }));
    const withMissingAs = (mark: unknown): Record<string, unknown> => ({
      ...settings,
      ...Object.fromEntries(missing.map(({ key }) => [key, mark])),
    });
    const advice = [
      `Give these settings, in run.json or with the request, and fill in each MISSING:`,
      JSON.stringify(withMissingAs("MISSING")),
      ...missing.map(({ key, description }) => `${key} is ${description}.`),
    ].join("\n  ");
    super(
      [cause, ...(passedOver.length ? [listFiles(passedOver)] : []), ...(missing.length ? [advice] : [])].join("\n"),
    );
    this.needs = { missing, passedOver: passedOver.slice(0, MAX_FILES_LISTED), runJson: withMissingAs(null) };
  }
}
