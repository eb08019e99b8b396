import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { totalScrewMoves } from "../../../core/campaign/screw-moves.ts";
import { workCheckSchema } from "../../../core/results/panel-work.ts";
import { FIGURE_FORMATS, MAP_FORMATS } from "../../../render/map-kinds.ts";
import type { ApiContext } from "../context.ts";
import { chooseMaps, describeRounds, findCampaign, findSurface, mapsQuery, surfaceQuery } from "../find-surface.ts";
import { RefusalError } from "../problem.ts";
import { mapSchema } from "../schemas/antenna.ts";
import { roundsSchema, surfaceSchema } from "../schemas/campaign.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaQuery, bare, file, historyParams, json, numeric, outlines, rangeUm, read, title } from "./parts.ts";

const route = { method: "get", tags: ["Campaign"] } satisfies { method: "get"; tags: string[] };
const path = "/v1/antennas/{antenna}";

const MAPS = {
  surface: "an antenna's surface from its runs",
  noise: "that surface's error, 1σ",
  scatter: "how far its maps disagree",
};

export function addSurfaceRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  app.openapi(
    {
      ...route,
      path: `${path}/surface`,
      operationId: "getSurface",
      summary: "Get the numbers of an antenna's surface, and the maps that it is made from",
      description: "From the trusted maps since the last panel work. With several elevations, gravity is fitted too.",
      request: { params: historyParams, query: surfaceQuery },
      responses: read(json("Read `findings` before acting on it", surfaceSchema), 404, 422),
    },
    async (c) => {
      const of = await findSurface(store, c.req.valid("param").antenna, c.req.valid("query"));
      return sendDrawing(context, c, { what: "surface", of });
    },
  );

  for (const kind of Object.keys(MAPS) as (keyof typeof MAPS)[]) {
    for (const format of MAP_FORMATS) {
      app.openapi(
        {
          ...route,
          path: `${path}/${kind}.${format}`,
          operationId: `get${kind[0].toUpperCase()}${kind.slice(1)}Map${format.toUpperCase()}`,
          summary: `Get ${MAPS[kind]}, as ${format.toUpperCase()}`,
          request: { params: historyParams, query: surfaceQuery.extend({ rangeUm, title, outlines, bare }) },
          responses: read(file("In the form of a run's map", [format], mapSchema), 404, 406, 422),
        },
        async (c) => {
          const { rangeUm, title, outlines, bare, ...query } = c.req.valid("query");
          const of = await findSurface(store, c.req.valid("param").antenna, query);
          const what = kind === "scatter" ? { what: kind } : { what: "map" as const, kind };
          return sendDrawing(context, c, { ...what, of, format, style: { rangeUm, title, outlines, bare } });
        },
      );
    }
  }

  app.openapi(
    {
      ...route,
      path: `${path}/rounds`,
      operationId: "listRounds",
      summary: "List an antenna's rounds of panel work, with the scans and the RMS after each",
      request: { params: historyParams, query: antennaQuery },
      responses: read(json("Panel work that follows a trusted map begins a round", roundsSchema), 404),
    },
    async (c) =>
      c.json(describeRounds(await findCampaign(store, c.req.valid("param").antenna, c.req.valid("query").telescope))),
  );

  for (const format of FIGURE_FORMATS) {
    app.openapi(
      {
        ...route,
        path: `${path}/rounds.${format}`,
        operationId: `getRounds${format.toUpperCase()}`,
        summary: `Get the RMS by round as ${format.toUpperCase()}`,
        request: { params: historyParams, query: antennaQuery.extend({ title }) },
        responses: read(file("The plot", [format]), 404),
      },
      async (c) => {
        const { telescope, title } = c.req.valid("query");
        const rounds = describeRounds(await findCampaign(store, c.req.valid("param").antenna, telescope));
        return sendDrawing(context, c, { what: "rounds", ...rounds, format, title });
      },
    );
  }

  app.openapi(
    {
      ...route,
      path: `${path}/rounds/{round}/check`,
      operationId: "checkPanelWork",
      summary: "Check a round's panel work against the maps before and after it",
      request: { params: historyParams.extend({ round: numeric(z.int().min(1)) }), query: mapsQuery },
      responses: read(json("Panel by panel", workCheckSchema), 404, 422),
    },
    async (c) => {
      const [{ antenna, round }, query] = [c.req.valid("param"), c.req.valid("query")];
      if (round === 1) throw new RefusalError(422, "No map was made before round 1, so there is nothing to check.");
      const campaign = await findCampaign(store, antenna, query.telescope);
      const [after, before] = [round, round - 1].map((each) => chooseMaps(campaign, each, query));
      const screwMovesUm = totalScrewMoves(campaign.rounds[round - 1].adjustments.map((work) => work.screwMovesUm));
      return sendDrawing(context, c, { what: "work-check", antenna, screwMovesUm, before, after });
    },
  );
}
