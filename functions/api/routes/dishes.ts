import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { listDishes } from "../../../core/telescope/built-in.ts";
import { dishListSchema } from "../schemas/antenna.ts";
import { json, read } from "./parts.ts";

export function addDishRoutes(app: OpenAPIHono): void {
  app.openapi(
    {
      method: "get",
      path: "/v1/dishes",
      operationId: "listDishes",
      tags: ["Dishes"],
      summary: "List the built-in dishes",
      request: { query: z.strictObject({}) },
      responses: read(json("Each with its source, and what is assumed", dishListSchema)),
    },
    (c) => c.json({ dishes: listDishes() }),
  );
}
