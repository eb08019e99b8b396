import type { Dish, FitRegion } from "../../core/telescope/schema.ts";
import { drawDish, KEY_SAMPLE } from "../dish-drawing.ts";
import { plain } from "../format.ts";
import type { Figure } from "./figure.ts";
import { LEFT, type LegendEntry, legend, titleBlock } from "./heading.ts";
import { text } from "./text.ts";

const SIDE = 1000;
const INDENT = LEFT - 44;

function path(attributes: Record<string, string>): string {
  const pairs = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
  return `<path ${pairs.join(" ")}/>`;
}

export function dishFigure(dish: Dish, fitRegion?: FitRegion): Figure {
  const { shapes, labels } = drawDish(dish, SIDE, fitRegion);
  const key = shapes.flatMap(({ meaning, attributes }): LegendEntry[] =>
    meaning ? [[path({ ...attributes, d: KEY_SAMPLE }), meaning]] : [],
  );
  const marks = [
    `<g transform="translate(${INDENT} 0)">`,
    shapes.map(({ attributes }) => path(attributes)),
    labels.map(({ line, x, y, size }) => text(line, x, y, { size, anchor: "middle" })),
    "</g>",
    legend(key, SIDE + 22),
  ];
  const details = `${plain(dish.diameterM)} m across, with a focal length of ${plain(dish.focalLengthM)} m`;
  const width = SIDE + 2 * INDENT;
  const head = titleBlock({ title: dish.name, lines: [], details, right: width - INDENT });
  return { width, head, body: { marks, height: SIDE + 50 } };
}
