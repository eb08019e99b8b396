import type { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { checkSchema } from "../../../core/formats/settings/check-schema.ts";
import { withoutUndefined } from "../../../core/settings.ts";
import type { OpenHistory } from "../../shared/history/open-history.ts";
import type { ApiContext } from "../context.ts";
import { findHistory } from "../find-history.ts";
import { readJson } from "../read-body.ts";
import { type Done, editWork, type Kinds, recordWork, takeWorkBack } from "../record-work.ts";
import { editsOf, type Place } from "../schemas/history.ts";
import { antennaQuery, confirm, historyParams, json, jsonBody, problems, read } from "./parts.ts";

/** What differs between the routes of moves and those of panel work. */
interface WorkRoutes<Kind extends keyof Kinds, Body> {
  kind: Kind;
  tags: string[];
  /** In operation ids, and as the path's parameter. */
  names: { one: string; many: string; parameter: string };
  noun: string;
  record: { summary: string; description: string; query?: { panels: z.ZodType<string | undefined> } };
  schema: z.ZodType<Kinds[Kind]>;
  body: z.ZodObject & z.ZodType<Body>;
  maxBodyBytes?: number;
  /** What a body says was done. Throws if it does not suit the antenna. */
  readDone(body: Body, history: OpenHistory, panels?: string): Done<Kind> | Promise<Done<Kind>>;
  /** Throws a question about work that is probably a mistake. */
  question(work: Kinds[Kind], history: OpenHistory, isNew?: boolean): void;
}

const idempotent = z.object({
  "idempotency-key": z.string().min(1).max(255).optional().describe("A request sent again with it is recorded once"),
});
const refusals = problems(404, 409, 413, 422, 503, 507);

export function addWorkRoutes<Kind extends keyof Kinds, Body extends Place>(
  app: OpenAPIHono,
  context: ApiContext,
  routes: WorkRoutes<Kind, Body>,
): void {
  const { kind, tags, names, noun, record, schema, body, maxBodyBytes, readDone, question } = routes;
  const path = `/v1/antennas/{antenna}/${kind as string}`;
  const params = z.object({ ...historyParams.shape, [names.parameter]: z.string().max(64) });
  const query = antennaQuery.extend({ confirm });
  const editsBody = editsOf(body);

  app.openapi(
    {
      method: "post",
      path,
      operationId: `record${names.one}`,
      tags,
      summary: record.summary,
      description: record.description,
      request: {
        params: historyParams,
        query: query.extend({ ...record.query }),
        headers: idempotent,
        body: jsonBody(body),
      },
      responses: { 201: json("The record", schema), ...refusals },
    },
    async (c) => {
      const { telescope, confirm } = c.req.valid("query");
      const stated = await readJson(c.req.raw, (value) => checkSchema<Body>(body, { value }), maxBodyBytes);
      const history = await findHistory(context.store, c.req.valid("param").antenna, telescope);
      const done = await readDone(stated, history, c.req.query("panels"));
      const idempotencyKey = c.req.valid("header")["idempotency-key"];
      // A script has nobody to ask, and says with a new key that its work is new.
      const isNew = idempotencyKey !== undefined && confirm === undefined;
      const check: typeof question | undefined = confirm ? undefined : (work, then) => question(work, then, isNew);
      return c.json(await recordWork(context, history, kind, done, placeOf(stated), { idempotencyKey, check }), 201);
    },
  );

  app.openapi(
    {
      method: "get",
      path,
      operationId: `list${names.many}`,
      tags,
      summary: `List an antenna's records of ${noun}`,
      request: { params: historyParams, query: antennaQuery },
      responses: read(json("Oldest first", z.object({ [kind]: z.array(schema) })), 404),
    },
    async (c) => {
      const history = await findHistory(context.store, c.req.valid("param").antenna, c.req.valid("query").telescope);
      return c.json({ [kind]: history[kind] });
    },
  );

  app.openapi(
    {
      method: "patch",
      path: `${path}/{${names.parameter}}`,
      operationId: `edit${names.one}`,
      tags,
      summary: `Correct a record of ${noun}`,
      description: "It keeps its place on the timeline, unless `madeAt` or `runId` gives it another.",
      request: { params, query, body: jsonBody(editsBody) },
      responses: { 200: json("The record", schema), ...refusals },
    },
    async (c) => {
      const { telescope, confirm } = c.req.valid("query");
      const stated = await readJson(c.req.raw, (value) => checkSchema(editsBody, { value }) as Body, maxBodyBytes);
      const history = await findHistory(context.store, c.req.valid("param").antenna, telescope);
      const place = placeOf(stated);
      const done = Object.keys(stated).some((key) => !(key in place)) ? await readDone(stated, history) : undefined;
      const [id, check] = [c.req.param(names.parameter) as string, done && !confirm ? question : undefined];
      return c.json(await editWork(context, history, kind, id, { ...done, ...place }, check), 200);
    },
  );

  app.openapi(
    {
      method: "delete",
      path: `${path}/{${names.parameter}}`,
      operationId: `take${names.one}Back`,
      tags,
      summary: `Take back a record of ${noun}`,
      description: "For what was not done. What was done and then undone needs two records.",
      request: { params, query: antennaQuery },
      responses: { 204: { description: "It is gone" }, ...problems(404, 503, 507) },
    },
    async (c) => {
      const history = await findHistory(context.store, c.req.valid("param").antenna, c.req.valid("query").telescope);
      await takeWorkBack(context, history, kind, c.req.param(names.parameter) as string);
      return c.body(null, 204);
    },
  );
}

const placeOf = ({ madeAt, runId, notes }: Place): Place => withoutUndefined({ madeAt, runId, notes });
