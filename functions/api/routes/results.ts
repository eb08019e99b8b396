import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { focusRecommendationSchema } from "../../../core/results/focus-recommendation.ts";
import type { ApiContext } from "../context.ts";
import { readAdvice } from "../describe-history.ts";
import { findResult } from "../find-result.ts";
import { type Antenna, antennaSchema } from "../schemas/antenna.ts";
import { nameRevision } from "../send-drawing.ts";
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
      request: { params: antennaParams, query: z.strictObject({ revision, scienceFrequencyGHz }) },
      responses: read(json("The result, and what it was made from", antennaSchema), 404, 409, 422),
    },
    async (c) => {
      const { revision, ...science } = c.req.valid("query");
      const found = await findResult(store, c.req.valid("param"), revision);
      const { place, summary, inputs, algorithmVersion } = found;
      const { result, focus, tracking } = await readAdvice(store, place, science);
      nameRevision(c, place);
      return c.json({
        ...place.origin,
        ...result,
        algorithmVersion,
        inputs: inputs.map(({ name, sha256, sizeBytes }) => ({ name, sha256, sizeBytes })),
        focus,
        tracking,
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
      summary: "Get the move to make with the secondary or feed",
      description: "As this run measured it. GET /v1/antennas gives what is left to do after recorded moves.",
      request: { params: antennaParams, query: z.strictObject({ revision, scienceFrequencyGHz }) },
      responses: read(json("The recommendation", focusRecommendationSchema), 404, 409, 422),
    },
    async (c) => {
      const { revision, ...science } = c.req.valid("query");
      const { place } = await findResult(store, c.req.valid("param"), revision);
      nameRevision(c, place);
      return c.json((await readAdvice(store, place, science)).focus);
    },
  );
}
