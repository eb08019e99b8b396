import type * as z from "zod";
import { type Finding, warning } from "../findings/finding.ts";
import { type RunSettings, runSettingsSchema, type SettingsOverrides, settingsOverridesSchema } from "../settings.ts";
import { checkSchema } from "./settings/check-schema.ts";
import { readDate } from "./settings/dates.ts";
import { type JsonFile, parseJsonFile } from "./settings/json-file.ts";
import type { RunFile } from "./types.ts";

type Json = Pick<JsonFile, "value"> & Partial<JsonFile>;

/** Takes the date in any clear spelling. */
function checkDated<T>(schema: z.ZodType<T>, json: Json): T {
  const { value, file, lines } = json;
  if (typeof value !== "object" || value === null || !("observedAt" in value)) return checkSchema(schema, json);
  if (value.observedAt === null && schema.safeParse({ observedAt: null }).success) return checkSchema(schema, json);
  const text = typeof value.observedAt === "string" ? value.observedAt : JSON.stringify(value.observedAt ?? undefined);
  const observedAt = text?.trim() ? readDate(text, { file, line: lines?.get("observedAt") }) : undefined;
  return checkSchema(schema, { ...json, value: { ...value, observedAt } });
}

/** Checks the settings of a request, the command or the library. Throws InputError. */
export function checkSettings(json: Json): SettingsOverrides {
  return checkDated(settingsOverridesSchema, json);
}

/** Reads run.json. */
export function parseSettingsFile(input: RunFile): { settings: RunSettings; findings: Finding[] } {
  const json = parseJsonFile(input);
  const findings = json.isEncodingGuessed ? [warning("not-utf8", "run", { file: input.name })] : [];
  return { settings: checkDated(runSettingsSchema, json), findings };
}
