import { describe, expect, test } from "vitest";
import { createCloud } from "../support/cloud.ts";

describe("with keys", async () => {
  const cloud = createCloud({ api: { accessKeys: async () => ({ key: "full-key", readKey: "read-key" }) } });
  const status = async (method: string, path: string, key?: string) =>
    (await cloud.request(path, { method, headers: key === undefined ? {} : { authorization: `Bearer ${key}` } }))
      .status;
  const { paths } = await cloud.get("/v1/openapi.json");
  const operations = Object.entries(paths)
    .filter(([path]) => !["/v1/health", "/v1/openapi.json"].includes(path))
    .flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => [method.toUpperCase(), path.replace(/{\w+}/g, "3")]),
    );

  test("every route with data refuses a missing or wrong key before it touches the store", async () => {
    expect(operations.length).toBeGreaterThan(20);
    for (const [method, path] of operations) {
      for (const key of [undefined, "", "full-ke", "full-key2"]) expect(await status(method, path, key)).toBe(401);
      if (method !== "GET") expect(await status(method, path, "read-key")).toBe(403);
    }
    expect(cloud.calls).toEqual([]);
  });

  test("each key does what it is for, and the health check and the page need none", async () => {
    expect(await status("GET", "/v1/runs", "read-key")).toBe(200);
    expect(await status("POST", "/v1/uploads", "full-key")).toBe(201);
    expect([await status("GET", "/v1/health"), await status("GET", "/")]).toEqual([200, 200]);
  });
});

describe("without a key", () => {
  const cloud = createCloud();
  test.each([
    [200, { host: "127.0.0.1:3000" }],
    [200, { host: "[::1]:3000" }],
    [200, { host: "localhost:3000", origin: "http://localhost:3000", "sec-fetch-site": "same-origin" }],
    [200, { host: "localhost:3000", "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }],
    [403, { host: "localhost:3000", origin: "https://other.example" }],
    [403, { host: "localhost:3000", origin: "http://localhost:8080" }],
    [403, { host: "localhost:3000", origin: "null" }],
    [403, { host: "localhost:3000", "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" }],
    [403, { host: "other.example:3000", origin: "http://other.example:3000" }],
    [403, { host: "127.0.0.1.other.example" }],
  ])("%i for %j", async (status, headers) => {
    expect((await cloud.request("/v1/runs", { headers })).status).toBe(status);
  });
});

test("health says when nothing can be stored", async () => {
  const cloud = createCloud({ api: { health: async () => "The data folder is full." } });
  expect(await cloud.get("/v1/health")).toMatchObject({ status: 503, detail: "The data folder is full." });
});
