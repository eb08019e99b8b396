import { type Command, Option } from "commander";
import type { SheetOptions } from "../../core/advice/plan-work.ts";
import { WORK_SHEET_UNITS } from "../../render/map-kinds.ts";
import { integerIn, numberIn } from "./values.ts";

export interface SheetFlags extends Omit<SheetOptions, "unit"> {
  screwUnit?: SheetOptions["unit"];
  scienceFrequency?: number;
}

export function addSheetFlags(command: Command): Command {
  const unit = new Option("--screw-unit <unit>", "(default: turns if the pitch is known, else um)");
  const pitch = new Option("--pitch-mm <mm>", "give it in turns of this screw pitch").implies({ screwUnit: "turns" });
  return command
    .optionsGroup("Work sheet:")
    .addOption(unit.choices(WORK_SHEET_UNITS))
    .addOption(pitch.argParser(numberIn(0.01, 100)))
    .option("--steps-per-turn <count>", "round turns to what the wrench can set (default: 12)", integerIn(1, 360))
    .option("--ring <number>", "cut it to this ring", integerIn(1, 32))
    .option("--worst <count>", "cut it to so many panels, those with the largest moves", integerIn(1, 100_000))
    .option("--min-move-um <µm>", "cut it to the panels with so large a move (default: 10)", numberIn(0, 100_000))
    .hook("preAction", () => {
      const { out, ring, worst, minMoveUm, screwUnit, pitchMm } = command.opts();
      if (screwUnit === "turns" && !pitchMm) command.error("error: --screw-unit turns needs --pitch-mm");
      if (!out && (ring ?? worst ?? minMoveUm) !== undefined)
        command.error("error: --ring, --worst and --min-move-um cut the work sheet, which needs --out");
    });
}
