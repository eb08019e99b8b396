import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { expect, test, vi } from "vitest";
import { antennaSchema } from "../../functions/api/schemas/antenna.ts";
import { runListSchema, runSchema } from "../../functions/api/schemas/run.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { createFileStore } from "../../infra/local/file-store.ts";
import { MAP_KINDS } from "../../render/map-kinds.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { highestPoint } from "../support/highest-point.ts";
import { serve, temporaryFolder } from "../support/local-service.ts";
import { STORED_TRUTHS } from "../support/stored-runs.ts";
import { tinyRun } from "../support/tiny-run.ts";

vi.mock("../../core/version.ts", () => ({ SOFTWARE_VERSION: "9.0.0", ALGORITHM_VERSION: 999 }));

async function loadFixture(put: Store["put"]) {
  const archive = createReadStream(new URL("../fixtures/store-v1.tar.gz", import.meta.url));
  for await (const entry of archive.pipe(createGunzip()).pipe(extract()))
    await put(entry.header.name, await buffer(entry));
}

test("a much later release reads every result and map of format 1, and recomputes nothing", async () => {
  const cloud = createCloud();
  await loadFixture(cloud.put);
  const { runs } = runListSchema.parse(await cloud.get("/v1/runs"));
  expect(runs.map(({ label, status }) => [label, status])).toEqual([
    ["unfinished", "processing"],
    [null, "failed"],
    ["panels", "done"],
    ["copied", "done"],
    ["posted", "done"],
  ]);

  for (const { id, label } of runs.slice(2)) {
    for (const { revision } of runSchema.parse(await cloud.get(`/v1/runs/${id}`)).revisions) {
      const at = (tail: string, query = "") => `/v1/runs/${id}/antennas/3${tail}?revision=${revision}${query}`;
      const result = antennaSchema.parse(await cloud.get(at("")));
      expectOffset(result.secondaryOffsetMm, STORED_TRUTHS[label].secondaryOffsetMm);
      expect(result).toMatchObject({ algorithmVersion: 1, lostWindows: label === "copied" ? [2] : [] });
      expect((await cloud.get(at("/focus"))).correctionMm.z).toBeCloseTo(-STORED_TRUTHS[label].secondaryOffsetMm.z, 1);

      const windows = result.windows.filter(({ status }) => status === "used").map(({ window }) => `&window=${window}`);
      const maps = MAP_KINDS.flatMap((kind) => ["", ...windows].map((query) => at(`/maps/${kind}.fits`, query)));
      const pictures = ["/maps/surface.png", "/plots/central-pointings.png", "/plots/efficiency.png"].map((tail) =>
        at(tail),
      );
      for (const path of [...maps, ...pictures]) expect((await cloud.request(path)).status, path).toBe(200);
    }
  }

  const [panels, , posted] = runs.slice(2).map(({ id }) => `/v1/runs/${id}/antennas/3`);
  for (const path of [`${posted}/maps/surface.json`, `${posted}/difference.json?baseline=${runs[3].id}`]) {
    const peak = highestPoint(await cloud.get(path));
    expect(Math.hypot(peak.xM - 2.5, peak.yM + 1.5)).toBeLessThan(0.5);
  }
  expect(
    (await cloud.get(`${panels}/panels.json`)).panels.find(({ name }) => name === "2-3").meanErrorUm,
  ).toBeGreaterThan(30);
  expect((await cloud.get("/v1/antennas")).antennas).toMatchObject([
    { telescope: "CARMA", label: "copied", runCount: 2 },
    { telescope: "SMA", label: "panels", runCount: 1 },
  ]);
  expect(cloud.calls.filter(({ access }) => access === "write")).toEqual([]);
});

test("served as a data folder, format 1's unfinished run is finished and an old one can be reduced again", async () => {
  const dataDir = temporaryFolder();
  await loadFixture(createFileStore(dataDir).put);
  const { json } = await serve({ dataDir });
  const { runs } = await json("/v1/runs");
  const resumed = await json(`/v1/runs/${runs[0].id}?wait=60`);
  expectOffset(resumed.antennas[0].summary.secondaryOffsetMm, STORED_TRUTHS.unfinished.secondaryOffsetMm);
  const again = await json(`/v1/runs/${runs[4].id}/revisions?wait=60`, { method: "POST", body: "{}" });
  expect(again).toMatchObject({ status: "done", revision: 3 });
  expectOffset(again.antennas[0].summary.secondaryOffsetMm, STORED_TRUTHS.posted.secondaryOffsetMm);
});

test("a newer format is refused in plain words, left untouched, and does not hide other runs", async () => {
  const cloud = createCloud();
  const [newer] = [await cloud.reduce(tinyRun()), await cloud.reduce(tinyRun())];
  const key = newer.replace("/v1/", "");
  const bytes = Buffer.from('{"format":2,"data":{}}');
  await cloud.put(key, bytes);
  const detail = expect.stringMatching(/format 2.*Upgrade holofocus/);
  for (const method of ["GET", "DELETE"]) {
    expect(await (await cloud.request(newer, { method })).json()).toMatchObject({ status: 501, detail });
  }
  expect((await cloud.get("/v1/runs")).runs).toMatchObject([{ status: "done" }, { status: "failed", error: detail }]);
  expect(bytes.equals(cloud.objects.get(key).bytes)).toBe(true);
});
