import type { AntennaId } from "../../core/antenna-id.ts";
import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { OptionOverrides, ReductionOptions } from "../../core/settings.ts";
import { rimOf } from "../../core/telescope/rim.ts";
import { fixed, plain } from "../format.ts";
import { summariseSettings } from "../settings/plain-words.ts";

export function describeOptions(overrides: OptionOverrides): string {
  const removed = Object.entries(overrides).filter(([, value]) => value === null);
  const options: ReductionOptions = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== null));
  const { dish, transmitter, fitRegion, removeDiffraction, selfCalibrate, secondaryPositionMm: at, ...rest } = options;
  const { excludeReferences, keepReferences, excludeWindows, ...others } = rest;
  const listed = (what: string, items?: AntennaId[]): string | undefined =>
    items && `${what}: ${items.join(", ") || "none"}`;
  const mask = Object.entries(fitRegion ?? {}).map(([name, metres]) => `${name.replace(/[A-Z].*/, "")} ${metres} m`);
  const alongY = transmitter?.refocusYMm ? `, and by ${plain(transmitter.refocusYMm)} mm in y` : "";
  const refocus =
    transmitter?.refocusMm || alongY ? `, refocused by ${plain(transmitter?.refocusMm ?? 0)} mm${alongY}` : "";
  return [
    dish && `dish ${typeof dish === "string" ? dish : dish.name}`,
    transmitter && `transmitter at ${transmitter.rangeM} m${refocus}`,
    fitRegion && `mask ${mask.join(", ") || "by default"}`,
    removeDiffraction !== undefined && `diffraction ${removeDiffraction ? "removed" : "left in"}`,
    selfCalibrate !== undefined && `self-calibration ${selfCalibrate ? "on" : "off"}`,
    at && `position (${[at.x, at.y, at.z].map(plain).join(", ")}) mm`,
    listed("references left out", excludeReferences),
    listed("references kept", keepReferences),
    listed("windows left out", excludeWindows),
    ...summariseSettings({ ...others, ...Object.fromEntries(removed) }),
  ]
    .filter(Boolean)
    .join("; ");
}

const OPTICS_WORDS = { cassegrain: "Cassegrain", gregorian: "Gregorian", "prime-focus": "prime focus" };

/** How a result was made, by heading. */
export function reductionFacts(result: AntennaResult): Record<string, string> {
  const { dish, fitRegion: mask, elevationDeg, selfCalibration } = result;
  const optics = `${dish.shaped ? "shaped " : ""}${dish.apertureOffsetM ? "offset " : ""}${OPTICS_WORDS[dish.optics ?? "cassegrain"]}`;
  const widening = dish.struts?.widening?.length ? ", and wider outward" : "";
  const angles = mask.strutAnglesDeg.map((angleDeg) => `${fixed(angleDeg, 0)}°`).join(", ");
  return {
    Dish: `${dish.name}, ${plain(dish.diameterM)} m ${optics}, focal length ${plain(dish.focalLengthM)} m`,
    ...(elevationDeg !== null && { Elevation: `${fixed(elevationDeg, 1)}°` }),
    Resolution: `${fixed(result.resolutionM, 2)} m`,
    "Fit region": `${fixed(mask.innerRadiusM, 2)} to ${fixed(mask.outerRadiusM, 2)} m from the centre${rimOf(dish) ? ", and clear of the rim" : ""}`,
    "Struts masked": angles ? `${fixed(mask.strutWidthM, 2)} m wide at ${angles}${widening}` : "None",
    ...(dish.optics !== "prime-focus" && { Diffraction: result.diffractionRemoved ? "Removed" : "Left in" }),
    "Self-calibration": selfCalibration
      ? `Removed ${fixed(selfCalibration.removedUm, 1)} µm RMS of path from the bright samples`
      : "Not applied",
    Options: describeOptions(result.options) || "The defaults",
    Software: `holofocus ${result.softwareVersion}`,
  };
}
