import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { LIMITS } from "../../../core/formats/limits.ts";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { type ReductionOptions, reductionOptionsSchema } from "../../../core/settings.ts";
import { answerWithRun } from "../await-run.ts";
import type { ApiContext } from "../context.ts";
import { RefusalError } from "../problem.ts";
import { readBody } from "../read-body.ts";
import { finishRun, reduceAgain, retryRun } from "../restart-run.ts";
import { antennaNumber, runParams, started, wait } from "./parts.ts";

const tags = ["Reducing again"];

export function addRevisionRoutes(app: OpenAPIHono, context: ApiContext): void {
  const antenna = antennaNumber.optional().describe("Change this antenna's options only");
  app.openapi(
    {
      method: "post",
      path: "/v1/runs/{id}/revisions",
      operationId: "reduceAgain",
      tags,
      summary: "Reduce a run again with other options",
      description:
        "Each key replaces that of run.json. Options given for earlier revisions are dropped, so `{}` restores the run as uploaded. Earlier results stay readable with `revision`.",
      request: {
        params: runParams,
        query: z.strictObject({ wait, antenna }),
        // A reference, so that the body is read here whatever its content type: curl -d does not say JSON.
        body: { content: { "application/json": { schema: { $ref: "#/components/schemas/ReductionOptions" } } } },
      },
      responses: started(404, 409, 413, 422),
    },
    async (c) => {
      const query = c.req.valid("query");
      const record = await reduceAgain(context, c.req.valid("param").id, await readOptions(c.req.raw), query.antenna);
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

async function readOptions(request: Request): Promise<ReductionOptions> {
  const body = await readBody(request, LIMITS.smallFileBytes);
  if (!body) throw new RefusalError(413, "The body is far too long for a set of options.");
  try {
    return checkSchema(reductionOptionsSchema, { value: JSON.parse(new TextDecoder().decode(body).trim() || "{}") });
  } catch (error) {
    const cause = error instanceof SyntaxError ? "The body is not JSON" : "The options are wrong";
    throw new RefusalError(400, `${cause}: ${(error as Error).message}`);
  }
}
