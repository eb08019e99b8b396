import { parseJsonFile } from "../../../core/formats/settings/json-file.ts";
import { checkSettings } from "../../../core/formats/settings-file.ts";
import { InputError } from "../../../core/input-error.ts";
import { runSettingsSchema, type SettingsOverrides } from "../../../core/settings.ts";

type Tree = Record<string, unknown>;

const TEXT_KEYS = ["label", "notes", "telescope"];
const LIST_KEYS = ["columns", "excludeAntennas", "excludeReferences", "keepReferences", "excludeWindows"];

const isTree = (value: unknown): value is Tree => typeof value === "object" && value !== null && !Array.isArray(value);
const parseJson = (name: string, text: string): unknown => parseJsonFile({ name, bytes: Buffer.from(text) }).value;

function readValue(name: string, text: string): unknown {
  if (TEXT_KEYS.includes(name)) return text;
  if (/^\s*[[{]|^null$/.test(text)) return parseJson(name, text);
  return LIST_KEYS.includes(name.slice(name.lastIndexOf(".") + 1)) ? text.split(/[\s,]+/).filter(Boolean) : text;
}

function withValue(tree: unknown, [key, ...rest]: string[], value: unknown): Tree {
  const branches = isTree(tree) ? tree : {};
  return { ...branches, [key]: rest.length > 0 ? withValue(branches[key], rest, value) : value };
}

/**
 * The settings in a form or a query: `settings`, which holds JSON, and then single keys of run.json, such as
 * `transmitter.rangeM=202`, `excludeWindows=1,2` or `transmitter=null`. Throws InputError.
 */
export function settingsFromFields(fields: Record<string, string>): { settings: SettingsOverrides; ignored: string[] } {
  const { settings: json = "{}", ...others } = fields;
  let value = parseJson("settings", json);
  if (!isTree(value)) throw new InputError('The field "settings" must hold a JSON object, as run.json does.');
  const ignored: string[] = [];
  for (const [name, text] of Object.entries(others)) {
    const path = name.split(".");
    if (Object.hasOwn(runSettingsSchema.shape, path[0])) value = withValue(value, path, readValue(name, text));
    else ignored.push(name);
  }
  return { settings: checkSettings({ value }), ignored };
}
