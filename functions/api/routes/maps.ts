import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import {
  FIGURE_FORMATS,
  type FigureFormat,
  MAP_FORMATS,
  MAP_KINDS,
  type MapFormat,
  type MapKind,
  PLOT_KINDS,
  type PlotKind,
} from "../../../render/map-kinds.ts";
import type { ApiContext } from "../context.ts";
import { type FoundResult, findResult } from "../find-result.ts";
import { RefusalError } from "../problem.ts";
import { mapSchema } from "../schemas/antenna.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaParams, bare, file, numeric, outlines, rangeUm, read, revision, title } from "./parts.ts";

const tags = ["Maps"];
const windowNumber = numeric(z.int().min(0)).optional();

/** Hono takes one parameter in a path segment, so kind and format are one. */
const fileNames = (kinds: readonly string[], formats: readonly string[]): z.ZodType<string> =>
  z.enum(
    kinds.flatMap((kind) => formats.map((format) => `${kind}.${format}`)),
    `not KIND.FORMAT (kinds: ${kinds.join(", ")}; formats: ${formats.join(", ")})`,
  );

export function addMapRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/antennas/{antenna}/maps/{file}",
      operationId: "getMap",
      tags,
      summary: "Get a map, as KIND.FORMAT",
      request: {
        params: antennaParams.extend({ file: fileNames(MAP_KINDS, MAP_FORMATS) }),
        query: z.strictObject({
          revision,
          window: windowNumber.describe("By default, all windows combined"),
          rangeUm,
          title,
          outlines,
          bare,
        }),
      },
      responses: read(file("The map, seen from the front", MAP_FORMATS, mapSchema), 404, 406, 409, 422),
    },
    async (c) => {
      const { revision, window, ...style } = c.req.valid("query");
      const found = await findResult(store, c.req.valid("param"), revision);
      const [kind, format] = c.req.valid("param").file.split(".") as [MapKind, MapFormat];
      if (window !== undefined) findUsedWindow(found, window);
      return sendDrawing(context, c, { what: "map", of: found.place, kind, format, window, style });
    },
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/antennas/{antenna}/plots/{file}",
      operationId: "getPlot",
      tags,
      summary: "Get a plot, as KIND.FORMAT",
      request: {
        params: antennaParams.extend({ file: fileNames(PLOT_KINDS, FIGURE_FORMATS) }),
        query: z.strictObject({
          revision,
          window: windowNumber.describe("For the central pointings and the scan's path; by default the first"),
          title,
        }),
      },
      responses: read(file("The plot", FIGURE_FORMATS), 404, 409, 422),
    },
    async (c) => {
      const query = c.req.valid("query");
      const found = await findResult(store, c.req.valid("param"), query.revision);
      const [kind, format] = c.req.valid("param").file.split(".") as [PlotKind, FigureFormat];
      const window = kind === "efficiency" ? undefined : findUsedWindow(found, query.window);
      const style = { title: query.title };
      return sendDrawing(context, c, { what: "plot", of: found.place, kind, format, window, style });
    },
  );
}

/** That window, or else the first, among those that went into the result and so have maps. */
function findUsedWindow({ windows, place }: FoundResult, wanted?: number): number {
  const used = windows.filter(({ status }) => status === "done").map(({ window }) => window);
  if (wanted === undefined || used.includes(wanted)) return wanted ?? used[0];
  const detail = `Antenna ${place.origin.antenna} has no maps for window ${wanted}. It has them for ${used.length === 1 ? "window" : "windows"} ${used.join(", ")}.`;
  throw new RefusalError(404, detail);
}
