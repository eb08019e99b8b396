import { gzipSync } from "node:zlib";
import type { Context as HonoContext } from "hono";
import { formatBytes } from "../../core/formats/limits.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import { nameFor } from "../shared/store/digest.ts";
import type { ApiContext } from "./context.ts";
import type { DrawRequest } from "./draw.ts";
import { problemResponse, RefusalError } from "./problem.ts";

/** Sets an ETag made from what the answer depends on, and tells whether the caller has that answer already. */
export function isCached(c: HonoContext, ...dependsOn: unknown[]): boolean {
  const etag = `"${nameFor(SOFTWARE_VERSION, dependsOn)}"`;
  c.header("etag", etag);
  return c.req.header("if-none-match")?.includes(etag) ?? false;
}

export async function sendDrawing(context: ApiContext, c: HonoContext, request: DrawRequest): Promise<Response> {
  if (isCached(c, request)) return c.body(null, 304);
  const drawn = await context.draw(request);
  if ("status" in drawn) return problemResponse(drawn);

  let { bytes } = drawn;
  const { responseBytes } = context.platform;
  const compress = bytes.length > responseBytes && /\bgzip\b/.test(c.req.header("accept-encoding") ?? "");
  if (compress) bytes = gzipSync(bytes);
  if (bytes.length > responseBytes) {
    const size = `${formatBytes(bytes.length)}, and an answer here holds at most ${formatBytes(responseBytes)}`;
    throw new RefusalError(406, `The file is ${size}. Accept gzip (curl --compressed), or ask for another format.`);
  }
  const { runId, antenna } = request.of.origin;
  const window = request.window === undefined ? "" : `-window${request.window}`;
  // Every part of the name has passed a route's schema, so none is users' text.
  const fileName = `${runId}-ant${antenna}${window}-${c.req.path.split("/").at(-1)}`;
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
    "content-type": drawn.contentType,
    "content-disposition": `inline; filename="${fileName}"`,
    ...(compress && { "content-encoding": "gzip", vary: "accept-encoding" }),
  });
}
