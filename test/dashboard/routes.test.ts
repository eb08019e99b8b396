import { expect, test } from "vitest";
import { dashboardRoutes } from "../../functions/api/routes/dashboard.ts";

const app = dashboardRoutes({ uploadOrigins: ["http://127.0.0.1:9000"] });

test.each(["/", "/runs/abc/antennas/3/panels", "/antennas", "/api"])(
  "%s is the page, with all that it loads",
  async (path) => {
    const page = await (await app.request(path)).text();
    const assets = [...page.matchAll(/(?:src|href)="([^"]*)"/g)].map(([, address]) => address);
    expect(assets).toEqual(["/assets/icon.svg", "/assets/app.css", "/assets/app.js"]);
    for (const asset of assets) expect((await app.request(asset)).status).toBe(200);
  },
);

test("a mistyped address is not found, and a browser gets the page that says so", async () => {
  const answer = await app.request("/antenas", { headers: { Accept: "text/html,*/*" } });
  expect([answer.status, await answer.text()]).toEqual([404, await (await app.request("/")).text()]);
  expect((await app.request("/antenas")).headers.get("Content-Type")).not.toMatch(/html/);
});

test("the policy allows no inline code, and no other host but the bucket", async () => {
  const policy = (await app.request("/")).headers.get("Content-Security-Policy") ?? "";
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|\*/);
  expect(policy.split("; ").filter((rule) => rule.includes("http"))).toEqual([
    "connect-src 'self' http://127.0.0.1:9000",
  ]);
});

test("an unchanged asset is not sent twice, and nothing else is served", async () => {
  const etag = (await app.request("/assets/app.js")).headers.get("ETag") ?? "";
  expect((await app.request("/assets/app.js", { headers: { "If-None-Match": etag } })).status).toBe(304);
  expect((await app.request("/assets/..%2Froutes.ts")).status).toBe(404);
});
