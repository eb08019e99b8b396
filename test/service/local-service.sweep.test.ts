import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createUploadForms } from "../../infra/local/upload-form.ts";
import { startEmulator } from "../aws/cloud/emulator.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { serve, temporaryFolder } from "../support/local-service.ts";
import { createMemoryStore } from "../support/memory-store.ts";
import { formOf, tarOf, tinyRun, without } from "../support/tiny-run.ts";

const files = tinyRun();
const archive = await tarOf(files, true);
const withArchive = (fields: Record<string, string>) => ({
  method: "POST",
  body: formOf([{ name: "run.tgz", bytes: archive }], fields),
});
const PATIENCE = { timeout: 60_000, interval: 100 };

test("a run goes in by either way of uploading, and its map comes out", async () => {
  const { url, json } = await serve({ key: "k" });
  const headers = { authorization: "Bearer k" };
  const posted = await fetch(`${url}/v1/runs?wait=60`, { method: "POST", body: formOf(files), headers });
  expect(posted.status).toBe(200);
  expectOffset((await posted.json()).antennas[0].summary.secondaryOffsetMm);

  const form = await json("/v1/uploads", { method: "POST", headers });
  expect((await fetch(form.url, withArchive({ ...form.fields, key: "runs/other" }))).status).toBe(403);
  expect((await fetch(form.url, { method: "POST", body: archive })).status).toBe(400);
  expect((await fetch(form.url, withArchive(form.fields))).status).toBe(204);
  expect((await fetch(form.url, withArchive(form.fields))).status).toBe(409);
  expect((await json(`/v1/runs/${form.id}?wait=60`, { headers })).status).toBe("done");
  const map = await fetch(`${url}/v1/runs/${form.id}/antennas/3/maps/surface.png`, { headers });
  expect((await map.text()).slice(1, 4)).toBe("PNG");
});

test("a signed form expires, and holds its file to its size", async () => {
  let nowMs = 0;
  const { store, objects } = createMemoryStore();
  const forms = createUploadForms(store, () => nowMs);
  const send = async (maxBytes: number, afterMs: number) => {
    const { fields } = await forms.sign("posted/a.upload", { maxBytes, expiresSeconds: 60 });
    nowMs += afterMs;
    return forms.receive(new Request("http://localhost/", withArchive(fields)));
  };
  await expect(send(archive.length, 60_001)).rejects.toThrow(/expired/);
  await expect(send(archive.length - 1, 0)).rejects.toThrow(/larger than the limit/);
  expect(objects.size).toBe(0);
  expect((await send(archive.length, 59_000)).status).toBe(204);
});

test("files copied into the data folder are noticed, and done without the missing one after the quiet time", async () => {
  const { json, dataDir } = await serve({ quietSeconds: 0.5 });
  const folder = join(dataDir, "uploads", "nuit d'été + 1");
  mkdirSync(folder);
  for (const { name, bytes } of without(files, "ant3.window2.csv")) writeFileSync(join(folder, name), bytes);
  await expect.poll(async () => (await json("/v1/runs")).runs[0]?.status, PATIENCE).toBe("done");
  const { id } = (await json("/v1/runs")).runs[0];
  expect(id).toMatch(/^nuit-d-ete-1-/);
  expect((await json(`/v1/runs/${id}/antennas/3`)).lostWindows).toEqual([2]);
});

test("over an S3-compatible server that sends no events, posted and copied runs both finish", async () => {
  const { endpoint, bucket, store, close } = await startEmulator();
  onTestFinished(close);
  const { json, dataDir } = await serve({ s3: { endpoint, bucket } });
  await store.put("uploads/copied + pasted.tgz", archive);
  const posted = await json("/v1/runs?wait=60", { method: "POST", body: archive });
  expectOffset(posted.antennas[0].summary.secondaryOffsetMm);
  await expect
    .poll(async () => (await json("/v1/runs")).runs.map((run) => run.status), PATIENCE)
    .toEqual(["done", "done"]);
  expect(readdirSync(dataDir)).toEqual([]);
});

test("a service holds its folder until kill -9, after which a restart finishes every accepted upload", async () => {
  const dataDir = temporaryFolder();
  const start = `import { startService } from ${JSON.stringify(new URL("../../infra/local/start-service.ts", import.meta.url))};
    process.send((await startService({ host: "127.0.0.1", port: 0, workers: 1, dataDir: process.argv[1] })).url);`;
  const child = spawn(process.execPath, ["--input-type=module", "--eval", start, dataDir], {
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [url] = await once(child, "message");
  await expect(serve({ dataDir })).rejects.toThrow(`process ${child.pid} on`);
  // Runs that differ, since copies count once in a history.
  const bodies = await Promise.all(
    Array.from({ length: 9 }, (_, seed) => tarOf(tinyRun({ seed, thermalNoise: 0.001 }))),
  );
  const post = async (body, query = "") =>
    (await (await fetch(`${url}/v1/runs${query}`, { method: "POST", body })).json()).id;
  // The first warms the worker, so that the kill finds the others at different stages.
  const ids = [await post(bodies[0], "?wait=60"), ...(await Promise.all(bodies.slice(1).map((body) => post(body))))];
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(readdirSync(join(dataDir, "pending")).length).toBeGreaterThan(0);

  const { json } = await serve({ dataDir });
  for (const id of ids) {
    const run = await json(`/v1/runs/${id}?wait=60`);
    expect(run).toMatchObject({ status: "done", revision: 1 });
    expectOffset(run.antennas[0].summary.secondaryOffsetMm);
  }
  expect((await json("/v1/antennas/3/history")).total).toBe(ids.length);
});

test.each([{ host: "0.0.0.0" }, { host: "" }, { host: "::" }, { readKey: "r" }, { key: "k", readKey: "k" }])(
  "%j refuses to start",
  async (options) => {
    await expect(serve(options)).rejects.toThrow(/key/);
  },
);
