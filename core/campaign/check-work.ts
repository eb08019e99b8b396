import { messagesOf, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import type { PanelCheck, ScrewMovesUm, WorkCheck } from "../results/panel-work.ts";
import { opticsOf } from "../telescope/optics.ts";
import { checkPanels } from "./check-panels.ts";
import { combineMaps } from "./combine-maps.ts";
import { countSurfaceTerms, type RunMap } from "./fit-surface.ts";

const IN_ORDER: PanelCheck["status"][] = ["as-planned", "too-small", "not-measured"];

/** Holds the moves that were recorded against those that the maps from before and after them show. */
export function checkWork(screwMovesUm: ScrewMovesUm, earlier: RunMap[], later: RunMap[]): WorkCheck {
  // Gravity must not pass for panel work, so both surfaces are taken at one elevation where the maps allow it.
  const middleDeg = combineMaps(later).surface.elevationDeg;
  const before = combineMaps(earlier, middleDeg ?? undefined);
  const after = combineMaps(later, before.surface.elevationDeg ?? undefined);
  const [beforeDeg, afterDeg] = [before, after].map(({ surface }) => surface.elevationDeg);
  if (!before.reduction.panels || !after.reduction.panels) {
    throw new InputError("The runs before and after the work must both have a dish with a panel layout.");
  }
  const optics = opticsOf(after.surface.dish);
  const panels = checkPanels(optics, screwMovesUm, before.reduction.panels, after.reduction.panels).map((panel) => ({
    ...panel,
    mistake: !IN_ORDER.includes(panel.status),
  }));
  const count = (status: PanelCheck["status"]): number => panels.filter((panel) => panel.status === status).length;
  const mistakes = panels.filter(({ mistake }) => mistake);
  const findings = [
    ...(beforeDeg !== null && afterDeg !== null && countSurfaceTerms([beforeDeg, afterDeg]) > 1
      ? [warning("work-elevations-differ", "panel", { beforeDeg, afterDeg })]
      : []),
    ...(count("wrong-way") > count("as-planned") + 1 ? [warning("work-reversed", "panel", {})] : []),
  ];
  const untold = count("too-small") + count("not-measured");
  const summary = [
    `Of ${Object.keys(screwMovesUm).length} recorded, ${count("as-planned")} moved as planned${untold ? `, and the maps cannot tell for ${untold}` : ""}.`,
    mistakes.length ? `Look at ${mistakes.length} panel${mistakes.length > 1 ? "s" : ""}.` : "No mistake shows.",
    `The surface went from ${before.surface.trueRmsUm.toFixed(1)} to ${after.surface.trueRmsUm.toFixed(1)} µm RMS.`,
  ];
  return {
    rmsBeforeUm: before.surface.trueRmsUm,
    rmsAfterUm: after.surface.trueRmsUm,
    panels: [...mistakes, ...panels.filter(({ mistake }) => !mistake)],
    summary: summary.join(" "),
    warnings: messagesOf(findings),
    findings,
  };
}
