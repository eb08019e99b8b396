import { chiSquareTail } from "../../../../core/numerics/chi-square.ts";
import type { Panel, PanelReport } from "../../../../core/results/panel-report.ts";
import type { AntennaReduction } from "../../../../core/results/reduction.ts";
import { chooseWork, emptyWorkSheet, rmsAfterPartUm } from "../../../../core/results/work-sheet.ts";
import { NEAR_FIELD_OUTDATED } from "./from-format-1.ts";
import type { Migration } from "./migration.ts";

/** Earlier releases gave moves for every panel, and left each view to choose among them. */
export const workSheet: Migration = {
  maps: ({ panels, ...rest }: Pick<AntennaReduction, "panels">) => ({
    ...rest,
    panels: panels && withWorkSheet(panels),
  }),
};

/** The screws' covariance was not stored. Bonferroni's bound on the most telling of them holds whatever it was. */
function chanceOf({ screws }: Panel): number {
  const chances = screws.map(({ moveUm, uncertaintyUm }) => chiSquareTail((moveUm / uncertaintyUm) ** 2 || 0, 1));
  return screws.length * Math.min(...chances);
}

function withWorkSheet(report: PanelReport): PanelReport {
  const all = report.panels.map(
    (panel): Panel =>
      panel.screws.length
        ? { ...panel, onWorkSheet: true }
        : { ...panel, onWorkSheet: false, leftBecause: panel.ambiguous ? "ambiguous" : "unresolved" },
  );
  const panels = chooseWork(all, chanceOf);
  const listed = new Set(panels.filter(({ onWorkSheet }) => onWorkSheet).map(({ name }) => name));
  const rmsAfterUm = rmsAfterPartUm({ ...report, panels: all }, ({ name, screws }) =>
    listed.has(name) ? screws.map(({ moveUm }) => moveUm) : undefined,
  );
  return { ...report, panels, rmsAfterUm };
}

/** Panels are stored apart from their result, which alone held the doubts in format 1. */
export function withResultDoubts(reduction: AntennaReduction): AntennaReduction {
  const { result, panels } = reduction;
  const doubts = result.findings.filter(({ severity }) => severity === "doubt");
  if (!panels || !doubts.length || panels.panels.some(({ leftBecause }) => leftBecause === "doubt")) return reduction;
  const isOutdated = doubts.some(({ code }) => code === NEAR_FIELD_OUTDATED);
  return {
    ...reduction,
    panels: emptyWorkSheet(panels, doubts, isOutdated ? "reduce the run again first" : undefined),
  };
}
