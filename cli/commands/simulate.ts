import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileRole } from "../../core/formats/file-role.ts";
import { checkSchema } from "../../core/formats/settings/check-schema.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { InputError } from "../../core/input-error.ts";
import { AXES } from "../../core/results/vectors.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import { EXAMPLE_TRUTH, type FullTruth, simulationTruthSchema } from "../../core/simulate/truth.ts";
import { signed } from "../../render/format.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import type { DishFlags } from "../flags/reduction-flags.ts";
import { print } from "../print/terminal.ts";
import { readDish, readJsonFile, withoutUndefined } from "../read-options.ts";
import { save, toJson } from "../save.ts";

/** The flags not named here are keys of the truth as they stand. */
interface SimulateFlags extends DishFlags {
  truth?: string;
  example?: boolean;
  force?: boolean;
  frequencies?: number[];
  bump?: object[];
}

/** Posted to a working service, a simulated run must not become a real antenna's latest recommendation. */
export const SIMULATED = { telescope: "Simulated" };

const TRUTH_FILE = "truth.json";
const ARCHIVE = /\.(?:tar\.gz|tgz)$/i;
/** These say nothing of the dish or the scan, so the example stays the default beside them. */
const NEUTRAL_KEYS = ["label", "observedAt", "telescope", "seed"];

async function chosenTruth(flags: SimulateFlags): Promise<FullTruth> {
  const { truth, example, force: _, frequencies, bump, dish, ...rest } = flags;
  const given = withoutUndefined({ ...rest, frequenciesGHz: frequencies, bumps: bump, dish: await readDish(dish) });
  const file = truth === undefined ? undefined : await readJsonFile(truth);
  if (file) checkSchema(simulationTruthSchema, file);
  const nothingChosen = !file && Object.keys(given).every((key) => NEUTRAL_KEYS.includes(key));
  const base = { ...SIMULATED, ...(example || nothingChosen ? EXAMPLE_TRUTH : {}) };
  const value = { ...base, ...(file?.value as object), ...given };
  return checkSchema(simulationTruthSchema, { value });
}

function alreadyThere(path: string): InputError {
  return new InputError("this is already there. Choose another place, or add --force to replace it.", { file: path });
}

async function writeFolder(folder: string, files: RunFile[], force = false): Promise<void> {
  const names = existsSync(folder) ? await readdir(folder) : [];
  const earlier = names.filter((name) => fileRole(name) || name === TRUTH_FILE).map((name) => join(folder, name));
  if (earlier.length > 0 && !force) throw alreadyThere(earlier[0]);
  // Windows or settings left from another run would be read with this one.
  for (const path of earlier) await rm(path);
  for (const { name, bytes } of files) await save(join(folder, name), bytes);
}

async function writeArchive(path: string, files: RunFile[], force = false): Promise<void> {
  if (existsSync(path) && !force) throw alreadyThere(path);
  const folder = `${basename(path)
    .replace(ARCHIVE, "")
    .replace(/\.holo$/, "")}.holo`;
  const nested = files.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));
  await save(path, await packFiles(nested, { gzip: true }));
}

export async function simulate(path: string, flags: SimulateFlags): Promise<void> {
  const truth = await chosenTruth(flags);
  const files = [...simulateRun(truth), { name: TRUTH_FILE, bytes: Buffer.from(toJson(truth)) }];
  await (ARCHIVE.test(path) ? writeArchive : writeFolder)(path, files, flags.force);
  const offset = AXES.map((axis) => `${axis} ${signed(truth.secondaryOffsetMm[axis], 2)}`).join(", ");
  print([
    `Wrote a simulated run of antenna ${truth.antenna} to ${path}, with its ${TRUTH_FILE}.`,
    `The secondary's offset is ${offset} mm; the correction is the opposite.`,
  ]);
}
