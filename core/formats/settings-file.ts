import { type Finding, warning } from "../findings/finding.ts";
import { type RunSettings, runSettingsSchema } from "../settings.ts";
import { checkSchema } from "./settings/check-schema.ts";
import { readDate } from "./settings/dates.ts";
import { type JsonFile, parseJsonFile } from "./settings/json-file.ts";
import type { RunFile } from "./types.ts";

/** Checks settings from any source, with the date in any clear spelling. Throws InputError. */
export function checkSettings(json: Pick<JsonFile, "value"> & Partial<JsonFile>): RunSettings {
  const { value, file, lines } = json;
  if (typeof value !== "object" || value === null || !("observedAt" in value)) {
    return checkSchema(runSettingsSchema, json);
  }
  const text = typeof value.observedAt === "string" ? value.observedAt : JSON.stringify(value.observedAt ?? undefined);
  const observedAt = text?.trim() ? readDate(text, { file, line: lines?.get("observedAt") }) : undefined;
  return checkSchema(runSettingsSchema, { ...json, value: { ...value, observedAt } });
}

/** Reads run.json. */
export function parseSettingsFile(input: RunFile): { settings: RunSettings; findings: Finding[] } {
  const json = parseJsonFile(input);
  const findings = json.warnings.length > 0 ? [warning("not-utf8", "run", { file: input.name })] : [];
  return { settings: checkSettings(json), findings };
}
