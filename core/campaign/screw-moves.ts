import { InputError } from "../input-error.ts";
import type { ScrewMovesUm } from "../results/panel-work.ts";
import { type PanelOutline, panelOutlines } from "../telescope/panels.ts";
import type { Dish } from "../telescope/schema.ts";

/** The moves that were made: all of a sheet's, or `only` those of some of its panels. InputError if they do not suit the dish. */
export function checkScrewMoves(dish: Dish, screwMovesUm: ScrewMovesUm, only?: string[]): ScrewMovesUm {
  if (!dish.panels) throw new InputError(`The ${dish.name} dish has no panel layout, so it has no screws to move.`);
  const outlines = new Map(panelOutlines(dish.panels).map((outline) => [outline.name, outline]));
  const onSheet = Object.entries(screwMovesUm).map(([name, { length }]) => {
    const outline = outlines.get(name);
    if (!outline) throw new InputError(`The ${dish.name} dish has no panel "${name}".`);
    if (length === outline.screws.length) return outline;
    throw new InputError(`Panel ${name} has ${outline.screws.length} screws, and ${length} moves are given.`);
  });
  const made = (only ? choosePanels(onSheet, only) : onSheet).filter(({ name }) => screwMovesUm[name].some(Boolean));
  if (made.length === 0) throw new InputError("No screw is moved, so there is no work to record.");
  return Object.fromEntries(made.map(({ name }) => [name, screwMovesUm[name]]));
}

/** By the layout's names or by the site's. Some of ALMA's are one panel's in the first way and another's in the second. */
function choosePanels(onSheet: PanelOutline[], wanted: string[]): PanelOutline[] {
  const names = new Set(wanted.map((name) => name.trim()));
  const [chosen, other] = (["name", "siteName"] as const)
    .map((key) => onSheet.filter((panel) => names.has(panel[key] ?? "")))
    .filter((panels) => panels.length === names.size);
  if (other?.some((panel) => !chosen.includes(panel))) {
    throw new InputError(
      "Those could be ring-panel names or the site's own. Remove the other panels from the sheet instead.",
    );
  }
  if (chosen) return chosen;
  const missing = [...names].find((name) => !onSheet.some((panel) => [panel.name, panel.siteName].includes(name)));
  throw new InputError(
    missing === undefined ? "Name all the panels in one way." : `Panel ${missing} is not on this sheet.`,
  );
}

/** Each screw's moves, added up. */
export function totalScrewMoves(all: ScrewMovesUm[]): ScrewMovesUm {
  const totals = new Map<string, number[]>();
  for (const [name, movesUm] of all.flatMap((each) => Object.entries(each))) {
    totals.set(
      name,
      movesUm.map((um, screw) => um + (totals.get(name)?.[screw] ?? 0)),
    );
  }
  return Object.fromEntries(totals);
}
