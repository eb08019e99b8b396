import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { parseJsonFile } from "../../../core/formats/settings/json-file.ts";
import { checkSettings } from "../../../core/formats/settings-file.ts";
import { InputError } from "../../../core/input-error.ts";
import {
  isTree,
  mergeSettings,
  OBJECT_KEYS,
  runSettingsSchema,
  type SettingsOverrides,
  type Tree,
} from "../../../core/settings.ts";
import { withValue } from "../../../render/settings/values.ts";

const TEXT_KEYS = ["label", "notes", "telescope"];
const LIST_KEYS = [
  "columns",
  "excludeAntennas",
  "excludeReferences",
  "keepReferences",
  "excludeWindows",
  "onlyAntennas",
  "onlyReferences",
  "spectralWindows",
  "channels",
  "scans",
];

const parseJson = (name: string, text: string): unknown => parseJsonFile({ name, bytes: Buffer.from(text) }).value;

function readValue(name: string, text: string): unknown {
  if (TEXT_KEYS.includes(name)) return text;
  if (/^\s*[[{]|^null$/.test(text)) return parseJson(name, text);
  return LIST_KEYS.includes(name.slice(name.lastIndexOf(".") + 1)) ? text.split(/[\s,]+/).filter(Boolean) : text;
}

/** Whether the path leads into an object, for all antennas or for one, that the settings do not give whole. */
function isPart(settings: unknown, path: string[]): boolean {
  const depth = path[0] === "antennas" ? 3 : 1;
  if (path.length <= depth || !OBJECT_KEYS.some((key) => key === path[depth - 1])) return false;
  return !isTree(path.slice(0, depth).reduce((level, key) => (isTree(level) ? level[key] : undefined), settings));
}

function asMerge({ antennas = {}, ...merge }: SettingsOverrides): SettingsOverrides {
  const singles = Object.entries(antennas).map(([antenna, own]) => [antenna, { merge: own }]);
  return { merge: merge as SettingsOverrides["merge"], antennas: Object.fromEntries(singles) };
}

/**
 * The settings in a form or a query: `settings`, which holds JSON, and then single keys of run.json, such as
 * `transmitter.rangeM=202`, `excludeWindows=1,2` or `transmitter=null`. A key inside an object changes only that
 * key of the object in force. Throws InputError.
 */
export function settingsFromFields(fields: Record<string, string>): { settings: SettingsOverrides; ignored: string[] } {
  const { settings: json = "{}", ...others } = fields;
  const whole = parseJson("settings", json);
  if (!isTree(whole)) throw new InputError('The field "settings" must hold a JSON object, as run.json does.');
  let value = whole;
  let parts: Tree = {};
  const ignored: string[] = [];
  for (const [name, text] of Object.entries(others)) {
    const path = name.split(".");
    if (!Object.hasOwn(runSettingsSchema.shape, path[0])) ignored.push(name);
    else if (isPart(value, path)) parts = withValue(parts, name, readValue(name, text));
    else value = withValue(value, name, readValue(name, text));
  }
  const merged = asMerge(checkSchema(runSettingsSchema, { value: parts }, true));
  return { settings: mergeSettings(checkSettings({ value }), merged), ignored };
}
