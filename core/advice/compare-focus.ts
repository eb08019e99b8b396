import { doubt, type Finding, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import type { Comparison, MoveCheck, MoveVerdict } from "../results/comparison.ts";
import { AXES, type Axis, perAxis, type Xyz } from "../results/vectors.ts";
import {
  displacementMm,
  type FocusScan,
  MIN_SIGMA_MM,
  positionMm,
  refocusMoveMm,
  SIGN_SETTINGS,
  type SignSetting,
} from "./focus-scan.ts";

/** What is known of the mirror's move from the baseline to the run. */
export interface KnownMove {
  /** The whole move, with any change of refocus. By default, the change in `secondaryPositionMm`. */
  moveMm?: Xyz;
  /** The moves made between the scans, apart from any refocus. They are used where nothing else is known, and checked against stated positions. */
  recordedMm?: Xyz;
}

export type FocusChange = Pick<
  Comparison,
  "focusChangeMm" | "focusChangeUncertaintyMm" | "refocusChangeMm" | "moveCheck" | "findings"
>;

/**
 * The beam is ∫ E(x, y) exp(ik(lx + my)), and the path of an offset is odd in x, odd in y, or even (z).
 *   l → −l gives E(−x, y), which reverses x alone.
 *   m → −m gives E(x, −y), which reverses y alone.
 *   Conjugating gives E*(−x, −y): the path is negated and turned by 180°, which reverses z alone.
 * On an offset dish the path of y is mostly even, as that of z is, so conjugating reverses both.
 */
export function mendingSetting({ isOffset }: FocusScan, axis: Axis): SignSetting {
  return ({ x: "flipAzimuth", y: isOffset ? "conjugate" : "flipElevation", z: "conjugate" } as const)[axis];
}

const MAX_SIGMAS = 3;
/** Of the move along the axis, for the scale of the stage and the optics; and of the whole move, for a tilted stage. */
const SCALE_ERROR = 0.1;
const CROSS_ERROR = 0.02;
export const LIKE_ELEVATION_DEG = 10;
/** A generous rate at which gravity moves the best focus. A miss that it could explain is not called a reversal. */
const GRAVITY_MM_PER_DEG = 0.02;

/** §5.2: how far the scans say that the mirror moved, and whether that is the move that is known. */
export function compareFocus(
  run: FocusScan,
  baseline: FocusScan,
  { sameMask = false, ...known }: KnownMove & { sameMask?: boolean } = {},
): FocusChange {
  const sameRange = run.options.transmitter?.rangeM === baseline.options.transmitter?.rangeM;
  // Under one mask and at one range, the unseen roughness and the range's error shift both fits alike.
  const sigma = sameMask && sameRange ? "repeatabilityMm" : "uncertaintyMm";
  const refocusedMm = perAxis((axis) => refocusMoveMm(run)[axis] - refocusMoveMm(baseline)[axis]);
  const change = {
    focusChangeMm: perAxis((axis) => displacementMm(run)[axis] - displacementMm(baseline)[axis]),
    focusChangeUncertaintyMm: perAxis((axis) => Math.hypot(run[sigma][axis], baseline[sigma][axis])),
    refocusChangeMm: refocusedMm.z,
  };
  const findings = findDifferences(run, baseline);
  const move = chooseKnownMove(run, baseline, known, refocusedMm);
  if (!move) return { ...change, moveCheck: null, findings };

  // Between two ranges the refocus cancels a real change of the wavefront, so only the rest of a move can show reversed.
  const pivotMm = perAxis((axis) => (sameRange ? 0 : refocusedMm[axis]));
  const testedMm = perAxis((axis) => move.knownMoveMm[axis] - pivotMm[axis]);
  const toleranceMm = perAxis((axis) =>
    Math.hypot(
      MAX_SIGMAS * Math.hypot(change.focusChangeUncertaintyMm[axis], MIN_SIGMA_MM),
      SCALE_ERROR * testedMm[axis],
      CROSS_ERROR * Math.hypot(...Object.values(move.knownMoveMm)),
    ),
  );
  const gravityMm = GRAVITY_MM_PER_DEG * Math.abs((run.elevationDeg ?? NaN) - (baseline.elevationDeg ?? NaN)) || 0;
  const verdict = perAxis((axis) =>
    judge(change.focusChangeMm[axis] - pivotMm[axis], testedMm[axis], toleranceMm[axis], gravityMm),
  );
  const faults = (wanted: MoveVerdict, describe: (numbers: AxisChange) => Finding): Finding[] =>
    AXES.filter((axis) => verdict[axis] === wanted).map((axis) =>
      describe({
        axis,
        measuredMm: change.focusChangeMm[axis],
        knownMm: move.knownMoveMm[axis],
        toleranceMm: toleranceMm[axis],
        ...(run.isOffset && { isOffset: true }),
      }),
    );
  const { recordedMm } = known;
  const misrecorded = AXES.flatMap((axis) => {
    if (move.source !== "positions" || !recordedMm) return [];
    const positionsMm = move.knownMoveMm[axis] - refocusedMm[axis];
    const isOff = Math.abs(recordedMm[axis] - positionsMm) > toleranceMm[axis];
    return isOff ? [{ axis, recordedMm: recordedMm[axis], positionsMm }] : [];
  });
  // Scans that agree with their positions do not confirm a record that says something else.
  const shown = { ...verdict };
  for (const { axis } of misrecorded) if (shown[axis] !== "reversed") shown[axis] = "differs";
  return {
    ...change,
    moveCheck: { ...move, toleranceMm, verdict: shown, summary: summarise(shown) },
    findings: [
      ...faults("reversed", (numbers) => {
        const setting = mendingSetting(run, numbers.axis);
        return doubt("sign-reversed", "antenna", { ...numbers, setting, value: `${!run.options[setting]}` });
      }),
      ...faults("differs", (numbers) => warning("move-differs", "antenna", numbers)),
      ...misrecorded.map((numbers) => warning("move-record-differs", "antenna", numbers)),
      ...findings,
    ],
  };
}

type AxisChange = { axis: Axis; measuredMm: number; knownMm: number; toleranceMm: number; isOffset?: boolean };

function chooseKnownMove(
  run: FocusScan,
  baseline: FocusScan,
  { moveMm, recordedMm }: KnownMove,
  refocusedMm: Xyz,
): Pick<MoveCheck, "source" | "knownMoveMm"> | null {
  if (moveMm) {
    if (AXES.every((axis) => Number.isFinite(moveMm[axis]))) return { source: "stated", knownMoveMm: moveMm };
    throw new InputError("The known move needs a number of millimetres for each of x, y and z.");
  }
  const [to, from] = [positionMm(run), positionMm(baseline)];
  if (to && from) return { source: "positions", knownMoveMm: perAxis((axis) => to[axis] - from[axis]) };
  if (!recordedMm) return null;
  return { source: "recorded", knownMoveMm: perAxis((axis) => recordedMm[axis] + refocusedMm[axis]) };
}

function judge(measuredMm: number, knownMm: number, toleranceMm: number, gravityMm: number): MoveVerdict {
  const fitsReversed = Math.abs(measuredMm + knownMm) <= Math.max(toleranceMm, Math.abs(knownMm) / 2);
  if (Math.abs(measuredMm - knownMm) <= toleranceMm) {
    return Math.abs(knownMm) > toleranceMm && !fitsReversed ? "confirmed" : "consistent";
  }
  // A change that is itself within the noise shows a mirror that did not move, and no sign.
  const showsSign = Math.abs(measuredMm) > toleranceMm && Math.abs(measuredMm - knownMm) > gravityMm;
  return fitsReversed && showsSign ? "reversed" : "differs";
}

function summarise(verdict: MoveCheck["verdict"]): string {
  const list = (wanted: MoveVerdict): string =>
    AXES.filter((axis) => verdict[axis] === wanted)
      .join(", ")
      .replace(/, (.)$/, " and $1");
  const sentences = [
    list("reversed") && `The sign is reversed in ${list("reversed")}.`,
    list("differs") && `The change differs from the known move in ${list("differs")}.`,
    list("confirmed") && `The move is confirmed in ${list("confirmed")}, in size and sign.`,
    list("consistent") && `The change agrees in ${list("consistent")}, where the move is too small to test the sign.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Whatever else changes the measured focus. */
function findDifferences(run: FocusScan, baseline: FocusScan): Finding[] {
  const [runDeg, baselineDeg] = [run.elevationDeg, baseline.elevationDeg];
  const [runMm, baselineMm] = [refocusMoveMm(run).z, refocusMoveMm(baseline).z];
  const offsetChangeMm = run.secondaryOffsetMm.z - baseline.secondaryOffsetMm.z;
  const settings = SIGN_SETTINGS.filter((setting) => !run.options[setting] !== !baseline.options[setting]);
  return [
    settings.length > 0 && warning("signs-set-differently", "antenna", { settings }),
    runMm !== baselineMm && warning("refocus-differs", "antenna", { baselineMm, runMm, offsetChangeMm }),
    runDeg !== null &&
      baselineDeg !== null &&
      Math.abs(runDeg - baselineDeg) > LIKE_ELEVATION_DEG &&
      warning("elevations-differ", "antenna", { baselineDeg, runDeg }),
  ].filter((finding) => finding !== false);
}
