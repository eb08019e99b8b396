import { randomBytes } from "node:crypto";
import { timeOfMove } from "../../core/advice/place-moves.ts";
import type { Move } from "../../core/results/move.ts";
import { perAxis } from "../../core/results/vectors.ts";
import type { Context } from "../shared/context.ts";
import { type AntennaHistory, ascending, type CountedRun } from "../shared/history/antenna-history.ts";
import { updateObject } from "../shared/store/update-object.ts";
import { type FoundHistory, indexOfRun } from "./find-history.ts";
import { RefusalError } from "./problem.ts";
import type { NewMove } from "./schemas/history.ts";

/** Every move is in the antenna's history, which each request for its advice reads. */
const MAX_MOVES = 2000;
/** For a client whose clock runs fast. */
const CLOCK_ERROR_MS = 5 * 60_000;

/** `wanted.madeAt` is in ISO 8601 UTC. */
export async function recordMove({ store, now }: Context, history: FoundHistory, wanted: NewMove): Promise<Move> {
  const { madeAt = null, notes = null } = wanted;
  const recordedAt = now().toISOString();
  if (madeAt !== null && Date.parse(madeAt) > Date.parse(recordedAt) + CLOCK_ERROR_MS) {
    throw new RefusalError(400, `madeAt is ${madeAt}, which is in the future. A time with no zone is read as UTC.`);
  }
  if (history.moves.length >= MAX_MOVES) {
    throw new RefusalError(409, `The antenna has ${MAX_MOVES} moves, which is the limit. Delete some of the oldest.`);
  }
  const before = findRunBefore(history, wanted);
  const move: Move = {
    id: randomBytes(6).toString("hex"),
    moveMm: perAxis((axis) => wanted.moveMm[axis] ?? 0),
    madeAt,
    runId: before?.runId ?? null,
    recordedAt,
    notes,
  };
  const stored = { ...move, dataDigest: before?.digests?.data ?? null };
  await updateObject<AntennaHistory>(store, history.key, async (current) =>
    current && !current.moves.some(({ id }) => id === move.id)
      ? { ...current, moves: [...current.moves, stored].sort(ascending(timeOfMove)) }
      : undefined,
  );
  return move;
}

function findRunBefore(history: FoundHistory, { runId, madeAt }: NewMove): CountedRun | undefined {
  if (runId === undefined) return madeAt === undefined ? history.runs.at(-1) : undefined;
  const run = history.runs[indexOfRun(history, runId)];
  if (!run) throw new RefusalError(422, `Run ${runId} is not in the history of antenna ${history.antenna}.`);
  if (madeAt !== undefined && madeAt < run.earliest) {
    throw new RefusalError(
      422,
      `A move at ${madeAt} cannot follow run ${runId}, which is of ${run.observedTime ?? run.date}.`,
    );
  }
  return run;
}

export async function takeMoveBack({ store }: Context, history: FoundHistory, id: string): Promise<void> {
  if (!history.moves.some((move) => move.id === id)) {
    throw new RefusalError(404, `Antenna ${history.antenna} has no move ${id}. It may have been taken back already.`);
  }
  await updateObject<AntennaHistory>(store, history.key, async (current) =>
    current?.moves.some((move) => move.id === id)
      ? { ...current, moves: current.moves.filter((move) => move.id !== id) }
      : undefined,
  );
}
