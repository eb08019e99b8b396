import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { save } from "../../cli/save.ts";
import { twoMaps } from "../support/data-sets.ts";
import { ENV, MAIN, type Serving, serving, workspace } from "./command.ts";

const { cwd, holofocus, writeRun } = workspace();
let service: Serving;
const upload = (...args: string[]) => holofocus("upload", "--url", `${service.url}/`, ...args);

beforeAll(async () => {
  writeRun("2008-08-11.holo", { dish: "sma", frequenciesGHz: [230], secondaryOffsetMm: { z: 1 } });
  const env = { ...ENV, PORT: "0", HOLOFOCUS_DATA: "kept", HOLOFOCUS_KEY: "full", HOLOFOCUS_HOST: "" };
  service = await serving(process.execPath, [MAIN, "serve", "--read-key", "read", "--workers", "1"], { cwd, env });
});
afterAll(async () => expect(await service.stop()).toBe(0));

test("upload gives what reduce gives", async () => {
  const flags = ["2008-08-11.holo", "--json", "--science-frequency", "345"];
  const uploaded = JSON.parse((await upload("--key", "full", ...flags)).stdout);
  const reduced = JSON.parse((await holofocus("reduce", ...flags)).stdout);
  const byName = (inputs: { name: string }[]) => inputs.sort((a, b) => a.name.localeCompare(b.name));
  for (const report of [uploaded, reduced]) byName(report.antennas[0].inputs);
  expect(uploaded).toMatchObject(reduced);
  expect(uploaded.antennas[0].focus.correctionMm.z).toBeCloseTo(-1, 1);
  expect(existsSync(join(cwd, "kept"))).toBe(true);
});

test("upload sends only a data set's samples, as a run for each map, and gives what reduce gives", async () => {
  for (const { name, bytes } of twoMaps()) save(join(cwd, name), bytes);
  const flags = ["scan.mir", "--json", "--conjugate", "--spectral-windows", "2"];
  const uploaded = JSON.parse((await upload("--key", "full", ...flags)).stdout).antennas;
  const reduced = JSON.parse((await holofocus("reduce", ...flags)).stdout).antennas;
  expect(uploaded).toMatchObject(reduced.map(({ antenna, map }) => ({ antenna, map, telescope: "CARMA" })));
  expect(new Set(uploaded.map(({ runId }) => runId)).size).toBe(2);
  for (const [index, { secondaryOffsetMm, inputs }] of uploaded.entries()) {
    expect(secondaryOffsetMm.z).toBeCloseTo(reduced[index].secondaryOffsetMm.z, 3);
    expect(inputs.filter(({ name }) => name.includes("visdata"))).toEqual([]);
  }
});

test("upload by presigned POST prints the correction and where to look", async () => {
  const { code, stdout, stderr } = await upload("2008-08-11.holo", "--key", "full", "--presigned");
  expect(code).toBe(0);
  expect(stdout).toMatch(/Move the secondary .* toward the primary/);
  expect(stderr).toContain("straight to the store");
  expect(stderr).toContain(`${service.url}/runs/`);
});

test.each([[[]], [["--presigned"]]])(
  "upload %j carries the flags' settings, and only the chosen antenna",
  async (way) => {
    writeRun("pair", { antennas: ["A1", "A2"], secondaryOffsetMm: { z: 1 } });
    const flags = ["--key", "full", "--json", "--antenna", "a2", "--conjugate", "--label", "Mine & yours"];
    const report = JSON.parse((await upload("pair", ...flags, ...way)).stdout);
    expect(report).toMatchObject({
      label: "Mine & yours",
      antennas: [{ antenna: "A2", options: { conjugate: true } }],
    });
    expect(report.antennas[0].secondaryOffsetMm.z).toBeCloseTo(-1, 1);
  },
);

test("a recorded move is not advised again, until it is taken back", async () => {
  writeRun("loop", { antenna: 5, secondaryOffsetMm: { z: -1 } });
  const move = (...args: string[]) => holofocus("move", "5", "--url", service.url, "--key", "full", ...args);
  const advised = /Move the secondary .* away from the primary/;
  expect((await upload("loop", "--key", "full")).stdout).toMatch(advised);

  const { recorded, latest } = JSON.parse((await move("--by", "0,0,1", "--json")).stdout);
  expect(latest.focus).toMatchObject({ action: { z: "leave" }, correctionMm: { z: expect.closeTo(0, 1) } });
  expect((await move()).stdout).toContain(`z +1.00 mm (move ${recorded.id})`);
  const again = (await upload("loop", "--key", "full")).stdout;
  expect(again).toContain("already has these files");
  expect(again).not.toMatch(advised);

  expect((await move("--undo")).stdout).toMatch(advised);
  expect(await move("--undo")).toMatchObject({ code: 1, stderr: expect.stringContaining("no recorded move") });
});

test("upload passes on the service's reasons", async () => {
  const failure = (cause: RegExp) => ({ code: 1, stdout: "", stderr: expect.stringMatching(cause) });
  expect(await upload("2008-08-11.holo")).toEqual(failure(/401.*--key/));
  expect(await upload("2008-08-11.holo", "--key", "read")).toEqual(failure(/403/));
  writeRun("bad", {});
  writeFileSync(join(cwd, "bad/run.json"), '{"colour": 1}');
  expect(await upload("bad", "--key", "full", "--presigned")).toEqual(failure(/unknown key "colour"/));
});

test("serve says so when its port is taken", async () => {
  const { code, stderr } = await holofocus("serve", "--port", new URL(service.url).port, "--workers", "1");
  expect(code).toBe(1);
  expect(stderr).toMatch(/is in use/);
});

test("serve asks the S3-compatible endpoint for the bucket, and says why it cannot be used", async () => {
  const s3 = createServer((request, response) => {
    response
      .writeHead(404)
      .end(`<Error><Code>NoSuchBucket</Code><Message>No ${request.url?.split("/")[1]}</Message></Error>`);
  });
  await once(s3.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void s3.close());
  const endpoint = `http://127.0.0.1:${(s3.address() as AddressInfo).port}`;
  const { code, stderr } = await holofocus("serve", "--port", "0", "--s3-bucket", "runs", "--s3-endpoint", endpoint);
  expect(code).toBe(1);
  expect(stderr).toContain("holofocus: The bucket runs cannot be used: No runs");
});
