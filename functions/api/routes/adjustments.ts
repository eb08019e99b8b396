import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { checkScrewMoves } from "../../../core/campaign/screw-moves.ts";
import { adjustmentSchema } from "../../../core/results/move.ts";
import type { Dish } from "../../../core/telescope/schema.ts";
import type { OpenHistory } from "../../shared/history/open-history.ts";
import { readResult } from "../../shared/results/stored-result.ts";
import type { Store } from "../../shared/store/store.ts";
import type { ApiContext } from "../context.ts";
import { questionPanelWork } from "../question-work.ts";
import { newAdjustmentSchema } from "../schemas/campaign.ts";
import { addWorkRoutes } from "./work.ts";

/** A sheet's moves for 5,000 panels. */
const MAX_BODY_BYTES = 1024 * 1024;
/** A dish is looked for among so many of the latest runs, since one for the focus alone may have no panels. */
const MAX_RUNS_READ = 10;

export function addAdjustmentRoutes(app: OpenAPIHono, context: ApiContext): void {
  addWorkRoutes(app, context, {
    kind: "adjustments",
    tags: ["Campaign"],
    names: { one: "PanelWork", many: "PanelWork", parameter: "adjustment" },
    noun: "panel work",
    record: {
      summary: "Record panel work that was done",
      description:
        "Send worksheet.json, or the part of it that was done. Only later maps are then averaged, and they are checked against it. A panel that is recorded twice between two scans gets a 409 with a `question`.",
      query: { panels: z.string().optional().describe("Only these of the body's, with commas between") },
    },
    schema: adjustmentSchema,
    body: newAdjustmentSchema,
    maxBodyBytes: MAX_BODY_BYTES,
    readDone: async ({ screwMovesUm = {} }, history, panels) => ({
      screwMovesUm: checkScrewMoves(await findDish(context.store, history), screwMovesUm, panels?.split(",")),
    }),
    question: questionPanelWork,
  });
}

async function findDish(store: Store, { scans }: OpenHistory): Promise<Dish> {
  let { dish } = await readResult(store, scans[scans.length - 1].resultPrefix);
  for (const { resultPrefix } of scans.slice(-MAX_RUNS_READ, -1).reverse()) {
    if (!dish.panels) ({ dish } = await readResult(store, resultPrefix));
  }
  return dish;
}
