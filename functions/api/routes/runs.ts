import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { recommendFocus } from "../../../core/advice/recommend-focus.ts";
import { summaryCsv } from "../../../render/summary-csv.ts";
import { readResult } from "../../shared/results/stored-result.ts";
import { deleteRun } from "../../shared/runs/delete-run.ts";
import { isUnfinished } from "../../shared/runs/run-record.ts";
import { mapCalls } from "../../shared/store/map-calls.ts";
import { awaitRun } from "../await-run.ts";
import type { ApiContext } from "../context.ts";
import { describeRun } from "../describe-run.ts";
import { findPlannedRevision, findRun, stillProcessing } from "../find-result.ts";
import { listRuns } from "../list-runs.ts";
import { runListSchema, runSchema } from "../schemas/run.ts";
import { file, json, numeric, problems, read, revision, runParams, scienceFrequencyGHz, wait } from "./parts.ts";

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
      request: { params: runParams, query: z.strictObject({ wait, revision }) },
      responses: read(json("The run", runSchema), 404),
    },
    async (c) => {
      const query = c.req.valid("query");
      const record = await awaitRun(context, c.req.raw, c.req.valid("param").id, query.wait);
      return c.json(await describeRun(store, record, query.revision));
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
      await deleteRun(context, await findRun(store, c.req.valid("param").id));
      return c.body(null, 204);
    },
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/summary.csv",
      operationId: "getRunCsv",
      tags,
      summary: "Get a run's table as CSV",
      request: { params: runParams, query: z.strictObject({ revision, scienceFrequencyGHz }) },
      responses: read(file("One row for each antenna that has a result", ["csv"]), 404, 409, 422),
    },
    async (c) => {
      const { id } = c.req.valid("param");
      const { revision, ...science } = c.req.valid("query");
      const { antennas } = findPlannedRevision(await findRun(store, id), revision);
      if (antennas.some(isUnfinished)) throw stillProcessing(id);
      const rows = await mapCalls(
        antennas.flatMap((job) => job.result ?? []),
        async ({ prefix }) => {
          const result = await readResult(store, prefix);
          return { result, focus: recommendFocus(result, science) };
        },
      );
      const { bytes, contentType } = summaryCsv(rows);
      const headers = { "content-type": contentType, "content-disposition": `inline; filename="${id}-summary.csv"` };
      return c.body(bytes as Uint8Array<ArrayBuffer>, 200, headers);
    },
  );
}
