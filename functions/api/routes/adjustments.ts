import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { checkScrewMoves } from "../../../core/campaign/screw-moves.ts";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { type Adjustment, adjustmentSchema } from "../../../core/results/move.ts";
import type { ScrewMovesUm } from "../../../core/results/panel-work.ts";
import type { OpenHistory } from "../../shared/history/open-history.ts";
import { readResult } from "../../shared/results/stored-result.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import { findHistory } from "../find-history.ts";
import { QuestionError } from "../problem.ts";
import { readJson } from "../read-body.ts";
import { editWork, recordWork, takeWorkBack } from "../record-work.ts";
import { adjustmentEditsSchema, newAdjustmentSchema } from "../schemas/campaign.ts";
import { antennaQuery, confirm, historyParams, idempotent, json, jsonBody, problems, read } from "./parts.ts";

const tags = ["Campaign"];
const path = "/v1/antennas/{antenna}/adjustments";
const params = historyParams.extend({ adjustment: z.string().max(64) });
const query = antennaQuery.extend({ confirm });

/** A sheet's moves for 5,000 panels. */
const MAX_BODY_BYTES = 1024 * 1024;
/** A dish is looked for among so many of the latest runs, since one for the focus alone may have no panels. */
const MAX_RUNS_READ = 10;

export function addAdjustmentRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  app.openapi(
    {
      method: "post",
      path,
      operationId: "recordPanelWork",
      tags,
      summary: "Record panel work that was done",
      description:
        "Send worksheet.json, or the part of it that was done. Only later maps are then averaged, and they are checked against it. A panel that is recorded twice between two scans gets a 409 with a `question`.",
      request: {
        params: historyParams,
        query: query.extend({
          panels: z.string().optional().describe("Only these of the body's, with commas between"),
        }),
        headers: idempotent,
        body: jsonBody(newAdjustmentSchema),
      },
      responses: { 201: json("The work", adjustmentSchema), ...problems(404, 409, 413, 422, 503, 507) },
    },
    async (c) => {
      const { telescope, confirm, panels } = c.req.valid("query");
      const stated = await readJson(c.req.raw, (value) => checkSchema(newAdjustmentSchema, { value }), MAX_BODY_BYTES);
      const history = await findHistory(store, c.req.valid("param").antenna, telescope);
      const screwMovesUm = await checkedMoves(store, history, stated.screwMovesUm, panels?.split(","));
      const how = {
        idempotencyKey: c.req.valid("header")["idempotency-key"],
        check: confirm ? undefined : questionTwice,
      };
      return c.json(await recordWork(context, history, "adjustments", { ...stated, screwMovesUm }, how), 201);
    },
  );

  app.openapi(
    {
      method: "get",
      path,
      operationId: "listPanelWork",
      tags,
      summary: "List an antenna's recorded panel work",
      request: { params: historyParams, query: antennaQuery },
      responses: read(json("Oldest first", z.object({ adjustments: z.array(adjustmentSchema) })), 404),
    },
    async (c) => {
      const { adjustments } = await findHistory(store, c.req.valid("param").antenna, c.req.valid("query").telescope);
      return c.json({ adjustments });
    },
  );

  app.openapi(
    {
      method: "patch",
      path: `${path}/{adjustment}`,
      operationId: "editPanelWork",
      tags,
      summary: "Correct recorded panel work",
      description: "It keeps its place on the timeline, unless `madeAt` or `runId` gives it another.",
      request: { params, query, body: jsonBody(adjustmentEditsSchema) },
      responses: { 200: json("The work", adjustmentSchema), ...problems(404, 409, 413, 422, 503, 507) },
    },
    async (c) => {
      const { antenna, adjustment } = c.req.valid("param");
      const { telescope, confirm } = c.req.valid("query");
      const edits = await readJson(c.req.raw, (value) => checkSchema(adjustmentEditsSchema, { value }), MAX_BODY_BYTES);
      const history = await findHistory(store, antenna, telescope);
      edits.screwMovesUm &&= await checkedMoves(store, history, edits.screwMovesUm);
      const check = confirm || !edits.screwMovesUm ? undefined : questionTwice;
      return c.json(await editWork(context, history, "adjustments", adjustment, edits, { check }), 200);
    },
  );

  app.openapi(
    {
      method: "delete",
      path: `${path}/{adjustment}`,
      operationId: "takePanelWorkBack",
      tags,
      summary: "Take back recorded panel work",
      description: "For work that was not done.",
      request: { params, query: antennaQuery },
      responses: { 204: { description: "It is gone" }, ...problems(404, 503, 507) },
    },
    async (c) => {
      const { antenna, adjustment } = c.req.valid("param");
      const history = await findHistory(store, antenna, c.req.valid("query").telescope);
      await takeWorkBack(context, history, "adjustments", adjustment);
      return c.body(null, 204);
    },
  );
}

async function checkedMoves(
  store: Store,
  { scans }: OpenHistory,
  moves: ScrewMovesUm,
  only?: string[],
): Promise<ScrewMovesUm> {
  let { dish } = await readResult(store, scans[scans.length - 1].resultPrefix);
  for (const { resultPrefix } of scans.slice(-MAX_RUNS_READ, -1).reverse()) {
    if (!dish.panels) ({ dish } = await readResult(store, resultPrefix));
  }
  return checkScrewMoves(dish, moves, only);
}

/** Two people may record one sheet, and its moves would then count twice. */
function questionTwice(work: Adjustment, { scans, adjustments }: OpenHistory): void {
  const index = adjustments.indexOf(work);
  const from = scans.findLast(({ adjustmentsBefore }) => adjustmentsBefore <= index)?.adjustmentsBefore;
  const to = scans.find(({ adjustmentsBefore }) => adjustmentsBefore > index)?.adjustmentsBefore;
  const others = adjustments.slice(from, to).filter((other) => other !== work);
  const twice = Object.keys(work.screwMovesUm).filter((name) =>
    others.some((other) => Object.hasOwn(other.screwMovesUm, name)),
  );
  if (twice.length === 0) return;
  const which = twice.length > 1 ? `panel ${twice[0]} and ${twice.length - 1} more` : `panel ${twice[0]}`;
  throw new QuestionError(
    "duplicate",
    `Work on ${which} is recorded already, with no scan between the two. Was it really done twice?`,
  );
}
