import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { LIMITS } from "../../core/formats/limits.ts";
import { tarOf, zipOf } from "./archives.ts";
import { file, METADATA } from "./samples.ts";

const MIB = 2 ** 20;
const CAP = { heapMiB: 96, processMiB: 320, seconds: 60 };
const folder = mkdtempSync(join(tmpdir(), "holofocus-limits-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Gzip members may be joined, so gigabytes cost one small compression. */
const repeated = (fill: string, mebibytes: number) =>
  Buffer.concat(Array(mebibytes).fill(gzipSync(Buffer.alloc(MIB, fill))));
const ROW = "1,0,0,1.0,10.00\n";
const many = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, index) => make(index));

/** A tar.gz of files that each hold so many mebibytes of rows. */
async function tarGzOfRows(names: string[], mebibytes: number) {
  const header = (await tarOf([file("x", "")])).subarray(0, 512);
  const rows = repeated(ROW, mebibytes);
  const members = names.flatMap((name) => {
    header.fill(0, 0, 100).write(name);
    header.write((mebibytes * MIB).toString(8).padStart(11, "0"), 124);
    const checksum = header.fill(" ", 148, 156).reduce((sum, byte) => sum + byte, 0);
    header.write(checksum.toString(8).padStart(6, "0"), 148);
    return [gzipSync(header), rows];
  });
  return Buffer.concat(members);
}

const windows = (count: number) => many(count, (window) => `ant3.window${window}.csv`);
const zipped = (times: number): Buffer =>
  zipOf([times > 1 ? file("a.zip", zipped(times - 1)) : file("ant3.txt", METADATA)]);

test.each<[string, string, () => Uint8Array | Promise<Uint8Array>, RegExp]>([
  ["4 GiB with no line end", "ant3.window1.csv.gz", () => repeated("1", 4096), /line is longer/],
  ["4 GiB of rows", "ant3.window1.csv.gz", () => repeated(ROW, 4096), /file is larger than the limit of 768 MiB/],
  ["4 GiB of rows under any name", "scan.gz", () => repeated(ROW, 4096), /file is larger than the limit of 768 MiB/],
  ["a huge run.json", "run.json.gz", () => repeated(" \n", 1024), /file is larger than the limit of 64 KiB/],
  ["a 4 GiB entry", "a.tgz", () => tarGzOfRows(["notes.txt"], 4096), /unpacked, the run is larger/],
  ["windows that add up to 4 GiB", "a.tgz", () => tarGzOfRows(windows(40), 100), /unpacked, the run is larger/],
  ["notes that add up to 4 GiB", "a.tgz", () => tarGzOfRows(many(40, String), 100), /unpacked, the run is larger/],
  [
    "gzipped windows in a zip",
    "a.zip",
    () =>
      zipOf(
        windows(40).map((name) => file(name, repeated(ROW, 100))),
        0,
      ),
    /unpacked/,
  ],
  ["too many files in a tar", "a.tar", () => tarOf(many(LIMITS.fileCount, (n) => file(`${n}`, ""))), /more files/],
  [
    "too many files in a zip",
    "a.zip",
    () =>
      zipOf(
        many(20_000, (n) => file(`f${n}`, "")),
        0,
      ),
    /more files/,
  ],
  ["zips within zips", "a.zip", () => zipped(50), /archives are nested deeper/],
  [
    "gzip within gzip",
    "a.gz",
    () => many(50, String).reduce((bytes) => gzipSync(bytes), Buffer.from("x")),
    /nested deeper/,
  ],
  ["deep folders", "a.zip", () => zipOf([file(`${"a/".repeat(5000)}ant3.txt`, METADATA)]), /nested deeper/],
  ["a long name", "a.zip", () => zipOf([file(`${"a".repeat(50_000)}/ant3.txt`, METADATA)]), /name .* is longer/],
])("%s is refused under a cap on memory and time", async (_what, name, make, cause) => {
  writeFileSync(join(folder, name), await make());
  const args = [
    `--max-old-space-size=${CAP.heapMiB}`,
    join(import.meta.dirname, "unpack-in-child.ts"),
    join(folder, name),
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 1000 * CAP.seconds });
  const { outcome, peakMiB } = JSON.parse(stdout);
  expect(outcome).toMatch(/^LimitError: /);
  expect(outcome).toMatch(cause);
  expect(peakMiB).toBeLessThan(CAP.processMiB);
});
