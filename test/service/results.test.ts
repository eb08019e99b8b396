import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { panelReportSchema } from "../../core/results/panel-report.ts";
import { SOFTWARE_VERSION } from "../../core/version.ts";
import { antennaSchema, mapSchema } from "../../functions/api/schemas/antenna.ts";
import { MAP_KINDS } from "../../render/map-kinds.ts";
import { createCloud } from "../support/cloud.ts";
import { expectOffset } from "../support/expect-offset.ts";
import { OFFSET_MM, textFile, tinyRun } from "../support/tiny-run.ts";

const files = tinyRun({ references: [1, 2, 5] });
const cloud = createCloud();
const antenna = `${await cloud.reduce(files)}/antennas/3`;

test("a result records its inputs and version", async () => {
  const result = antennaSchema.parse(await cloud.get(antenna));
  const digests = files.map(({ name, bytes }) => [name, createHash("sha256").update(bytes).digest("hex")]);
  expect(Object.fromEntries(result.inputs.map(({ name, sha256 }) => [name, sha256]))).toEqual(
    Object.fromEntries(digests),
  );
  expect(result).toMatchObject({ softwareVersion: SOFTWARE_VERSION, telescope: "CARMA", options: {} });
});

test("the correction undoes the offset, and is worth more at a higher frequency", async () => {
  const [low, high] = await Promise.all(
    [30, 345].map((GHz) => cloud.get(`${antenna}/focus?scienceFrequencyGHz=${GHz}`)),
  );
  expectOffset(high.correctionMm, { x: -OFFSET_MM.x, y: -OFFSET_MM.y, z: -OFFSET_MM.z });
  expect(high.totalGainPercent).toBeGreaterThan(50 * low.totalGainPercent);
});

describe("maps", () => {
  test.each(MAP_KINDS)("%s is served for the whole and for a window", async (kind) => {
    const [whole, window] = await Promise.all(
      ["", "?window=2"].map((query) => cloud.get(`${antenna}/maps/${kind}.json${query}`)),
    );
    for (const map of [whole, window]) {
      const { xM, xArcmin, yM, yArcmin, values } = mapSchema.parse(map);
      expect([values.length, values[0].length]).toEqual([(yM ?? yArcmin).length, (xM ?? xArcmin).length]);
    }
    expect(window).not.toEqual(whole);
  });

  test.each([
    ["maps/surface.png", "image/png", "PNG"],
    ["maps/amplitude.fits", "application/fits", "SIMPLE"],
    ["maps/noise.csv?window=1", "text/csv", "xM"],
    ["plots/efficiency.png", "image/png", "PNG"],
    ["plots/central-pointings.png", "image/png", "PNG"],
    ["maps/surface.svg?rangeUm=auto&outlines=true", "image/svg+xml", "<"],
    ["plots/scan-path.svg", "image/svg+xml", "<"],
  ])("%s is %s", async (tail, type, start) => {
    const response = await cloud.request(`${antenna}/${tail}`);
    expect(response.headers.get("content-type")).toContain(type);
    expect((await response.text()).slice(0, 12)).toContain(start);
  });

  test.each(["maps/height.png", "maps/surface.gif", "maps/surface.png?window=9", "panels.json", "focus?revision=2"])(
    "%s is not found",
    async (tail) => {
      expect(await cloud.get(`${antenna}/${tail}`)).toMatchObject({ status: 404, title: "Not Found" });
    },
  );

  test.each(["", "/focus", "/maps/surface.png"])(
    "an unchanged answer at %j gives 304 and reads no map",
    async (tail) => {
      const etag = (await cloud.request(antenna + tail)).headers.get("etag");
      cloud.calls.length = 0;
      const again = await cloud.request(antenna + tail, { headers: { "if-none-match": etag } });
      expect([again.status, again.headers.get("etag"), await again.text()]).toEqual([304, etag, ""]);
      expect(cloud.calls.filter(({ key }) => key.endsWith(".maps"))).toEqual([]);
    },
  );

  test("each part of a result names its revision", async () => {
    for (const tail of ["", "/focus", "/maps/surface.json"]) {
      expect((await cloud.request(antenna + tail)).headers.get("holofocus-revision")).toBe("1");
    }
  });

  test("another range is another picture with another ETag", async () => {
    const [a, b] = await Promise.all([5, 500].map((um) => cloud.request(`${antenna}/maps/surface.png?rangeUm=${um}`)));
    expect(a.headers.get("etag")).not.toBe(b.headers.get("etag"));
    expect(await a.text()).not.toBe(await b.text());
  });

  test("a file too large for Lambda's answer is compressed, or refused with the remedy", async () => {
    const plain = await (await cloud.request(`${antenna}/maps/surface.csv`)).text();
    const tight = createCloud({
      api: { platform: { requestBytes: 1e7, responseBytes: plain.length - 1, waitSeconds: 1 } },
    });
    const path = `${await tight.reduce(files)}/antennas/3/maps/surface.csv`;
    expect(await tight.get(path)).toMatchObject({ status: 406, detail: expect.stringContaining("--compressed") });
    const packed = await tight.request(path, { headers: { "accept-encoding": "gzip" } });
    expect(gunzipSync(await packed.arrayBuffer()).toString()).toBe(plain);
  });

  test("an array's report fits a small answer, and one antenna's can be asked for", async () => {
    const responseBytes = 500_000;
    const tight = createCloud({ api: { platform: { requestBytes: 1e7, responseBytes, waitSeconds: 1 } } });
    const path = `${await tight.reduce(tinyRun({ antennas: [3, 4, 5], frequenciesGHz: [95] }))}/report.html`;
    const [all, one] = await Promise.all(
      [path, `${path}?antenna=4`].map(async (to) => (await tight.request(to)).text()),
    );
    expect(Buffer.byteLength(all)).toBeLessThan(responseBytes);
    expect(all.match(/alt="Surface error"/g)).toHaveLength(3);
    expect(all).toContain("Some pictures are left out");
    expect(one.match(/<h2>.*<\/h2>/g)).toEqual(["<h2>Antenna 4</h2>"]);
    expect(one).not.toContain("Some pictures are left out");
  });
});

test("a raised panel is to be lowered, in JSON, CSV, PNG and the work sheet", async () => {
  const truth = {
    dish: "sma",
    gridSize: 33,
    frequenciesGHz: [230],
    secondaryOffsetMm: {},
    panelScrewsUm: { "2-3": [60, 60, 60, 60] },
  };
  const path = `${await cloud.reduce(tinyRun(truth))}/antennas/3/panels`;
  const { panels } = panelReportSchema.parse(await cloud.get(`${path}.json`));
  expect(panels).toHaveLength(72);
  expect(panels.find(({ name }) => name === "2-3").meanErrorUm).toBeGreaterThan(40);
  expect(await (await cloud.request(`${path}.csv`)).text()).toMatch(/^2,3,.*Lower/m);
  expect((await cloud.request(`${path}.png`)).headers.get("content-type")).toBe("image/png");
  const sheet = path.replace("panels", "worksheet.html");
  // 60 µm is 0.12 of a turn of 0.5 mm.
  expect(await (await cloud.request(`${sheet}?pitchMm=0.36`)).text()).toMatch(/lower <b>2\/12</);
  const rows = await (await cloud.request(`${sheet.replace("html", "csv")}?worst=1&unit=mils`)).text();
  expect(rows.match(/,lower,2\.\d,mils,/g)).toHaveLength(4);
  expect(await cloud.get(`${sheet}?ring=9`)).toMatchObject({ status: 422, detail: "The SMA dish has no ring 9." });
  expect(await cloud.get(`${sheet}?unit=turns`)).toMatchObject({ status: 422 });
});

test("the report keeps users' text as text, and does not advise a move that was made", async () => {
  const own = createCloud();
  const path = await own.reduce(tinyRun({ label: "<i>Night</i>", secondaryOffsetMm: { z: 0.8 } }));
  const before = await own.request(`${path}/report.html`);
  expect(before.headers.get("content-security-policy")).toContain("default-src 'none'");
  expect(await before.text()).toMatch(/&lt;i&gt;Night.*Move the secondary/s);
  await own.post("/v1/antennas/3/moves", { moveMm: { z: -0.8 } });
  const after = await (
    await own.request(`${path}/report.html`, { headers: { "if-none-match": before.headers.get("etag") } })
  ).text();
  expect(after).toContain("A move was recorded");
  expect(after).not.toContain("Move the secondary");
});

describe("reducing again", () => {
  test("options replace run.json's, can be restored, and leave earlier results as they were", async () => {
    const path = await cloud.reduce([...files, textFile("run.json", '{"excludeReferences":[5]}')]);
    const read = (tail = "") => cloud.get(`${path}/antennas/3${tail}`);
    const revise = (options: object) => cloud.post(`${path}/revisions`, options).then(cloud.drain);
    const [first, firstMap] = [await read(), await read("/maps/surface.json")];
    expect(first.excludedReferences).toEqual([5]);

    await cloud.post(`${path}/revisions`, { excludeReferences: [], excludeWindows: [2] });
    expect(await read()).toMatchObject({ status: 409 });
    await cloud.drain();
    expect(await read()).toMatchObject({
      revision: 2,
      excludedReferences: [],
      lostWindows: [],
      options: { excludeWindows: [2] },
    });
    expect(await read("/maps/surface.json")).not.toEqual(firstMap);
    expect([await read("?revision=1"), await read("/maps/surface.json?revision=1")]).toEqual([first, firstMap]);

    await revise({ excludeWindows: [1, 2] });
    expect((await cloud.get(path)).status).toBe("failed");
    await revise({});
    expect(await read()).toEqual({ ...first, revision: 4 });
    expect((await cloud.get(path)).revisions.map(({ status }) => status)).toEqual(["done", "done", "failed", "done"]);
  });

  test("one antenna's options leave the others alone, and nothing is reduced twice", async () => {
    const own = createCloud();
    const path = await own.reduce([...files, ...tinyRun({ antenna: 4 })]);
    await own.post(`${path}/revisions?antenna=4`, { excludeWindows: [1] });
    await own.drain();
    const statuses = (await own.get(path)).antennas.map(({ windows }) => windows[0].status);
    expect(statuses).toEqual(["done", "excluded"]);
    expect(own.keys("tasks/")).toHaveLength(4);
    expect(own.denials).toEqual([]);
  });

  test.each([
    ['{"excludeWindow":[1]}', /unknown key "excludeWindow"/],
    ['{"dish":"arecibo"}', /not a built-in dish/],
    ["excludeWindows=1", /not JSON/],
  ])("%s is refused", async (body, detail) => {
    const response = await cloud.request(antenna.replace("antennas/3", "revisions"), { method: "POST", body });
    expect(await response.json()).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
  });
});

test.each([
  ["maps/surface.jpg", 404, "formats: png, svg, json, csv, fits"],
  ["comparison", 400, "baseline: a run's id is needed"],
  ["panels.csv", 404, 'describe this dish with its "panels"'],
])("a refusal of %s says what would do", async (ending, status, advice) => {
  expect(await cloud.get(`${antenna}/${ending}`)).toMatchObject({ status, detail: expect.stringContaining(advice) });
});
