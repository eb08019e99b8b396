import type { Exported } from "../exported.ts";
import type { FigureFormat } from "../map-kinds.ts";
import type { Figure } from "./figure.ts";
import { figurePng } from "./png.ts";
import { figureSvg } from "./svg.ts";

export function exportFigure(figure: Figure, format: FigureFormat): Promise<Exported> {
  return format === "svg" ? figureSvg(figure) : figurePng(figure);
}
