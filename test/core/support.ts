import assert from "node:assert/strict";
import { focusModel } from "../../core/fitting/fit-focus.ts";
import { pixelsBetween, unmasked } from "../../core/imaging/map-grid.ts";
import { reduceRun, simulateRun } from "../../core/index.ts";
import { simulateAperture } from "../../core/simulate/aperture.ts";
import { simulateSurfaceUm } from "../../core/simulate/surface.ts";
import { simulationTruthSchema } from "../../core/simulate/truth.ts";
import { resolveDish } from "../../core/telescope/built-in.ts";
import { opticsOf } from "../../core/telescope/optics.ts";

/** The first antenna's reduction; throws if it failed. */
export function reduce(files, options = {}) {
  const [antenna] = reduceRun(files, options).antennas;
  if (antenna.status === "failed") throw new Error(antenna.error);
  return antenna;
}

export function measure(truth, options = {}) {
  return reduce(simulateRun(truth), options);
}

/** Rewrites the window files. Rows are [reference, daz, del, amplitude, phase]. */
export function editRows(files, edit) {
  return files.map((file) => {
    const window = Number(/window(\d+)/.exec(file.name)?.[1]);
    if (!window) return file;
    const [header, ...lines] = new TextDecoder().decode(file.bytes).trim().split("\n");
    const rows = edit(
      lines.map((line) => line.split(",").map(Number)),
      window,
    );
    return { name: file.name, bytes: new TextEncoder().encode(`${[header, ...rows].join("\n")}\n`) };
  });
}

export function valueAt({ xM, yM, values }, x, y) {
  const nearest = (axis, at) => axis.findIndex((value) => value >= at - (axis[1] - axis[0]) / 2);
  return values[nearest(yM, y) * xM.length + nearest(xM, x)];
}

/** The surface error, in half the path error, that a truth gives its antenna. */
export function injectedSurfaceUm(chosen, points) {
  const truth = simulationTruthSchema.parse(chosen);
  const dish = resolveDish(truth.antenna, truth.dish);
  return simulateSurfaceUm(dish, truth, simulateAperture(dish, truth), points);
}

/** The injected surface at the unmasked pixels of a map, less pointing and focus there; and the map's own values. */
export function trueSurface(chosen, map) {
  const truth = simulationTruthSchema.parse(chosen);
  const dish = resolveDish(truth.antenna, truth.dish);
  const region = unmasked(map.values, pixelsBetween(map.xM, 0, dish.diameterM / 2));
  const trueUm = injectedSurfaceUm(chosen, region);
  focusModel(opticsOf(dish), region).remove(trueUm);
  return { region, trueUm, measuredUm: Float64Array.from(region.pixels, (pixel) => map.values[pixel]) };
}

/** Throws unless each of the wanted values is met within the tolerance. */
export function expectNear(got, wanted, tolerance) {
  for (const [key, value] of Object.entries(wanted)) {
    assert.ok(Math.abs(got[key] - value) <= tolerance, `${key} is ${got[key]}, not ${value} ± ${tolerance}`);
  }
}

export function codesOf({ findings }) {
  return findings.map(({ code }) => code);
}
