import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { moveBetween } from "../../../core/advice/timeline.ts";
import type { AntennaId } from "../../../core/antenna-id.ts";
import { MAP_FORMATS } from "../../../render/map-kinds.ts";
import { historyKey, telescopeId } from "../../shared/history/antenna-history.ts";
import { indexOfRun } from "../../shared/history/open-history.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import type { Pair } from "../draw.ts";
import { readHistory } from "../find-history.ts";
import { findResult } from "../find-result.ts";
import { RefusalError } from "../problem.ts";
import { mapSchema, runComparisonSchema } from "../schemas/antenna.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaParams, file, json, outlines, rangeUm, read, revision, revisionNumber, runId, title } from "./parts.ts";

const tags = ["Comparing and tracking"];

const pairQuery = z.strictObject({
  baseline: runId.describe("The run to subtract, as a rule the earlier one; it may be this run"),
  revision,
  baselineRevision: revisionNumber.describe("By default the baseline's newest"),
  moveMm: z
    .string()
    .transform((text) => text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part))))
    .refine((parts) => parts.length === 3 && parts.every(Number.isFinite), "needs three numbers, as in 0,0,-0.5")
    .transform(([x, y, z]) => ({ x, y, z }))
    .optional()
    .describe(
      "The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or else the recorded moves.",
    ),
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
        request: { params: antennaParams, query: pairQuery.extend({ rangeUm, title, outlines }) },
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
        const style = { rangeUm: query.rangeUm, title: query.title, outlines: query.outlines };
        return sendDrawing(context, c, { what: "difference", ...pair, format, style });
      },
    );
  }
}

async function findPair(
  store: Store,
  { id, antenna }: { id: string; antenna: AntennaId },
  query: z.infer<typeof pairQuery>,
): Promise<Pair> {
  const [{ place: of }, { place: baseline }] = await Promise.all([
    findResult(store, { id, antenna }, query.revision),
    findResult(store, { id: query.baseline, antenna }, query.baselineRevision),
  ]);
  const [ours, theirs] = [of.origin.telescope, baseline.origin.telescope];
  if (telescopeId(ours) !== telescopeId(theirs)) {
    throw new RefusalError(422, `Antenna ${antenna} of ${ours} is not antenna ${antenna} of ${theirs}.`);
  }
  const history = query.moveMm ? undefined : await readHistory(store, historyKey(of.origin));
  const [from, to] = [baseline, of].map(({ origin }) => (history ? indexOfRun(history, origin.runId) : -1));
  if (!history || from < 0 || to < 0) return { of, baseline, known: { moveMm: query.moveMm } };
  return { of, baseline, known: { recordedMm: moveBetween(history.moves, history.scans[from], history.scans[to]) } };
}
