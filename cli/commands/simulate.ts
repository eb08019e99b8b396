import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { movedPart } from "../../core/advice/focus-constants.ts";
import { checkScrewMoves, totalScrewMoves } from "../../core/campaign/screw-moves.ts";
import { fileRole } from "../../core/formats/file-role.ts";
import { checkSchema } from "../../core/formats/settings/check-schema.ts";
import { checkSettings } from "../../core/formats/settings-file.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { InputError } from "../../core/input-error.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { screwMovesSchema } from "../../core/results/panel-work.ts";
import { perAxis, type Xyz } from "../../core/results/vectors.ts";
import { withoutUndefined } from "../../core/settings.ts";
import { simulateRun } from "../../core/simulate/simulate-run.ts";
import {
  antennaTruths,
  dishOf,
  EXAMPLE_TRUTH,
  type FullTruth,
  simulationTruthSchema,
} from "../../core/simulate/truth.ts";
import { listDishes } from "../../core/telescope/built-in.ts";
import { signed } from "../../render/format.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { listAntennas } from "../choose-antennas.ts";
import { axes } from "../print/layout.ts";
import { print } from "../print/terminal.ts";
import { readDish, readJsonFile, SCREW_FILE_BYTES } from "../read-settings.ts";
import { save, toJson } from "../save.ts";

/** The flags not named here are keys of the truth as they stand. */
interface SimulateFlags {
  dish?: string;
  observedAt?: string;
  seed?: number;
  move?: Xyz;
  applySheet?: string;
  truth?: string;
  example?: boolean;
  force?: boolean;
  frequencies?: number[];
  bump?: object[];
}

/** Posted to a working service, a simulated run must not become a real antenna's latest recommendation. */
const SIMULATED = { telescope: "Simulated" };

const TRUTH_FILE = "truth.json";
const ARCHIVE = /\.(?:tar\.gz|tgz)$/i;
/** These say nothing of the dish or the scan, so the example stays the default beside them. */
const NEUTRAL_KEYS = ["label", "observedAt", "telescope", "seed", "surfaceSeed", "secondaryPositionMm", "elevationDeg"];

async function chosenTruth(flags: SimulateFlags): Promise<FullTruth> {
  const { truth, example, force: _, move, applySheet, frequencies, bump, dish, ...rest } = flags;
  const { observedAt } = checkSettings({ value: { observedAt: flags.observedAt } });
  const renamed = { frequenciesGHz: frequencies, bumps: bump, dish: await readDish(dish), observedAt };
  const given = withoutUndefined({ ...rest, ...renamed });
  const file = truth === undefined ? undefined : await readJsonFile(truth, SCREW_FILE_BYTES);
  if (file) checkSchema(simulationTruthSchema, file);
  const fromExample = example || (!file && Object.keys(given).every((key) => NEUTRAL_KEYS.includes(key)));
  const stated = { ...(file?.value as object), ...("antenna" in given && { antennas: undefined }), ...given };
  const value = { ...SIMULATED, ...(fromExample && EXAMPLE_TRUTH), ...stated };
  // The example's label names its dish.
  if (!("label" in stated) && ["dish", "antenna", "antennas"].some((key) => key in stated)) value.label &&= "Simulated";

  let chosen: FullTruth = checkSchema(simulationTruthSchema, { value });
  if (fromExample && !("secondaryOffsetMm" in stated)) chosen = withOwnOffsets(chosen);
  if (move) chosen = afterMove(chosen, move);
  if (applySheet !== undefined) chosen = await afterPanelWork(chosen, applySheet);
  if (move || applySheet !== undefined) {
    // The next scan is of the same surface, with new noise. At the first one's time it would not follow the work.
    const surfaceSeed = chosen.surfaceSeed ?? (file?.value as Partial<FullTruth> | undefined)?.seed ?? chosen.seed;
    chosen = { ...chosen, seed: flags.seed ?? chosen.seed + 1, surfaceSeed, observedAt: observedAt ?? undefined };
  }
  return checkSchema(simulationTruthSchema, { value: chosen });
}

/** In the example, each antenna of an array is out of focus in its own way. */
function withOwnOffsets(truth: FullTruth): FullTruth {
  const random = seededRandom(truth.seed);
  const antennas = truth.antennas?.map((entry) => ({
    secondaryOffsetMm: perAxis(() => Math.round(50 * random.normal()) / 100),
    ...(typeof entry === "object" ? entry : { antenna: entry }),
  }));
  return { ...truth, antennas };
}

async function afterPanelWork(truth: FullTruth, file: string): Promise<FullTruth> {
  if (truth.antennas) throw new InputError("a work sheet is for one antenna, and this truth has several.", { file });
  const { screwMovesUm } = checkSchema(screwMovesSchema, await readJsonFile(file, SCREW_FILE_BYTES));
  const moves = Object.keys(screwMovesUm).length ? checkScrewMoves(dishOf(truth), screwMovesUm) : {};
  return { ...truth, screwMovesUm: totalScrewMoves([truth.screwMovesUm, moves]) };
}

function afterMove(truth: FullTruth, moveMm: Xyz): FullTruth {
  const plus = (mm: Xyz): Xyz => perAxis((axis) => Number((mm[axis] + moveMm[axis]).toFixed(9)));
  const moved = <T extends { secondaryOffsetMm?: Xyz; secondaryPositionMm?: Xyz }>(dish: T): T => ({
    ...dish,
    ...(dish.secondaryOffsetMm && { secondaryOffsetMm: plus(dish.secondaryOffsetMm) }),
    ...(dish.secondaryPositionMm && { secondaryPositionMm: plus(dish.secondaryPositionMm) }),
  });
  const antennas = truth.antennas?.map((entry) => (typeof entry === "object" ? moved(entry) : entry));
  return { ...moved(truth), antennas };
}

/** On a telescope other than CARMA an antenna's number does not tell its dish, so run.json must. */
function withDishesNamed(truth: FullTruth): FullTruth {
  if (truth.dish) return truth;
  const names = antennaTruths(truth).map(
    (each) => each.dish ?? listDishes().find(({ dish }) => dish === dishOf(each))?.id,
  );
  if (new Set(names).size === 1) return { ...truth, dish: names[0] };
  const entries = truth.antennas?.map((entry) => (typeof entry === "object" ? entry : { antenna: entry }));
  return { ...truth, antennas: entries?.map((entry, index) => ({ ...entry, dish: names[index] })) };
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
  for (const { name, bytes } of files) save(join(folder, name), bytes);
}

async function writeArchive(path: string, files: RunFile[], force = false): Promise<void> {
  if (existsSync(path) && !force) throw alreadyThere(path);
  const folder = `${basename(path)
    .replace(ARCHIVE, "")
    .replace(/\.holo$/, "")}.holo`;
  const nested = files.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));
  save(path, await packFiles(nested, { gzip: true }));
}

export async function simulate(path: string, flags: SimulateFlags): Promise<void> {
  const truth = await chosenTruth(flags);
  const files = [...simulateRun(withDishesNamed(truth)), { name: TRUTH_FILE, bytes: Buffer.from(toJson(truth)) }];
  await (ARCHIVE.test(path) ? writeArchive : writeFolder)(path, files, flags.force);
  const truths = antennaTruths(truth);
  const corrections = truths.map((each) => {
    const whose = truths.length > 1 ? `Antenna ${each.antenna}'s` : "The";
    const correctionMm = perAxis((axis) => -each.secondaryOffsetMm[axis]);
    const { x = 0, y = 0 } = each.secondaryTiltArcmin ?? {};
    const tilt = x || y ? `, and a tilt of ${signed(-x, 2)}′ about x and ${signed(-y, 2)}′ about y` : "";
    return `${whose} ${movedPart(dishOf(each))} needs a correction of ${axes(correctionMm)}${tilt}.`;
  });
  print([`Wrote a simulated run of ${listAntennas(truths)} to ${path}, with its ${TRUTH_FILE}.`, ...corrections]);
}
