import { InputError } from "../input-error.ts";
import type { Panel, PanelReport } from "../results/panel-report.ts";
import { largestMoveUm, MIN_MOVE_UM, rmsAfterPartUm } from "../results/work-sheet.ts";
import type { Dish } from "../telescope/schema.ts";

export interface SheetOptions {
  /** By default turns if a pitch is known, and otherwise µm. */
  unit?: "um" | "mils" | "turns";
  /** These two replace the dish's. */
  pitchMm?: number;
  stepsPerTurn?: number;
  /** Only the panels with a move this large, only this ring's, and of those only so many with the largest moves. */
  minMoveUm?: number;
  ring?: number;
  worst?: number;
}

/** A work sheet, cut as was asked, and rounded to what can be set. */
export interface WorkPlan {
  unit: { name: NonNullable<SheetOptions["unit"]>; um: number; steps: number };
  /** In the report's order, with a move for each screw. It is 0 for a screw that is left. */
  panels: { panel: Panel; movesUm: number[] }[];
  rmsAfterUm: number;
}

const UM_PER_MIL = 25.4;
/** Half a face of a hexagonal head, or an hour on a clock. */
const STEPS_PER_TURN = 12;

function unitOf({ panels: layout }: Dish, options: SheetOptions): WorkPlan["unit"] {
  const { pitchMm = layout?.pitchMm, stepsPerTurn = layout?.stepsPerTurn ?? STEPS_PER_TURN } = options;
  const name = options.unit ?? (pitchMm === undefined ? "um" : "turns");
  if (name === "um") return { name, um: 1, steps: 1 };
  if (name === "mils") return { name, um: UM_PER_MIL, steps: 10 };
  if (!(pitchMm && pitchMm > 0 && Number.isFinite(pitchMm))) {
    throw new InputError("Moves in turns need the screws' pitch, as a positive number of mm.");
  }
  return { name, um: 1000 * pitchMm, steps: stepsPerTurn };
}

/** InputError if the options do not suit the dish. */
export function planWork(dish: Dish, report: PanelReport, options: SheetOptions = {}): WorkPlan {
  const { minMoveUm = MIN_MOVE_UM, ring, worst } = options;
  if (ring !== undefined && !report.panels.some((panel) => panel.ring === ring)) {
    throw new InputError(`The ${dish.name} dish has no ring ${ring}.`);
  }
  const unit = unitOf(dish, options);
  const stepUm = unit.um / unit.steps;
  // A cut chooses panels. On one that is chosen, leaving out any but a tiny move would bend it.
  const made = (um: number): number =>
    Math.abs(um) < Math.min(minMoveUm, MIN_MOVE_UM) / 2
      ? 0
      : stepUm * Math.sign(um) * Math.round(Math.abs(um) / stepUm) || 0;
  const wanted = report.panels
    .filter((panel) => (panel.onWorkSheet || panel.leftBecause === "small") && largestMoveUm(panel) >= minMoveUm)
    .filter((panel) => ring === undefined || panel.ring === ring)
    .map((panel) => ({ panel, movesUm: panel.screws.map(({ moveUm }) => made(moveUm)) }))
    .filter(({ movesUm }) => movesUm.some((um) => um !== 0));
  const chosen = wanted.toSorted((a, b) => largestMoveUm(b.panel) - largestMoveUm(a.panel)).slice(0, worst);
  const movesOf = new Map(chosen.map(({ panel, movesUm }) => [panel, movesUm]));
  return {
    unit,
    panels: wanted.filter(({ panel }) => movesOf.has(panel)),
    rmsAfterUm: rmsAfterPartUm(report, (panel) => movesOf.get(panel)),
  };
}
