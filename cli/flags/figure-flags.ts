import { type Command, Option } from "commander";
import { numberIn } from "./values.ts";

export interface FigureFlags {
  svg?: boolean;
  titles: boolean;
}

export interface MapFlags extends FigureFlags {
  rangeUm?: number | "auto";
  outlines?: boolean;
}

export function figureFormats({ svg }: Pick<FigureFlags, "svg">): ("png" | "svg")[] {
  return svg ? ["png", "svg"] : ["png"];
}

export const DATA_FORMATS = ["json", "csv", "fits"] as const;

export function addFigureFlags(command: Command, what: string): Command {
  return command
    .optionsGroup("Files:")
    .option("-o, --out <folder>", `write ${what} there`)
    .option("--svg", "write each figure as SVG too")
    .option("--no-titles", "leave the figures' titles off, for a paper");
}

export function addMapFlags(command: Command, what: string): Command {
  const range = new Option("--range-um <µm|auto>", "the end of the colour scale of surface, panel and difference maps");
  return addFigureFlags(command, what)
    .addOption(range.argParser((text) => (text === "auto" ? text : numberIn(1, 100_000)(text))))
    .option("--outlines", "draw the panels' edges on the maps");
}
