import type { AntennaSurface } from "../../core/results/antenna-surface.ts";
import type { PanelCheck, RoundSummary, WorkCheck } from "../../core/results/panel-work.ts";
import { counted, fixed, signed } from "../format.ts";
import { numeric, type Table } from "./table.ts";

const FITS = ["the weighted mean of", "a slope with elevation, fitted to", "a + b sin E + c cos E, fitted to"];

export function surfaceInWords(surface: AntennaSurface): string {
  const { elevationDeg, rmsUm, noiseUm, scatterUm, expectedScatterUm, maps, gravityTerms } = surface;
  const where = elevationDeg === null ? "At an unknown elevation" : `At ${fixed(elevationDeg, 1)}°`;
  return [
    `${where} the surface error is ${fixed(rmsUm, 1)} µm RMS, with ${fixed(noiseUm, 1)} µm of noise.`,
    maps.length === 1 ? "It is from one map." : `It is ${FITS[gravityTerms]} ${maps.length} maps.`,
    scatterUm !== null &&
      `They scatter by ${fixed(scatterUm, 1)} µm, and noise explains ${fixed(expectedScatterUm, 1)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const MAP_COLUMNS = [
  numeric("El. (°)"),
  numeric("Weight"),
  numeric("Off the fit (µm)"),
  numeric("Expected (µm)"),
];

export function mapCells({
  elevationDeg,
  weight,
  residualUm,
  expectedResidualUm,
}: AntennaSurface["maps"][number]): string[] {
  return [fixed(elevationDeg, 1), fixed(weight, 2), fixed(residualUm, 1), fixed(expectedResidualUm, 1)];
}

export function mapsTable({ maps, leftOut }: AntennaSurface): Table {
  return {
    caption: "Maps",
    columns: [{ title: "Run" }, ...MAP_COLUMNS],
    rows: maps.map((map) => [map.runId, ...mapCells(map)]),
    note: leftOut.map(({ runId, reason }) => `${runId} is not used: ${reason}`).join(" ") || undefined,
  };
}

export function roundsTable(rounds: RoundSummary[]): Table {
  return {
    caption: "Rounds",
    columns: [{ title: "Round" }, numeric("Panels adjusted"), numeric("Maps"), numeric("RMS (µm)")],
    rows: rounds.map(({ round, adjustments, runs, rmsUm }) => [
      `${round}`,
      `${new Set(adjustments.flatMap(({ screwMovesUm }) => Object.keys(screwMovesUm))).size}`,
      `${runs.filter(({ usable }) => usable).length}`,
      fixed(rmsUm, 1),
    ]),
  };
}

const STATUS_WORDS: Record<PanelCheck["status"], string> = {
  "as-planned": "As planned",
  "not-moved": "Not moved",
  "wrong-way": "The wrong way",
  "wrong-panel": "The wrong panel",
  "moved-otherwise": "Moved, but not as planned",
  "not-planned": "Moved, with no record",
  "too-small": "Too small to tell",
  "not-measured": "Not measured",
};

/** Unless `all` are asked for, only the mistakes. */
export function checkTable({ panels }: WorkCheck, all = false): Table {
  const nameOf = (wanted: string): string => {
    const siteName = panels.find(({ name }) => name === wanted)?.siteName;
    return siteName ? `${siteName} (${wanted})` : wanted;
  };
  const list = (movesUm: number[] | null): string => movesUm?.map((um) => signed(um, 0)).join(", ") ?? "–";
  const shown = panels.filter(({ mistake }) => all || mistake);
  return {
    caption: "The panel work, as the maps show it",
    columns: ["Panel", "Found", "Recorded (µm)", "Measured (µm)"].map((title) => ({ title })),
    rows: shown.map(({ name, status, screw, meantFor, plannedUm, measuredUm }) => [
      nameOf(name),
      `${STATUS_WORDS[status]}${screw ? `: screw ${screw}` : ""}${meantFor ? `: it got the moves of ${nameOf(meantFor)}` : ""}`,
      list(plannedUm),
      list(measuredUm),
    ]),
    note:
      shown.length > 0
        ? `Screws are in the work sheet’s order. ${counted(shown.length, "panel")} of ${panels.length} shown.`
        : undefined,
  };
}
