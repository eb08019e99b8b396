import { axisMove } from "../../core/advice/actuator-moves.ts";
import type { SheetOptions } from "../../core/advice/plan-work.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { messagesOf } from "../../core/findings/finding.ts";
import { quadratureDifference } from "../../core/numerics/statistics.ts";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { PanelReport } from "../../core/results/panel-report.ts";
import { AXES } from "../../core/results/vectors.ts";
import { largestMoveUm } from "../../core/results/work-sheet.ts";
import { panelTitle } from "../../core/telescope/panels.ts";
import { fixed, gain, plain, plusMinus, signed } from "../../render/format.ts";
import { axesNotes, correctionCell, correctionHeading } from "../../render/tables/focus-tables.ts";
import { referencesTable, scanTable, windowsTable } from "../../render/tables/quality-tables.ts";
import { cutInWords, panelWarnings, workInWords, zernikeTable } from "../../render/tables/surface-tables.ts";
import { defaultFrequencyNote, type JudgedScan, MAP_DOUBTED, positionNotes } from "../../render/tables/verdict.ts";
import type { DoneAntenna } from "../reduce/run-report.ts";
import { AXES_NOTE, captioned, entry, indented, paragraphs, regionSentences, table } from "./layout.ts";

const MAX_ZERNIKES = 3;

export interface AntennaFlags extends Omit<SheetOptions, "unit"> {
  details?: boolean;
  screwUnit?: SheetOptions["unit"];
  scienceFrequency?: number;
}

/** A service knows of moves made since the scan, and those must not be advised again. */
export function adviceOf({ focus, tracking }: DoneAntenna): FocusRecommendation {
  return tracking?.remaining ?? focus;
}

export function adviceWarnings(antenna: DoneAntenna): string[] {
  const copyOf = antenna.tracking?.copyOf;
  return [
    ...(copyOf ? [`The service already has these files, as run ${copyOf}.`] : []),
    ...messagesOf(adviceOf(antenna).findings),
  ];
}

export function adviceText(focus: FocusRecommendation, isSuperseded = false): string[] {
  const { bestPositionMm } = focus;
  const heading = [
    ...["Axis", correctionHeading(focus), ...(bestPositionMm ? ["Best position (mm)"] : [])],
    ...[`Gain at ${plain(focus.scienceFrequencyGHz)} GHz`, "Action"],
  ];
  const rows = AXES.map((axis) => [
    axisMove(focus, axis).label,
    correctionCell(focus, axis),
    ...(bestPositionMm ? [signed(bestPositionMm[axis], 2)] : []),
    gain(focus.gainPercent[axis]),
    isSuperseded ? "superseded" : focus.action[axis],
  ]);
  const align = `l${"r".repeat(heading.length - 2)}l`;
  return [
    ...indented(focus.summary),
    "",
    ...table(align, [heading, ...rows]),
    ...[...axesNotes(focus), ...positionNotes(focus), AXES_NOTE].flatMap((note) => indented(note)),
  ];
}

export function frequencyText(scans: JudgedScan[]): string[] {
  const note = defaultFrequencyNote(scans, "--science-frequency");
  return note ? indented(note) : [];
}

/** The largest terms beyond piston and tilt that stand out from the noise. */
function zernikeSentences({ zernikes }: DoneAntenna): string[] {
  return zernikes
    .filter(({ n, pathUm, uncertaintyUm }) => n > 1 && Math.abs(pathUm) > Math.max(1, 3 * uncertaintyUm))
    .sort((a, b) => Math.abs(b.pathUm) - Math.abs(a.pathUm))
    .slice(0, MAX_ZERNIKES)
    .map(
      ({ noll, name, pathUm, uncertaintyUm }) => `${plusMinus(pathUm, uncertaintyUm, 1)} µm of path: Z${noll}, ${name}`,
    );
}

function measurements(antenna: DoneAntenna): string[] {
  const { surfaceRmsUm, pointingArcmin, illuminationM, astigmatism, quality, uncertainty, selfCalibration } = antenna;
  const [initial, lateral, axial, final] = (["initial", "lateral", "axial", "final"] as const).map(
    (term) => `${term} ${fixed(surfaceRmsUm[term], 1)}`,
  );
  const pointing = (["x", "y"] as const).map(
    (axis) => `${axis} ${plusMinus(pointingArcmin[axis], uncertainty.pointingArcmin[axis], 3)}`,
  );
  const illumination = illuminationM
    ? `centre (${signed(illuminationM.x, 2)}, ${signed(illuminationM.y, 2)}) m, r0 ${fixed(illuminationM.r0, 2)} m`
    : "could not be fitted";
  const { thermalNoiseUm, atmosphereNoiseUm, systematicNoiseUm = 0 } = quality;
  const airUm = quadratureDifference(atmosphereNoiseUm, systematicNoiseUm);
  const noise = `thermal ${fixed(thermalNoiseUm, 1)}, atmosphere ${fixed(airUm, 1)}, systematic ${fixed(systematicNoiseUm, 1)}`;
  const trueRms = plusMinus(quality.trueSurfaceRmsUm, uncertainty.surfaceRmsUm, 1, fixed);
  return [
    ...entry("Surface RMS", `${initial}, ${lateral}, ${axial}, ${final} µm`),
    ...entry("Map noise", `${fixed(quality.mapNoiseUm, 1)} µm (${noise}); the RMS without it is ${trueRms} µm`),
    ...entry(
      "Self-calibration",
      selfCalibration ? `removed ${fixed(selfCalibration.removedUm, 1)} µm of path` : "not applied",
    ),
    ...entry("Pointing", `${pointing.join(", ")} arcmin`),
    ...entry("Illumination", illumination),
    ...entry("Astigmatism", `${fixed(astigmatism.amplitudeUm, 0)} µm at ${fixed(astigmatism.angleDeg, 0)}°`),
  ];
}

/** Such as "4 of 6 used; lost: 3, 6". */
function usage(items: [id: AntennaId, status: string][]): string {
  const ids = (status: string): AntennaId[] => items.filter((item) => item[1] === status).map(([id]) => id);
  const unused = ["lost", "excluded"].filter((status) => ids(status).length > 0);
  const lists = unused.map((status) => `${status}: ${ids(status).join(", ")}`);
  return [`${ids("used").length} of ${items.length} used`, ...lists].join("; ");
}

function panelSentences(result: DoneAntenna, report: PanelReport, flags: AntennaFlags): string[] {
  const worst = report.panels
    .filter(({ onWorkSheet }) => onWorkSheet)
    .sort((a, b) => largestMoveUm(b) - largestMoveUm(a))
    .slice(0, 4)
    .map((panel) => `${panelTitle(panel)} by ${fixed(largestMoveUm(panel), 0)} µm`);
  return [
    workInWords(result, report, flags.scienceFrequency),
    ...(worst.length > 0 ? [`largest screw moves: ${worst.join(", ")}`] : []),
    ...cutInWords(result, report, { ...flags, unit: flags.screwUnit }, flags.scienceFrequency),
    ...panelWarnings(result, report).filter((message) => !result.warnings.includes(message)),
  ];
}

/** One antenna's result, the recommendation first. */
export function antennaText(antenna: DoneAntenna, flags: AntennaFlags): string[] {
  const { dish, frequencyGHz, resolutionM, windows, references, panels, quality, warnings } = antenna;
  const size = `${plain(dish.diameterM)} m`;
  const name = dish.name.includes(size) ? dish.name : `${dish.name} ${size}`;
  const setUp = `${name}, ${fixed(frequencyGHz, 1)} GHz, resolution ${fixed(resolutionM, 2)} m`;
  const advice = adviceOf(antenna);
  const mapDoubts = messagesOf(
    antenna.findings.filter(({ severity, scope }) => severity === "doubt" && scope === "surface"),
  );
  const others = [...adviceWarnings(antenna), ...warnings].filter(
    (warning) => ![...quality.doubts, ...mapDoubts].includes(warning) && !advice.summary.includes(warning),
  );
  const tables = flags.details ? [zernikeTable, scanTable, windowsTable, referencesTable] : [];
  return paragraphs([
    [`Antenna ${antenna.antenna} (${setUp})`],
    adviceText(advice, antenna.verdict.action === "superseded"),
    [
      ...entry("Not trusted", ...quality.doubts.filter((doubt) => !advice.summary.includes(doubt))),
      ...entry(MAP_DOUBTED, ...mapDoubts),
      ...measurements(antenna),
      ...entry("Zernike terms", ...zernikeSentences(antenna)),
      ...entry("Windows", usage(windows.map(({ window, status }) => [window, status]))),
      ...entry("References", usage(references.map(({ reference, status }) => [reference, status]))),
      ...entry("Regions", ...regionSentences(antenna.regions)),
      ...entry("Panels", ...(panels ? panelSentences(antenna, panels, flags) : [])),
      ...others.flatMap((warning) => entry("Warning", warning)),
    ],
    ...tables.map((tableOf) => captioned(tableOf(antenna))),
  ]);
}
