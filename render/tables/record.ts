import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { ReductionOptions } from "../../core/settings.ts";
import { fixed, plain } from "../format.ts";

export function describeOptions(options: ReductionOptions): string {
  const { dish, transmitter, fitRegion, removeDiffraction } = options;
  const listed = (what: string, numbers?: number[]): string | undefined =>
    numbers && `${what}: ${numbers.join(", ") || "none"}`;
  const mask = Object.entries(fitRegion ?? {}).map(([name, metres]) => `${name.replace(/[A-Z].*/, "")} ${metres} m`);
  return [
    dish && `dish ${typeof dish === "string" ? dish : dish.name}`,
    transmitter && `transmitter at ${transmitter.rangeM} m`,
    fitRegion && `mask ${mask.join(", ") || "by default"}`,
    removeDiffraction !== undefined && `diffraction ${removeDiffraction ? "removed" : "left in"}`,
    listed("references left out", options.excludeReferences),
    listed("references kept", options.keepReferences),
    listed("windows left out", options.excludeWindows),
  ]
    .filter(Boolean)
    .join("; ");
}

/** How a result was made, by heading. */
export function reductionFacts(result: AntennaResult): Record<string, string> {
  const { dish, fitRegion: mask } = result;
  const angles = mask.strutAnglesDeg.map((angleDeg) => `${fixed(angleDeg, 0)}°`).join(", ");
  return {
    Dish: `${dish.name}, ${plain(dish.diameterM)} m, focal length ${plain(dish.focalLengthM)} m`,
    Resolution: `${fixed(result.resolutionM, 2)} m`,
    "Fit region": `${fixed(mask.innerRadiusM, 2)} to ${fixed(mask.outerRadiusM, 2)} m from the centre`,
    "Struts masked": angles ? `${fixed(mask.strutWidthM, 2)} m wide at ${angles}` : "None",
    Diffraction: result.diffractionRemoved ? "Removed" : "Left in",
    Options: describeOptions(result.options) || "The defaults",
    Software: `holofocus ${result.softwareVersion}`,
  };
}
