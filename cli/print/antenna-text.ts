import type { PanelReport } from "../../core/results/panel-report.ts";
import { AXES } from "../../core/results/vectors.ts";
import { counted, fixed, gain, plain, plusMinus, signed } from "../../render/format.ts";
import type { DoneAntenna } from "../run-report.ts";
import { entry, regionSentences, table, wrapped } from "./layout.ts";

function focusTable({ secondaryOffsetMm, focus }: DoneAntenna): string[] {
  const heading = [
    "Axis",
    "Offset (mm)",
    "Correction (mm)",
    `Gain at ${plain(focus.scienceFrequencyGHz)} GHz`,
    "Action",
  ];
  const rows = AXES.map((axis) => [
    axis,
    signed(secondaryOffsetMm[axis], 2),
    plusMinus(focus.correctionMm[axis], focus.uncertaintyMm[axis], 2),
    gain(focus.gainPercent[axis]),
    focus.action[axis],
  ]);
  return table("lrrrl", [heading, ...rows]);
}

function measurements(antenna: DoneAntenna): string[] {
  const { surfaceRmsUm, pointingArcmin, illuminationM, astigmatism, quality, uncertainty } = antenna;
  const [initial, lateral, axial, final] = (["initial", "lateral", "axial", "final"] as const).map(
    (term) => `${term} ${fixed(surfaceRmsUm[term], 1)}`,
  );
  const pointing = (["x", "y"] as const).map(
    (axis) => `${axis} ${plusMinus(pointingArcmin[axis], uncertainty.pointingArcmin[axis], 3)}`,
  );
  const illumination = illuminationM
    ? `centre (${signed(illuminationM.x, 2)}, ${signed(illuminationM.y, 2)}) m, r0 ${fixed(illuminationM.r0, 2)} m`
    : "could not be fitted";
  const noise = `thermal ${fixed(quality.thermalNoiseUm, 1)}, atmosphere ${fixed(quality.atmosphereNoiseUm, 1)}`;
  const trueRms = plusMinus(quality.trueSurfaceRmsUm, uncertainty.surfaceRmsUm, 1, fixed);
  return [
    ...entry("Surface RMS", `${initial}, ${lateral}, ${axial}, ${final} µm`),
    ...entry("Map noise", `${fixed(quality.mapNoiseUm, 1)} µm (${noise}); the RMS without it is ${trueRms} µm`),
    ...entry("Pointing", `${pointing.join(", ")} arcmin`),
    ...entry("Illumination", illumination),
    ...entry("Astigmatism", `${fixed(astigmatism.amplitudeUm, 0)} µm at ${fixed(astigmatism.angleDeg, 0)}°`),
  ];
}

/** Such as "4 of 6 used; lost: 3, 6". */
function usage(items: [number: number, status: string][]): string {
  const numbers = (status: string): number[] => items.filter((item) => item[1] === status).map(([number]) => number);
  const unused = ["lost", "excluded"].filter((status) => numbers(status).length > 0);
  const lists = unused.map((status) => `${status}: ${numbers(status).join(", ")}`);
  return [`${numbers("used").length} of ${items.length} used`, ...lists].join("; ");
}

function panelSentences({ panels, rmsBeforeUm, rmsAfterUm, warnings }: PanelReport): string[] {
  const count = (fit: string): number => panels.filter((panel) => panel.fit === fit).length;
  const worst = panels
    .map(({ name, screws }) => ({ name, moveUm: Math.max(0, ...screws.map(({ moveUm }) => Math.abs(moveUm))) }))
    .sort((a, b) => b.moveUm - a.moveUm)
    .slice(0, 4)
    .flatMap(({ name, moveUm }) => (moveUm > 0 ? `${name} (${fixed(moveUm, 0)} µm)` : []));
  return [
    `${counted(panels.length, "panel")}: ${count("plane")} fitted, ${count("mean")} by their mean only, ${count("none")} masked`,
    `moving the screws should take the RMS from ${fixed(rmsBeforeUm, 1)} to ${fixed(rmsAfterUm, 1)} µm`,
    ...(worst.length > 0 ? [`largest screw moves: ${worst.join(", ")}`] : []),
    ...warnings,
  ];
}

/** One antenna's result, the recommendation first. */
export function antennaText(antenna: DoneAntenna): string[] {
  const { dish, frequencyGHz, resolutionM, focus, windows, references, panels, quality, warnings } = antenna;
  const setUp = `${dish.name} ${plain(dish.diameterM)} m, ${fixed(frequencyGHz, 1)} GHz, resolution ${fixed(resolutionM, 2)} m`;
  return [
    `Antenna ${antenna.antenna} (${setUp})`,
    "",
    ...wrapped(focus.summary, 2).map((line) => `  ${line}`),
    "",
    ...focusTable(antenna),
    "  Seen from the front, +x is right and +y is up; +z is away from the primary.",
    "",
    ...entry("Not trusted", ...quality.doubts),
    ...measurements(antenna),
    ...entry("Windows", usage(windows.map(({ window, status }) => [window, status]))),
    ...entry("References", usage(references.map(({ reference, status }) => [reference, status]))),
    ...entry("Regions", ...regionSentences(antenna.regions)),
    ...entry("Panels", ...(panels ? panelSentences(panels) : [])),
    ...warnings.filter((warning) => !quality.doubts.includes(warning)).flatMap((warning) => entry("Warning", warning)),
  ];
}
