import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { packFiles } from "../../unpack/pack-files.ts";
import { serve } from "../support/local-service.ts";

const CUT = `Field data in cuts\n -0.1E+01 0.1E-01 201 0.0E+00 3 1 2\n${" 0.12E+01 0.3E-01 0.1E-03 0.2E-03\n".repeat(201)}`;
const UVFITS = ["SIMPLE  =                    T", "GROUPS  =                    T", "END"]
  .map((card) => card.padEnd(80))
  .join("")
  .padEnd(5760);

test("an upload with no scan in it is named for what it is, and asks no questions", async () => {
  const { json } = await serve({ logLevel: "SILENT" });
  const inArchive = await packFiles([{ name: "night/scan.csv", bytes: new Uint8Array() }], { gzip: true });
  for (const [name, content, says] of [
    ["scan.csv", "", /scan\.csv: it is empty/],
    ["night.tgz", inArchive, /scan\.csv: it is empty/],
    ["night.tgz", gzipSync(new Uint8Array(10240)), /night\.tgz: it is empty/],
    ["night.zip", zipSync({}), /night\.zip: it is empty/],
    ["scan.csv", "ant,daz,del,mag,pha\n", /scan\.csv: the file has no rows, only a header/],
    ["run.json", '{"dish":"vla"}', /run\.json: it holds only settings/],
    ["NIGHT.FITS", UVFITS, /NIGHT\.FITS: .*UVFITS.*UVHOL/],
    ["NIGHT", UVFITS, /NIGHT: .*UVFITS.*UVHOL/],
    ["night.zip", zipSync({ "NIGHT.FITS": Buffer.from(UVFITS) }), /NIGHT\.FITS: .*UVFITS.*UVHOL/],
    ["beam", CUT, /beam: this is a GRASP \.cut.*\.grd/],
  ] as const) {
    const body = new FormData();
    body.set("file", new File([content], name));
    const run = await json("/v1/runs?wait=60", { method: "POST", body });
    expect(run, String(says)).toMatchObject({ error: expect.stringMatching(says), missingSettings: [] });
  }
  const nameless = (body) => json("/v1/runs?wait=60", { method: "POST", body });
  expect((await nameless(gzipSync(new Uint8Array(10240)))).error).toMatch(/upload: it is empty/);
  expect((await nameless(Buffer.from(`${UVFITS}\0\n`))).error).toMatch(/UVFITS.*UVHOL/);
});
