import { type RunSettings, runSettingsSchema } from "../settings.ts";
import { checkSchema } from "./settings/check-schema.ts";
import { readDate } from "./settings/dates.ts";
import { parseJsonFile } from "./settings/json-file.ts";
import type { RunFile } from "./types.ts";

/** Reads run.json. */
export function parseSettingsFile(input: RunFile): { settings: RunSettings; warnings: string[] } {
  const json = parseJsonFile(input);
  const { value } = json;
  if (typeof value === "object" && value !== null && "observedAt" in value) {
    const text = typeof value.observedAt === "string" ? value.observedAt : JSON.stringify(value.observedAt);
    const place = { file: input.name, line: json.lines.get("observedAt") };
    value.observedAt = text.trim() === "" ? undefined : readDate(text, place);
  }
  return { settings: checkSchema(runSettingsSchema, json), warnings: json.warnings };
}
