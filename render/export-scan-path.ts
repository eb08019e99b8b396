import type { Exported } from "./exported.ts";
import type { ScanSubject } from "./figure/scan-path-figure.ts";
import type { FigureFormat } from "./map-kinds.ts";

/** The path of a scan that need not have been reduced. */
export async function exportScanPath(request: ScanSubject & { format: FigureFormat }): Promise<Exported> {
  const { exportFigure, scanPathFigure } = await import("./figure/index.ts");
  return exportFigure(scanPathFigure(request), request.format);
}
