import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { planScan } from "../../../core/campaign/plan-scan.ts";
import { PLAN_DEFAULTS } from "../../../core/results/plan-defaults.ts";
import { PLAN_INPUTS, type PlanRequest, scanPlanSchema } from "../../../core/results/scan-plan.ts";
import { resolveDish } from "../../../core/telescope/built-in.ts";
import { exportPointings } from "../../../render/export-pointings.ts";
import { findStanding } from "../../shared/telescopes/stored-telescope.ts";
import type { ApiContext } from "../context.ts";
import { RefusalError } from "../problem.ts";
import { file, json, numeric, read, telescope } from "./parts.ts";

const inputs = Object.entries(PLAN_INPUTS).map(([name, schema]) => {
  const fallback = (PLAN_DEFAULTS as Record<string, number>)[name];
  const parameter = name === "frequencyGHz" ? numeric(schema) : numeric(schema).optional();
  return [name, parameter.describe(`${schema.description}${fallback ? `; ${fallback} by default` : ""}`)];
});
const query = z.strictObject({
  dish: z.string().max(100).optional().describe("A built-in dish"),
  telescope: telescope.describe("In place of that, a stored telescope that has a dish"),
  ...(Object.fromEntries(inputs) as { [Name in keyof PlanRequest]-?: z.ZodType<number> }),
});

export function addPlanRoutes(app: OpenAPIHono, { store }: ApiContext): void {
  for (const isTable of [false, true]) {
    app.openapi(
      {
        method: "get",
        path: isTable ? "/v1/plan.csv" : "/v1/plan",
        operationId: isTable ? "getPlanCSV" : "getPlan",
        tags: ["Campaign"],
        summary: isTable ? "Get a planned scan's pointings" : "Plan a scan",
        request: { query },
        responses: read(
          isTable ? file("In order, as offsets on the sky", ["csv"]) : json("Its grid, time and noise", scanPlanSchema),
          422,
        ),
      },
      async (c) => {
        const { dish: named, telescope, ...request } = c.req.valid("query");
        const dish = named ?? (await findStanding(store, telescope))?.dish;
        if (!dish) throw new RefusalError(400, "Name a built-in dish, or a stored telescope that has a dish.");
        const plan = planScan(resolveDish(1, dish), request);
        if (!isTable) return c.json(plan);
        const { bytes, contentType } = exportPointings(plan);
        return c.body(bytes as Uint8Array<ArrayBuffer>, 200, { "content-type": contentType });
      },
    );
  }
}
