import type { AntennaReduction } from "../core/results/reduction.ts";
import type { Exported } from "./exported.ts";
import { selectWindow } from "./layer/select-layer.ts";
import type { PlotKind } from "./map-kinds.ts";

interface PlotRequest {
  reduction: AntennaReduction;
  kind: PlotKind;
  /** Whose central pointings to plot; by default the first window that was used. */
  window?: number;
  label?: string | null;
}

/** A plot as a PNG. */
export async function exportPlot({ reduction, kind, window, label }: PlotRequest): Promise<Exported> {
  const { result } = reduction;
  if (kind === "efficiency") {
    const { drawEfficiency } = await import("./figure/efficiency-figure.ts");
    return drawEfficiency({ result, label });
  }
  const view = selectWindow(reduction, window ?? reduction.windows[0].window);
  const { drawPointings } = await import("./figure/pointings-figure.ts");
  return drawPointings(view.centralPointings, { result, window: view, label });
}
