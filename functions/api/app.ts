import { OpenAPIHono } from "@hono/zod-openapi";
import { etag, RETAINED_304_HEADERS } from "hono/etag";
import type * as z from "zod";
import { refuseOtherSites, requireKey } from "./access.ts";
import { createApiContext } from "./context.ts";
import type { ApiDependencies } from "./dependencies.ts";
import { addServiceRoutes } from "./openapi.ts";
import { answerErrors, problemResponse, RefusalError } from "./problem.ts";
import { addAdjustmentRoutes } from "./routes/adjustments.ts";
import { addComparisonRoutes } from "./routes/comparisons.ts";
import { dashboardRoutes } from "./routes/dashboard.ts";
import { addDishRoutes } from "./routes/dishes.ts";
import { addElevationRoutes } from "./routes/elevation.ts";
import { addHistoryRoutes } from "./routes/history.ts";
import { addMapRoutes } from "./routes/maps.ts";
import { addMoveRoutes } from "./routes/moves.ts";
import { addPanelRoutes } from "./routes/panels.ts";
import { addPlanRoutes } from "./routes/plan.ts";
import { addReportRoutes } from "./routes/reports.ts";
import { addResultRoutes } from "./routes/results.ts";
import { addRevisionRoutes } from "./routes/revisions.ts";
import { addRunRoutes } from "./routes/runs.ts";
import { addSurfaceRoutes } from "./routes/surface.ts";
import { addTelescopeRoutes } from "./routes/telescopes.ts";
import { addUploadRoutes } from "./routes/uploads.ts";

const DATA_ROUTES = [
  addUploadRoutes,
  addRunRoutes,
  addReportRoutes,
  addResultRoutes,
  addMapRoutes,
  addPanelRoutes,
  addRevisionRoutes,
  addComparisonRoutes,
  addHistoryRoutes,
  addMoveRoutes,
  addElevationRoutes,
  addPlanRoutes,
  addSurfaceRoutes,
  addAdjustmentRoutes,
  addDishRoutes,
  addTelescopeRoutes,
];

/** The REST API and the dashboard, for any platform that speaks fetch. */
export function createApp(dependencies: ApiDependencies): OpenAPIHono {
  const context = createApiContext(dependencies);
  const { accessKeys, log } = context;
  const app = new OpenAPIHono({
    defaultHook: (result) => {
      if (!result.success) throw badParameter(result.target, result.error);
    },
  });

  if (accessKeys === "loopback") app.use(refuseOtherSites);
  app.use(
    "/v1/*",
    etag({ retainedHeaders: [...RETAINED_304_HEADERS, "holofocus-revision", "holofocus-access"] }),
    async (c, next) => {
      await next();
      c.header("cache-control", "private, no-cache");
      // Or a browser would answer from its cache, on going back, with what another key was given.
      c.header("vary", "authorization", { append: true });
      c.header("x-content-type-options", "nosniff");
      if (c.res.status >= 400) c.header("etag", undefined);
    },
  );
  // Order matters: whatever is added after the key check needs the key.
  addServiceRoutes(app, context);
  if (accessKeys !== "loopback") app.use("/v1/*", requireKey(accessKeys));
  for (const addRoutes of DATA_ROUTES) addRoutes(app, context);
  app.all("/v1/*", (c) => c.notFound());
  app.route("/", dashboardRoutes({ uploadOrigins: dependencies.uploadOrigins }));

  app.notFound(({ req }) =>
    problemResponse({ status: 404, detail: `No route is ${req.method} ${req.path}. /v1/openapi.json lists them.` }),
  );
  app.onError(answerErrors(log));
  return app;
}

/** A path that cannot name anything is simply not found. */
function badParameter(target: string, { issues }: z.ZodError): RefusalError {
  const causes = issues.map((issue) =>
    issue.code === "unrecognized_keys"
      ? `This route has no parameter ${issue.keys.join(", ")}.`
      : `${issue.path.join(".")}: ${issue.message}.`,
  );
  return new RefusalError(target === "param" ? 404 : 400, causes.join(" "));
}
