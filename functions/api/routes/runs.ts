import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { deleteRun } from "../../shared/runs/delete-run.ts";
import { awaitRun } from "../await-run.ts";
import type { ApiContext } from "../context.ts";
import { describeRun } from "../describe-run.ts";
import { checkEdits, editRun, questionEdits } from "../edit-run.ts";
import { findRun } from "../find-result.ts";
import { listRuns } from "../list-runs.ts";
import { readJson } from "../read-body.ts";
import { recoverRun } from "../recover-run.ts";
import { runEditsSchema, runListSchema, runSchema } from "../schemas/run.ts";
import {
  confirm,
  json,
  jsonBody,
  numeric,
  problems,
  read,
  revision,
  runParams,
  scienceFrequencyGHz,
  wait,
} from "./parts.ts";

const tags = ["Runs"];

export function addRunRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  const limit = numeric(z.int().min(1).max(100)).optional().describe("Runs in a page; 20 by default");
  const cursor = z
    .string()
    .regex(/^\d{14}\.[a-z0-9-]{1,64}$/, "not a nextCursor")
    .optional();
  app.openapi(
    {
      method: "get",
      path: "/v1/runs",
      operationId: "listRuns",
      tags,
      summary: "List runs, newest first",
      request: { query: z.strictObject({ limit, cursor }) },
      responses: read(json("One page", runListSchema)),
    },
    async (c) => c.json(await listRuns(store, c.req.valid("query"))),
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}",
      operationId: "getRun",
      tags,
      summary: "Get a run's progress and each antenna's summary",
      request: { params: runParams, query: z.strictObject({ wait, revision, scienceFrequencyGHz }) },
      responses: read(json("The run", runSchema), 404),
    },
    async (c) => {
      const query = c.req.valid("query");
      const record = await awaitRun(context, c.req.raw, c.req.valid("param").id, query.wait);
      return c.json(await describeRun(store, record, query));
    },
  );

  app.openapi(
    {
      method: "patch",
      path: "/v1/runs/{id}",
      operationId: "editRun",
      tags,
      summary: "Correct a run's label, date or notes",
      description: "Nothing is reduced again. The run takes its new place in each antenna's history.",
      request: { params: runParams, query: z.strictObject({ confirm }), body: jsonBody(runEditsSchema) },
      responses: { 200: json("The run", runSchema), ...problems(404, 409, 413, 503, 507) },
    },
    async (c) => {
      const edits = await readJson(c.req.raw, checkEdits);
      if (!c.req.valid("query").confirm) questionEdits(context, edits);
      const record = await editRun(context, c.req.valid("param").id, edits);
      return c.json(await describeRun(store, record));
    },
  );

  app.openapi(
    {
      method: "delete",
      path: "/v1/runs/{id}",
      operationId: "deleteRun",
      tags,
      summary: "Delete a run",
      description: "With its uploaded or copied files, all its results, and its place in each antenna's history.",
      request: { params: runParams, query: z.strictObject({}) },
      responses: { 204: { description: "It is gone" }, ...problems(404) },
    },
    async (c) => {
      await recoverRun(context, c.req.valid("param").id);
      await deleteRun(context, await findRun(store, c.req.valid("param").id));
      return c.body(null, 204);
    },
  );
}
