import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { panelReportSchema } from "../../../core/results/panel-report.ts";
import { screwMovesSchema } from "../../../core/results/panel-work.ts";
import { FIGURE_FORMATS, WORK_SHEET_UNITS } from "../../../render/map-kinds.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import type { ResultPlace } from "../draw.ts";
import { findResult } from "../find-result.ts";
import { findSurface, surfaceQuery } from "../find-surface.ts";
import { RefusalError } from "../problem.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaParams, file, historyParams, numeric, rangeUm, read, revision, title } from "./parts.ts";

const sheetQuery = {
  unit: z.enum(WORK_SHEET_UNITS).optional().describe("By default um, or turns if a pitch is given here or by the dish"),
  pitchMm: numeric(z.number().min(0.01).max(100)).optional().describe("How far one turn moves a screw"),
  stepsPerTurn: numeric(z.int().min(1).max(360)).optional().describe("Turns are rounded to 1/this; the dish's, or 12"),
  minMoveUm: numeric(z.number().min(0).max(1e5)).optional().describe("Only panels with so large a move; 10 by default"),
  ring: numeric(z.int().min(1)).optional().describe("Only this ring"),
  worst: numeric(z.int().min(1)).optional().describe("Only so many panels, those with the largest moves"),
  scienceFrequencyGHz: numeric(z.number().min(0.1).max(10_000)).optional().describe("Give the efficiency here too"),
};

/** Whose panels they are. `find` gets what `params` and `query` have parsed. */
interface Source {
  path: string;
  name: string;
  of: string;
  params: z.ZodObject;
  query: z.ZodObject;
  find(store: Store, params: never, query: never): Promise<ResultPlace>;
}

const SOURCES: Source[] = [
  {
    path: "/v1/runs/{id}/antennas/{antenna}",
    name: "",
    of: "",
    params: antennaParams,
    query: z.strictObject({ revision }),
    find: (store, params, { revision }) => findPanels(store, params, revision),
  },
  {
    path: "/v1/antennas/{antenna}",
    name: "Surface",
    of: ", from an antenna's runs,",
    params: historyParams,
    query: surfaceQuery,
    find: (store, { antenna }, query) => findSurface(store, antenna, query),
  },
];

export function addPanelRoutes(app: OpenAPIHono, context: ApiContext): void {
  for (const source of SOURCES) addRoutesOf(source, app, context);
}

function addRoutesOf({ path, name, of, params, query, find }: Source, app: OpenAPIHono, context: ApiContext): void {
  for (const format of ["json", "csv", ...FIGURE_FORMATS] as const) {
    app.openapi(
      {
        method: "get",
        path: `${path}/panels.${format}`,
        operationId: `get${name}Panels${format.toUpperCase()}`,
        tags: ["Panels"],
        summary: `Get each panel's screw moves${of} as ${format.toUpperCase()}`,
        request: { params, query: query.extend({ rangeUm, title }) },
        responses: read(
          file("For a dish whose description has panels", [format], panelReportSchema),
          404,
          406,
          409,
          422,
        ),
      },
      async (c) => {
        const asked = c.req.valid("query");
        const of = await find(context.store, c.req.valid("param") as never, asked as never);
        return sendDrawing(context, c, { what: "panels", of, format, style: pick(asked, { rangeUm, title }) });
      },
    );
  }

  for (const format of ["html", "csv", "json"] as const) {
    const answer =
      format === "json"
        ? "The sheet's moves, to record as panel work"
        : "The moves worth making, and what they should gain";
    app.openapi(
      {
        method: "get",
        path: `${path}/worksheet.${format}`,
        operationId: `get${name}WorkSheet${format === "html" ? "" : format.toUpperCase()}`,
        tags: ["Panels"],
        summary: `Get the crew's work sheet${of} as ${format.toUpperCase()}`,
        request: { params, query: query.extend(sheetQuery) },
        responses: read(file(answer, [format], screwMovesSchema), 404, 406, 409, 422),
      },
      async (c) => {
        const asked = c.req.valid("query");
        const of = await find(context.store, c.req.valid("param") as never, asked as never);
        return sendDrawing(context, c, { what: "work-sheet", of, sheet: { ...pick(asked, sheetQuery), format } });
      },
    );
  }
}

function pick<Shape extends z.ZodRawShape>(parsed: object, shape: Shape): z.infer<z.ZodObject<Shape>> {
  return Object.fromEntries(Object.entries(parsed).filter(([key]) => key in shape)) as z.infer<z.ZodObject<Shape>>;
}

async function findPanels(
  store: Store,
  params: z.infer<typeof antennaParams>,
  revision?: number,
): Promise<ResultPlace> {
  const { place, summary } = await findResult(store, params, revision);
  if (summary.hasPanels) return place;
  const remedy =
    'To get screw moves, describe this dish with its "panels", and reduce the run again. GET /v1/dishes gives descriptions to start from.';
  throw new RefusalError(404, `This run's description of the ${summary.dish} dish has no panel layout. ${remedy}`);
}
