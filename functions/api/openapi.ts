import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { xyzSchema } from "../../core/results/vectors.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import type { ApiContext } from "./context.ts";
import { RefusalError } from "./problem.ts";
import { json, problems } from "./routes/parts.ts";

const TAGS = {
  Uploading: "The ways to start a run.",
  Runs: "Progress, the table of antennas, and deleting.",
  Results: "One antenna's numbers.",
  Maps: "Pictures, and the values behind them.",
  Panels: "Screw moves for dishes whose panels are described.",
  "Reducing again": "New results from the files already uploaded.",
  "Comparing and tracking": "An antenna across runs: what changed, the moves made, and focus against elevation.",
  Campaign: "Planning a scan, an antenna's surface from several maps, and panel work.",
  Dishes: "The built-in descriptions.",
  Service: "Routes that need no key.",
};

/** Adds the routes that hold no data, and so need no key. */
export function addServiceRoutes(app: OpenAPIHono, { health }: ApiContext): void {
  app.openAPIRegistry.registerComponent("securitySchemes", "key", {
    type: "http",
    scheme: "bearer",
    description: "The full key, or for GET the read-only key. A service on loopback may have none.",
  });
  const shared = { method: "get" as const, tags: ["Service"], security: [] };
  const { 403: forbidden, 503: unavailable } = problems(503);
  const healthSchema = z.object({ status: z.literal("ok"), version: z.string() });
  app.openapi(
    {
      ...shared,
      path: "/v1/health",
      operationId: "getHealth",
      summary: "Check that the service answers, and can store what it is sent",
      responses: { 200: json("It can", healthSchema), 403: forbidden, 503: unavailable },
    },
    async (c) => {
      const fault = await health();
      if (fault !== undefined) throw new RefusalError(503, fault);
      return c.json({ status: "ok", version: SOFTWARE_VERSION });
    },
  );

  let document: object | undefined;
  app.openapi(
    {
      ...shared,
      path: "/v1/openapi.json",
      operationId: "getOpenApi",
      summary: "Get this description of the API",
      responses: { 200: json("An OpenAPI 3.1 document", z.looseObject({ openapi: z.string() })), 403: forbidden },
    },
    (c) => {
      document ??= describeApi(app);
      return c.json(document);
    },
  );
}

/** The generator writes "a named schema or null" as an allOf, which no null can satisfy. */
function mendNullable(_key: string, value: { allOf?: { type?: unknown; description?: string }[] } | null): unknown {
  const [named, { type, ...rest } = {}] = value?.allOf ?? [];
  return Array.isArray(type) && type.includes("null") ? { anyOf: [named, { type: "null" }], ...rest } : value;
}

function describeApi(app: OpenAPIHono): object {
  // A named schema takes the form in which it is first met, and this one is first met where it may be null.
  // It is made anew, because a schema made before the generator was loaded cannot be registered.
  app.openAPIRegistry.register("Xyz", z.object(xyzSchema.shape));
  const document = app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "holofocus",
      version: SOFTWARE_VERSION,
      description: "Turns radio-antenna holography scans into surface maps and secondary-mirror focus corrections.",
      license: { name: "MIT", url: "https://opensource.org/license/mit" },
    },
    servers: [{ url: "/", description: "Wherever the service runs" }],
    security: [{ key: [] }],
    tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
  });
  return JSON.parse(JSON.stringify(document, mendNullable));
}
