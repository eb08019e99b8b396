import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { panelReportSchema } from "../../../core/results/panel-report.ts";
import { BUILT_IN_DISHES } from "../../../core/telescope/built-in.ts";
import type { ApiContext } from "../context.ts";
import { findResult } from "../find-result.ts";
import { RefusalError } from "../problem.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaParams, file, rangeUm, read, revision } from "./parts.ts";

const WITH_PANELS = Object.keys(BUILT_IN_DISHES).filter((name) => BUILT_IN_DISHES[name].panels);

export function addPanelRoutes(app: OpenAPIHono, context: ApiContext): void {
  for (const format of ["json", "csv", "png"] as const) {
    app.openapi(
      {
        method: "get",
        path: `/v1/runs/{id}/antennas/{antenna}/panels.${format}`,
        operationId: `getPanels${format.toUpperCase()}`,
        tags: ["Panels"],
        summary: `Get each panel's screw moves as ${format.toUpperCase()}`,
        request: { params: antennaParams, query: z.strictObject({ revision, rangeUm }) },
        responses: read(
          file("For a dish whose description has panels", [format], panelReportSchema),
          404,
          406,
          409,
          422,
        ),
      },
      async (c) => {
        const { revision, rangeUm } = c.req.valid("query");
        const { place, summary } = await findResult(context.store, c.req.valid("param"), revision);
        if (!summary.hasPanels) {
          const remedy = `Reduce it again with a built-in dish that has one (${WITH_PANELS.join(", ")}), or describe "panels".`;
          throw new RefusalError(
            404,
            `This run's description of the ${summary.dish} dish has no panel layout. ${remedy}`,
          );
        }
        return sendDrawing(context, c, { what: "panels", of: place, format, rangeUm });
      },
    );
  }
}
