import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { panelReportSchema } from "../../../core/results/panel-report.ts";
import { FIGURE_FORMATS, WORK_SHEET_UNITS } from "../../../render/map-kinds.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import type { ResultPlace } from "../draw.ts";
import { findResult } from "../find-result.ts";
import { RefusalError } from "../problem.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaParams, file, numeric, rangeUm, read, revision, title } from "./parts.ts";

export const sheetQuery = {
  unit: z.enum(WORK_SHEET_UNITS).optional().describe("By default um, or turns if a pitch is given here or by the dish"),
  pitchMm: numeric(z.number().min(0.01).max(100)).optional().describe("How far one turn moves a screw"),
  stepsPerTurn: numeric(z.int().min(1).max(360)).optional().describe("Turns are rounded to 1/this; the dish's, or 12"),
  minMoveUm: numeric(z.number().min(0).max(1e5)).optional().describe("Only panels with so large a move; 10 by default"),
  ring: numeric(z.int().min(1)).optional().describe("Only this ring"),
  worst: numeric(z.int().min(1)).optional().describe("Only so many panels, those with the largest moves"),
  scienceFrequencyGHz: numeric(z.number().min(0.1).max(10_000)).optional().describe("Give the efficiency here too"),
};

export function addPanelRoutes(app: OpenAPIHono, context: ApiContext): void {
  for (const format of ["json", "csv", ...FIGURE_FORMATS] as const) {
    app.openapi(
      {
        method: "get",
        path: `/v1/runs/{id}/antennas/{antenna}/panels.${format}`,
        operationId: `getPanels${format.toUpperCase()}`,
        tags: ["Panels"],
        summary: `Get each panel's screw moves as ${format.toUpperCase()}`,
        request: { params: antennaParams, query: z.strictObject({ revision, rangeUm, title }) },
        responses: read(
          file("For a dish whose description has panels", [format], panelReportSchema),
          404,
          406,
          409,
          422,
        ),
      },
      async (c) => {
        const { revision, ...style } = c.req.valid("query");
        const of = await findPanels(context.store, c.req.valid("param"), revision);
        return sendDrawing(context, c, { what: "panels", of, format, style });
      },
    );
  }

  for (const format of ["html", "csv"] as const) {
    app.openapi(
      {
        method: "get",
        path: `/v1/runs/{id}/antennas/{antenna}/worksheet.${format}`,
        operationId: format === "html" ? "getWorkSheet" : "getWorkSheetCSV",
        tags: ["Panels"],
        summary: `Get the crew's work sheet as ${format.toUpperCase()}`,
        request: { params: antennaParams, query: z.strictObject({ revision, ...sheetQuery }) },
        responses: read(file("The moves worth making, and what they should gain", [format]), 404, 406, 409, 422),
      },
      async (c) => {
        const { revision, ...sheet } = c.req.valid("query");
        const of = await findPanels(context.store, c.req.valid("param"), revision);
        return sendDrawing(context, c, { what: "work-sheet", of, sheet: { ...sheet, format } });
      },
    );
  }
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
