import { readFile } from "node:fs/promises";
import { type Context, Hono } from "hono";
import { etag } from "hono/etag";

const ASSET_TYPES = {
  "app.js": "text/javascript",
  "app.css": "text/css",
  "icon.svg": "image/svg+xml",
  "licences.txt": "text/plain",
};

/** Every view is the same page, which reads its own address. */
const VIEW_PATHS = ["/", "/runs/*", "/antennas/*", "/telescopes/*", "/new-telescope", "/plan", "/api"];

let bundled: Promise<Record<string, string>> | undefined;

/** A built package or Lambda bundle has the files beside it. The source tree bundles them on first use. */
async function readAsset(name: string): Promise<string> {
  if (!import.meta.url.endsWith(".ts")) return readFile(new URL(`./public/${name}`, import.meta.url), "utf8");
  // A computed address keeps esbuild out of the package and the Lambda bundle.
  bundled ??= import(new URL("../../../dashboard/bundle.ts", import.meta.url).href).then(({ bundleDashboard }) =>
    bundleDashboard(),
  );
  return (await bundled)[name];
}

interface DashboardOptions {
  /** Where presigned uploads go. The page may contact no other host. */
  uploadOrigins?: string[];
}

/** The page and its assets. They hold no data, so they need no key. */
export function dashboardRoutes({ uploadOrigins = ["https://*.amazonaws.com"] }: DashboardOptions = {}): Hono {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' blob:",
    ["connect-src 'self'", ...uploadOrigins].join(" "),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
  const serve =
    (name: string, type: string, status: 200 | 404 = 200) =>
    async (context: Context): Promise<Response> =>
      context.body(await readAsset(name), status, {
        "Content-Type": `${type}; charset=utf-8`,
        "Cache-Control": "no-cache",
        "Content-Security-Policy": policy,
        "Referrer-Policy": "same-origin",
        "X-Content-Type-Options": "nosniff",
      });

  const app = new Hono();
  for (const path of VIEW_PATHS) app.get(path, etag(), serve("index.html", "text/html"));
  for (const [name, type] of Object.entries(ASSET_TYPES)) app.get(`/assets/${name}`, etag(), serve(name, type));
  // A mistyped address gets the page, which says so and leads back. A program gets the API's own answer.
  app.get("*", (context, next) =>
    context.req.header("accept")?.includes("text/html") ? serve("index.html", "text/html", 404)(context) : next(),
  );
  return app;
}
