import { createHash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import type { AccessKeys } from "./dependencies.ts";
import { RefusalError } from "./problem.ts";

/** Takes a bare host name, or one with its port as in a Host header. */
export function isLoopback(host: string): boolean {
  return host === "::1" || /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i.test(host);
}

/** With no key, this is all that keeps another site's page, open in the user's browser, from reaching the data. */
export const refuseOtherSites: MiddlewareHandler = async (c, next) => {
  const host = c.req.header("host") ?? new URL(c.req.url).host;
  // A name that a site has pointed at 127.0.0.1 passes every check of the origin, but is still in Host.
  if (!isLoopback(host)) {
    throw new RefusalError(
      403,
      "Without a key, the service answers only at localhost or 127.0.0.1. Use one, or set a key.",
    );
  }
  const origin = c.req.header("origin");
  const foreignOrigin = origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`;
  // Images and scripts are fetched with no Origin. Following a link is harmless: the other page sees nothing.
  const embedded = c.req.header("sec-fetch-site")?.endsWith("-site") && c.req.header("sec-fetch-dest") !== "document";
  if (foreignOrigin || embedded) throw new RefusalError(403, "Pages of other sites may not use this service.");
  await next();
};

/** Digests have one length, so the time taken tells neither the key's length nor where a guess goes wrong. */
function isKey(given: string, key: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return Boolean(key) && timingSafeEqual(digest(given), digest(key ?? ""));
}

export function requireKey(accessKeys: () => Promise<AccessKeys>): MiddlewareHandler {
  const unauthorized = (detail: string): Error => new RefusalError(401, detail, { "www-authenticate": "Bearer" });
  return async (c, next) => {
    const given = /^Bearer +(\S.*)$/i.exec(c.req.header("authorization") ?? "")?.[1];
    if (given === undefined) throw unauthorized("A key is needed. Send it in the header Authorization: Bearer KEY.");
    const { key, readKey } = await accessKeys();
    const [mayWrite, mayRead] = [isKey(given, key), isKey(given, readKey)];
    if (!mayWrite && !mayRead) throw unauthorized("That is not this service's key.");
    if (!mayWrite && c.req.method !== "GET" && c.req.method !== "HEAD") {
      throw new RefusalError(403, "That key is read-only. Whatever changes anything needs the full key.");
    }
    await next();
    c.header("holofocus-access", mayWrite ? "full" : "read");
  };
}
