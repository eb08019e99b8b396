import { axisMove } from "../../core/advice/actuator-moves.ts";
import { AXES } from "../../core/results/vectors.ts";
import { counted, fixed, gain, millimetres, plain, signed } from "../../render/format.ts";
import { isOnlyMapDoubted, MAP_DOUBTED, VERDICT_WORDS } from "../../render/tables/verdict.ts";
import { listAntennas } from "../choose-antennas.ts";
import type { DoneAntenna, RunReport } from "../reduce/run-report.ts";
import { adviceOf, adviceWarnings } from "./antenna-text.ts";
import { AXES_NOTE, indented, table } from "./layout.ts";

function actionCell(antenna: DoneAntenna): string {
  const focus = adviceOf(antenna);
  const verdict = antenna.verdict.action;
  const which = AXES.filter((axis) => verdict !== "leave" && focus.action[axis] === verdict);
  const action = `${VERDICT_WORDS[verdict]} ${which.map((axis) => axisMove(focus, axis).label).join(", ")}`.trim();
  return isOnlyMapDoubted(antenna.verdict) ? `${action}. ${MAP_DOUBTED}` : action;
}

/** A warning that several antennas share is given once. */
function warningsText(done: DoneAntenna[]): string[] {
  const warned = new Map<string, DoneAntenna[]>();
  for (const antenna of done) {
    for (const warning of new Set([...adviceWarnings(antenna), ...antenna.warnings])) {
      warned.set(warning, [...(warned.get(warning) ?? []), antenna]);
    }
  }
  return [...warned].flatMap(([warning, antennas]) => indented(`Warning for ${listAntennas(antennas)}: ${warning}`));
}

/** One table for many antennas, as blocks of lines. `details` says that each is printed in full below it. */
export function arrayText(antennas: RunReport["antennas"], details: boolean): string[][] {
  const done = antennas.filter((antenna) => antenna.status === "done");
  const positioned = done.some((antenna) => adviceOf(antenna).bestPositionMm);
  const hasActuators = done.some((antenna) => adviceOf(antenna).actuators);
  const heading = [
    ...["Antenna", "Action", ...AXES.map((axis) => `Move ${axis}${hasActuators ? "" : " (mm)"}`), "Gain", "RMS (µm)"],
    ...(positioned ? ["Best position (mm)", "At el. (°)"] : []),
  ];
  const rows = antennas.map((antenna) => {
    if (antenna.status === "failed") return [`${antenna.antenna}`, "Failed", ...heading.slice(2).map(() => "")];
    const focus = adviceOf(antenna);
    const { totalGainPercent, bestPositionMm: best, trusted } = focus;
    return [
      `${antenna.antenna}`,
      actionCell(antenna),
      ...AXES.map((axis) => axisMove(focus, axis)).map(({ label, correction, uncertainty, unit }) =>
        hasActuators
          ? `${label} ${millimetres(correction, uncertainty)} ${unit}`
          : millimetres(correction, uncertainty),
      ),
      trusted ? gain(totalGainPercent) : "",
      fixed(antenna.surfaceRmsUm.final, 1),
      ...(positioned
        ? [best ? AXES.map((axis) => signed(best[axis], 2)).join(", ") : "", fixed(antenna.elevationDeg, 1)]
        : []),
    ];
  });
  const toAdjust = done.filter((antenna) => antenna.verdict.action === "adjust").length;
  const notes = [
    `  ${AXES_NOTE}`,
    `  The gain is at ${plain(done[0].focus.scienceFrequencyGHz)} GHz, and the RMS is the surface's once in focus.`,
    ...(details ? [] : ["  --antenna or --details prints more."]),
  ];
  return [
    [`${counted(antennas.length, "antenna")}, ${toAdjust} to adjust`],
    [...table(`ll${"r".repeat(heading.length - 2)}`, [heading, ...rows]), ...notes],
    details ? [] : warningsText(done),
  ];
}
