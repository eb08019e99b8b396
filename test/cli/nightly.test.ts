import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { save } from "../../cli/save.ts";
import { raster, writeMiriad } from "../datasets/miriad.ts";
import { serve } from "../support/local-service.ts";
import { workspace } from "./command.ts";

const { cwd, holofocus, writeRun } = workspace();
const scan = (name: string, z: number, truth = {}) => writeRun(name, { secondaryOffsetMm: { z }, ...truth });

async function script(...args: string[]) {
  const { code, stdout } = await holofocus(...args, "--json", "--strict");
  return { code, ...JSON.parse(stdout) };
}

async function standIn(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("a job that is run twice moves the mirror once, and stops at a reversed sign", { timeout: 60_000 }, async () => {
  const { url } = await serve();
  const upload = (name: string) => script("upload", name, "--url", url);
  const move = (...args: string[]) => script("move", "3", "--url", url, ...args);
  scan("night", -0.7);
  const asked = { action: "adjust", moveMm: { x: 0, y: 0, z: expect.closeTo(0.7, 1) } };
  const first = await upload("night");
  expect(first).toMatchObject({ code: 0, antennas: [{ verdict: asked }] });
  const { recorded } = await move("--by", "0,0,0.7", "--id", "night 1");
  expect(await upload("night")).toMatchObject({ code: 0, antennas: [{ verdict: { action: "leave", moveMm: null } }] });
  expect(await move("--by", "0,0,0.7", "--id", "night 1")).toMatchObject({ code: 0, moves: [recorded] });
  expect(await move("--by", "0,0,0.7")).toMatchObject({ code: 5, error: expect.stringMatching(/twice.*--confirm/) });

  scan("next", -1.4);
  expect(await upload("next")).toMatchObject({ code: 7, antennas: [{ verdict: { action: "sign-reversed" } }] });
  const again = await holofocus("upload", "night", "--url", url);
  expect(again).toMatchObject({ code: 0, stdout: expect.stringMatching(/sign of z is\s+reversed/) });
  expect(again.stdout).not.toMatch(/Move the secondary/);

  const mended = await move("--edit", "--by", "0,0,-0.7");
  expect(mended).toMatchObject({ code: 0, latest: { verdict: { moveMm: { z: expect.closeTo(1.4, 1) } } } });
  expect((await upload("night")).antennas[0].verdict).toMatchObject({ action: "superseded", moveMm: null });
  expect((await holofocus("upload", "night", "--url", url)).stdout).not.toMatch(/Move the secondary|adjust/);
});

test("of two maps in one data set, only the later asks for a move", { timeout: 60_000 }, async () => {
  const { url } = await serve();
  for (const { name, bytes } of writeMiriad([...raster([2], { grid: 15 }), ...raster([2], { grid: 15 })], {
    noise: 0.1,
  })) {
    save(join(cwd, name), bytes);
  }
  for (const { antennas } of [await script("upload", "scan.mir", "--url", url), await script("reduce", "scan.mir")]) {
    expect(antennas.map(({ verdict }) => verdict.action)).toEqual(["superseded", "adjust"]);
  }
});

test("bad input and poor data have codes of their own, and only under --strict", async () => {
  scan("noisy", 0.7, { thermalNoise: 0.3 });
  expect(await script("reduce", "noisy")).toMatchObject({ code: 6, antennas: [{ verdict: { action: "untrusted" } }] });
  expect((await holofocus("reduce", "noisy")).code).toBe(0);
  writeFileSync(join(cwd, "noisy/run.json"), '{"colour": 1}');
  const failure = { status: "failed", kind: "mend-input", error: expect.stringContaining("colour") };
  expect(await script("reduce", "noisy")).toEqual({ code: 5, ...failure });
  const { code, stdout } = await holofocus("reduce", "noisy", "--json");
  expect([code, JSON.parse(stdout)]).toEqual([1, failure]);
  expect(await script("reduce", "--colour")).toMatchObject({ code: 2, kind: "usage" });
});

// Without the timeout each of these would wait for minutes, and so outlast the test.
test.each<[string, RequestListener]>([
  ["never answers", (request) => request.resume()],
  ["is always busy", (_, response) => response.writeHead(503, { "retry-after": "60" }).end()],
  ["stops half way through an answer", (_, response) => response.writeHead(200).write("{")],
  ["never finishes the run", (_, response) => response.end('{"id":"a","status":"processing","antennas":[]}')],
  [
    "takes the run and falls silent",
    (request, response) => request.method === "POST" && request.resume().on("end", () => response.end('{"id":"a"}')),
  ],
])("--timeout holds against a service that %s", async (_name, listener) => {
  scan("night", -0.7);
  const outcome = await script("upload", "night", "--url", await standIn(listener), "--timeout", "0.3");
  expect(outcome).toMatchObject({ code: 4, kind: "try-again" });
});

test("a move whose answer is lost is sent again under the same key", async () => {
  const keys: unknown[] = [];
  const url = await standIn((request, response) => {
    keys.push(request.headers["idempotency-key"]);
    if (keys.length === 1) request.socket.destroy();
    else response.writeHead(404).end();
  });
  await script("move", "3", "--by", "0,0,1", "--url", url);
  expect(keys).toEqual([expect.any(String), keys[0]]);
});

test("a site with turned actuators records its move in them", { timeout: 60_000 }, async () => {
  const { url } = await serve();
  // Turned by 90° about x, their y is the dish's z.
  scan("turned", -0.7);
  const { antennas } = await script("upload", "turned", "--url", url, "--set", "actuators.turnDeg.x=90");
  expect(antennas[0].verdict.actuatorMove.yMm).toBeCloseTo(0.7, 1);
  const { recorded, latest } = await script("move", "3", "--url", url, "--actuators", "yMm=0.7");
  expect(recorded.moveMm.z).toBeCloseTo(0.7, 9);
  expect(latest.verdict.action).toBe("leave");
});
