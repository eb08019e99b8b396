import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import { fixed, gain, millimetres, plain, plusMinus, signed } from "../format.ts";
import { numeric, type Table } from "./table.ts";
import { AXES, VERDICT_WORDS } from "./verdict.ts";

const RMS_TERMS = ["initial", "lateral", "axial", "final"] as const;

export const OFFSET_NOTE =
  "The offset is where the secondary sits relative to best focus, so the move to make is its opposite. Seen from the front, +x is right and +y is up; +z is away from the primary.";

/** The numeric columns of the memo's Table 6. */
export const SUMMARY_COLUMNS = [
  ...AXES.map((axis) => numeric(axis, "Secondary offset (mm)")),
  ...RMS_TERMS.map((term) => numeric(term[0].toUpperCase() + term.slice(1), "Surface RMS (µm)")),
];

export function summaryCells(result: Pick<AntennaResult, "secondaryOffsetMm" | "surfaceRmsUm">): string[] {
  return [
    ...AXES.map((axis) => signed(result.secondaryOffsetMm[axis], 2)),
    ...RMS_TERMS.map((term) => fixed(result.surfaceRmsUm[term], 1)),
  ];
}

export function movesTable(focus: FocusRecommendation): Table {
  return {
    caption: "Each axis",
    columns: [
      { title: "Axis" },
      { title: "Action" },
      numeric("Move (mm)"),
      numeric(`Gain at ${plain(focus.scienceFrequencyGHz)} GHz`),
      { title: "Advice" },
    ],
    rows: AXES.map((axis) => [
      axis,
      VERDICT_WORDS[focus.action[axis]],
      millimetres(focus.correctionMm[axis], focus.uncertaintyMm[axis]),
      gain(focus.gainPercent[axis]),
      focus.words[axis],
    ]),
  };
}

export function budgetTable({ surfaceRmsUm: rms, quality, uncertainty }: AntennaResult): Table {
  return {
    caption: "RMS budget",
    columns: [{ title: "Term" }, numeric("RMS (µm)")],
    rows: [
      ["Initial, as measured", fixed(rms.initial, 1)],
      ["Lateral focus (x, y)", fixed(rms.lateral, 1)],
      ["Axial focus (z)", fixed(rms.axial, 1)],
      ["Final, once in focus", fixed(rms.final, 1)],
      ["Thermal noise in the map", fixed(quality.thermalNoiseUm, 1)],
      ["Atmosphere in the map", fixed(quality.atmosphereNoiseUm, 1)],
      ["Final, less the noise", plusMinus(quality.trueSurfaceRmsUm, uncertainty.surfaceRmsUm, 1, fixed)],
    ],
    note: "Half the path error over the fit region. Initial² = lateral² + axial² + final².",
  };
}

export function fitTable({ secondaryOffsetMm, pointingArcmin, astigmatism, uncertainty }: AntennaResult): Table {
  return {
    caption: "Focus and pointing",
    columns: [{ title: "Term" }, numeric("Value ± 1σ")],
    rows: [
      ...AXES.map((axis) => [
        `Offset ${axis} (mm)`,
        millimetres(secondaryOffsetMm[axis], uncertainty.secondaryOffsetMm[axis]),
      ]),
      ...(["x", "y"] as const).map((axis) => [
        `Pointing ${axis} (′)`,
        plusMinus(pointingArcmin[axis], uncertainty.pointingArcmin[axis], 3),
      ]),
      ["Astigmatism (µm)", `${fixed(astigmatism.amplitudeUm, 0)} at ${fixed(astigmatism.angleDeg, 0)}°`],
    ],
    note: "The secondary’s offset from best focus is the opposite of the move. Astigmatism stays in the map.",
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
      ? "The fit of the memo’s Eq. 22 to the amplitude map."
      : "The amplitude does not follow the memo’s Eq. 22.",
  };
}
