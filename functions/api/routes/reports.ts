import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { summaryCsv } from "../../../render/summary-csv.ts";
import { mapCalls } from "../../shared/store/map-calls.ts";
import type { ApiContext } from "../context.ts";
import { readAdvice } from "../describe-history.ts";
import { findFinishedRevision, findRun, resultOfJob } from "../find-result.ts";
import { file, read, revision, runParams, scienceFrequencyGHz } from "./parts.ts";

const tags = ["Runs"];

export function addReportRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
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
      const { revision, ...science } = c.req.valid("query");
      const record = await findRun(store, c.req.valid("param").id);
      const shown = findFinishedRevision(record, revision);
      const found = shown.antennas.flatMap((job) => resultOfJob(record, shown, job) ?? []);
      const { bytes, contentType } = summaryCsv(
        await mapCalls(found, ({ place }) => readAdvice(store, place, science)),
      );
      return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
        "content-type": contentType,
        "content-disposition": `inline; filename="${record.id}-summary.csv"`,
      });
    },
  );
}
