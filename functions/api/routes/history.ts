import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { historyPrefix } from "../../shared/history/antenna-history.ts";
import { listAll } from "../../shared/store/list-all.ts";
import type { ApiContext } from "../context.ts";
import { describeHistory, describeLatest } from "../describe-history.ts";
import { historySchema, latestSchema } from "../schemas/history.ts";
import { isCached } from "../send-drawing.ts";
import {
  antennaQuery,
  dateRange,
  historyParams,
  json,
  numeric,
  read,
  scienceFrequencyGHz,
  telescope,
} from "./parts.ts";

const tags = ["Comparing and tracking"];

export function addHistoryRoutes(app: OpenAPIHono, { store }: ApiContext): void {
  app.openapi(
    {
      method: "get",
      path: "/v1/antennas",
      operationId: "listAntennas",
      tags,
      summary: "Get the latest recommendation for each antenna",
      description:
        "That of the scan observed last, less the moves recorded since. Poll it with If-None-Match: a 304 costs one listing of the store.",
      request: { query: z.strictObject({ telescope: telescope.describe("By default, all"), scienceFrequencyGHz }) },
      responses: read(json("By telescope and antenna", latestSchema)),
    },
    async (c) => {
      const { telescope, ...science } = c.req.valid("query");
      const histories = await listAll(store, historyPrefix(telescope));
      const versions = histories.map(({ key, etag }) => [key, etag]);
      if (isCached(c, science, versions)) return c.body(null, 304);
      return c.json(await describeLatest(store, histories, science));
    },
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/antennas/{antenna}/history",
      operationId: "getHistory",
      tags,
      summary: "Get an antenna's focus and RMS by observing time, and its moves",
      request: {
        params: historyParams,
        query: antennaQuery.extend({
          ...dateRange,
          scienceFrequencyGHz,
          limit: numeric(z.int().min(1).max(2000))
            .optional()
            .describe("How many of the latest to give; 1000 by default"),
        }),
      },
      responses: read(json("One entry for each run, from its newest revision", historySchema), 404),
    },
    async (c) => c.json(await describeHistory(store, c.req.valid("param").antenna, c.req.valid("query"))),
  );
}
