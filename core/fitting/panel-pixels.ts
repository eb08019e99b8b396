import { polygonFinder } from "../numerics/polygon.ts";
import type { PanelOutline } from "../telescope/panels.ts";

/** The part of a pixel that lies on one panel. */
export interface Patch {
  pixel: number;
  xM: number;
  yM: number;
  /** As a fraction of the pixel. */
  area: number;
}

/** Where, in pixels, a pixel on a panel's edge is sampled. */
const SUBPIXELS = [-1 / 3, 0, 1 / 3].flatMap((dx) => [-1 / 3, 0, 1 / 3].map((dy) => ({ dx, dy })));

interface PanelPixels {
  panelAt: Int32Array;
  patches: Patch[][];
}

/** An array's antennas share a layout and an axis. */
let latest: { key: string; pixels: PanelPixels } | undefined;

export function panelPixels(outlines: PanelOutline[], axisM: number[]): PanelPixels {
  const key = JSON.stringify([outlines.map(({ outlineM }) => outlineM), axisM[0], axisM.length]);
  if (latest?.key !== key) latest = { key, pixels: findPixels(outlines, axisM) };
  return latest.pixels;
}

/** The index of the panel under each pixel of a square map, or -1; and all that each panel covers, masked or not. */
function findPixels(outlines: PanelOutline[], axisM: number[]): PanelPixels {
  const side = axisM.length;
  const pixelM = axisM[1] - axisM[0];
  const find = polygonFinder(outlines.map(({ outlineM }) => outlineM));
  const panelAt = new Int32Array(side ** 2).map((_, p) => find(axisM[p % side], axisM[Math.floor(p / side)]));
  const patches = outlines.map((): Patch[] => []);
  const neighbours = [-side, -1, 1, side];
  for (let pixel = 0; pixel < panelAt.length; pixel++) {
    const xM = axisM[pixel % side];
    const yM = axisM[Math.floor(pixel / side)];
    const own = panelAt[pixel];
    if (neighbours.every((step) => panelAt[pixel + step] === own)) {
      patches[own]?.push({ pixel, xM, yM, area: 1 });
      continue;
    }
    for (const { dx, dy } of SUBPIXELS) {
      const onPanel = patches[find(xM + dx * pixelM, yM + dy * pixelM)];
      const last = onPanel?.at(-1);
      if (last?.pixel === pixel) last.area += 1 / SUBPIXELS.length;
      else onPanel?.push({ pixel, xM, yM, area: 1 / SUBPIXELS.length });
    }
  }
  return { panelAt, patches };
}
