import { areAlike, leadsAway } from "../../core/advice/follow-up.ts";
import type { Move } from "../../core/results/move.ts";
import { AXES, lengthOf, perAxis, type Xyz } from "../../core/results/vectors.ts";
import { signed } from "../../render/format.ts";
import type { OpenHistory } from "../shared/history/open-history.ts";
import { QuestionError } from "./problem.ts";

/** Beyond the travel of most stages. A larger move is likely to be in µm, unless the scan asked for one like it. */
const MAX_MOVE_MM = 50;

const inWords = (moveMm: Xyz): string => AXES.map((axis) => `${axis} ${signed(moveMm[axis], 2)}`).join(", ");

/** Asks about a move that is probably a mistake. Equal steps toward the focus are not, nor is a move known to be new. */
export function questionMove(move: Move, { scans, moves }: OpenHistory, isNew = false): void {
  const index = moves.indexOf(move);
  const next = scans.findIndex(({ movesBefore }) => movesBefore > index);
  const scan = next === 0 ? undefined : scans.at(next < 0 ? -1 : next - 1);
  const offsetMm = scan?.secondaryOffsetMm ?? perAxis(() => 0);
  const sizeMm = lengthOf(move.moveMm);
  if (sizeMm > Math.max(MAX_MOVE_MM, 2 * lengthOf(offsetMm))) {
    const size = `This move is ${Number(sizeMm.toPrecision(3))} mm, which is very large.`;
    throw new QuestionError("size", `${size} Is it in millimetres, and not in µm?`);
  }

  const others = moves.slice(scan?.movesBefore ?? 0, scans[next]?.movesBefore).filter((other) => other !== move);
  const twin = others.find((other) => areAlike(move, other));
  if (twin && scan && !isNew && leadsAway(offsetMm, [move], others)) {
    const when = `${twin.recordedAt.slice(0, 16).replace("T", " ")} UTC`;
    const known = `A move of ${inWords(twin.moveMm)} mm was recorded at ${when}, with no scan between the two.`;
    throw new QuestionError("duplicate", `${known} Was the mirror really moved twice?`);
  }
}
