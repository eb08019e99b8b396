import { planWork, type SheetOptions } from "../../core/advice/plan-work.ts";
import { ruzeEfficiency } from "../../core/numerics/units.ts";
import type { AntennaResult, SurfaceRegion } from "../../core/results/antenna-result.ts";
import type { Panel, PanelReport, Screw } from "../../core/results/panel-report.ts";
import { counted, fixed, plain, plusMinus, signed } from "../format.ts";
import { numeric, type Table } from "./table.ts";

/** "Inner start" for inner-start, and "Screw 1" for a listed panel's first. */
export function screwTitle(screw: string): string {
  return Number(screw) ? `Screw ${screw}` : screw[0].toUpperCase() + screw.slice(1).replace("-", " ");
}

export function regionsTable(regions: SurfaceRegion[], words = { high: "High", low: "Low" }): Table {
  return {
    caption: `${words.high} and ${words.low.toLowerCase()} regions`,
    columns: [
      { title: "Region" },
      ...["Height (µm)", "x (m)", "y (m)", "Size (m)", "Sigma"].map((title) => numeric(title)),
    ],
    rows: regions.map((region, at) => [
      `${at + 1}.\u00a0${words[region.direction]}`,
      signed(region.heightUm, 0),
      signed(region.xM, 2),
      signed(region.yM, 2),
      fixed(region.sizeM, 2),
      fixed(Math.abs(region.significance), 0),
    ]),
    note: regions.length === 0 ? "No region stands out from the noise and the rest of the surface." : undefined,
  };
}

export function zernikeTable({ zernikes }: AntennaResult): Table {
  return {
    caption: "Zernike terms of the wavefront",
    columns: [{ title: "Term" }, ...["j", "n", "m", "RMS path ± 1σ (µm)"].map((title) => numeric(title))],
    rows: zernikes.map(({ name, noll, n, m, pathUm, uncertaintyUm }) => [
      name.charAt(0).toUpperCase() + name.slice(1),
      ...[noll, n, m].map((index) => fixed(index, 0)),
      plusMinus(pathUm, uncertaintyUm, 1),
    ]),
    note: zernikes.length
      ? "Of the path error before the focus fit, in Noll’s order j. Each term is normalised to its RMS over the whole disc. Positive m is cos mφ and negative m is sin |m|φ, with φ from +x toward +y."
      : "An earlier release made this result. Reduce it again to get them.",
  };
}

const ABOUT_THE_MOVES = /^(screws-|panels-(need-focus|keep-flex))/;

/** What every view of the panels shows: the moves are only as good as the result. With no work, none speaks of moves. */
export function panelWarnings(result: Pick<AntennaResult, "warnings">, report: PanelReport): string[] {
  const hasWork = report.panels.some(({ onWorkSheet }) => onWorkSheet);
  const idle = report.findings.flatMap(({ code, message }) => (!hasWork && ABOUT_THE_MOVES.test(code) ? message : []));
  return [...new Set([...report.warnings, ...result.warnings])].filter((warning) => !idle.includes(warning));
}

/** What the work should gain, at the scan's frequency and at the science frequency if there is one. */
export function gainInWords(
  {
    frequencyGHz,
    quality,
    options,
  }: Pick<AntennaResult, "frequencyGHz" | "options"> & { quality: { mapNoiseUm: number } },
  { rmsBeforeUm, rmsAfterUm }: Pick<PanelReport, "rmsBeforeUm" | "rmsAfterUm">,
  scienceFrequencyGHz = options.scienceFrequencyGHz,
): string {
  // The map's noise is in both figures, but not in the dish.
  const trueUm = [rmsBeforeUm, rmsAfterUm].map((um) => Math.sqrt(Math.max(0, um ** 2 - quality.mapNoiseUm ** 2)));
  const gains = [...new Set([Number(frequencyGHz.toPrecision(3)), scienceFrequencyGHz ?? []].flat())].map((atGHz) => {
    const [before, after] = trueUm.map((um) => fixed(100 * ruzeEfficiency(um, atGHz), 1));
    return `from ${before} to ${after} % at ${plain(atGHz)} GHz`;
  });
  return `The work should take the RMS from ${fixed(rmsBeforeUm, 1)} to ${fixed(rmsAfterUm, 1)} µm, and the surface’s efficiency ${gains.join(" and ")}.`;
}

/** An empty sheet then says nothing of the dish. */
export function isUnmeasured({ panels }: PanelReport): boolean {
  return panels.every(({ screws }) => screws.length === 0);
}

/** How many panels are on the work sheet, and what that should gain. */
export function workInWords(
  result: Parameters<typeof gainInWords>[0],
  report: PanelReport,
  scienceFrequencyGHz?: number,
): string {
  const count = report.panels.filter(({ onWorkSheet }) => onWorkSheet).length;
  if (report.findings.some(({ severity }) => severity === "doubt"))
    return "The work sheet is empty: the map is not trusted.";
  if (count === 0) return isUnmeasured(report) ? "No panel could be measured." : "No panel needs work.";
  return `${count} of ${report.panels.length} panels ${count === 1 ? "is" : "are"} on the work sheet. ${gainInWords(result, report, scienceFrequencyGHz)}`;
}

/** What the sheet gains once it is cut and rounded. Nothing if the user asked for neither. */
export function cutInWords(
  result: Parameters<typeof gainInWords>[0] & Pick<AntennaResult, "dish">,
  report: PanelReport,
  cut: SheetOptions,
  scienceFrequencyGHz?: number,
): string[] {
  if ((cut.ring ?? cut.worst ?? cut.minMoveUm ?? cut.pitchMm ?? cut.stepsPerTurn) === undefined) return [];
  const { panels, rmsAfterUm } = planWork(result.dish, report, cut);
  const gained = panels.length > 0 ? ` ${gainInWords(result, { ...report, rmsAfterUm }, scienceFrequencyGHz)}` : "";
  return [`Cut and rounded as asked, the sheet has ${counted(panels.length, "panel")}.${gained}`];
}

export function fitWords({ fit, terms = [], leftBecause }: Panel): string {
  if (fit === "none") return leftBecause === "dark" ? "Dark" : leftBecause === "ambiguous" ? "Ambiguous" : "Masked";
  if (fit === "mean") return "Mean only";
  return terms.length === 2 ? "One tilt" : ["Plane", ...terms.slice(3)].join(", ");
}

/** The screws that these panels have, in the order of a table's columns. */
export function screwNamesOf(panels: Panel[]): string[] {
  return [...new Set(panels.flatMap(({ screws }) => screws.map(({ screw }) => screw)))];
}

function moveCell({ onWorkSheet, leftBecause }: Panel, screw?: Screw): string {
  if (!screw || leftBecause === "doubt") return fixed(null, 0);
  if (Math.round(Math.abs(screw.moveUm)) === 0) return "none";
  // On paper the cell may wrap, but only after the verb.
  const size = plusMinus(Math.abs(screw.moveUm), screw.uncertaintyUm, 0, fixed).replaceAll(" ", "\u00a0");
  const move = `${screw.moveUm > 0 ? "raise" : "lower"} ${size}`;
  return (onWorkSheet ? move : `(${move})`) + (screw.beyondData ? " †" : "");
}

export function screwsTable(panels: Panel[]): Table {
  const names = screwNamesOf(panels);
  const hasSiteNames = panels.some(({ siteName }) => siteName);
  const beyond = panels.some(({ screws }) => screws.some(({ beyondData }) => beyondData));
  return {
    caption: "Screw moves",
    columns: [
      { title: hasSiteNames ? "Ring-panel" : "Panel" },
      ...(hasSiteNames ? [{ title: "Site’s name" }] : []),
      { title: "Work" },
      { title: "Fit" },
      numeric("Mean error (µm)"),
      ...names.map((name) => numeric(screwTitle(name), "Screw move (µm)")),
    ],
    rows: panels.map((panel) => [
      panel.name,
      ...(hasSiteNames ? [panel.siteName ?? ""] : []),
      panel.onWorkSheet ? "Adjust" : "Leave",
      fitWords(panel),
      signed(panel.meanErrorUm, 0),
      ...names.map((name) =>
        moveCell(
          panel,
          panel.screws.find(({ screw }) => screw === name),
        ),
      ),
    ]),
    note: `Moves are along the normal, and to raise is toward the focus. ${panels[0]?.ring ? "A panel’s end is the side toward the next higher number in its ring." : "Screws are numbered as the dish’s description lists them."} Moves in brackets are not to be made: their panel is within the noise, or too little out to set.${beyond ? " † The screw lies in masked area, and moves with the measured part of its panel." : ""}`,
  };
}
