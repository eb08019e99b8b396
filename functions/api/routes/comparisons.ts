import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { MAP_FORMATS } from "../../../render/map-kinds.ts";
import { telescopeId } from "../../shared/history/antenna-history.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import type { ResultPlace } from "../draw.ts";
import { findResult } from "../find-result.ts";
import { RefusalError } from "../problem.ts";
import { mapSchema, runComparisonSchema } from "../schemas/antenna.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaParams, file, json, rangeUm, read, revision, revisionNumber, runId } from "./parts.ts";

const tags = ["Comparing and tracking"];

const pairQuery = z.strictObject({
  baseline: runId.describe("The run to subtract, as a rule the earlier one; it may be this run"),
  revision,
  baselineRevision: revisionNumber.describe("By default the baseline's newest"),
});

export function addComparisonRoutes(app: OpenAPIHono, context: ApiContext): void {
  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/antennas/{antenna}/comparison",
      operationId: "compareRuns",
      tags,
      summary: "Compare two runs of an antenna",
      request: { params: antennaParams, query: pairQuery },
      responses: read(json("What changed since the baseline", runComparisonSchema), 404, 409, 422),
    },
    async (c) => {
      const pair = await findPair(context.store, c.req.valid("param"), c.req.valid("query"));
      return sendDrawing(context, c, { what: "comparison", ...pair });
    },
  );

  for (const format of MAP_FORMATS) {
    app.openapi(
      {
        method: "get",
        path: `/v1/runs/{id}/antennas/{antenna}/difference.${format}`,
        operationId: `getDifference${format.toUpperCase()}`,
        tags,
        summary: `Get the difference of two runs' surface maps as ${format.toUpperCase()}`,
        request: { params: antennaParams, query: pairQuery.extend({ rangeUm }) },
        responses: read(
          file("This run's surface minus the baseline's, in µm", [format], mapSchema),
          404,
          406,
          409,
          422,
        ),
      },
      async (c) => {
        const query = c.req.valid("query");
        const pair = await findPair(context.store, c.req.valid("param"), query);
        return sendDrawing(context, c, { what: "difference", ...pair, format, rangeUm: query.rangeUm });
      },
    );
  }
}

async function findPair(
  store: Store,
  { id, antenna }: { id: string; antenna: number },
  query: z.infer<typeof pairQuery>,
): Promise<{ of: ResultPlace; baseline: ResultPlace }> {
  const [{ place: of }, { place: baseline }] = await Promise.all([
    findResult(store, { id, antenna }, query.revision),
    findResult(store, { id: query.baseline, antenna }, query.baselineRevision),
  ]);
  const [ours, theirs] = [of.origin.telescope, baseline.origin.telescope];
  if (telescopeId(ours) !== telescopeId(theirs)) {
    throw new RefusalError(422, `Antenna ${antenna} of ${ours} is not antenna ${antenna} of ${theirs}.`);
  }
  return { of, baseline };
}
