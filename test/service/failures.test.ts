import { expect, test } from "vitest";
import { STALL_SECONDS } from "../../functions/sweep/sweep-marker.ts";
import { type Cloud, createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { textFile, tinyRun, without } from "../support/tiny-run.ts";

const files = tinyRun();
const lambdaError = (name: string, message: string) => Object.assign(new Error(message), { name });

async function expectRetryMends(cloud: Cloud, path: string) {
  cloud.crash = () => undefined;
  expect((await cloud.request(`${path}/retry`, { method: "POST" })).status).toBe(202);
  await cloud.drain();
  expect(await cloud.get(path)).toMatchObject({ status: "done", retryable: false });
  const antenna = await cloud.get(`${path}/antennas/3`);
  expect(antenna.lostWindows).toEqual([]);
  expectOffset(antenna.secondaryOffsetMm);
  expect(cloud.denials).toEqual([]);
}

test.each([
  ["timed out", lambdaError("Sandbox.Timedout", "RequestId: 1 Error: Task timed out after 120.00 seconds")],
  [
    "ran out of memory",
    lambdaError("Runtime.OutOfMemory", "RequestId: 1 Error: Runtime exited with error: signal: killed"),
  ],
  ["crashed (x is not a function)", lambdaError("TypeError", "x is not a function")],
])("a window that %s is lost with that reason, and a retry reduces only it", async (reason, error) => {
  const cloud = createCloud();
  cloud.crash = (name, key) => (name === "reduce-window" && key.endsWith(".2") ? error : undefined);
  const path = await cloud.reduce(files);
  const run = await cloud.get(path);
  expect(run).toMatchObject({ status: "done", retryable: true });
  expect(run.antennas[0].windows[1]).toMatchObject({ status: "lost", reason: `its reduction ${reason}` });
  expect(cloud.logs).toContainEqual(expect.objectContaining({ level: "ERROR", run: run.id, antenna: 3, window: 2 }));

  await expectRetryMends(cloud, path);
  expect(cloud.logs.filter(({ message }) => message === "Reduced a window").map(({ window }) => window)).toEqual([
    1, 2,
  ]);
  expect((await cloud.get(`${path}/antennas/3?revision=1`)).lostWindows).toEqual([2]);
});

test("bad input is tried once, and a retry is refused", async () => {
  const cloud = createCloud();
  const attempts: string[] = [];
  cloud.crash = (name, key) => void (name === "reduce-window" && attempts.push(key));
  const path = await cloud.reduce([
    ...without(files, "ant3.window2.csv"),
    textFile("ant3.window2.csv", "ant,daz,del,mag,pha\n1,0,0,one,0\n1,0,0,1,0\n"),
  ]);
  const run = await cloud.get(path);
  expect(run).toMatchObject({ status: "done", retryable: false });
  expect(run.antennas[0].windows[1].reason).toMatch(/ant3.window2.csv, line 2/);
  expect(attempts).toHaveLength(2);
  expect((await cloud.request(`${path}/retry`, { method: "POST" })).status).toBe(409);
});

test.each(["ingest", "extract", "reduce-window", "combine"])(
  "when %s always crashes, the run fails and can be retried",
  async (failing) => {
    const cloud = createCloud();
    cloud.crash = (name) => (name === failing ? new Error("Task timed out after 120.00 seconds") : undefined);
    const path = await cloud.reduce(files);
    expect(await cloud.get(path)).toMatchObject({
      status: "failed",
      retryable: true,
      error: expect.stringContaining("timed out"),
    });
    await expectRetryMends(cloud, path);
  },
);

test("a copied folder whose ingest crashes still shows up as a failed run", async () => {
  const cloud = createCloud();
  cloud.crash = (name) => (name === "ingest" ? new Error("broken") : undefined);
  await cloud.copy("night/", files);
  const path = await cloud.newestRun();
  expect((await cloud.get(path)).status).toBe("failed");
  await expectRetryMends(cloud, path);
});

test.each([0, 1, 2, 3, 4])(
  "when all events are lost after %i deliveries, the sweep finishes the run",
  async (steps) => {
    const cloud = createCloud();
    const path = await cloud.start(files);
    for (let step = 0; step < steps; step++) await cloud.step();
    cloud.queue.length = 0;
    await cloud.sweepAfter(STALL_SECONDS - 5);
    expect((await cloud.get(path)).status).toBe("processing");
    await cloud.sweepAfter(10);
    expectOffset((await cloud.get(`${path}/antennas/3`)).secondaryOffsetMm);
  },
);

test.each(["ingest", "extract", "reduce-window"])(
  "when %s and record-failure both keep crashing, the sweep gives the run up",
  async (failing) => {
    const cloud = createCloud();
    cloud.crash = (name) => (name === failing || name === "record-failure" ? new Error("broken") : undefined);
    const path = await cloud.reduce(files);
    for (let sweeps = 0; sweeps < 4; sweeps++) await cloud.sweepAfter(STALL_SECONDS + 1);
    expect(await cloud.get(path)).toMatchObject({ status: "failed", error: expect.stringContaining("stalled") });
    expect(cloud.keys("pending/")).toEqual([]);
    await expectRetryMends(cloud, path);
  },
);

test("a signed upload that never comes fails its run, and one that comes after a deletion is thrown away", async () => {
  const cloud = createCloud();
  const { id, fields } = await cloud.post("/v1/uploads");
  const path = `/v1/runs/${id}`;
  await cloud.sweepAfter(1700);
  expect((await cloud.get(path)).status).toBe("processing");
  await cloud.sweepAfter(200);
  expect((await cloud.get(path)).error).toMatch(/never arrived/);

  await cloud.request(path, { method: "DELETE" });
  await cloud.put(fields.key, Buffer.from("late"));
  await cloud.drain();
  expect((await cloud.request(path)).status).toBe(404);
  expect(cloud.keys("posted/")).toEqual([]);
});

test("with only finished runs, a sweep is one listing", async () => {
  const cloud = createCloud();
  await cloud.reduce(files);
  await cloud.copy("night/", files);
  await cloud.reduce([textFile("notes.txt", "a failed run")]);
  cloud.calls.length = 0;
  await cloud.sweepAfter(60);
  expect(cloud.calls).toEqual([{ name: "sweep", access: "list", key: "pending/" }]);
});

test.each(["ingest", "reduce-window", "combine"])(
  "a revision lost to a crash of %s leaves the earlier result in the history",
  async (crashing) => {
    const cloud = createCloud();
    await cloud.copy("night/", files);
    const path = await cloud.newestRun();
    cloud.crash = (name) => (name === crashing ? new Error("broken") : undefined);
    await cloud.copy("night/", tinyRun({ seed: 2 }));
    expect(await cloud.get(path)).toMatchObject({ status: "failed", retryable: true });
    expect((await cloud.get("/v1/antennas/3/history")).entries).toMatchObject([{ revision: 1 }]);
    expect((await cloud.get("/v1/antennas")).antennas).toMatchObject([{ antenna: 3, revision: 1 }]);

    await expectRetryMends(cloud, path);
    const { revision } = await cloud.get(path);
    expect((await cloud.get("/v1/antennas/3/history")).entries).toMatchObject([{ revision }]);
  },
);
