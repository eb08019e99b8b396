import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createLog } from "../../infra/local/create-log.ts";
import { openDataFolder } from "../../infra/local/data-folder.ts";
import { createFileStore } from "../../infra/local/file-store.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { serve, temporaryFolder } from "../support/local-service.ts";
import { tarOf, textFile, tinyRun } from "../support/tiny-run.ts";
import { breakDisk, disk, mendDisk, useFaultyDisk } from "./faulty-disk.ts";

useFaultyDisk();
const archive = await tarOf(tinyRun(), true);
const POST = { method: "POST", body: archive };
const PATIENCE = { timeout: 60_000, interval: 50 };

async function open(folder: string) {
  const storage = await openDataFolder(folder, createLog("runtime"));
  onTestFinished(storage.close);
  return storage;
}

describe("the lock", () => {
  test("refuses a second service, by any path, before it touches the first one's files", async () => {
    const [folder, link] = [temporaryFolder(), join(temporaryFolder(), "link")];
    symlinkSync(folder, link);
    const first = await open(folder);
    mkdirSync(join(folder, ".staging"));
    writeFileSync(join(folder, ".staging/half-written"), "");
    await expect(serve({ dataDir: link })).rejects.toThrow(`another holofocus service (process ${process.pid} on`);
    expect(readdirSync(join(folder, ".staging"))).toEqual(["half-written"]);
    await first.close();
    await open(link);
    expect(existsSync(join(folder, ".staging"))).toBe(false);
  });

  test("goes to exactly one of eight racing starts, although it names a process that is alive", async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, ".lock"), `process ${process.ppid} on this-host\n`);
    const starts = await Promise.allSettled(Array.from({ length: 8 }, () => open(folder)));
    expect(starts.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
  });

  test("is no object of the store", async () => {
    const { store } = await open(temporaryFolder());
    expect((await store.list("")).entries).toEqual([]);
    await expect(store.put(".lock", archive)).rejects.toThrow(/cannot be the name/);
  });
});

describe("a folder that cannot be written", () => {
  test.each([
    ["ENOSPC", 507, /data folder is full/],
    ["EROFS", 503, /data folder is read-only/],
  ])("%s refuses uploads plainly, shows in health, and delays an accepted run", async (code, status, words) => {
    const { url, json } = await serve();
    breakDisk(code, /\/results\//);
    const { id } = await json("/v1/runs", POST);
    // More than the three tries after which a failure would be recorded.
    await expect.poll(() => disk.refusals, PATIENCE).toBeGreaterThan(3);
    expect(await json("/v1/runs", POST)).toMatchObject({ status, detail: expect.stringMatching(words) });
    expect(await json("/v1/health")).toMatchObject({ status: 503, detail: expect.stringMatching(words) });
    expect((await json(`/v1/runs/${id}`)).status).toBe("processing");

    mendDisk();
    expect((await fetch(`${url}/v1/health`)).status).toBe(200);
    const run = await json(`/v1/runs/${id}?wait=60`);
    expect(run).toMatchObject({
      status: "done",
      revision: 1,
      antennas: [{ windows: [{ reason: null }, { reason: null }] }],
    });
    expectOffset(run.antennas[0].summary.secondaryOffsetMm);
    expect((await json("/v1/runs")).runs).toHaveLength(1);
  });

  test("keeps the old version of an object, and is unhealthy until the refused write would fit", async () => {
    const { store, health } = await open(temporaryFolder());
    await store.put("runs/a", new Uint8Array([1]));
    breakDisk("EDQUOT");
    await expect(store.put("runs/a", new Uint8Array(1e6))).rejects.toThrow(/is full/);
    mendDisk();
    expect([...(await store.get("runs/a")).bytes]).toEqual([1]);
    disk.freeBytes = 5e5;
    expect(await health()).toMatch(/is full/);
    disk.freeBytes = 2e6;
    expect(await health()).toBeUndefined();
  });

  test("is refused at the start if it holds no runs", async () => {
    const dataDir = temporaryFolder();
    breakDisk("EACCES");
    await expect(serve({ dataDir })).rejects.toThrow(`The data folder ${dataDir} is read-only.`);
  });

  test("is read if it holds runs, and is locked before its first write", async () => {
    const folder = temporaryFolder();
    await createFileStore(folder).put("runs/a", archive);
    breakDisk("EROFS");
    const reader = await open(folder);
    expect(await reader.store.get("runs/a")).toBeDefined();
    expect(await reader.health()).toMatch(/read-only/);
    mendDisk();
    const writer = await open(folder);
    await expect(reader.store.put("runs/b", archive)).rejects.toThrow(/in use by another/);
    await writer.close();
    expect(await reader.health()).toBeUndefined();
    await expect(open(folder)).rejects.toThrow(/in use by another/);
  });
});

describe("links under uploads/", () => {
  test("a linked folder with a scan of any name is reduced, and deleting its run leaves the originals", async () => {
    const { url, json, dataDir } = await serve();
    const originals = temporaryFolder();
    const scan = tinyRun().find(({ name }) => name.includes("window1"));
    const files = [{ ...scan, name: "Tuesday's scan.dat" }, textFile("run.json", '{"antenna":3,"frequencyGHz":93}')];
    for (const { name, bytes } of files) writeFileSync(join(originals, name), bytes);
    symlinkSync(originals, join(dataDir, "uploads/tonight"));
    await expect.poll(async () => (await json("/v1/runs")).runs[0]?.status, PATIENCE).toBe("done");
    const [{ id }] = (await json("/v1/runs")).runs;
    expect((await fetch(`${url}/v1/runs/${id}`, { method: "DELETE" })).status).toBe(204);
    for (const { name, bytes } of files) expect(readFileSync(join(originals, name)).equals(bytes)).toBe(true);
  });

  test("a linked file is listed, and links that are broken or lead in a circle are not", async () => {
    const [folder, outside] = [temporaryFolder(), temporaryFolder()];
    const { store } = await open(folder);
    writeFileSync(join(outside, "scan"), "1");
    symlinkSync(join(folder, "uploads"), join(outside, "back"));
    const links = { file: join(outside, "scan"), outside, broken: "nowhere", self: "self", here: ".", up: ".." };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "uploads", name));
    const { entries } = await store.list("uploads/");
    expect(entries.map(({ key }) => key)).toEqual(["uploads/file", "uploads/outside/scan"]);
  });
});
