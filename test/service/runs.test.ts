import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createHandler } from "../../functions/api/handler.ts";
import { runListSchema, runSchema, uploadSchema } from "../../functions/api/schemas/run.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { createMemoryStore } from "../support/memory-store.ts";
import { formOf, tarOf, textFile, tinyRun, without } from "../support/tiny-run.ts";

const files = tinyRun();
const archive = await tarOf(files, true);

describe("uploading", () => {
  test.each([
    ["files in a form", { body: formOf(files) }],
    ["an archive in a form", { body: formOf([{ name: "run.tgz", bytes: archive }]) }],
    [
      "an archive with curl's content type",
      { body: archive, headers: { "content-type": "application/x-www-form-urlencoded" } },
    ],
  ])("%s gives a result", async (_name, init) => {
    const cloud = createCloud();
    const response = await cloud.request("/v1/runs", { method: "POST", ...init });
    const { id, status } = runSchema.parse(await response.json());
    expect([response.status, status, response.headers.get("location")]).toEqual([202, "processing", `/v1/runs/${id}`]);
    await cloud.drain();
    const run = runSchema.parse(await cloud.get(`/v1/runs/${id}`));
    expect(run).toMatchObject({ status: "done", error: null, warnings: [] });
    expectOffset(run.antennas[0].summary.secondaryOffsetMm);
  });

  test("a form field is not silently dropped", async () => {
    const cloud = createCloud();
    await cloud.request("/v1/runs", { method: "POST", body: formOf(files, { dsih: "bima" }) });
    await cloud.drain();
    expect((await cloud.get(await cloud.newestRun())).warnings).toEqual([expect.stringMatching(/dsih was ignored/)]);
  });

  test.each([
    [400, "", /empty/],
    [415, "ant,daz,del,mag,pha", /curl -F/],
    [413, Buffer.alloc(4 * 1024 * 1024 + 1), /POST \/v1\/uploads/],
  ])("a body that cannot be a run gives %i, and leaves nothing behind", async (status, body, detail) => {
    const cloud = createCloud();
    const response = await cloud.request("/v1/runs", { method: "POST", body });
    expect(response.headers.get("content-type")).toBe("application/problem+json");
    expect(await response.json()).toMatchObject({ status, detail: expect.stringMatching(detail) });
    expect(cloud.objects.size).toBe(0);
  });

  test("a damaged archive gives a failed run that says why", async () => {
    const cloud = createCloud();
    await cloud.request("/v1/runs", { method: "POST", body: archive.subarray(0, 2000) });
    await cloud.drain();
    const path = await cloud.newestRun();
    expect(await cloud.get(path)).toMatchObject({ status: "failed", error: expect.stringContaining("cut short") });
    expect(await cloud.get(`${path}/antennas/3`)).toMatchObject({ status: 422 });
  });

  test("an antenna that fails does not stop another", async () => {
    const cloud = createCloud();
    const path = await cloud.reduce([...files, ...without(tinyRun({ antenna: 4 }), "ant4.txt")]);
    expect(await cloud.get(path)).toMatchObject({
      status: "done",
      antennas: [
        { antenna: 3, status: "done" },
        { antenna: 4, status: "failed" },
      ],
      warnings: [expect.stringContaining("ant4.txt is missing")],
    });
    expect((await (await cloud.request(`${path}/summary.csv`)).text()).trim().split("\n")).toHaveLength(2);
  });

  test("a signed form leads to a run", async () => {
    const cloud = createCloud();
    const { id, fields } = uploadSchema.parse(await cloud.post("/v1/uploads"));
    await cloud.put(fields.key, archive);
    await cloud.drain();
    expectOffset((await cloud.get(`/v1/runs/${id}/antennas/3`)).secondaryOffsetMm);
  });

  test("a flood is read a few at a time, the excess is told to retry, and reads go on", async () => {
    const cloud = createCloud();
    const { promise: released, resolve: release } = Promise.withResolvers();
    let reading = 0;
    const post = () => {
      const pull = async (controller) => {
        reading++;
        await released;
        controller.close();
      };
      const body = new ReadableStream({ pull }, { highWaterMark: 0 });
      return cloud.request("/v1/runs", { method: "POST", body, duplex: "half", headers: { "content-length": "9" } });
    };
    const flood = Array.from({ length: 300 }, post);
    const refused = await flood[299];
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "5"]);
    expect((await cloud.request("/v1/runs")).status).toBe(200);
    expect(reading).toBeLessThanOrEqual(8);
    release();
    await Promise.all(flood);
    expect(reading).toBeGreaterThan(250);
  });

  test("an upload that falls silent is given up", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const answer = createCloud().request("/v1/runs", { method: "POST", body: new ReadableStream(), duplex: "half" });
    await vi.advanceTimersByTimeAsync(61_000);
    expect((await answer).status).toBe(408);
  });

  test("the Lambda handler takes a binary body from API Gateway", async () => {
    const { store, objects } = createMemoryStore();
    const response = await createHandler({ store, signUpload: null, accessKeys: async () => ({ key: "k" }) })({
      version: "2.0",
      routeKey: "$default",
      rawPath: "/v1/runs",
      rawQueryString: "",
      headers: { authorization: "Bearer k" },
      requestContext: { domainName: "api.example", http: { method: "POST" } },
      body: archive.toString("base64"),
      isBase64Encoded: true,
    });
    expect(response.statusCode).toBe(202);
    expect(archive.equals(objects.get(`posted/${JSON.parse(response.body).id}.upload`).bytes)).toBe(true);
  });
});

test("progress shows window by window, and results are refused until there are some", async () => {
  const cloud = createCloud();
  const path = await cloud.start(files);
  for (const _ of ["ingest", "extract", "reduce-window"]) await cloud.step();
  expect((await cloud.get(path)).antennas[0].windows.map(({ status }) => status)).toEqual(["done", "processing"]);
  for (const tail of ["/antennas/3/focus", "/summary.csv"]) expect((await cloud.request(path + tail)).status).toBe(409);
});

test("wait answers when the run finishes, or when the platform's time is up", async () => {
  const cloud = createCloud({ api: { platform: { requestBytes: 1e6, responseBytes: 1e6, waitSeconds: 0.05 } } });
  expect((await cloud.request("/v1/runs?wait=3600", { method: "POST", body: archive })).status).toBe(202);

  const patient = createCloud();
  const waited = patient.get(`${await patient.start(files)}?wait=25`);
  await patient.drain();
  expect((await waited).status).toBe("done");
});

test("runs are listed newest first, in pages that survive deletions", async () => {
  const cloud = createCloud();
  const paths = [];
  for (let i = 0; i < 5; i++) paths.unshift(await cloud.reduce([textFile("notes.txt", `${i}`)]));
  const first = runListSchema.parse(await cloud.get("/v1/runs?limit=2"));
  for (const path of [paths[1], paths[2]]) await cloud.request(path, { method: "DELETE" });
  const second = await cloud.get(`/v1/runs?limit=2&cursor=${first.nextCursor}`);
  expect([...first.runs, ...second.runs].map(({ id }) => `/v1/runs/${id}`)).toEqual(paths.toSpliced(2, 1));
  expect(second.nextCursor).toBeNull();
});

test.each(["..%2Findex", "a%2Fb", "a.1", "%00", "A", "x".repeat(500)])("bad id %# reaches no key", async (id) => {
  const cloud = createCloud();
  for (const method of ["GET", "DELETE"]) expect((await cloud.request(`/v1/runs/${id}`, { method })).status).toBe(404);
  expect(cloud.calls).toEqual([]);
});

test.each(["/v1/runs?limit=0", "/v1/runs?limit=", "/v1/runs?cursor=../runs", "/v1/antennas?frequency=345"])(
  "%s is refused",
  async (path) => {
    expect(await createCloud().get(path)).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/limit|cursor|frequency/),
    });
  },
);

test("asking to delete one revision deletes nothing", async () => {
  const cloud = createCloud();
  const path = await cloud.reduce([textFile("notes.txt", "")]);
  expect((await cloud.request(`${path}?revision=1`, { method: "DELETE" })).status).toBe(400);
  expect((await cloud.request(path)).status).toBe(200);
});
