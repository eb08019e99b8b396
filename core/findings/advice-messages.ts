type Axis = "x" | "y" | "z";
type Move = Record<"xMm" | "yMm" | "zMm", number>;
type Change = { axis: Axis; measuredMm: number; knownMm: number; toleranceMm: number; isOffset?: boolean };

function signed(mm: number): string {
  const size = Math.abs(mm).toFixed(2);
  return `${Number(size) === 0 ? "" : mm < 0 ? "−" : "+"}${size} mm`;
}

const move = ({ xMm, yMm, zMm }: Move): string => `x ${signed(xMm)}, y ${signed(yMm)}, z ${signed(zMm)}`;
const degrees = (deg: number): string => `${Number(deg.toFixed(1))}°`;
const runs = (count: number): string => (count === 1 ? "1 run" : `${count} runs`);
const span = (minDeg: number, maxDeg: number): string =>
  degrees(minDeg) === degrees(maxDeg) ? degrees(minDeg) : `${degrees(minDeg)} to ${degrees(maxDeg)}`;

const POSITIVE: Record<Axis, string> = {
  x: "to the right, seen from the front",
  y: "up, with the dish at the horizon",
  z: "away from the primary",
};
const REVERSED: Record<string, string> = {
  flipAzimuth: "azimuth offsets",
  flipElevation: "elevation offsets",
  conjugate: "phases",
};

/** A map that is upside down is fitted with the wrong half of the paraboloid, which changes sizes as well as signs. */
const onOffsetDish = ({ isOffset }: Change): string =>
  isOffset
    ? " On an offset dish, mend one sign at a time and compare again: conjugate if y or z is reversed, or else flipElevation if the change has the wrong size, and only then flipAzimuth."
    : "";

type Refocus = { refocusMm: number; refocusYMm?: number };

const refocusInWords = ({ refocusMm, refocusYMm }: Refocus): string =>
  `${refocusYMm ? `${signed(refocusYMm)} in y and ` : ""}${signed(refocusMm)} in z`;

/** The words for each finding about comparisons, histories and trends, by its code. */
export const ADVICE_MESSAGES = {
  "move-without-refocus": (refocus: Refocus): string =>
    `For this scan the mirror was refocused on the transmitter by ${refocusInWords(refocus)}. The move does not include that: for the sky, take the refocus off as well.`,
  "best-position-without-refocus": (refocus: Refocus): string =>
    `The best position is for a distant source. The refocus for the transmitter, ${refocusInWords(refocus)}, is taken to be part of secondaryPositionMm, and has been subtracted.`,
  "position-unused": (_: Record<string, never>): string =>
    "secondaryPositionMm is not used, and there is no best position: three lengths cannot place a mirror that tilts. Record its moves instead.",
  "moved-since-scan": (moved: Move): string =>
    `A move was recorded after this scan (${move(moved)}), so the advice is what is left to do. Scan again to confirm it.`,
  "advice-already-followed": (moved: Move): string =>
    `A move was recorded after this scan (${move(moved)}). Do not make it again: this advice is from before it.`,
  "scan-superseded": ({ later, ownDeg, laterDeg }: { later: string; ownDeg?: number; laterDeg?: number }): string =>
    ownDeg === undefined || laterDeg === undefined
      ? `The antenna has a later scan, ${later}. Follow that one's advice.`
      : `The antenna has a later scan, ${later}, made at ${degrees(laterDeg)} and not ${degrees(ownDeg)}. Gravity moves the focus and the panels, so take the focus and the work sheet from all of its scans, at the elevation that you want.`,
  "revision-failed": ({ revision }: { revision: number }): string =>
    `The run's newest revision failed, so this is the result of revision ${revision}.`,
  "panels-adjusted-since": ({ at }: { at: string }): string =>
    `Work on the panels was recorded after this scan, on ${at.slice(0, 10)}. Do not make its screw moves again: scan first.`,
  "mirror-moved-since": (moved: Move): string =>
    `The secondary was moved after this scan (${move(moved)}). The work sheet's focus correction is from before that, so only the rest of it is still to be made.`,
  "scan-dated-twice": ({ runId, otherRunId }: Record<"runId" | "otherRunId", string>): string =>
    `Run ${runId} has the samples of run ${otherRunId} under another date, with a recorded move between the two. Delete the one whose date is wrong.`,
  "move-order-unknown": ({ runId, ...moved }: Move & { runId: string }): string =>
    `Run ${runId} has no time of day, and is taken to be from after a recorded move (${move(moved)}). If it is from before, give the run its time.`,
  "scan-order-unknown": ({ runId, otherRunId }: Record<"runId" | "otherRunId", string>): string =>
    `Run ${runId} has no date, and is taken to be later than run ${otherRunId}, which was uploaded after it. If it is earlier, give it its date.`,
  "scan-shows-move": (shown: Move & { runId: string; baselineRunId: string | null }): string =>
    `Run ${shown.runId} already shows the move that is recorded after it (${move(shown)}). If the move came first, ${shown.baselineRunId ? `edit it to follow run ${shown.baselineRunId}` : "give it its time"}. If it was made twice, record the first one too.`,
  "move-repeated": (moved: Move): string =>
    `Two like moves (${move(moved)}) are recorded in a row, and both count. If the mirror was moved only once, take one back.`,
  "moves-lost": ({ at }: { at: string }): string =>
    `The antenna's damaged history was rebuilt on ${at.slice(0, 10)} without its recorded moves, so the mirror may have moved since this scan. Scan again.`,
  "store-damaged": ({ text }: { text: string }): string => text,
  "antenna-failed": ({ antenna, error }: { antenna: number | string; error: string }): string =>
    `Antenna ${antenna} failed: ${error}`,
  "antenna-lost-window": (lost: { antenna: number | string; window: number; reason: string | null }): string =>
    `Antenna ${lost.antenna} lost window ${lost.window}: ${lost.reason}`,
  "observed-after-upload": ({ observedAt }: { observedAt: string }): string =>
    `The observing date, ${observedAt}, is in the future, so newer runs will not replace this one as the latest. Correct the run's observedAt.`,
  "run-is-copy": ({ runId }: { runId: string }): string =>
    `These files were uploaded before, as run ${runId}. Only that run counts in a history, so correct or reduce that one again, or delete it.`,

  "sign-reversed": (n: Change & { setting: string; value: string }): string =>
    `The sign of ${n.axis} is reversed: the mirror was moved by ${signed(n.knownMm)}, but the scans show ${signed(n.measuredMm)}. Check that the move was made as stated (+${n.axis} is ${POSITIVE[n.axis]}). If so, the files' ${REVERSED[n.setting]} have the other sign: set "${n.setting}": ${n.value} and reduce both runs again. Follow no advice from them until then.${onOffsetDish(n)}`,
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
    `The sign of ${axis} is reversed in this result: the known move before run ${runId} shows it. Set "${setting}": ${value} and reduce this run again, or correct that move's record. If these files have another sign, confirm it with a known move in ${axis}.`,
  "move-differs": (n: Change): string =>
    `In ${n.axis} the scans show a change of ${signed(n.measuredMm)}, but the known move is ${signed(n.knownMm)}; they should agree within ${n.toleranceMm.toFixed(2)} mm. The scan counts: check that the mirror moved as stated and that no other move was made, and correct the record.${onOffsetDish(n)}`,
  "move-record-differs": ({ axis, ...mm }: { axis: Axis; recordedMm: number; positionsMm: number }): string =>
    `In ${axis} the recorded move is ${signed(mm.recordedMm)}, but the scans' stated positions changed by ${signed(mm.positionsMm)}. The scan counts: correct the move's record, or the positions.`,
  "elevations-differ": ({ baselineDeg, runDeg }: { baselineDeg: number; runDeg: number }): string =>
    `The scans were made at elevations of ${degrees(baselineDeg)} and ${degrees(runDeg)}. Gravity moves the best focus, so part of the change may not be a move of the mirror.`,
  "refocus-differs": (refocus: { baselineMm: number; runMm: number; offsetChangeMm: number }): string =>
    `refocusMm is ${refocus.baselineMm} in the baseline and ${refocus.runMm} in the run. Each offset is measured from its own refocus, so the offset in z changed by ${signed(refocus.offsetChangeMm)}, while the mirror moved by ${signed(refocus.offsetChangeMm + refocus.runMm - refocus.baselineMm)}.`,
  "signs-set-differently": ({ settings }: { settings: string[] }): string =>
    `The two results differ in ${settings.join(" and ")}. Unless their files do too, reduce both with the same signs.`,
  "antennas-differ": ({ run, baseline }: Record<"run" | "baseline", number | string>): string =>
    `These are different antennas, ${run} and ${baseline}.`,
  "compared-untrusted": ({ which, why }: { which: "run" | "baseline"; why: string }): string =>
    `The ${which} is not trusted. ${why}`,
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
