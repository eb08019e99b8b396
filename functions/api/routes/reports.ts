import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { messagesOf } from "../../../core/findings/finding.ts";
import { summaryCsv } from "../../../render/summary-csv.ts";
import { mapCalls } from "../../shared/store/map-calls.ts";
import type { ApiContext } from "../context.ts";
import { describeRun } from "../describe-run.ts";
import { disposition } from "../download-name.ts";
import type { ReportRequest } from "../draw.ts";
import { createHistoryReader } from "../find-history.ts";
import { findFinishedRevision, findJob, findRun, readJudged, resultOfJob } from "../find-result.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaId, file, rangeUm, read, revision, runParams, scienceFrequencyGHz } from "./parts.ts";

const tags = ["Runs"];
/** Of the largest answer. The rest is for the tables, which gzip shrinks tenfold where they need more. */
const PICTURE_FRACTION = 0.75;

export function addReportRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  const antenna = antennaId.optional().describe("Report on this antenna only");
  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/report.html",
      operationId: "getReport",
      tags,
      summary: "Get a run's report",
      description:
        "One file, with its pictures inside. Its advice is what is left after any recorded moves. Where the size of an answer is limited, a large array's report leaves out the least needed pictures, and says so.",
      request: { params: runParams, query: z.strictObject({ revision, antenna, scienceFrequencyGHz, rangeUm }) },
      responses: read(file("The report", ["html"]), 404, 406, 409, 422),
    },
    async (c) => {
      const { revision, antenna: only, rangeUm, ...science } = c.req.valid("query");
      const record = await findRun(store, c.req.valid("param").id);
      const shown = findFinishedRevision(record, revision);
      const run = await describeRun(store, record, { revision, ...science });
      const jobs = only === undefined ? shown.antennas : [findJob(record.id, shown, only)];
      const histories = createHistoryReader(store);
      const antennas = await mapCalls(jobs, async (job): Promise<ReportRequest["antennas"][number]> => {
        const { antenna, error } = run.antennas[shown.antennas.indexOf(job)];
        const found = error === null ? await resultOfJob(histories, record, shown, job) : undefined;
        if (!found) return { antenna, error: error ?? "" };
        const window = job.windows.find(({ status }) => status === "done")?.window;
        return { antenna, prefix: found.prefix, window, followUp: found.standing.followUp };
      });
      // The report lists failures, and each antenna's lost windows, in places of their own.
      const warnings = messagesOf(
        run.findings.filter(({ code }) => !["antenna-failed", "antenna-lost-window"].includes(code)),
      );
      const name = { runId: run.id, label: run.label, observedAt: run.observedTime ?? run.observedAt };
      const maxPictureBytes = PICTURE_FRACTION * context.platform.responseBytes;
      return sendDrawing(
        context,
        c,
        { what: "report", ...name, ...science, warnings, antennas, rangeUm, maxPictureBytes },
        shown.revision,
      );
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
      const { revision, ...science } = c.req.valid("query");
      const record = await findRun(store, c.req.valid("param").id);
      const shown = findFinishedRevision(record, revision);
      const histories = createHistoryReader(store);
      const found = await mapCalls(
        shown.antennas,
        async (job) => (await resultOfJob(histories, record, shown, job)) ?? [],
      );
      const { bytes, contentType } = summaryCsv(
        await mapCalls(found.flat(), (each) => readJudged(store, each, science)),
      );
      return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
        "content-type": contentType,
        "content-disposition": disposition(c, record.id, shown.revision),
      });
    },
  );
}
