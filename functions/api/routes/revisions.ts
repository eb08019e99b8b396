import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { checkSettings } from "../../../core/formats/settings-file.ts";
import { optionOverridesSchema, settingsOverridesSchema } from "../../../core/settings.ts";
import { answerWithRun } from "../await-run.ts";
import type { ApiContext } from "../context.ts";
import { readJson } from "../read-body.ts";
import { finishRun, reduceAgain, retryRun } from "../restart-run.ts";
import { antennaId, jsonBody, revisionNumber, runParams, started, wait } from "./parts.ts";

const tags = ["Reducing again"];

export function addRevisionRoutes(app: OpenAPIHono, context: ApiContext): void {
  const antenna = antennaId.optional().describe("Change this antenna's settings only");
  const after = revisionNumber.describe("Refuse unless this is the newest revision, so as to undo nobody's change");
  app.openapi(
    {
      method: "post",
      path: "/v1/runs/{id}/revisions",
      operationId: "reduceAgain",
      tags,
      summary: "Reduce a run again with other settings",
      description:
        "Each key replaces that of the upload, and null removes it, so this also mends a run that failed for want of a setting. Those given for earlier revisions are dropped, so `{}` restores the run as uploaded. A stored telescope is taken as it is now, unless `antenna` is given. Earlier results stay readable with `revision`.",
      request: {
        params: runParams,
        query: z.strictObject({ wait, antenna, after }),
        body: jsonBody(settingsOverridesSchema),
      },
      responses: started(404, 409, 412, 413, 422),
    },
    async (c) => {
      const query = c.req.valid("query");
      const settings = await readJson(c.req.raw, (value) =>
        query.antenna === undefined ? checkSettings({ value }) : checkSchema(optionOverridesSchema, { value }),
      );
      const record = await reduceAgain(context, c.req.valid("param").id, settings, query);
      return answerWithRun(context, c, record, query.wait);
    },
  );

  const actions = [
    { name: "retry", act: retryRun, tags, summary: "Try again whatever crashed, timed out or ran out of memory" },
    { name: "finish", act: finishRun, tags: ["Uploading"], summary: "Stop waiting for a copied run's missing files" },
  ];
  for (const { name, act, ...described } of actions) {
    app.openapi(
      {
        method: "post",
        path: `/v1/runs/{id}/${name}`,
        operationId: `${name}Run`,
        ...described,
        request: { params: runParams, query: z.strictObject({ wait }) },
        responses: started(404, 409),
      },
      async (c) => answerWithRun(context, c, await act(context, c.req.valid("param").id), c.req.valid("query").wait),
    );
  }
}
