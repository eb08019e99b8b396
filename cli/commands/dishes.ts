import { InputError } from "../../core/input-error.ts";
import { findBuiltInDish, listDishes } from "../../core/telescope/built-in.ts";
import { panelOutlines } from "../../core/telescope/panels.ts";
import { fixed, plain } from "../../render/format.ts";
import { entry, table } from "../print/layout.ts";
import { print } from "../print/terminal.ts";
import { toJson } from "../save.ts";

export function dishes(name: string | undefined, { json }: { json?: boolean }): void {
  const all = listDishes();
  const chosen = name === undefined ? all : all.filter(({ dish }) => dish === findBuiltInDish(name));
  if (chosen.length === 0) {
    throw new InputError(`"${name}" is not a built-in dish. They are ${all.map(({ id }) => id).join(", ")}.`);
  }
  // One dish's JSON is the description alone, which can be edited and given to --dish.
  if (json) {
    process.stdout.write(toJson(name === undefined ? { dishes: all } : chosen[0].dish));
    return;
  }
  const heading = ["--dish", "Name", "Optics", "Diameter (m)", "Focal length (m)", "Panels"];
  const rows = chosen.map(({ id, dish }) => [
    id,
    dish.name,
    `${dish.optics ?? "cassegrain"}${dish.shaped ? ", shaped" : ""}`,
    plain(dish.diameterM),
    plain(dish.focalLengthM),
    fixed(dish.panels ? panelOutlines(dish.panels).length : null, 0),
  ]);
  const more =
    name === undefined
      ? ["  `holofocus dishes NAME` gives a dish's source and what is assumed, and with --json its description."]
      : [...entry("Source", chosen[0].source), ...entry("Assumed", ...chosen[0].assumed)];
  print([...table("lllrrr", [heading, ...rows]), "", ...more]);
}
