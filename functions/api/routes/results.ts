import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { focusRecommendationSchema } from "../../../core/results/focus-recommendation.ts";
import { verdictSchema } from "../../../core/results/verdict.ts";
import type { ApiContext } from "../context.ts";
import { findResult, readJudged } from "../find-result.ts";
import { trackingOf } from "../find-standing.ts";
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
      const { result, focus, remaining, verdict } = await readJudged(store, found, science);
      nameRevision(c, place);
      return c.json({
        ...place.origin,
        ...result,
        algorithmVersion,
        inputs: inputs.map(({ name, sha256, sizeBytes }) => ({ name, sha256, sizeBytes })),
        focus,
        verdict,
        tracking: trackingOf(found.standing, remaining),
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
      description: "As this run measured it. Act on `verdict`, which allows for recorded moves and later scans.",
      request: { params: antennaParams, query: z.strictObject({ revision, scienceFrequencyGHz }) },
      responses: read(
        json("The recommendation", focusRecommendationSchema.and(z.object({ verdict: verdictSchema }))),
        404,
        409,
        422,
      ),
    },
    async (c) => {
      const { revision, ...science } = c.req.valid("query");
      const found = await findResult(store, c.req.valid("param"), revision);
      const { focus, verdict } = await readJudged(store, found, science);
      nameRevision(c, found.place);
      return c.json({ ...focus, verdict });
    },
  );
}
