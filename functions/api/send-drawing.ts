import { gzipSync } from "node:zlib";
import type { Context as HonoContext } from "hono";
import { formatBytes } from "../../core/formats/limits.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import { nameFor } from "../shared/store/digest.ts";
import type { ApiContext } from "./context.ts";
import { disposition } from "./download-name.ts";
import type { DrawRequest, ResultPlace } from "./draw.ts";
import { problemResponse, RefusalError } from "./problem.ts";

/** Sets an ETag made from what the answer depends on, and tells whether the caller has that answer already. */
export function isCached(c: HonoContext, ...dependsOn: unknown[]): boolean {
  const etag = `"${nameFor(SOFTWARE_VERSION, dependsOn)}"`;
  c.header("etag", etag);
  return c.req.header("if-none-match")?.includes(etag) ?? false;
}

/** Lets a client that asks for several parts of a result at once check that all are of one revision. */
export function nameRevision(c: HonoContext, { origin }: ResultPlace): void {
  c.header("holofocus-revision", `${origin.revision}`);
}

export async function sendDrawing(
  context: ApiContext,
  c: HonoContext,
  request: DrawRequest,
  revision = "of" in request ? request.of.origin.revision : 1,
): Promise<Response> {
  if ("of" in request && !request.of.combined) nameRevision(c, request.of);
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
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, {
    "content-type": drawn.contentType,
    "content-disposition": disposition(c, stemOf(request), revision),
    // Pages and SVG figures hold users' text, and a browser may open them on this origin.
    "content-security-policy": "default-src 'none'; img-src data:; style-src 'unsafe-inline'",
    ...(compress && { "content-encoding": "gzip", vary: "accept-encoding" }),
  });
}

function stemOf(request: DrawRequest): string {
  if (request.what === "report") return request.runId;
  if (request.what === "elevation-fit") return `ant${request.fit.antenna}`;
  if (!("of" in request)) return `ant${request.antenna}`;
  const { runId, antenna } = request.of.origin;
  if (request.of.combined) return `ant${antenna}-round${request.of.combined.round}`;
  return `${runId}-ant${antenna}${request.window === undefined ? "" : `-window${request.window}`}`;
}
