import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { telescopeSettingsSchema } from "../../../core/settings.ts";
import type { ApiContext } from "../context.ts";
import { findFinishedRevision, findRun } from "../find-result.ts";
import { readJson } from "../read-body.ts";
import { telescopeListSchema } from "../schemas/telescope.ts";
import { deleteTelescope, findTelescope, listTelescopes, saveTelescope, standingOf } from "../telescopes.ts";
import { json, jsonBody, problems, read, revision, runParams } from "./parts.ts";

const tags = ["Telescopes"];
const path = "/v1/telescopes/{name}";
const params = z.object({ name: z.string().trim().min(1).max(100).describe("In any case") });
const query = z.strictObject({});
const settingsAnswer = json("The standing settings", telescopeSettingsSchema);

export function addTelescopeRoutes(app: OpenAPIHono, context: ApiContext): void {
  const { store } = context;
  app.openapi(
    {
      method: "get",
      path: "/v1/telescopes",
      operationId: "listTelescopes",
      tags,
      summary: "List the stored telescopes",
      request: { query },
      responses: read(json("The telescopes", telescopeListSchema)),
    },
    async (c) => c.json(await listTelescopes(store)),
  );

  app.openapi(
    {
      method: "get",
      path,
      operationId: "getTelescope",
      tags,
      summary: "Get a telescope's standing settings",
      request: { params, query },
      responses: read(settingsAnswer, 404),
    },
    async (c) => {
      const { settings, etag } = await findTelescope(store, c.req.valid("param").name);
      return c.json(settings, 200, { etag });
    },
  );

  app.openapi(
    {
      method: "put",
      path,
      operationId: "putTelescope",
      tags,
      summary: "Store a telescope's standing settings, in place of any earlier ones",
      description:
        "A run that names the telescope, or whose data set does, starts from them, and its own keys win. No stored result changes. `If-Match` with the ETag that was read refuses to undo another's edit, and `If-None-Match: *` refuses to replace a telescope.",
      request: { params, query, body: jsonBody(telescopeSettingsSchema) },
      responses: { 200: settingsAnswer, 201: settingsAnswer, ...problems(412, 413, 503, 507) },
    },
    async (c) => {
      const { telescope: _, ...settings } = await readJson(c.req.raw, (value) =>
        checkSchema(telescopeSettingsSchema, { value }),
      );
      const expected = { etag: c.req.header("if-match"), absent: c.req.header("if-none-match") === "*" };
      const { created, etag } = await saveTelescope(context, c.req.valid("param").name, settings, expected);
      return c.json(settings, created ? 201 : 200, { etag });
    },
  );

  app.openapi(
    {
      method: "delete",
      path,
      operationId: "deleteTelescope",
      tags,
      summary: "Delete a telescope's standing settings. Its runs and their histories stay.",
      request: { params, query },
      responses: { 204: { description: "Deleted" }, ...problems(404, 503) },
    },
    async (c) => {
      await deleteTelescope(store, c.req.valid("param").name);
      return c.body(null, 204);
    },
  );

  app.openapi(
    {
      method: "get",
      path: "/v1/runs/{id}/telescope",
      operationId: "getRunTelescope",
      tags,
      summary: "Get those of a finished run's settings that would hold for the next run too",
      description: "They can be stored as a telescope. What belongs to one night, such as an elevation, is left out.",
      request: { params: runParams, query: z.strictObject({ revision }) },
      responses: read(settingsAnswer, 404, 409, 422),
    },
    async (c) => {
      const record = await findRun(store, c.req.valid("param").id);
      return c.json(standingOf(findFinishedRevision(record, c.req.valid("query").revision)));
    },
  );
}
