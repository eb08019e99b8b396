import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { possibleDates } from "../../../core/formats/settings/dates.ts";
import { InputError } from "../../../core/input-error.ts";
import { moveSchema } from "../../../core/results/move.ts";
import type { ApiContext } from "../context.ts";
import { findHistory } from "../find-history.ts";
import { readJson } from "../read-body.ts";
import { recordMove, takeMoveBack } from "../record-move.ts";
import { type NewMove, newMoveSchema } from "../schemas/history.ts";
import { antennaQuery, historyParams, json, jsonBody, problems, read } from "./parts.ts";

const tags = ["Comparing and tracking"];
const path = "/v1/antennas/{antenna}/moves";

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
        "The antenna's latest recommendation is then what is left to do. Leave out any refocus for a transmitter.",
      request: { params: historyParams, query: antennaQuery, body: jsonBody(newMoveSchema) },
      responses: { 201: json("The move", moveSchema), ...problems(404, 409, 413, 422, 503, 507) },
    },
    async (c) => {
      const wanted = await readJson(c.req.raw, checkMove);
      const history = await findHistory(store, c.req.valid("param").antenna, c.req.valid("query").telescope);
      return c.json(await recordMove(context, history, wanted), 201);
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
      method: "delete",
      path: `${path}/{move}`,
      operationId: "takeMoveBack",
      tags,
      summary: "Take back a recorded move",
      description: "For a move that was not made. A move that was made and then undone is two moves.",
      request: { params: historyParams.extend({ move: z.string().max(64) }), query: antennaQuery },
      responses: { 204: { description: "It is gone" }, ...problems(404, 503, 507) },
    },
    async (c) => {
      const { antenna, move } = c.req.valid("param");
      await takeMoveBack(context, await findHistory(store, antenna, c.req.valid("query").telescope), move);
      return c.body(null, 204);
    },
  );
}

function checkMove(value: unknown): NewMove {
  const move = checkSchema(newMoveSchema, { value });
  if (move.madeAt === undefined) return move;
  const times = possibleDates(move.madeAt);
  if (times.length !== 1 || !times[0].includes("T")) {
    throw new InputError("madeAt needs a date and a time of day, such as 2026-03-14T02:30Z.");
  }
  return { ...move, madeAt: new Date(times[0]).toISOString() };
}
