import type { RouteConfig } from "@hono/zod-openapi";
import * as z from "zod";
import { type AntennaId, parseAntennaId } from "../../../core/antenna-id.ts";
import { RUN_ID } from "../../shared/runs/run-source.ts";
import { problemSchema } from "../schemas/problem.ts";
import { runSchema } from "../schemas/run.ts";

type Responses = RouteConfig["responses"];
type Answer = Responses[string];

/** A number in a path or a query. Plain coercion would read an empty value as 0. */
export const numeric = <T extends z.ZodNumber>(schema: T): z.ZodType<number> =>
  z.preprocess((text) => (typeof text === "string" && text.trim() !== "" ? Number(text) : text), schema);

export const runId = z.string("a run's id is needed").regex(RUN_ID, "not a run's id");
export const antennaId = z
  .string()
  .refine((text) => parseAntennaId(text) !== undefined, "not an antenna's number or name")
  .transform((text) => parseAntennaId(text) as AntennaId)
  .describe("An antenna's number or name");
export const runParams = z.object({ id: runId });
export const antennaParams = runParams.extend({ antenna: antennaId });

export const historyParams = z.object({ antenna: antennaId });
export const telescope = z.string().min(1).max(200).optional();
export const antennaQuery = z.strictObject({
  telescope: telescope.describe("Needed when more than one telescope has an antenna of that number or name"),
});
export const dateRange = {
  from: z.iso.date().optional().describe("The first observing date to take"),
  to: z.iso.date().optional().describe("The last"),
};

export const revisionNumber = numeric(z.int().min(1)).optional();
export const revision = revisionNumber.describe("An earlier result; by default the newest");
export const wait = numeric(z.number().min(0))
  .optional()
  .describe("Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally");
export const scienceFrequencyGHz = numeric(z.number().min(0.1).max(10_000))
  .optional()
  .describe("Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230");
export const rangeUm = z
  .union([z.literal("auto"), numeric(z.number().min(0.1).max(1e6))], "needs `auto`, or from 0.1 to 1000000 µm")
  .optional()
  .describe("The end of a picture's colour scale, for maps in µm; `auto` fits it to the map");

const flag = (description: string): z.ZodType<boolean | undefined> =>
  z
    .enum(["true", "false"])
    .transform((text) => text === "true")
    .optional()
    .describe(description);
export const confirm = flag("`true` answers a `question` with yes");
export const title = flag("`false` leaves out a picture's heading");
export const outlines = flag("`true` draws the panels' edges, where the dish has a layout");
export const bare = flag("`true` gives a small picture of the map alone");

/**
 * Described without zod, so that the route reads the body itself whatever its content type: curl -d does not say JSON.
 * A schema with an id must also be part of some answer, which puts it among the components.
 */
export function jsonBody(schema: z.ZodType): NonNullable<RouteConfig["request"]>["body"] {
  const id = schema.meta()?.id;
  const { $schema: _, ...described } = id ? { $ref: `#/components/schemas/${id}` } : z.toJSONSchema(schema);
  return { content: { "application/json": { schema: described as object } } };
}

const PROBLEMS: Record<number, string> = {
  400: "A parameter or the body is wrong",
  401: "The key is missing or wrong",
  403: "The key is read-only, or another site's page is asking",
  404: "There is no such thing",
  406: "The file is too large for one answer",
  408: "The body stopped arriving",
  409: "The run's state does not allow it; it may still be processing. Or the problem has a `question`.",
  412: "Someone else changed it first",
  413: "The upload is too large for this route",
  415: "The body is not a form, an archive or a plain file, or it was damaged on the way",
  422: "The run or antenna failed, or the request does not suit it",
  429: "Too many requests; see Retry-After",
  503: "The store cannot be written to",
  507: "The store is full",
};

/** The errors that every route with data has, and these. */
export function problems(...statuses: number[]): Responses {
  const content = { "application/problem+json": { schema: problemSchema } };
  return Object.fromEntries(
    [400, 401, 403, ...statuses].map((status) => [status, { description: PROBLEMS[status], content }]),
  );
}

export function json(description: string, schema: z.ZodType): Answer {
  return { description, content: { "application/json": { schema } } };
}

export const BINARY = { type: "string", format: "binary" } as const;
const MEDIA_TYPES = {
  png: "image/png",
  svg: "image/svg+xml",
  html: "text/html",
  json: "application/json",
  csv: "text/csv",
  fits: "application/fits",
};

export function file(description: string, formats: readonly (keyof typeof MEDIA_TYPES)[], schema?: z.ZodType): Answer {
  const entries = formats.map((format) => [MEDIA_TYPES[format], { schema: format === "json" ? schema : BINARY }]);
  return { description, content: Object.fromEntries(entries) };
}

/** The answers of a GET: all carry an ETag. */
export function read(answer: Answer, ...statuses: number[]): Responses {
  return { 200: answer, 304: { description: "If-None-Match holds the current ETag" }, ...problems(...statuses) };
}

/** The answers of a POST that sets work going. */
export function started(...statuses: number[]): Responses {
  const headers = { Location: { description: "The run's path", schema: { type: "string" } } } as const;
  return {
    200: { ...json("The run finished within `wait`", runSchema), headers },
    202: { ...json("The run is processing", runSchema), headers },
    ...problems(...statuses, 503, 507),
  };
}
