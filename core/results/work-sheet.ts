// Which panels the crew is sent to, and what that should gain. Every view of the panels follows what is decided here.
// The dashboard uses it too, so it takes only types from files that hold schemas.
import type { Finding } from "../findings/finding.ts";
import { PANEL_MESSAGES } from "../findings/panel-messages.ts";
import type { LeftBecause, Panel, PanelReport } from "./panel-report.ts";

/** The expected fraction of a sheet's panels that are in fact sound, as far as their uncertainties are right. */
const FALSE_DISCOVERY_RATE = 0.01;
/** About the least that a crew can set. On a panel that is listed, only a move that rounds to none of these is left out. */
export const MIN_MOVE_UM = 10;

export const LEFT_WORDS: Record<LeftBecause, string> = {
  dark: "the panel is dark in the map",
  ambiguous: "its phase may have wrapped",
  unresolved: "the panel is masked or unresolved",
  noise: "no error stands out from the noise",
  small: `no screw is out by ${MIN_MOVE_UM} µm`,
  doubt: "the data are too poor to trust",
};

export function largestMoveUm({ screws }: Pick<Panel, "screws">): number {
  return Math.max(0, ...screws.map(({ moveUm }) => Math.abs(moveUm)));
}

function leftAlone(panel: Panel, leftBecause: LeftBecause, why = LEFT_WORDS[leftBecause]): Panel {
  const screws = panel.screws.map((screw) => ({ ...screw, words: `Leave: ${why}` }));
  return { ...panel, onWorkSheet: false, leftBecause, screws };
}

/**
 * Benjamini and Hochberg's test, from each panel's chance of showing as much error if it were level. A panel that has
 * no screw moves has no chance, and stays as it is.
 */
export function chooseWork(panels: Panel[], chanceOf: (panel: Panel, index: number) => number): Panel[] {
  const chances = panels.map((panel, k) => (panel.screws.length ? chanceOf(panel, k) : Number.NaN));
  const sorted = chances.filter((chance) => chance >= 0).sort((a, b) => a - b);
  const limit = sorted.findLast((chance, rank) => chance <= (FALSE_DISCOVERY_RATE * (rank + 1)) / sorted.length) ?? -1;
  return panels.map((panel, k) => {
    if (!panel.screws.length) return panel;
    if (!(chances[k] <= limit)) return leftAlone(panel, "noise");
    return largestMoveUm(panel) < MIN_MOVE_UM ? leftAlone(panel, "small") : { ...panel, onWorkSheet: true };
  });
}

/** The report with no work on its sheet, and with the findings that say why. A screw's words may travel without them. */
export function emptyWorkSheet(
  report: PanelReport,
  reasons: Finding[],
  why = "this result is not to be acted on",
): PanelReport {
  const code = "panels-untrusted";
  const untrusted: Finding = {
    code,
    severity: "doubt",
    scope: "panel",
    numbers: {},
    message: PANEL_MESSAGES[code]({}),
  };
  const all = [
    ...(reasons.some(({ severity }) => severity === "doubt") ? [untrusted] : []),
    ...reasons,
    ...report.findings,
  ];
  const findings = all.filter(({ message }, i) => all.findIndex((other) => other.message === message) === i);
  const panels = report.panels.map((panel) => (panel.screws.length ? leftAlone(panel, "doubt", why) : panel));
  return {
    ...report,
    rmsAfterUm: report.rmsBeforeUm,
    panels,
    findings,
    warnings: findings.map(({ message }) => message),
  };
}

/** A panel's area times its mean square error. A plane's variance over it is a third of that at its corners. */
function squaredError({ resolutionElements }: Panel, errorsUm: number[]): number {
  const meanUm = errorsUm.reduce((sum, um) => sum + um, 0) / errorsUm.length;
  const varianceUm2 = errorsUm.reduce((sum, um) => sum + (um - meanUm) ** 2, 0) / errorsUm.length;
  return resolutionElements * (meanUm ** 2 + varianceUm2 / 3) || 0;
}

/** The RMS after part of the report's work. `madeUm` gives the moves that are made on a panel, if any. */
export function rmsAfterPartUm(report: PanelReport, madeUm: (panel: Panel) => number[] | undefined): number {
  let [whole, removed] = [0, 0];
  for (const panel of report.panels) {
    const wantedUm = panel.screws.map(({ moveUm }) => moveUm);
    const leftUm = madeUm(panel)?.map((um, i) => wantedUm[i] - um) ?? wantedUm;
    if (panel.onWorkSheet) whole += squaredError(panel, wantedUm);
    removed += squaredError(panel, wantedUm) - squaredError(panel, leftUm);
  }
  const gainUm2 = Math.max(0, report.rmsBeforeUm ** 2 - report.rmsAfterUm ** 2);
  return Math.sqrt(report.rmsBeforeUm ** 2 - gainUm2 * Math.min(1, Math.max(0, removed / whole || 0)));
}
