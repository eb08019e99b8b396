import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { historyPrefix } from "../../shared/history/antenna-history.ts";
import { listAll } from "../../shared/store/list-all.ts";
import type { ApiContext } from "../context.ts";
import { describeHistory, describeLatest } from "../describe-history.ts";
import { historySchema, latestSchema } from "../schemas/history.ts";
import { isCached } from "../send-drawing.ts";
import { antennaNumber, json, numeric, read, scienceFrequencyGHz } from "./parts.ts";

const tags = ["Comparing and tracking"];
const telescope = z.string().min(1).max(200).optional();

export function addHistoryRoutes(app: OpenAPIHono, { store }: ApiContext): void {
  app.openapi(
    {
      method: "get",
      path: "/v1/antennas",
      operationId: "listAntennas",
      tags,
      summary: "Get the latest recommendation for each antenna",
      description: "Latest by observing date. Poll it with If-None-Match: a 304 costs one listing of the store.",
      request: { query: z.strictObject({ telescope: telescope.describe("By default, all"), scienceFrequencyGHz }) },
      responses: read(json("By telescope and antenna", latestSchema)),
    },
    async (c) => {
      const { telescope, ...science } = c.req.valid("query");
      const histories = await listAll(store, historyPrefix(telescope));
      if (
        isCached(
          c,
          science,
          histories.map(({ key, etag }) => [key, etag]),
        )
      )
        return c.body(null, 304);
      return c.json(await describeLatest(store, histories, science));
    },
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/antennas/{antenna}/history",
      operationId: "getHistory",
      tags,
      summary: "Get an antenna's focus and RMS by observing date",
      request: {
        params: z.object({ antenna: antennaNumber }),
        query: z.strictObject({
          telescope: telescope.describe("Needed when more than one telescope has an antenna of that number"),
          from: z.iso.date().optional(),
          to: z.iso.date().optional(),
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
