import type { AntennaReduction } from "../core/results/reduction.ts";
import type { Exported } from "./exported.ts";
import { selectWindow } from "./layer/select-layer.ts";
import type { FigureOptions } from "./layer/subject.ts";
import type { FigureFormat, PlotKind } from "./map-kinds.ts";

interface PlotRequest extends FigureOptions {
  reduction: AntennaReduction;
  kind: PlotKind;
  format?: FigureFormat;
  /** Whose central pointings or path to plot; by default the first window that was used. */
  window?: number;
}

export async function exportPlot({
  reduction,
  kind,
  format = "png",
  window,
  ...options
}: PlotRequest): Promise<Exported> {
  const subject = { ...options, result: reduction.result };
  const { exportFigure, efficiencyFigure, pointingsFigure, scanPathFigure } = await import("./figure/index.ts");
  if (kind === "efficiency") return exportFigure(efficiencyFigure(subject), format);
  const view = selectWindow(reduction, window ?? reduction.windows[0].window);
  const figure =
    kind === "scan-path"
      ? scanPathFigure({ ...options, ...view, antenna: reduction.result.antenna })
      : pointingsFigure(view.centralPointings, { ...subject, window: view });
  return exportFigure(figure, format);
}
