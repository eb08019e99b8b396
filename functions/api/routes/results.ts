import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { recommendFocus } from "../../../core/advice/recommend-focus.ts";
import { focusRecommendationSchema } from "../../../core/results/focus-recommendation.ts";
import { readResult } from "../../shared/results/stored-result.ts";
import type { ApiContext } from "../context.ts";
import { findResult } from "../find-result.ts";
import { type Antenna, antennaSchema } from "../schemas/antenna.ts";
import { antennaParams, json, read, revision, scienceFrequencyGHz } from "./parts.ts";

const tags = ["Results"];

export function addResultRoutes(app: OpenAPIHono, { store }: ApiContext): void {
  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/antennas/{antenna}",
      operationId: "getAntenna",
      tags,
      summary: "Get an antenna's full result",
      request: { params: antennaParams, query: z.strictObject({ revision }) },
      responses: read(json("The result, and what it was made from", antennaSchema), 404, 409, 422),
    },
    async (c) => {
      const found = await findResult(store, c.req.valid("param"), c.req.valid("query").revision);
      const { place, summary, inputs, algorithmVersion } = found;
      const result = await readResult(store, found.prefix);
      return c.json({
        ...place.origin,
        ...result,
        algorithmVersion,
        inputs,
        hasPanels: summary.hasPanels,
      } satisfies Antenna);
    },
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/antennas/{antenna}/focus",
      operationId: "getFocus",
      tags,
      summary: "Get the move to make with the secondary",
      request: { params: antennaParams, query: z.strictObject({ revision, scienceFrequencyGHz }) },
      responses: read(json("The recommendation", focusRecommendationSchema), 404, 409, 422),
    },
    async (c) => {
      const { revision, ...science } = c.req.valid("query");
      const { prefix } = await findResult(store, c.req.valid("param"), revision);
      return c.json(recommendFocus(await readResult(store, prefix), science));
    },
  );
}
