import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { fitElevation } from "../../../core/advice/fit-elevation.ts";
import { movedSinceEach } from "../../../core/advice/follow-up.ts";
import type { AntennaId } from "../../../core/antenna-id.ts";
import { focusDoubts } from "../../../core/findings/finding.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import { findHistory, isBetween } from "../find-history.ts";
import { RefusalError } from "../problem.ts";
import { type AntennaFocus, antennaFocusSchema } from "../schemas/history.ts";
import { sendDrawing } from "../send-drawing.ts";
import { antennaQuery, dateRange, file, historyParams, json, numeric, read, title } from "./parts.ts";

const tags = ["Comparing and tracking"];
const path = "/v1/antennas/{antenna}/focus";

const runsQuery = antennaQuery.extend(dateRange);
const tableQuery = runsQuery.extend({
  stepDeg: numeric(z.number().min(0.1).max(90)).optional().describe("Between the table's rows; 5 by default"),
});
const fitQuery = tableQuery.extend({
  elevationDeg: numeric(z.number().min(0).max(90)).optional().describe("By default the runs' mean"),
});

export function addElevationRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  app.openapi(
    {
      method: "get",
      path,
      operationId: "getFocusByElevation",
      tags,
      summary: "Get the best position at an elevation",
      description: "From a fit to the antenna's trusted runs. Read `findings` before applying it.",
      request: { params: historyParams, query: fitQuery },
      responses: read(json("The position, and the fit behind it", antennaFocusSchema), 404, 422),
    },
    async (c) => c.json(await fitAntenna(store, c.req.valid("param").antenna, c.req.valid("query"))),
  );

  for (const format of ["csv", "png", "svg"] as const) {
    const isTable = format === "csv";
    app.openapi(
      {
        method: "get",
        path: `${path}.${format}`,
        operationId: `getFocusByElevation${format.toUpperCase()}`,
        tags,
        summary: `Get focus against elevation as ${isTable ? "a look-up table" : format.toUpperCase()}`,
        request: { params: historyParams, query: isTable ? tableQuery : runsQuery.extend({ title }) },
        responses: read(file(isTable ? "From 0° to 90°" : "The runs and the fit", [format]), 404, 422),
      },
      async (c) => {
        const query = { stepDeg: isTable ? undefined : 1, title: undefined, ...c.req.valid("query") };
        const fit = await fitAntenna(store, c.req.valid("param").antenna, query);
        // A table has no place for a warning, and a control system loads it unread.
        if (isTable && !fit.trusted) throw new RefusalError(422, fit.warnings[0]);
        return sendDrawing(context, c, { what: "elevation-fit", fit, format, title: query.title });
      },
    );
  }
}

async function fitAntenna(store: Store, wanted: AntennaId, query: z.infer<typeof fitQuery>): Promise<AntennaFocus> {
  const history = await findHistory(store, wanted, query.telescope);
  const { telescope, antenna } = history;
  const last = history.scans.length - 1;
  const { movesSince, disagreements } = history.followUp(last);
  const movedMm = movedSinceEach(history, history.checked(), movesSince);
  const scans = history.scans.flatMap((run, index) => {
    const unsettled = index === last ? focusDoubts(disagreements) : [];
    const doubts = [...history.checked().signDoubts(index, run.options), ...unsettled];
    return isBetween(run, query) ? [{ ...run, movedMm: movedMm[index], doubts }] : [];
  });
  if (scans.length === 0) throw new RefusalError(404, `Antenna ${antenna} has no runs between those dates.`);
  return { telescope, antenna, ...fitElevation(scans, query) };
}
