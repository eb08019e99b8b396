import type { OpenAPIHono } from "@hono/zod-openapi";
import type * as z from "zod";
import { toMoveMm } from "../../../core/advice/actuator-moves.ts";
import { type Move, moveSchema } from "../../../core/results/move.ts";
import { AXES, perAxis } from "../../../core/results/vectors.ts";
import type { OpenHistory } from "../../shared/history/open-history.ts";
import type { ApiContext } from "../context.ts";
import { RefusalError } from "../problem.ts";
import { questionMove } from "../question-work.ts";
import { newMoveSchema } from "../schemas/history.ts";
import { addWorkRoutes } from "./work.ts";

/** A move is stated in the dish's axes or in the site's actuators, and is always kept in the first. */
function readMove(
  { moveMm, actuatorMove }: z.infer<typeof newMoveSchema>,
  { actuators }: OpenHistory,
): Pick<Move, "moveMm" | "actuatorMove"> {
  if (moveMm && !actuatorMove) return { moveMm: perAxis((axis) => moveMm[axis] ?? 0), actuatorMove };
  if (!actuatorMove) throw new RefusalError(400, "moveMm is missing. Give it, or actuatorMove.");
  if (moveMm) throw new RefusalError(400, "Give moveMm or actuatorMove, and not both.");
  const converted = toMoveMm(actuators, actuatorMove);
  const names = actuators && AXES.map((axis) => actuators[axis].name);
  const unmoved = Object.fromEntries(names?.map((name) => [name, 0]) ?? []);
  if (converted) return { moveMm: converted, actuatorMove: { ...unmoved, ...actuatorMove } };
  const cause = names
    ? `this dish's actuators are ${names.join(", ")}`
    : "the latest run describes no actuators, so give moveMm";
  throw new RefusalError(422, `actuatorMove does not fit the antenna: ${cause}.`);
}

export function addMoveRoutes(app: OpenAPIHono, context: ApiContext): void {
  addWorkRoutes(app, context, {
    kind: "moves",
    tags: ["Comparing and tracking"],
    names: { one: "Move", many: "Moves", parameter: "move" },
    noun: "a move",
    record: {
      summary: "Record a move of the secondary or feed",
      description:
        "The antenna's latest recommendation is then what is left to do. Leave out any refocus for a transmitter. A move that looks like a duplicate, or is very large, gets a 409 with a `question`. One with a new Idempotency-Key is no duplicate, unless `confirm=false` asks for the test.",
    },
    schema: moveSchema,
    body: newMoveSchema,
    readDone: readMove,
    question: questionMove,
  });
}
