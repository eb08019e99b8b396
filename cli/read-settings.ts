import { readFile } from "node:fs/promises";
import { checkSchema } from "../core/formats/settings/check-schema.ts";
import { type JsonFile, parseJsonFile } from "../core/formats/settings/json-file.ts";
import { checkSettings } from "../core/formats/settings-file.ts";
import { InputError } from "../core/input-error.ts";
import {
  mergeSettings,
  type RunSettings,
  runSettingsSchema,
  type SettingsOverrides,
  type TelescopeSettings,
  telescopeSettingsSchema,
  withoutUndefined,
} from "../core/settings.ts";
import { dishSchema } from "../core/telescope/schema.ts";
import { settingsFromFields } from "../functions/shared/runs/settings-fields.ts";
import type { SettingsFlags } from "./flags/settings-flags.ts";

/** For a file that lists every screw of a large dish, and so outgrows the limit on settings. */
export const SCREW_FILE_BYTES = 4 * 1024 * 1024;

export async function readJsonFile(path: string, maxBytes?: number): Promise<JsonFile> {
  return parseJsonFile({ name: path, bytes: await readFile(path) }, maxBytes);
}

/** What --dish means: a built-in name, or the description in a file. */
export async function readDish(dish: string | undefined): Promise<RunSettings["dish"]> {
  return dish !== undefined && /\.json$/i.test(dish) ? checkSchema(dishSchema, await readJsonFile(dish)) : dish;
}

export async function readTelescopeFile(path: string): Promise<TelescopeSettings> {
  return checkSchema(telescopeSettingsSchema, await readJsonFile(path));
}

/** The keys that replace run.json's: those of --settings, then --set, then the named flags. Parts of objects go last. */
export async function readSettings(flags: SettingsFlags): Promise<SettingsOverrides> {
  const fromFile = flags.settings === undefined ? {} : checkSettings(await readJsonFile(flags.settings));
  const { settings: set, ignored } = settingsFromFields(flags.set ?? {});
  if (ignored.length > 0) throw new InputError(`--set: run.json has no key ${ignored.join(", ")}.`);
  const given = {
    ...flags,
    dish: await readDish(flags.dish),
    antenna: flags.antenna?.length === 1 ? flags.antenna[0] : undefined,
    frequencyGHz: flags.frequency,
  };
  const named = Object.entries(withoutUndefined(given)).filter(([key]) => key in runSettingsSchema.shape);
  const standing = flags.telescopeFile === undefined ? undefined : await readTelescopeFile(flags.telescopeFile);
  return mergeSettings({ standing }, fromFile, set, checkSettings({ value: Object.fromEntries(named) }), {
    merge: set.merge,
  });
}
