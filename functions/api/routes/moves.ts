import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { toMoveMm } from "../../../core/advice/actuator-moves.ts";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import type { ActuatorMove } from "../../../core/results/focus-recommendation.ts";
import { type Move, moveSchema } from "../../../core/results/move.ts";
import { AXES, perAxis, type Xyz } from "../../../core/results/vectors.ts";
import type { OpenHistory } from "../../shared/history/open-history.ts";
import type { ApiContext } from "../context.ts";
import { findHistory } from "../find-history.ts";
import { RefusalError } from "../problem.ts";
import { questionMove } from "../question-move.ts";
import { readJson } from "../read-body.ts";
import { editWork, recordWork, takeWorkBack } from "../record-work.ts";
import { moveEditsSchema, newMoveSchema } from "../schemas/history.ts";
import { antennaQuery, confirm, historyParams, idempotent, json, jsonBody, problems, read } from "./parts.ts";

const tags = ["Comparing and tracking"];
const path = "/v1/antennas/{antenna}/moves";
const moveParams = historyParams.extend({ move: z.string().max(64) });
const query = antennaQuery.extend({ confirm });

/** A move is stated in the dish's axes or in the site's actuators, and is always kept in the first. */
function readMove(
  { moveMm, actuatorMove }: { moveMm?: Partial<Xyz>; actuatorMove?: ActuatorMove },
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
  const { store } = context;
  app.openapi(
    {
      method: "post",
      path,
      operationId: "recordMove",
      tags,
      summary: "Record a move of the secondary or feed",
      description:
        "The antenna's latest recommendation is then what is left to do. Leave out any refocus for a transmitter. A move that looks like a duplicate, or is very large, gets a 409 with a `question`. One with a new Idempotency-Key is no duplicate, unless `confirm=false` asks for the test.",
      request: { params: historyParams, query, headers: idempotent, body: jsonBody(newMoveSchema) },
      responses: { 201: json("The move", moveSchema), ...problems(404, 409, 413, 422, 503, 507) },
    },
    async (c) => {
      const { telescope, confirm } = c.req.valid("query");
      const stated = await readJson(c.req.raw, (value) => checkSchema(newMoveSchema, { value }));
      const history = await findHistory(store, c.req.valid("param").antenna, telescope);
      const idempotencyKey = c.req.valid("header")["idempotency-key"];
      // A script has nobody to ask, and says with a new key that its move is new.
      const isNew = idempotencyKey !== undefined && confirm === undefined;
      const check = confirm ? undefined : (move: Move, then: OpenHistory): void => questionMove(move, then, isNew);
      const move = { ...stated, ...readMove(stated, history) };
      return c.json(await recordWork(context, history, "moves", move, { idempotencyKey, check }), 201);
    },
  );

  app.openapi(
    {
      method: "get",
      path,
      operationId: "listMoves",
      tags,
      summary: "List an antenna's recorded moves",
      request: { params: historyParams, query: antennaQuery },
      responses: read(json("Oldest first", z.object({ moves: z.array(moveSchema) })), 404),
    },
    async (c) => {
      const { moves } = await findHistory(store, c.req.valid("param").antenna, c.req.valid("query").telescope);
      return c.json({ moves });
    },
  );

  app.openapi(
    {
      method: "patch",
      path: `${path}/{move}`,
      operationId: "editMove",
      tags,
      summary: "Correct a recorded move",
      description: "It keeps its place on the timeline, unless `madeAt` or `runId` gives it another.",
      request: { params: moveParams, query, body: jsonBody(moveEditsSchema) },
      responses: { 200: json("The move", moveSchema), ...problems(404, 409, 413, 422, 503, 507) },
    },
    async (c) => {
      const { antenna, move } = c.req.valid("param");
      const { telescope, confirm } = c.req.valid("query");
      const stated = await readJson(c.req.raw, (value) => checkSchema(moveEditsSchema, { value }));
      const history = await findHistory(store, antenna, telescope);
      const { moveMm, actuatorMove, ...rest } = stated;
      const edits = moveMm || actuatorMove ? { ...rest, ...readMove(stated, history) } : rest;
      const check = confirm || edits === rest ? undefined : questionMove;
      return c.json(await editWork(context, history, "moves", move, edits, { check }), 200);
    },
  );

  app.openapi(
    {
      method: "delete",
      path: `${path}/{move}`,
      operationId: "takeMoveBack",
      tags,
      summary: "Take back a recorded move",
      description: "For a move that was not made. A move that was made and then undone is two moves.",
      request: { params: moveParams, query: antennaQuery },
      responses: { 204: { description: "It is gone" }, ...problems(404, 503, 507) },
    },
    async (c) => {
      const { antenna, move } = c.req.valid("param");
      await takeWorkBack(context, await findHistory(store, antenna, c.req.valid("query").telescope), "moves", move);
      return c.body(null, 204);
    },
  );
}
