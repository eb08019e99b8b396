import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { RING_KEYS, readPanelList } from "../../core/formats/panel-list.ts";
import { checkSchema } from "../../core/formats/settings/check-schema.ts";
import { checkSettings } from "../../core/formats/settings-file.ts";
import { InputError } from "../../core/input-error.ts";
import { isTree, optionsOf, wholeSettings } from "../../core/settings.ts";
import { findBuiltInDish, listDishes, resolveDish } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { type Dish, dishSchema, type FitRegion, rimFault } from "../../core/telescope/schema.ts";
import { fixed, plain } from "../../render/format.ts";
import { figureFormats } from "../flags/figure-flags.ts";
import { entry, table } from "../print/layout.ts";
import { note, print } from "../print/terminal.ts";
import { readJsonFile } from "../read-settings.ts";
import { save, toJson } from "../save.ts";

interface DishesFlags {
  json?: boolean;
  out?: string;
  svg?: boolean;
  panels?: string;
}

interface Shown {
  /** Names its picture. */
  id: string;
  dish: Dish;
  fitRegion?: FitRegion;
}

/** A file holds one dish, or a run's or a telescope's settings, which may give several. */
async function readDishes(path: string): Promise<Shown[]> {
  const json = await readJsonFile(path);
  const id = basename(path).replace(/\.json$/i, "");
  if (!(isTree(json.value) && (json.value.dish || json.value.antennas))) {
    return [{ id, dish: checkSchema(dishSchema, json) }];
  }
  const settings = wholeSettings(checkSettings(json));
  const distinct = new Map<string, Shown>();
  for (const antenna of [undefined, ...Object.keys(settings.antennas ?? {})]) {
    const { dish, fitRegion } = optionsOf(settings, antenna);
    const look = JSON.stringify([dish, fitRegion]);
    if (!dish || distinct.has(look)) continue;
    distinct.set(look, { id: antenna ? `${id}-${antenna}` : id, dish: resolveDish(0, dish), fitRegion });
  }
  if (distinct.size === 0) throw new InputError("it gives no dish.", { file: path });
  return [...distinct.values()];
}

async function withPanelList(dish: Dish, file: string): Promise<Dish> {
  const kept = Object.entries(dish.panels ?? {}).filter(([key]) => !RING_KEYS.includes(key));
  const panels = { ...Object.fromEntries(kept), list: readPanelList(await readFile(file, "utf8"), file) };
  return checkSchema(dishSchema, { file, value: { ...dish, panels } });
}

async function draw(shown: Shown[], flags: DishesFlags): Promise<void> {
  const { dishFigure, exportFigure } = await import("../../render/figure/index.ts");
  for (const { id, dish, fitRegion } of shown) {
    for (const format of figureFormats(flags)) {
      const path = join(flags.out ?? ".", `${id}.${format}`);
      save(path, (await exportFigure(dishFigure(dish, fitRegion), format)).bytes);
      note(`Drew ${path}`);
    }
  }
}

function dishTable(shown: Shown[]): string[] {
  const heading = ["--dish", "Name", "Optics", "Diameter (m)", "Focal length (m)", "Panels"];
  const rows = shown.map(({ id, dish }) => [
    id,
    dish.name,
    `${dish.apertureOffsetM ? "offset " : ""}${dish.optics ?? "cassegrain"}${dish.shaped ? ", shaped" : ""}`,
    plain(dish.diameterM),
    plain(dish.focalLengthM),
    fixed(dish.panels ? panelOutlines(dish.panels).length : null, 0),
  ]);
  return table("lllrrr", [heading, ...rows]);
}

export async function dishes(name: string | undefined, flags: DishesFlags): Promise<void> {
  const all = listDishes();
  const isFile = name !== undefined && /\.json$/i.test(name);
  const builtIn = name === undefined ? all : all.filter(({ dish }) => dish === findBuiltInDish(name));
  let shown: Shown[] = isFile ? await readDishes(name) : builtIn;
  if (shown.length === 0) {
    const ids = all.map(({ id }) => id).join(", ");
    throw new InputError(`"${name}" is not a built-in dish, or a .json file. They are ${ids}.`);
  }
  if (flags.panels !== undefined) {
    if (shown.length > 1) throw new InputError("--panels needs one dish, by its name or in a file.");
    shown = [{ ...shown[0], dish: await withPanelList(shown[0].dish, flags.panels) }];
  }
  if (flags.json) {
    // One dish's JSON is the description alone, which can be edited and given to --dish.
    process.stdout.write(toJson(shown.length === 1 ? shown[0].dish : { dishes: shown }));
  } else if (name === undefined) {
    const hint =
      "  `holofocus dishes NAME` gives a dish's source and what is assumed, and with --json its description.";
    print([...dishTable(shown), "", hint]);
  } else {
    const about = builtIn.flatMap(({ source, assumed }) => [
      ...entry("Source", source),
      ...entry("Assumed", ...assumed),
    ]);
    print([...dishTable(isFile ? shown.map((each) => ({ ...each, id: name })) : shown), "", ...about]);
  }
  for (const fault of shown.flatMap(({ dish }) => rimFault(dish) ?? [])) note(`It has no usable rim yet: ${fault}.`);
  if (flags.out !== undefined || flags.svg || (!flags.json && (isFile || flags.panels))) await draw(shown, flags);
}
