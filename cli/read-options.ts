import { readFile } from "node:fs/promises";
import { checkSchema } from "../core/formats/settings/check-schema.ts";
import { type JsonFile, parseJsonFile } from "../core/formats/settings/json-file.ts";
import { type ReductionOptions, reductionOptionsSchema } from "../core/settings.ts";
import { dishSchema } from "../core/telescope/schema.ts";
import type { ReductionFlags } from "./flags/reduction-flags.ts";

export async function readJsonFile(path: string): Promise<JsonFile> {
  return parseJsonFile({ name: path, bytes: await readFile(path) });
}

/** What --dish means: a built-in name, or the description in a file. */
export async function readDish(dish: string | undefined): Promise<ReductionOptions["dish"]> {
  return dish !== undefined && /\.json$/i.test(dish) ? checkSchema(dishSchema, await readJsonFile(dish)) : dish;
}

export function withoutUndefined(object: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}

export async function readReductionOptions(flags: ReductionFlags): Promise<ReductionOptions> {
  const given = Object.entries({ ...flags, dish: await readDish(flags.dish) });
  const options = Object.fromEntries(given.filter(([key]) => key in reductionOptionsSchema.shape));
  return checkSchema(reductionOptionsSchema, { value: withoutUndefined(options) });
}
