import type { AntennaResult } from "../core/results/antenna-result.ts";
import type { FocusRecommendation } from "../core/results/focus-recommendation.ts";
import { AXES, type Axis } from "../core/results/vectors.ts";
import type { Verdict } from "../core/results/verdict.ts";
import { type Cell, csv, rounded } from "./data/csv.ts";
import type { Exported } from "./exported.ts";

interface SummaryRow {
  result: AntennaResult;
  focus: FocusRecommendation;
  verdict: Verdict;
}

type Column = [name: string, cell: (row: SummaryRow) => Cell];

function perAxis(prefix: string, unit: string, cell: (row: SummaryRow, axis: Axis) => Cell): Column[] {
  return AXES.map((axis) => [`${prefix}${axis.toUpperCase()}${unit}`, (row) => cell(row, axis)]);
}

const COLUMNS: Column[] = [
  ["antenna", ({ result }) => result.antenna],
  ["dish", ({ result }) => result.dish.name],
  ["frequencyGHz", ({ result }) => rounded(result.frequencyGHz, 3)],
  ...perAxis("offset", "Mm", ({ result }, axis) => rounded(result.secondaryOffsetMm[axis], 3)),
  ...perAxis("correction", "Mm", ({ focus }, axis) => rounded(focus.correctionMm[axis], 3)),
  ...perAxis("uncertainty", "Mm", ({ focus }, axis) => rounded(focus.uncertaintyMm[axis], 3)),
  ...perAxis("action", "", ({ focus }, axis) => focus.action[axis]),
  ...(["initial", "lateral", "axial", "final"] as const).map(
    (term): Column => [`${term}RmsUm`, ({ result }) => rounded(result.surfaceRmsUm[term], 1)],
  ),
  ["mapNoiseUm", ({ result }) => rounded(result.quality.mapNoiseUm, 1)],
  ["scienceFrequencyGHz", ({ focus }) => focus.scienceFrequencyGHz],
  ["gainPercent", ({ focus }) => rounded(focus.totalGainPercent, 1)],
  ["trusted", ({ focus }) => focus.trusted],
  ["summary", ({ focus }) => focus.summary],
  ["warnings", ({ result }) => result.warnings.join(" ")],
  ...perAxis("bestPosition", "Mm", ({ focus }, axis) => rounded(focus.bestPositionMm?.[axis] ?? null, 3)),
  ["elevationDeg", ({ result }) => rounded(result.elevationDeg, 2)],
  ["verdict", ({ verdict }) => verdict.action],
  ...perAxis("move", "Mm", ({ verdict }, axis) => rounded(verdict.moveMm?.[axis] ?? null, 3)),
  ["surfaceTrusted", ({ verdict }) => verdict.surfaceTrusted],
];

/** Only a table that holds a dish with `actuators` has these. */
const ACTUATOR_COLUMNS: Column[] = [
  ...perAxis("actuator", "", ({ focus }, axis) => focus.actuators?.[axis].name ?? null),
  ...perAxis("actuatorCorrection", "", ({ focus }, axis) => rounded(focus.actuators?.[axis].correction ?? null, 3)),
];

/** One row an antenna, like the memo's Table 6. */
export function summaryCsv(rows: SummaryRow[]): Exported {
  const columns = rows.some(({ focus }) => focus.actuators) ? [...COLUMNS, ...ACTUATOR_COLUMNS] : COLUMNS;
  return csv(
    columns.map(([name]) => name),
    rows.map((row) => columns.map(([, cell]) => cell(row))),
  );
}
