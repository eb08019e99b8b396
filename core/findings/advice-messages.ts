type Axis = "x" | "y" | "z";
type Move = Record<"xMm" | "yMm" | "zMm", number>;
type Change = { axis: Axis; measuredMm: number; knownMm: number; toleranceMm: number };

function signed(mm: number): string {
  const size = Math.abs(mm).toFixed(2);
  return `${Number(size) === 0 ? "" : mm < 0 ? "−" : "+"}${size} mm`;
}

const move = ({ xMm, yMm, zMm }: Move): string => `x ${signed(xMm)}, y ${signed(yMm)}, z ${signed(zMm)}`;
const degrees = (deg: number): string => `${Number(deg.toFixed(1))}°`;
const runs = (count: number): string => (count === 1 ? "1 run" : `${count} runs`);
const span = (minDeg: number, maxDeg: number): string =>
  degrees(minDeg) === degrees(maxDeg) ? degrees(minDeg) : `${degrees(minDeg)} to ${degrees(maxDeg)}`;

const REVERSED: Record<Axis, { what: string; positive: string }> = {
  x: { what: "azimuth offsets", positive: "to the right, seen from the front" },
  y: { what: "elevation offsets", positive: "up, with the dish at the horizon" },
  z: { what: "phases", positive: "away from the primary" },
};

/** The words for each finding about comparisons, histories and trends, by its code. */
export const ADVICE_MESSAGES = {
  "best-position-without-refocus": ({ refocusMm }: { refocusMm: number }): string =>
    `The best position is for a distant source. The refocus for the transmitter, ${signed(refocusMm)}, is taken to be part of secondaryPositionMm, and has been subtracted.`,
  "moved-since-scan": (moved: Move): string =>
    `A move was recorded after this scan (${move(moved)}), so the advice is what is left to do. Scan again to confirm it.`,
  "advice-already-followed": (moved: Move): string =>
    `A move was recorded after this scan (${move(moved)}). Do not make it again: this advice is from before it.`,
  "scan-superseded": ({ runId }: { runId: string }): string =>
    `The antenna has a later scan, run ${runId}. Follow that one's advice.`,
  "scan-shows-no-move": ({ runId, ...moved }: Move & { runId: string }): string =>
    `Run ${runId} does not show the recorded move (${move(moved)}), and its time leaves the order open, so it is taken to be from before the move. If it is from after, the mirror did not move: take the move back. A time of day in the run's observedAt and the move's madeAt settles it.`,
  "move-order-unknown": ({ runId, taken, ...moved }: Move & { runId: string; taken: string }): string =>
    `It is not known whether run ${runId} was observed before a recorded move (${move(moved)}). It was uploaded ${taken} the move was recorded, and is taken to be from ${taken} it. A time of day in the run's observedAt and the move's madeAt settles it.`,
  "scan-shows-move": ({ runId, ...moved }: Move & { runId: string }): string =>
    `Run ${runId} shows a move that was recorded later (${move(moved)}), so it is taken to be from after the move. A time of day in the run's observedAt and the move's madeAt settles it.`,
  "antenna-failed": ({ antenna, error }: { antenna: number | string; error: string }): string =>
    `Antenna ${antenna} failed: ${error}`,
  "antenna-lost-window": (lost: { antenna: number | string; window: number; reason: string | null }): string =>
    `Antenna ${lost.antenna} lost window ${lost.window}: ${lost.reason}`,
  "observed-after-upload": ({ observedAt }: { observedAt: string }): string =>
    `The observing date, ${observedAt}, is in the future, so newer runs will not replace this one as the latest. Correct the run's observedAt.`,
  "run-is-copy": ({ runId }: { runId: string }): string =>
    `These files were uploaded before, as run ${runId}. Only that run counts in a history, so correct or reduce that one again, or delete it.`,

  "sign-reversed": ({
    axis,
    measuredMm,
    knownMm,
    setting,
    value,
  }: Change & { setting: string; value: string }): string =>
    `The sign of ${axis} is reversed: the mirror was moved by ${signed(knownMm)}, but the scans show ${signed(measuredMm)}. Check that the move was made as stated (+${axis} is ${REVERSED[axis].positive}). If so, the files' ${REVERSED[axis].what} have the other sign: set "${setting}": ${value} and reduce both runs again. Follow no advice from them until then.`,
  "sign-reversed-earlier": ({
    axis,
    runId,
    setting,
    value,
  }: {
    axis: Axis;
    runId: string;
    setting: string;
    value: string;
  }): string =>
    `Run ${runId} showed a known move with the sign of ${axis} reversed, and no move has tested ${axis} since. Set "${setting}": ${value} and reduce the runs again, or correct that move's record. If the files' sign has been mended, confirm it with a known move in ${axis}.`,
  "move-differs": ({ axis, measuredMm, knownMm, toleranceMm }: Change): string =>
    `In ${axis} the scans show a change of ${signed(measuredMm)}, but the known move is ${signed(knownMm)}; they should agree within ${toleranceMm.toFixed(2)} mm. Check that the mirror moved as stated, and that no other move was made.`,
  "elevations-differ": ({ baselineDeg, runDeg }: { baselineDeg: number; runDeg: number }): string =>
    `The scans were made at elevations of ${degrees(baselineDeg)} and ${degrees(runDeg)}. Gravity moves the best focus, so part of the change may not be a move of the mirror.`,
  "refocus-differs": (refocus: { baselineMm: number; runMm: number; offsetChangeMm: number }): string =>
    `refocusMm is ${refocus.baselineMm} in the baseline and ${refocus.runMm} in the run. Each offset is measured from its own refocus, so the offset in z changed by ${signed(refocus.offsetChangeMm)}, while the mirror moved by ${signed(refocus.offsetChangeMm + refocus.runMm - refocus.baselineMm)}.`,
  "signs-set-differently": ({ settings }: { settings: string[] }): string =>
    `The two results differ in ${settings.join(" and ")}. Unless their files do too, reduce both with the same signs.`,
  "antennas-differ": ({ run, baseline }: Record<"run" | "baseline", number | string>): string =>
    `These are different antennas, ${run} and ${baseline}.`,
  "compared-untrusted": ({ which }: { which: "run" | "baseline" }): string =>
    `The ${which}'s data are too poor to trust.`,
  "resolutions-differ": ({ resolutionM }: { resolutionM: number }): string =>
    `The finer map is smoothed to the coarser one's resolution, ${resolutionM.toFixed(2)} m.`,

  "elevation-extrapolated": (at: { elevationDeg: number; minDeg: number; maxDeg: number }): string =>
    `${degrees(at.elevationDeg)} is an extrapolation: the runs were made at ${span(at.minDeg, at.maxDeg)}. The error there may be larger than the uncertainty.`,
  "elevation-unknown": (_: Record<string, never>): string =>
    "No run has an elevation, so this is the runs' mean, and may not hold at another elevation. Give each run its elevationDeg.",
  "elevation-terms-left-out": (fit: { terms: number; minDeg: number; maxDeg: number }): string =>
    `Runs at ${span(fit.minDeg, fit.maxDeg)} bear only ${fit.terms === 1 ? "a constant" : "a constant and one term"}. Sine and cosine need three elevations that span 25° or more.`,
  "elevation-runs-left-out": ({ runIds, lacking }: { runIds: string[]; lacking: string }): string =>
    `The fit leaves out ${runs(runIds.length)} with no ${lacking}: ${runIds.slice(0, 5).join(", ")}${runIds.length > 5 ? " and others" : ""}.`,
  "elevation-without-positions": (_: Record<string, never>): string =>
    "No run has secondaryPositionMm, so there is no best position. The fit is of the correction, and assumes that the mirror made the recorded moves and no others.",
  "elevation-fit-disagrees": (fit: {
    axis: Axis;
    chiSquared: number;
    degreesOfFreedom: number;
    runId: string;
    residualMm: number;
  }): string =>
    `In ${fit.axis} the runs disagree with the model: χ² is ${fit.chiSquared.toFixed(0)} where ${fit.degreesOfFreedom} is expected, and run ${fit.runId} is furthest off, by ${signed(fit.residualMm)}. The uncertainty is widened to match. Look for a wrong position or elevation, an unrecorded move, or a change in the dish or its temperature.`,
};
