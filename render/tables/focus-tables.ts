import { axisMove } from "../../core/advice/actuator-moves.ts";
import { movedPart } from "../../core/advice/focus-constants.ts";
import { quadratureDifference } from "../../core/numerics/statistics.ts";
import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Axis, Xyz } from "../../core/results/vectors.ts";
import { fixed, gain, millimetres, plain, plusMinus, signed } from "../format.ts";
import { numeric, type Table } from "./table.ts";
import { AXES, positionNotes, VERDICT_WORDS } from "./verdict.ts";

const RMS_TERMS = ["initial", "lateral", "axial", "final"] as const;

export const CORRECTION_NOTE =
  "The correction is the move to make, in the dish’s axes. Seen from the front, +x is right and +y is up; +z is away from the primary.";

const ONCE_ONLY = "Make a correction once only. The best position can be set any number of times.";

export const CORRECTION_COLUMNS = [
  ...AXES.map((axis) => numeric(axis, "Correction (mm)")),
  ...RMS_TERMS.map((term) => numeric(term[0].toUpperCase() + term.slice(1), "Surface RMS (µm)")),
];

/** `remainingMm` replaces the scan's own correction, where a move was made since. */
export function correctionCells(
  result: Pick<AntennaResult, "secondaryOffsetMm" | "surfaceRmsUm">,
  remainingMm?: Xyz,
): string[] {
  return [
    ...AXES.map((axis) => signed(remainingMm?.[axis] ?? -result.secondaryOffsetMm[axis], 2)),
    ...RMS_TERMS.map((term) => fixed(result.surfaceRmsUm[term], 1)),
  ];
}

/** Actuators may differ in their units, so each cell then has its own. */
export function correctionHeading({ actuators }: FocusRecommendation): string {
  return actuators ? "Correction" : "Correction (mm)";
}

export function correctionCell(focus: FocusRecommendation, axis: Axis): string {
  const { correction, uncertainty, unit } = axisMove(focus, axis);
  return `${millimetres(correction, uncertainty)}${focus.actuators ? ` ${unit}` : ""}`;
}

/** What the axes of `correctionCell` mean, where they are not plainly the dish's own. */
export function axesNotes(focus: FocusRecommendation): string[] {
  const joint = focus.jointAxes?.map((axis) => axisMove(focus, axis).label);
  const inDishAxes = AXES.map((axis) => `${axis} ${signed(focus.correctionMm[axis], 2)}`).join(", ");
  return [
    ...(joint ? [`The moves of ${joint.join(" and ")} are judged as one, and have one gain: make all or none.`] : []),
    ...(focus.actuators ? [`These are the site's actuators. In the dish's axes they amount to ${inDishAxes} mm.`] : []),
  ];
}

export function movesTable(focus: FocusRecommendation): Table {
  const { bestPositionMm } = focus;
  return {
    caption: "Each axis",
    columns: [
      { title: "Axis" },
      { title: "Action" },
      numeric(correctionHeading(focus)),
      ...(bestPositionMm ? [numeric("Best position (mm)")] : []),
      numeric(`Gain at ${plain(focus.scienceFrequencyGHz)} GHz`),
      { title: "Advice" },
    ],
    rows: AXES.map((axis) => [
      axisMove(focus, axis).label,
      VERDICT_WORDS[focus.action[axis]],
      correctionCell(focus, axis),
      ...(bestPositionMm ? [millimetres(bestPositionMm[axis], axisMove(focus, axis).uncertainty)] : []),
      gain(focus.gainPercent[axis]),
      focus.words[axis],
    ]),
    note: [...axesNotes(focus), ...positionNotes(focus), ...(bestPositionMm ? [ONCE_ONLY] : [])].join(" ") || undefined,
  };
}

export function budgetTable({ surfaceRmsUm: rms, quality, uncertainty }: AntennaResult): Table {
  const { systematicNoiseUm: systematicUm = 0 } = quality;
  return {
    caption: "RMS budget",
    columns: [{ title: "Term" }, numeric("RMS (µm)")],
    rows: [
      ["Initial, as measured", fixed(rms.initial, 1)],
      ["Lateral focus (x, y)", fixed(rms.lateral, 1)],
      ["Axial focus (z)", fixed(rms.axial, 1)],
      ["Final, once in focus", fixed(rms.final, 1)],
      ["Thermal noise in the map", fixed(quality.thermalNoiseUm, 1)],
      ["Atmosphere in the map", fixed(quadratureDifference(quality.atmosphereNoiseUm, systematicUm), 1)],
      ["Systematic error in the map", fixed(systematicUm, 1)],
      ["Final, less the noise", plusMinus(quality.trueSurfaceRmsUm, uncertainty.surfaceRmsUm, 1, fixed)],
    ],
    note: "Half the path error over the fit region. Initial² = lateral² + axial² + final².",
  };
}

export function pointingTable({ pointingArcmin, astigmatism, uncertainty }: AntennaResult): Table {
  return {
    caption: "Pointing and astigmatism",
    columns: [{ title: "Term" }, numeric("Value ± 1σ")],
    rows: [
      ...(["x", "y"] as const).map((axis) => [
        `Pointing ${axis} (′)`,
        plusMinus(pointingArcmin[axis], uncertainty.pointingArcmin[axis], 3),
      ]),
      ["Astigmatism (µm)", `${fixed(astigmatism.amplitudeUm, 0)} at ${fixed(astigmatism.angleDeg, 0)}°`],
    ],
    note: "Pointing is where the beam’s peak lies, and is taken out of the map. Astigmatism stays in it.",
  };
}

export function fitTable(result: AntennaResult): Table {
  const { dish, secondaryOffsetMm, uncertainty } = result;
  return {
    caption: "Focus and pointing",
    columns: [{ title: "Term" }, numeric("Value ± 1σ")],
    rows: [
      ...AXES.map((axis) => [
        `Correction ${axis} (mm)`,
        millimetres(-secondaryOffsetMm[axis], uncertainty.secondaryOffsetMm[axis]),
      ]),
      ...pointingTable(result).rows,
    ],
    note: `The correction takes the ${movedPart(dish)} to best focus from where it was during the scan. Astigmatism stays in the map.`,
  };
}

export function illuminationTable({ illuminationM: fit, uncertainty }: AntennaResult): Table {
  const terms = [
    ["Centre x (m)", "x", signed],
    ["Centre y (m)", "y", signed],
    ["Width r₀ (m)", "r0", fixed],
  ] as const;
  const sigma = uncertainty.illuminationM;
  return {
    caption: "Illumination",
    columns: [{ title: "Term" }, numeric("Value ± 1σ")],
    rows: terms.map(([title, term, format]) => [
      title,
      fit && sigma ? plusMinus(fit[term], sigma[term], 3, format) : format(fit?.[term] ?? null, 3),
    ]),
    note: fit
      ? "The amplitude map is fitted as J₀(2.405 r / r₀) about that centre, so r₀ is where it would fall to zero."
      : "The amplitude does not taper as a feed’s does, so it was not fitted.",
  };
}
