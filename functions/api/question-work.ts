import { areAlike, leadsAway } from "../../core/advice/follow-up.ts";
import type { Adjustment, Move } from "../../core/results/move.ts";
import { AXES, lengthOf, perAxis, type Xyz } from "../../core/results/vectors.ts";
import { signed } from "../../render/format.ts";
import type { CountedRun, OpenHistory } from "../shared/history/open-history.ts";
import { QuestionError } from "./problem.ts";

/** Beyond the travel of most stages. A larger move is likely to be in µm, unless the scan asked for one like it. */
const MAX_MOVE_MM = 50;

const inWords = (moveMm: Xyz): string => AXES.map((axis) => `${axis} ${signed(moveMm[axis], 2)}`).join(", ");

/** The scan before some work, and the other work of its kind up to the next scan. */
function between<Kind>(
  scans: CountedRun[],
  all: Kind[],
  work: Kind,
  count: "movesBefore" | "adjustmentsBefore",
): { scan?: CountedRun; others: Kind[] } {
  const index = all.indexOf(work);
  const [scan, next] = [scans.findLast((each) => each[count] <= index), scans.find((each) => each[count] > index)];
  return { scan, others: all.slice(scan?.[count], next?.[count]).filter((other) => other !== work) };
}

/** Asks about a move that is probably a mistake. Equal steps toward the focus are not, nor is a move known to be new. */
export function questionMove(move: Move, { scans, moves }: OpenHistory, isNew = false): void {
  const { scan, others } = between(scans, moves, move, "movesBefore");
  const offsetMm = scan?.secondaryOffsetMm ?? perAxis(() => 0);
  const sizeMm = lengthOf(move.moveMm);
  if (sizeMm > Math.max(MAX_MOVE_MM, 2 * lengthOf(offsetMm))) {
    const size = `This move is ${Number(sizeMm.toPrecision(3))} mm, which is very large.`;
    throw new QuestionError("size", `${size} Is it in millimetres, and not in µm?`);
  }

  const twin = others.find((other) => areAlike(move, other));
  if (twin && scan && !isNew && leadsAway(offsetMm, [move], others)) {
    const when = `${twin.recordedAt.slice(0, 16).replace("T", " ")} UTC`;
    const known = `A move of ${inWords(twin.moveMm)} mm was recorded at ${when}, with no scan between the two.`;
    throw new QuestionError("duplicate", `${known} Was the mirror really moved twice?`);
  }
}

/** Two people may record one sheet, and its moves would then count twice. */
export function questionPanelWork(work: Adjustment, { scans, adjustments }: OpenHistory): void {
  const { others } = between(scans, adjustments, work, "adjustmentsBefore");
  const twice = Object.keys(work.screwMovesUm).filter((name) =>
    others.some((other) => Object.hasOwn(other.screwMovesUm, name)),
  );
  if (twice.length === 0) return;
  const which = twice.length > 1 ? `panel ${twice[0]} and ${twice.length - 1} more` : `panel ${twice[0]}`;
  const known = `Work on ${which} is recorded already, with no scan between the two.`;
  throw new QuestionError("duplicate", `${known} Was it really done twice?`);
}
